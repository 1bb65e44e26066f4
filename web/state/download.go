package state

import (
	"cmp"
	"strings"
	"unicode"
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
	// Format is as --format has it, and the file's ending unless endings has another.
	Format, Label string
}

// Downloads lists them as the menu does.
var Downloads = []Download{
	{OfPlan, "html", "Report to print"},
	{OfPlan, "xlsx", "Plan as a workbook"},
	{OfPlan, "csv", "What to install where"},
	{OfPlan, "sites-csv", "Who serves each site"},
	{OfPlan, "configmgr", "Script for Configuration Manager"},
	{OfPlan, "bigfix", "Settings for BigFix"},
	{OfPlan, "svg", "Drawing"},
	{OfPlan, "dot", "Drawing for Graphviz"},
	{OfPlan, "json", "Plan in full"},
	{OfNetwork, "xlsx", "Sites as a workbook"},
	{OfNetwork, "csv", "Sites as a table"},
	{OfNetwork, "dot", "Sites for Graphviz"},
	{OfNetwork, "json", "Sites for the command"},
	{OfTemplate, "xlsx", "Workbook to fill in"},
	{OfTemplate, "csv", "Table to fill in"},
	{OfTemplate, "collector", "Script that exports your lists"},
}

var endings = map[string]string{"sites-csv": "csv", "configmgr": "ps1", "bigfix": "csv", "collector": "ps1"}

// Ending is the file's.
func (d Download) Ending() string { return cmp.Or(endings[d.Format], d.Format) }

// ID names the download in an action.
func (d Download) ID() string { return string(d.Of) + "." + d.Format }

// Offers says whether there is something to put in the file. No plan is given but that of the input as it stands.
func (s *State) Offers(d Download) bool {
	switch d.Of {
	case OfPlan:
		return s.Run == nil && s.Result != nil && s.Result.Solution != nil
	case OfNetwork:
		return !s.Reading && s.Base != nil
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
	if d.Ending() != d.Format {
		return stem + strings.TrimSuffix(d.Format, "-csv") + "." + d.Ending()
	}
	return stem + d.ID()
}
