package state

import (
	"cmp"
	"strings"
	"unicode"

	"pslp/internal/render/planfile"
)

// Subject is what a download holds.
type Subject string

// The subjects of a download.
const (
	OfPlan     Subject = "plan"
	OfNetwork  Subject = "network"
	OfTemplate Subject = "template"
)

// Download is a file that the page can give.
type Download struct {
	Of Subject
	planfile.Format
}

func download(of Subject, name, ending, label string) Download {
	return Download{of, planfile.Format{Name: name, Ending: ending, Label: label}}
}

var sitesForTheCommand = download(OfNetwork, "json", "json", "Sites for the command")

// Downloads lists them as the menu does.
var Downloads = append(planDownloads(),
	download(OfNetwork, "xlsx", "xlsx", "Sites as a workbook"),
	download(OfNetwork, "csv", "csv", "Sites as a table"),
	download(OfNetwork, "dot", "dot", "Sites for Graphviz"),
	sitesForTheCommand,
	download(OfTemplate, "xlsx", "xlsx", "Workbook to fill in"),
	download(OfTemplate, "csv", "csv", "Table to fill in"),
	download(OfTemplate, "collector", "ps1", "Script that exports your lists"),
)

func planDownloads() (list []Download) {
	for _, format := range planfile.Formats {
		list = append(list, Download{OfPlan, format})
	}
	return list
}

// ID names the download in an action.
func (d Download) ID() string { return string(d.Of) + "." + d.Name }

// Offers says whether there is something to put in the file. No plan is given but that of the input as it stands.
func (s *State) Offers(d Download) bool {
	switch d.Of {
	case OfPlan:
		return s.Run == nil && s.Result != nil && s.Result.Solution != nil
	case OfNetwork:
		return !s.Reading && s.Net != nil
	}
	return true
}

// FileName names a download after the network, where that has a name.
func (s *State) FileName(d Download) string {
	const longest = 60
	var name []rune
	if d.Of != OfTemplate && s.Base != nil {
		name = []rune(strings.Join(strings.FieldsFunc(s.Base.Name, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }), "-"))
	}
	stem := cmp.Or(string(name[:min(len(name), longest)]), "pslp") + "-"
	if d.Ending != d.Name {
		return stem + strings.TrimSuffix(d.Name, "-csv") + "." + d.Ending
	}
	return stem + d.ID()
}
