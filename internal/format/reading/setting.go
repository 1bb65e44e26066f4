package reading

import "slices"

// Setting is a fact about the whole network that a file may leave out. Its value is the field's name in JSON.
type Setting string

// The settings.
const (
	Catalogue    Setting = "serverTypes"
	MinBandwidth Setting = "minBandwidth"
	MaxBandwidth Setting = "maxBandwidth"
	Serving      Setting = "serving"
	Feeding      Setting = "feeding"
	Failover     Setting = "failover"
	LinkShare    Setting = "linkShare"
	PeerShare    Setting = "peerShare"
	PackageSize  Setting = "packageBytes"
	Currency     Setting = "currency"
)

// Settings lists them all.
var Settings = []Setting{Catalogue, MinBandwidth, MaxBandwidth, Serving, Feeding, Failover, LinkShare, PeerShare, PackageSize, Currency}

// Gives says whether the file gave a setting. Where it did not, the network holds a default, which a preset may replace.
func (p *Preview) Gives(setting Setting) bool { return slices.Contains(p.Given, setting) }

// Replaced drops the notes on a default that the caller has put something else in place of.
func (p *Preview) Replaced(setting Setting) {
	p.Notes = slices.DeleteFunc(p.Notes, func(n Note) bool { return n.Assumes == setting })
}

// Give records that the file has a setting.
func (j *Job) Give(setting Setting) {
	if !j.Preview.Gives(setting) {
		j.Preview.Given = append(j.Preview.Given, setting)
	}
}

// Assumes marks the last note as being about a setting's default.
func (j *Job) Assumes(setting Setting) { j.Preview.Notes[len(j.Preview.Notes)-1].Assumes = setting }
