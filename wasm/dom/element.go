//go:build js && wasm

package dom

import (
	"strings"

	g "maragu.dev/gomponents"
)

// Document is the page's document.
func Document() Value { return Global().Get("document") }

// ByID finds an element, or gives null.
func ByID(id string) Value { return Document().Call("getElementById", id) }

// Find is the first descendant that matches a selector, or null.
func (v Value) Find(selector string) Value { return v.Call("querySelector", selector) }

// Closest is the element or its nearest ancestor that matches a selector, or null.
func (v Value) Closest(selector string) Value { return v.Call("closest", selector) }

// Attr reads an attribute; a missing one reads as empty.
func (v Value) Attr(name string) string { return v.Call("getAttribute", name).String() }

// SetHTML replaces the element's children with a view.
func (v Value) SetHTML(view g.Node) { v.Set("innerHTML", HTML(view)) }

// HTML renders a view; nil renders as nothing.
func HTML(view g.Node) string {
	var html strings.Builder
	if view != nil {
		log(view.Render(&html))
	}
	return html.String()
}
