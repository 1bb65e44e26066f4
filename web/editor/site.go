package editor

import (
	"cmp"
	"slices"
	"strings"

	"pslp/internal/format/field"
	"pslp/internal/problem/network"
	"pslp/internal/problem/setup"
	"pslp/internal/render/words"
	"pslp/web/state"
)

// The controls that are no field. That which requires a server takes the index of its type.
const (
	require = "require"
	forbid  = "forbid"
	allow   = "allow"
)

func controlOf(f *field.Field, entry int) string {
	return indexed(strings.ReplaceAll(f.Header, " ", "_"), entry)
}

// siteEdit is a change that can be made to any site, and the words that tell of it before the sites' names.
type siteEdit struct {
	words string
	apply func(in *network.Instance, site int) error
}

// EditSites applies what the user did to a control of SiteView or ManyView. Of several sites, it passes over those
// that cannot take the change, as the root cannot go without a server.
func EditSites(s *state.State, ids []string, control, value string) error {
	if s.Base == nil {
		return errStale
	}
	edit, err := editOf(s, control, strings.TrimSpace(value))
	if err != nil {
		return err
	}
	// The copy shares the counts of all other sites.
	in := *s.Base.Instance
	in.Facilities = slices.Clone(in.Facilities)
	var changed []string
	for _, id := range ids {
		site, known := s.Base.Index(id)
		if !known {
			return errStale
		}
		field.Detach(&in, &in.Facilities[site])
		if refusal := edit.apply(&in, site); refusal != nil {
			in.Facilities[site], err = s.Base.Facilities[site], refusal
		} else {
			changed = append(changed, id)
		}
	}
	if changed == nil {
		return err
	}
	where := changed[0]
	if len(ids) > len(changed) {
		where = words.Int(len(changed)) + " of " + words.Count(len(ids), "site")
	} else if len(ids) > 1 {
		where = words.Count(len(ids), "site")
	}
	return s.EditSites(edit.words+" "+where, &in, changed...)
}

func editOf(s *state.State, control, value string) (siteEdit, error) {
	name, entry := splitControl(control)
	server := "a " + s.Applied.Product.Word()
	switch {
	case name == forbid:
		return siteEdit{"Forbade " + server + " at", setup.Forbid}, nil
	case name == allow:
		return siteEdit{"Left the choice to the plan at", func(in *network.Instance, site int) error {
			setup.Allow(in, site)
			return nil
		}}, nil
	case name == require && entry < len(s.Base.ServerTypes):
		return siteEdit{"Required " + server + " at", func(in *network.Instance, site int) error {
			return setup.Require(in, site, entry, max(1, in.Existing(site, entry)))
		}}, nil
	}
	for _, f := range field.All {
		if controlOf(f, entry) == control && entry < f.Width(s.Base.Instance) {
			return fieldEdit(s, f, entry, value)
		}
	}
	return siteEdit{}, errStale
}

func fieldEdit(s *state.State, f *field.Field, entry int, text string) (siteEdit, error) {
	value, err := f.Parse(text)
	done := "Set " + strings.ToLower(label(s, f, entry)) + " to " + cmp.Or(f.Text(value), "none") + " at"
	if f == field.Exempt && value != 0 {
		done = "Exempted"
	}
	return siteEdit{done, func(in *network.Instance, site int) error {
		at := &in.Facilities[site]
		switch {
		case f == field.Min && value > 0:
			return setup.Require(in, site, entry, value)
		case f == field.Remote && value != 0:
			clear(at.MinServers)
		case f == field.Max && value != network.Any:
			at.MinServers[entry] = min(at.MinServers[entry], value)
		}
		f.Set(at, entry, f.Width(in), value)
		return nil
	}}, err
}
