package reading

import (
	"slices"

	"pslp/internal/problem/network"
)

// Setting is a fact about the whole network that a file may leave out. Its value is the field's name in JSON.
type Setting string

// The settings that readers refer to. Package setting declares them all.
const (
	Catalogue    Setting = "serverTypes"
	MinBandwidth Setting = "minBandwidth"
	MaxBandwidth Setting = "maxBandwidth"
	Serving      Setting = "serving"
	Feeding      Setting = "feeding"
	PackageSize  Setting = "packageBytes"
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

// DefaultPackage keeps a table that gives only a window valid until a set-up gives the package, as it then must.
func (j *Job) DefaultPackage(in *network.Instance) {
	if in.Windowed() && in.AllPackages() == nil {
		in.PackageBytes = 1e9
		j.Note("", "the file gives a window and no package: one of 1 GB stands in")
		j.Assumes(PackageSize)
	}
}

// Assumes marks the last note as being about a setting's default.
func (j *Job) Assumes(setting Setting) { j.Preview.Notes[len(j.Preview.Notes)-1].Assumes = setting }
