// Package setup is the form of the set-up.
package setup

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"pslp/internal/format/setting"
	"pslp/web/ui"
)

// TextAction changes the setting whose key is its argument.
const TextAction = "setup.text"

// Panel is the form, with what its empty fields come to.
type Panel struct {
	Form    setting.Texts
	Applied *setting.Applied
	Fault   *setting.Fault
	Types   int
}

// View draws the form.
func (p Panel) View() g.Node {
	return h.Section(h.Class("card stack"), h.Aria("label", "Your set-up"), g.Map(setting.All, func(s *setting.Setting) g.Node {
		id := "setup-" + string(s.Key)
		return ui.Field(id, s.Label, h.Input(h.ID(id), h.Type("text"), h.Value(p.Form[s.Key]), h.Placeholder(p.Applied.Used(s.Key).Text),
			ui.OnChange(TextAction), ui.Arg(string(s.Key))))
	}))
}
