package reading

import "slices"

// Setting is a fact about the whole network that a file may leave out. Its value is the field's name in JSON.
type Setting string

// The settings that readers refer to. Package setting declares them all.
const (
	Catalogue    Setting = "serverTypes"
	MinBandwidth Setting = "minBandwidth"
	MaxBandwidth Setting = "maxBandwidth"
	Serving      Setting = "serving"
	Feeding      Setting = "feeding"
	Currency     Setting = "currency"
)

// Gives says whether the file gave a setting. Where it did not, the network holds a default, which a preset may replace.
func (p *Preview) Gives(setting Setting) bool { return slices.Contains(p.Given, setting) }

// Give records that the file has a setting.
func (j *Job) Give(setting Setting) {
	if !j.Preview.Gives(setting) {
		j.Preview.Given = append(j.Preview.Given, setting)
	}
}

// Assumes marks the last note as being about a setting's default.
func (j *Job) Assumes(setting Setting) { j.Preview.Notes[len(j.Preview.Notes)-1].Assumes = setting }
