package saved

import (
	"cmp"
	"encoding/json"

	"pslp/internal/format/setting"
	"pslp/internal/problem/criteria"
	"pslp/web/state"
)

// whatIf is what version 1 had in the place of a set-up.
type whatIf struct{ Growth, Size, Hours string }

func (w whatIf) texts() setting.Texts {
	texts := setting.Texts{setting.Growth: w.Growth, setting.PackageSize: w.Size}
	if w.Hours != "" {
		texts[setting.PackageSize], texts[setting.Within] = cmp.Or(w.Size, "500 MB"), w.Hours+" hours"
	}
	return texts.Merged(nil)
}

// secondForm is the set-up of version 2.
type secondForm struct {
	Product, Price, Capacity, Upkeep, Size, Within, LinkShare, Failover, PeerShare, Growth, Serving, Feeding, Slowest, Fastest string
	// AsSaved marks work that came from version 1.
	AsSaved bool
}

func (f secondForm) texts() setting.Texts {
	return setting.Texts{
		setting.Product: f.Product, setting.Price: f.Price, setting.Capacity: f.Capacity, setting.Upkeep: f.Upkeep,
		setting.PackageSize: f.Size, setting.Within: f.Within, setting.LinkShare: f.LinkShare, setting.Failover: f.Failover,
		setting.PeerShare: f.PeerShare, setting.Growth: f.Growth, setting.Serving: f.Serving, setting.Feeding: f.Feeding,
		setting.MinBandwidth: f.Slowest, setting.MaxBandwidth: f.Fastest,
	}.Merged(nil)
}

// Upgrade makes a form that was read from the JSON of an earlier version ask what it asked then.
func (f *Form) Upgrade(written int, stored []byte) {
	if written >= version {
		return
	}
	var old struct {
		Parts                struct{ WhatIf whatIf }
		WhatIf               whatIf // as a run had it
		SetUp, InstanceSetUp secondForm
		TimeLimit            json.Number
	}
	_ = json.Unmarshal(stored, &old) // a part that is missing or damaged changed nothing
	f.SetUps = state.SetUps{OfLists: old.SetUp.texts(), OfInstance: old.InstanceSetUp.texts(), Era: state.OfDeadlines}
	if written == 1 {
		f.OfLists = cmp.Or(old.Parts.WhatIf, old.WhatIf).texts()
		f.OfInstance = f.OfLists
	}
	if written == 1 || old.SetUp.AsSaved {
		f.Era = state.OfNoSetUp
	}
	if f.TimeLimit = old.TimeLimit.String(); f.Criteria == criteria.Default {
		f.Criteria = ""
	}
}
