package editor

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"pslp/internal/format/bandwidth"
	"pslp/internal/problem/network"
	"pslp/internal/problem/product"
	"pslp/internal/render/drawing"
	"pslp/internal/render/words"
	"pslp/web/ui"
)

// CatalogueAction changes the catalogue. Its argument is the control.
const CatalogueAction = "edit.catalogue"

// AddTypeID is the id of the button that adds a type.
const AddTypeID = "edit-type-add"

var catalogueForm = form{"edit-type-", CatalogueAction}

// CatalogueView draws the server types of the network as written, which may be nil.
func CatalogueView(net *network.Network, refused string) g.Node {
	if net == nil {
		return h.P(h.Class("empty-state"), g.Text("The server types can be changed here once the network can be read."))
	}
	types := make(g.Group, len(net.ServerTypes))
	for k, kind := range net.ServerTypes {
		types[k] = typeRow(k, kind, len(types) > 1)
	}
	return h.Div(h.Class("panel"),
		h.Ul(h.Class("catalogue"), h.Aria("label", "Server types"), types),
		ui.Refusal(refused),
		g.If(len(types) < network.MaxTypes, h.Div(catalogueForm.button("add", "Add a type", h.ID(AddTypeID), h.Class("button small add")))),
		h.H3(g.Text("Speed of one connection")),
		h.Div(h.Class("form-row"), catalogueForm.field("slowest", "At least", bandwidth.Format(net.MinBandwidth)),
			catalogueForm.field("fastest", "At most", bandwidth.Format(net.MaxBandwidth))),
		h.H3(g.Text("Vendors’ figures")),
		ui.Hint("A preset replaces the types above, and may go wherever a server may now. No vendor gives costs: each type costs 1 until you say otherwise."),
		h.Ul(h.Class("presets"), presetRows()))
}

func typeRow(k int, kind network.ServerType, removable bool) g.Node {
	f := catalogueForm
	return h.Li(h.Div(h.Class("type"), h.Role("group"), h.Aria("label", kind.Name), drawing.Symbol(k),
		f.field(indexed("name", k), "Name", kind.Name),
		f.field(indexed("capacity", k), "Clients it serves", words.Int(kind.Capacity), numeric()),
		h.Div(h.Class("field"),
			h.Label(h.For(f.prefix+indexed("cost", k)), g.Text("Cost "), g.If(product.HasPlaceholderCost(kind), h.Span(h.Class("badge warn"), g.Text("placeholder")))),
			f.input(indexed("cost", k), words.Number(float64(kind.Cost)/100), g.Attr("inputmode", "decimal"))),
		h.Label(h.Class("check"), f.checkbox(indexed("avoid", k), kind.Avoid), g.Text("Avoid")),
		g.If(removable, f.button(indexed("remove", k), "×", h.Class("button quiet sign"), h.Aria("label", "Remove "+kind.Name), h.Title("Remove")))))
}

func presetRows() g.Node {
	rows := make(g.Group, len(product.All))
	for i, p := range product.All {
		rows[i] = h.Li(h.Div(h.Strong(g.Text(p.Title)), ui.Hint(p.Source)),
			catalogueForm.button(indexed("preset", i), "Use", h.Aria("label", "Use "+p.Title)))
	}
	return rows
}
