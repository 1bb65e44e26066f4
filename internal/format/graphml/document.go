package graphml

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"

	"pslp/internal/format/sheet"
	"pslp/internal/format/text"
	"pslp/internal/problem/network"
)

// Limits that keep a strange file from filling the memory.
const (
	maxEdges      = 5 * network.MaxFacilities
	maxKeys       = 10_000
	maxAttributes = 10_000
	maxNesting    = 200
)

var errTooManyNodes = fmt.Errorf("the graph has more nodes than the limit of %d facilities; split the network, or merge small sites",
	network.MaxFacilities)

// document is what a file holds, with no meaning given to it yet.
type document struct {
	keys         []*key
	graph        element
	nodes, edges []*element
}

// key declares an attribute of nodes, edges, graphs or all of them.
type key struct {
	id, domain, name, byDefault string
	kind                        sheet.Kind
}

// element is a graph, a node or an edge.
type element struct {
	id, source, target string
	line               int
	directed           bool
	// group marks a node that holds a graph of its own.
	group bool
	data  []datum
}

// datum is a value. A drawing of yEd gives one for each of its labels.
type datum struct {
	key string
	sheet.Cell
}

// cell gives the first value of an attribute, and is empty where the key is nil.
func (e *element) cell(k *key) sheet.Cell {
	if k == nil {
		return sheet.Cell{}
	}
	return e.cells(k)[0]
}

func (e *element) cells(k *key) (cells []sheet.Cell) {
	for _, d := range e.data {
		if d.key == k.id {
			cells = append(cells, d.Cell)
		}
	}
	if cells == nil {
		return []sheet.Cell{{Text: k.byDefault, Kind: k.kind}}
	}
	return cells
}

// uniteKeys makes one attribute of the keys that share a name, as NetworkX writes one for each type of value.
func (d *document) uniteKeys() {
	first, byID := map[[2]string]*key{}, map[string][]*key{}
	d.keys = slices.DeleteFunc(d.keys, func(k *key) bool {
		name := [2]string{k.domain, k.name}
		if first[name] == nil {
			first[name] = k
		}
		byID[k.id] = append(byID[k.id], k)
		return first[name] != k
	})
	for domain, elements := range map[string][]*element{"graph": {&d.graph}, "node": d.nodes, "edge": d.edges} {
		for _, e := range elements {
			for i := range e.data {
				for _, k := range byID[e.data[i].key] {
					if k.domain == domain || k.domain == "all" {
						e.data[i].key, e.data[i].Kind = first[[2]string{k.domain, k.name}].id, k.kind
					}
				}
			}
		}
	}
}

// keysFor lists the attributes of "node", "edge" or "graph" whose names pass a test.
func (d *document) keysFor(domain string, test func(name string) bool) []*key {
	var keys []*key
	for _, k := range d.keys {
		if (k.domain == domain || k.domain == "all") && test(k.name) {
			keys = append(keys, k)
		}
	}
	return keys
}

// first gives the first value that an element has under any of the keys.
func (e *element) first(keys []*key) string {
	for _, k := range keys {
		if value := e.cell(k).Text; value != "" {
			return value
		}
	}
	return ""
}

type parser struct {
	*xml.Decoder
	document
	graphs int
}

func parse(data []byte) (*document, error) {
	if err := measure(data); err != nil {
		return nil, err
	}
	p := &parser{Decoder: xml.NewDecoder(bytes.NewReader(data))}
	p.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	err := p.children(func(top xml.StartElement) error {
		if top.Name.Local != "graphml" {
			return fmt.Errorf("the file is XML that starts with <%s>, and not GraphML; export it as GraphML, or as a table", text.Cut(top.Name.Local))
		}
		return p.content(&p.graph, 0)
	})
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		return nil, fmt.Errorf("line %d: the XML is damaged or cut short (%s); export the graph again", syntax.Line, text.Cut(syntax.Msg))
	} else if !errors.Is(err, io.EOF) {
		return nil, err
	}
	p.uniteKeys()
	return &p.document, nil
}

// measure refuses at a glance what the decoder would take seconds or gigabytes to get through.
func measure(data []byte) error {
	if bytes.Count(data, []byte("<node ")) > network.MaxFacilities {
		return errTooManyNodes
	}
	for tag := range bytes.SplitSeq(data, []byte("<")) {
		if len(tag) > maxAttributes && bytes.Count(tag, []byte("=")) > maxAttributes {
			return fmt.Errorf("an XML element is past the limit of %d attributes; export the graph again", maxAttributes)
		}
	}
	return nil
}

