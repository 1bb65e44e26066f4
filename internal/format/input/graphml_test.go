package input_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"pslp/internal/dev/fixture"
	"pslp/internal/format/input"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/solve"
)

func rootedAt(root string) input.Options { return input.Options{Root: root, Clients: new(int64(10))} }

// graph writes the nodes a to d, and edges given as "source target speed".
func graph(direction string, edges ...string) string {
	out := `<?xml version="1.0"?><graphml><key id="k" for="edge" attr.name="bandwidth"/><graph edgedefault="` + direction + `">` +
		`<node id="a"/><node id="b"/><node id="c"/><node id="d"/>`
	for _, edge := range edges {
		parts := strings.SplitN(edge, " ", 3)
		out += fmt.Sprintf("\n"+`<edge source=%q target=%q><data key="k">%s</data></edge>`, parts[0], parts[1], parts[2])
	}
	return out + "</graph></graphml>"
}

func links(net *network.Network) string {
	var out []string
	for i, f := range net.Facilities {
		if i != net.Root {
			out = append(out, fmt.Sprintf("%s>%s %d", f.Parent, f.ID, max(f.Bandwidth, -1)))
		}
	}
	return strings.Join(out, ", ")
}

func TestTheTopologyZooLoadsAndSolves(t *testing.T) {
	for _, c := range []struct {
		name, root string
		sites      int
		note       string
	}{
		{"Carnet", "Zagreb", 44, "GEANT (9) and GEANT (29)"},
		{"Amres", "Beograd", 25, "each site gets 10"},
		{"Renater1999", "Paris", 24, "each site gets 10"},
		{"Grena", "7", 16, `("IPIP Tunnel")`},
		{"Azrena", "None", 22, "parallel links are added up"},
		{"Forthnet", "Athens", 62, "leaves out 1 of the 62 links"},
		{"Geant2012", "DE", 40, "leaves out 22 of the 61 links"},
		{"Kdl", "Indianapolis", 754, "leaves out 142 of the 895 links"},
	} {
		t.Run(c.name, func(t *testing.T) {
			data, options := shared(t, "topologies/"+c.name+".graphml"), rootedAt(c.root)
			if strings.HasPrefix(c.note, "leaves out") {
				refused(t, data, options, "mesh", "--spanning-tree")
				options.SpanningTree = true
			}
			net, preview := read(t, data, options)
			mentions(t, notes(preview), c.note)
			found, err := solve.Solve(context.Background(), net, fixture.Criteria(t, "-pserv", net), solve.Options{})
			if err != nil || found.Status != plan.Optimal || net.Size() != c.sites {
				t.Errorf("%d sites, %v, %+v", net.Size(), err, found)
			}
		})
	}
	renater, _ := read(t, shared(t, "topologies/Renater1999.graphml"), rootedAt("Paris"))
	mentions(t, links(renater)+",", " 8000,", " 34000,", " 155000,")
	refused(t, shared(t, "topologies/Bandcon.graphml"), rootedAt("Paris"), "2 separate parts", "21 sites (Paris", "New Jersey")
	refused(t, shared(t, "topologies/Grena.graphml"), rootedAt("Corecess DX6524"), "3 nodes are labelled", "Corecess DX6524 (12)")
}

func TestEdgesBecomeLinks(t *testing.T) {
	for name, c := range map[string]struct{ data, root, want, note string }{
		"parallel ones add up": {graph("undirected", "a b 2M", "b a E1", "b c 1.5M", "d c fibre", "d d 1M"), "a",
			"a>b 4048, b>c 1500, c>d -1", `d – c ("fibre")`},
		"the two directions of a line do not": {graph("directed", "a b 20M", "b a 1M", "c b 3M", "a d 4M"), "a", "a>b 20000, b>c 3000, a>d 4000", ""},
		"arrows show the root":                {graph("directed", "c a 1M", "c b 2M", "b d 3M"), "", "c>a 1000, c>b 2000, b>d 3000", "the root is c"},
		"a mesh keeps its widest":             {graph("undirected", "a b 1M", "a c 9M", "c b 5M", "c d 7M", "a d 7M"), "a", "c>b 5000, a>c 9000, a>d 7000", "a – b and c – d"},
	} {
		t.Run(name, func(t *testing.T) {
			options := rootedAt(c.root)
			options.SpanningTree = true
			net, preview := read(t, c.data, options)
			if mentions(t, notes(preview), c.note); links(net) != c.want {
				t.Errorf("got %s, want %s", links(net), c.want)
			}
		})
	}
}

const drawn = `<graphml xmlns:y="y"><key id="g" for="node" yfiles.type="nodegraphics"/><key id="c" for="node" attr.name="clients"><default>7</default></key>
<key id="r" for="edge" attr.name="reliable"/><key id="s" for="edge" attr.name="LinkSpeedRaw"/><key id="l" for="edge" attr.name="LinkLabel"/>
<graph><node id="box"><graph><node id="n0"><data key="g"> <y:Shape> <y:NodeLabel>R&amp;D<y:Model/></y:NodeLabel></y:Shape></data></node></graph></node>
<node id="n1"><data key="c">40.0</data></node>
<edge source="n1" target="n0"><data key="r">false</data><data key="s">3.4E7</data><data key="l">10-34 Mb/s</data></edge></graph></graphml>`

func TestADrawingProgramsGraph(t *testing.T) {
	net, preview := read(t, drawn, input.Options{Root: "n0"})
	if links(net) != "R&D>n1 34000" || net.Clients() != 47 || site(t, net, "n1").Reliable {
		t.Errorf("got %s and %+v", links(net), net.Facilities)
	}
	mentions(t, notes(preview), `does not bear it out, on n1 – R&D ("10-34 Mb/s")`)
}

func TestFaultyGraphsNameTheCure(t *testing.T) {
	tree := graph("undirected", "a b 100", "b c 2M", "b d 2M")
	refused(t, tree, input.Options{}, "line 2, a – b", "--bandwidth-unit", `such as "b"`, "--root", "--clients")
	refused(t, tree[:len(tree)-20], rootedAt("a"), "line 4", "cut short")
	refused(t, graph("undirected", "a e 1M"), rootedAt("a"), `line 2: the edge ends at "e"`)
	refused(t, strings.Replace(tree, `id="d"`, `id="c"`, 1), rootedAt("a"), `the id "c" too`)
}

func FuzzGraphML(f *testing.F) {
	f.Add([]byte(drawn), "n0")
	f.Add([]byte(graph("directed", "c a 1M", "c b 2x10G", "b d 3M")), "")
	f.Add([]byte(graph("undirected", "a b 1M", "a c T1", "c b ", "c d 7M", "a a 7M")), "a")
	f.Fuzz(func(t *testing.T, data []byte, root string) {
		options := rootedAt(root)
		options.SpanningTree = true
		survives(t, data, options)
	})
}
