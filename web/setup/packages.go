package setup

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"pslp/internal/format/setting"
	"pslp/internal/problem/network"
	"pslp/internal/render/words"
	"pslp/web/state"
	"pslp/web/ui"
)

// part is one figure of a package.
type part struct {
	name, label, usual string
	of                 func(*setting.Parts) *string
}

var (
	size       = part{"size", "Package", "", func(p *setting.Parts) *string { return &p.Size }}
	nightCount = part{"nights", "Nights", "1", func(p *setting.Parts) *string { return &p.Nights }}
	perYear    = part{"times", "Times a year", words.Int(network.DefaultPerYear), func(p *setting.Parts) *string { return &p.PerYear }}
)

// A further package starts as a yearly feature update.
var another = setting.Parts{Size: "6 GB", Nights: "5", PerYear: "1"}

// packages is the setting of that name, taken apart. There is always one.
type packages struct {
	*state.State
	parts []setting.Parts
	// chosen says that they are the user's, and not the file's or assumed.
	chosen bool
}

func packagesOf(s *state.State) packages {
	lines := s.SetUp().Lines(setting.Package)
	list := packages{State: s, chosen: len(lines) > 0}
	if !list.chosen {
		lines = strings.Split(s.Applied.Used(setting.Package).Text, "\n")
	}
	for _, line := range lines {
		list.parts = append(list.parts, setting.SplitPackage(line))
	}
	return list
}

// ChangePackage applies what the user did to a control of the packages.
func ChangePackage(s *state.State, control, value string) {
	name, number, _ := strings.Cut(control, "-")
	n, _ := strconv.Atoi(number)
	list, value := packagesOf(s).parts, strings.TrimSpace(value)
	switch {
	case n >= len(list):
		return
	case name == "add":
		list = append(list, another)
	case name == "remove", name == size.name && value == "":
		list = slices.Delete(list, n, n+1)
	default:
		for _, p := range []part{size, nightCount, perYear} {
			if p.name == name {
				*p.of(&list[n]) = value
			}
		}
	}
	var lines []string
	for _, parts := range list {
		lines = append(lines, parts.Join())
	}
	s.Set(setting.Package, strings.Join(lines, "\n"))
}

func (l packages) blank(n int, p part) g.Node {
	control, label := p.name+"-"+strconv.Itoa(n), p.label
	id, typed := ID(setting.Package)+"-"+control, *p.of(&l.parts[n])
	if n > 0 {
		label += " " + words.Int(n+1)
	} else if p.name == size.name {
		id = ID(setting.Package)
	}
	shown := cmp.Or(typed, p.usual)
	if !l.chosen {
		typed = ""
	}
	return h.Input(h.ID(id), h.Type("text"), h.AutoComplete("off"), h.Class(p.name), h.Aria("label", label), h.Value(typed), h.Placeholder(shown),
		ui.OnChange(PackageAction), ui.Arg(control), invalid(l.State, setting.Package))
}

// view draws all but the size and the nights of the first package.
func (l packages) view() g.Node {
	rows := g.Group{sentence("The package goes out", l.blank(0, perYear), between("times a year"))}
	for n := 1; n < len(l.parts); n++ {
		name := "package " + words.Int(n+1)
		rows = append(rows, sentence(cmp.Or(l.parts[n].Name, words.Capital(name)), l.blank(n, size), between("in"), l.blank(n, nightCount), between("nights,"),
			l.blank(n, perYear), between("a year"), ui.Close("Remove "+name, PackageAction, "remove-"+strconv.Itoa(n))))
	}
	return h.Div(h.Class("stack"), rows,
		g.If(len(l.parts) < network.MaxPackages, h.Div(ui.Button("Add a package", PackageAction, h.ID(AddPackageID), h.Class("button small"), ui.Arg("add")))))
}

// AddPackageID is the id of the button that adds a package.
const AddPackageID = "setup-add-package"
