package setup

import (
	"cmp"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"pslp/internal/problem/network"
	"pslp/internal/problem/product"
	"pslp/internal/render/words"
	"pslp/web/ui"
)

// The form's actions. The argument of each but the slider's is a Field.
const (
	TextAction   = "setup.text"
	SliderAction = "setup.slider"
	CheckAction  = "setup.check"
	GoToAction   = "setup.go-to"
)

var labels = map[Field]string{
	Product: "Product", Price: "Price of one", Capacity: "Clients it serves", Upkeep: "Cost to keep one", Size: "Deliver", Within: "Within",
	LinkShare: "Using, of each link", PeerShare: "Share from peers", Growth: "Clients grow by", Serving: "Clients use", Feeding: "Packages come from",
	Slowest: "Least speed per client", Fastest: "Most speed per client",
}

// ID is that of the field's control.
func (f Field) ID() string { return "setup-" + string(f) }

// sliderMinutes are the deadlines at which the slider stops.
var sliderMinutes = []int64{30, 60, 90, 120, 180, 240, 300, 360, 420, 480, 540, 600, 660, 720, 840, 960, 1080, 1200, 1440, 2160, 2880, 4320}

// DeadlineAt is the text of the deadline at a stop of the slider.
func DeadlineAt(stop int) string {
	return network.Duration(60 * sliderMinutes[max(0, min(stop, len(sliderMinutes)-1))])
}

// Panel is the form, with what its empty fields come to.
type Panel struct {
	Form    Form
	Applied Applied
	Fault   *Fault
	// Types counts the network's server types; the price and the capacity are those of the first.
	Types int
}

// View draws the form.
func (p Panel) View() g.Node {
	used, word := p.Applied.Used, p.Applied.Product.Word()
	products := g.Group{ui.Option(None, "No product: the rules of the file", cmp.Or(used.Product, None))}
	for _, known := range product.All {
		products = append(products, ui.Option(known.Name, known.Title, used.Product))
	}
	stop, _ := slices.BinarySearch(sliderMinutes, p.Applied.Deadline/60)
	return h.Section(h.ID("setup-card"), h.Class("card stack"), h.Aria("labelledby", "setup-title"),
		h.H2(h.ID("setup-title"), g.Text("Your set-up")),
		p.choice(Product, products),
		h.Div(h.Class("fields"), p.text(Price), p.text(Capacity)),
		g.Iff(p.Types > 1, func() g.Node { return ui.Hint("These two are for the first of " + words.Int(p.Types) + " types.") }),
		h.Div(h.Class("fields delivery"), p.text(Size), p.text(Within), p.text(LinkShare)),
		h.Input(h.ID("setup-slider"), h.Type("range"), h.Min("0"), h.Max(strconv.Itoa(len(sliderMinutes)-1)), h.Value(strconv.Itoa(stop)),
			h.Aria("label", "Deadline"), h.Aria("valuetext", cmp.Or(used.Within, None)), ui.OnInput(SliderAction)),
		h.Label(h.Class("check"), h.Input(h.ID(Failover.ID()), h.Type("checkbox"), g.If(used.Failover == Yes, h.Checked()),
			ui.OnChange(CheckAction), ui.Arg(string(Failover))), g.Text("Survive the loss of any one "+word)),
		h.Div(h.Class("fields"), p.text(PeerShare), p.text(Upkeep)),
		g.Iff(p.Fault != nil, func() g.Node { return ui.Refusal(p.Fault.Error()) }),
		h.Div(h.ID("setup-more"), ui.Disclosure("Growth, rules and speeds", h.Div(h.Class("fields"),
			p.choice(Serving, g.Group{ui.Option("nearest", "The nearest "+word, used.Serving), ui.Option("any", "Any above them", used.Serving)}),
			p.choice(Feeding, g.Group{ui.Option("root", "The top site", used.Feeding), ui.Option("relay", "The next "+word+" up", used.Feeding)}),
			p.text(Slowest), p.text(Fastest), p.text(Growth)))))
}

func (p Panel) text(f Field) g.Node {
	return ui.Field(f.ID(), labels[f], h.Input(h.ID(f.ID()), h.Type("text"), h.AutoComplete("off"), h.Value(p.Form.Get(f)),
		h.Placeholder(p.Applied.Used.Get(f)), g.If(p.Fault != nil && p.Fault.Field == f, h.Aria("invalid", "true")),
		ui.OnChange(TextAction), ui.Arg(string(f))))
}

func (p Panel) choice(f Field, options g.Node) g.Node {
	return ui.Field(f.ID(), labels[f], h.Select(h.ID(f.ID()), ui.OnChange(TextAction), ui.Arg(string(f)), options))
}

// Marks lists what was assumed. Each leads to its field.
func (a *Applied) Marks() g.Node {
	return g.If(len(a.Assumed) > 0, h.P(h.ID("assumed"), h.Class("assumed"), h.Span(g.Text("Assumed: ")), g.Map(a.Assumed, func(one Assumption) g.Node {
		return g.Group{ui.Button(one.Text, GoToAction, h.Class("chip"), ui.Arg(string(one.Field))), g.Text(" ")}
	})))
}

// Sentences lists what was assumed, for a report.
func (a *Applied) Sentences() (sentences []string) {
	for _, one := range a.Assumed {
		sentences = append(sentences, "Assumed, not chosen: "+one.Text+".")
	}
	return append(sentences, a.Warnings...)
}