// children calls visit for each child of the element that has just started. Visit must read its child to the end.
func (p *parser) children(visit func(xml.StartElement) error) error {
	for {
		token, err := p.Token()
		switch token := token.(type) {
		case xml.StartElement:
			err = visit(token)
		case xml.EndElement:
			return nil
		}
		if err != nil {
			return err
		}
	}
}

func (p *parser) fault(format string, args ...any) error {
	line, _ := p.InputPos()
	return fmt.Errorf("line %d: %s", line, fmt.Sprintf(format, args...))
}

func (p *parser) tooDeep() error {
	return p.fault("the XML is nested past the limit of %d levels; export the graph again, without groups", maxNesting)
}

// content reads what lies inside an element. Nodes and edges count wherever they are nested.
func (p *parser) content(owner *element, depth int) error {
	if depth > maxNesting {
		return p.tooDeep()
	}
	return p.children(func(child xml.StartElement) error {
		switch child.Name.Local {
		case "key":
			return p.key(child)
		case "graph":
			return p.subgraph(owner, child, depth)
		case "node", "edge":
			e, err := p.add(owner, child)
			if err != nil {
				return err
			}
			return p.content(e, depth+1)
		case "hyperedge":
			return p.fault("a hyperedge joins several nodes; replace it with a node, and an edge to each of them")
		}
		values, err := p.texts()
		for _, value := range values {
			if child.Name.Local == "data" {
				owner.data = append(owner.data, datum{attribute(child, "key"), sheet.String(value)})
			}
		}
		return err
	})
}

func (p *parser) subgraph(owner *element, start xml.StartElement, depth int) error {
	directed := attribute(start, "edgedefault") == "directed"
	if owner != &p.graph {
		owner.group = true
		return p.content(&element{directed: directed}, depth+1)
	}
	if p.graphs++; p.graphs > 1 {
		return p.fault("a second graph starts here; give a file with one")
	}
	owner.directed = directed
	return p.content(owner, depth+1)
}

func (p *parser) add(graph *element, start xml.StartElement) (*element, error) {
	e := &element{id: attribute(start, "id"), source: attribute(start, "source"), target: attribute(start, "target")}
	e.line, _ = p.InputPos()
	if start.Name.Local == "node" {
		if p.nodes = append(p.nodes, e); len(p.nodes) > network.MaxFacilities {
			return nil, errTooManyNodes
		}
		return e, nil
	}
	e.directed = attribute(start, "directed") == "true" || graph.directed && attribute(start, "directed") != "false"
	if p.edges = append(p.edges, e); len(p.edges) > maxEdges {
		return nil, fmt.Errorf("the graph is past the limit of %d edges; remove the links that packages will not take", maxEdges)
	}
	return e, nil
}

func (p *parser) key(start xml.StartElement) error {
	k := &key{id: attribute(start, "id"), domain: cmp.Or(attribute(start, "for"), "all")}
	k.name = cmp.Or(attribute(start, "attr.name"), attribute(start, "yfiles.type"), k.id)
	if slices.Contains([]string{"int", "long", "float", "double"}, attribute(start, "attr.type")) {
		k.kind = sheet.Number
	}
	if p.keys = append(p.keys, k); len(p.keys) > maxKeys {
		return p.fault("the file is past the limit of %d keys; export fewer attributes", maxKeys)
	}
	return p.children(func(child xml.StartElement) error {
		values, err := p.texts()
		if child.Name.Local == "default" && len(values) > 0 {
			k.byDefault = values[0]
		}
		return err
	})
}

// texts reads an element to its end and gives its first texts, which in yEd's nested graphics are the labels.
func (p *parser) texts() (found []string, err error) {
	const mostLabels = 8
	var current []byte
	for depth := 1; depth > 0; {
		token, err := p.Token()
		if err != nil {
			return nil, err
		}
		switch token := token.(type) {
		case xml.StartElement:
			if depth++; depth > maxNesting {
				return nil, p.tooDeep()
			}
		case xml.EndElement:
			depth--
		case xml.CharData:
			current = append(current, token...)
			continue
		default:
			continue
		}
		if value := text.Trim(string(current)); value != "" && len(found) < mostLabels {
			found = append(found, value)
		}
		current = current[:0]
	}
	return found, nil
}

func attribute(start xml.StartElement, name string) string {
	for _, a := range start.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}
