//go:build js && wasm

package dom

import (
	"slices"
	"strings"
)

// stateful selects the elements that hold something no view knows of: focus, a caret, a press, a scroll position.
const stateful = "a,button,details,input,select,textarea,[tabindex],[data-click],[data-keep],[role=status],[aria-live]"

const elementNode = 1

// Patch makes the element's children equal to html with as few changes as it can, so that the user's focus, caret,
// typing, scrolling and open disclosures stay. The children of an element marked data-keep are left alone.
func (v Value) Patch(html string) {
	focused := Document().Get("activeElement")
	template := Document().Call("createElement", "template")
	template.Set("innerHTML", html)
	patchChildren(v, template.Get("content"))
	if focused.Exists() && !focused.Get("isConnected").Truthy() {
		if successor := ByID(focused.Attr("id")); successor.Exists() {
			successor.Call("focus")
		}
	}
}

// child is a node with the key by which it is matched to its counterpart.
type child struct {
	Value
	key string
}

func childrenOf(parent Value) (children []child, count map[string]int) {
	count = map[string]int{}
	for node := parent.Get("firstChild"); node.Exists(); node = node.Get("nextSibling") {
		key := keyOf(node)
		children = append(children, child{node, key})
		count[key]++
	}
	return children, count
}

func keyOf(node Value) string {
	if node.Get("nodeType").Int() != elementNode {
		return ""
	}
	tag := node.Get("localName").String()
	if id := node.Attr("id"); id != "" {
		return tag + "#" + id
	}
	class, _, _ := strings.Cut(node.Attr("class"), " ")
	return tag + "." + class
}

func patchChildren(parent, wanted Value) {
	olds, oldsLeft := childrenOf(parent)
	freshes, freshesLeft := childrenOf(wanted)
	for _, fresh := range freshes {
		// An old node goes only when its kind is in surplus; otherwise the fresh one is an insertion before it.
		for len(olds) > 0 && olds[0].key != fresh.key && oldsLeft[olds[0].key] > freshesLeft[olds[0].key] {
			oldsLeft[olds[0].key]--
			olds[0].Call("remove")
			olds = olds[1:]
		}
		freshesLeft[fresh.key]--
		switch {
		case len(olds) == 0:
			parent.Call("append", fresh.Value)
		case olds[0].key != fresh.key:
			olds[0].Call("before", fresh.Value)
		default:
			oldsLeft[fresh.key]--
			patchNode(olds[0], fresh.Value)
			olds = olds[1:]
		}
	}
	for _, old := range olds {
		old.Call("remove")
	}
}

func patchNode(old child, fresh Value) {
	if old.Call("isEqualNode", fresh).Truthy() {
		return
	}
	if old.key == "" {
		old.Set("nodeValue", fresh.Get("nodeValue"))
		return
	}
	if !old.Call("cloneNode").Call("isEqualNode", fresh.Call("cloneNode")).Truthy() {
		patchAttributes(old.Value, fresh)
	}
	switch {
	case fresh.Call("hasAttribute", "data-keep").Truthy():
	case old.Call("matches", "[data-whole]:not(:focus-within,:active)").Truthy():
		replaceChildren(old.Value, fresh)
	case old.Find(stateful).Exists():
		patchChildren(old.Value, fresh)
	default:
		replaceChildren(old.Value, fresh)
	}
}

func replaceChildren(old, fresh Value) {
	chosen := fresh.Get("selectedIndex") // a select chooses anew each time that an option leaves it
	old.Get("replaceChildren").Call("apply", old, Global().Get("Array").Call("from", fresh.Get("childNodes")))
	if chosen.Exists() {
		old.Set("selectedIndex", chosen)
	}
}

func patchAttributes(old, fresh Value) {
	wanted := attributeNames(fresh)
	for _, name := range attributeNames(old) {
		// Whether a disclosure is open, and styles set from Go, are not the view's to take back.
		if name != "open" && name != "style" && !slices.Contains(wanted, name) {
			old.Call("removeAttribute", name)
			followAttribute(old, name, Value{})
		}
	}
	for _, name := range wanted {
		if value := fresh.Call("getAttribute", name); old.Attr(name) != value.String() || !old.Call("hasAttribute", name).Truthy() {
			old.Call("setAttribute", name, value)
			followAttribute(old, name, value)
		}
	}
}

func attributeNames(element Value) []string {
	return strings.Fields(element.Call("getAttributeNames").Call("join", " ").String())
}

// followAttribute carries a change to the property, since a control that the user has touched ignores its attribute.
func followAttribute(control Value, name string, value Value) {
	switch name {
	case "checked":
		control.Set(name, value.Exists())
	case "value":
		if text := value.String(); control.Get("localName").String() == "input" && control.Get(name).String() != text {
			control.Set(name, text)
		}
	}
}
