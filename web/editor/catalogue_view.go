package editor

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"pslp/internal/problem/network"
	"pslp/internal/render/drawing"
	"pslp/web/state"
	"pslp/web/ui"
)

// CatalogueAction changes the server types. Its argument is the control.
const CatalogueAction = "edit.catalogue"

// AddTypeID is the id of the button that adds a type.
const AddTypeID = "edit-type-add"

var catalogueForm = form{"edit-type-", CatalogueAction}

// CatalogueView draws the server types that the plan uses.
func CatalogueView(s *state.State, refused string) g.Node {
	if s.Base == nil {
		return h.P(h.Class("empty-state"), g.Text("The server types can be changed here once the network can be read."))
	}
	var types, presets g.Group
	for k := range s.Base.ServerTypes {
		types = append(types, typeRow(s, k))
	}
	for _, p := range s.Products() {
		presets = append(presets, h.Li(h.Div(h.Strong(g.Text(p.Title)), ui.Hint(p.Source)),
			catalogueForm.button("preset", "Use", h.Value(p.Name), h.Aria("label", "Use "+p.Title))))
	}
	return h.Div(h.Class("panel"),
		h.Ul(h.Class("catalogue"), h.Aria("label", "Server types"), types),
		ui.Refusal(refused),
		g.If(len(types) < network.MaxTypes, h.Div(catalogueForm.button("add", "Add a type", h.ID(AddTypeID)))),
		h.H3(g.Text("Vendors’ figures")),
		ui.Hint("A preset replaces the types above. No vendor gives prices: until you do, a plan counts its servers."),
		h.Ul(h.Class("presets"), presets))
}

func typeRow(s *state.State, k int) g.Node {
	f, kind := catalogueForm, s.Base.ServerTypes[k]
	fields := g.Group{f.field(indexed("name", k), "Name", kind.Name)}
	for _, number := range figures {
		if !number.windowed || s.Base.Windowed() {
			fields = append(fields, f.field(indexed(number.name, k), number.label, number.spelling.Text(number.get(kind)), h.Placeholder("not given")))
		}
	}
	return h.Li(h.Div(h.Class("type"), h.Role("group"), h.Aria("label", kind.Name), drawing.Symbol(k),
		h.Div(h.Class("form-row"), fields, g.If(s.ShowsResearch() || kind.Avoid, f.checkbox(indexed("avoid", k), "Avoid", kind.Avoid))),
		g.If(len(s.Base.ServerTypes) > 1, f.button(indexed("remove", k), "×", h.Class("button quiet sign"), h.Aria("label", "Remove "+kind.Name), h.Title("Remove")))))
}
