package setup

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"pslp/internal/format/reading"
	"pslp/internal/format/setting"
	"pslp/internal/render/words"
	"pslp/web/state"
	"pslp/web/ui"
)

// Assumed lists what shaped the plan although nobody chose it. Each leads to its control, and the hubs share one.
func Assumed(s *state.State) g.Node {
	const hub, hubsNamed = setting.Key(reading.Hub), 3
	var chips g.Group
	var hubs []string
	add := func(key setting.Key, text string) {
		class := "chip"
		if key == setting.Price || key == setting.CloudPrice {
			class += " placeholder"
		}
		chips = append(chips, ui.Button(text, GoToAction, h.Class(class), ui.Arg(string(key))), g.Text(" "))
	}
	for _, input := range s.Applied.Inputs {
		switch {
		case input.Source != setting.Assumed:
		case input.Key == hub:
			hubs = append(hubs, input.Text)
		default:
			add(input.Key, input.Phrase)
		}
	}
	if len(hubs) > hubsNamed {
		add(hub, words.Int(len(hubs))+" hubs")
	} else if hubs != nil {
		add(hub, words.List(hubs)+words.Plural(len(hubs), " as the hub", " as hubs"))
	}
	return g.If(chips != nil, h.P(h.ID("assumed"), h.Class("assumed"), h.Span(g.Text("Assumed: ")), chips))
}
