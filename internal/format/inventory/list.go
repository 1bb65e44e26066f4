package inventory

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"pslp/internal/format/reading"
	"pslp/internal/format/sheet"
	"pslp/internal/format/sitetable"
	"pslp/internal/format/text"
)

// Kind is what a list lists.
type Kind string

// The kinds of list.
const (
	SiteLinks Kind = "site links"
	Circuits  Kind = "circuits"
	Subnets   Kind = "subnets"
	Devices   Kind = "devices"
	Servers   Kind = "servers"
)

// The headers of each column, the vendor's own first.
var (
	hostHeaders    = []string{"name", "devicename", "computername", "hostname", "netbiosname", "servername", "computer", "device", "host"}
	membersHeaders = []string{"sitesincluded", "sitelist"}
	subnetHeaders  = []string{"name", "subnet", "prefix", "network", "cidr"}
	siteHeaders    = []string{"adsitename", "adsite", "activedirectorysite", "activedirectorysitename", "site", "sitename", "siteobject"}
	serverHeaders  = []string{"ispxe", "ispulldp", "pxepassword"}
	endHeaders     = [][2]string{
		{"sidea", "sidez"}, {"terminationa", "terminationz"}, {"sidea", "sideb"}, {"sitea", "siteb"}, {"sitea", "sitez"}, {"aend", "zend"}, {"aend", "bend"},
		{"enda", "endb"}, {"enda", "endz"}, {"aside", "zside"}, {"from", "to"}, {"fromsite", "tosite"}, {"source", "target"}, {"source", "destination"},
	}
)

// A header is looked for among so many of the first rows.
const rowsSearched = 30

// List is one export: a text file, or a sheet of a workbook.
type List struct {
	Name string
	// Kind is empty where the columns are those of no known list.
	Kind Kind
	// Sure says that the columns are a vendor's, and could not be those of a site table.
	Sure bool

	header  sheet.Row
	letters []string
	all     iter.Seq2[sheet.Row, error]
}

// OfText finds what a text lists. It reads only the first rows.
func OfText(name, data string) *List {
	for _, separator := range []byte(sheet.Separators) {
		if l := ofRows(name, sheet.Head(data, separator, rowsSearched).Rows); l.Kind != "" {
			l.all = sheet.Rows(data, separator)
			return l
		}
	}
	return &List{Name: name}
}

// OfSheet finds what a sheet lists.
func OfSheet(name string, s sheet.Sheet) *List {
	l := ofRows(name, s.Rows[:min(len(s.Rows), rowsSearched)])
	l.all = func(yield func(sheet.Row, error) bool) {
		for _, row := range s.Rows {
			if !yield(row, nil) {
				return
			}
		}
	}
	return l
}

func ofRows(name string, rows []sheet.Row) *List {
	for i, row := range rows {
		l := &List{Name: name, header: row}
		for _, c := range row.Cells {
			l.letters = append(l.letters, text.Letters(text.Cut(c.Text)))
		}
		if l.Kind, l.Sure = l.recognise(rows[i+1:]); l.Kind != "" {
			return l
		} else if sitetable.IsHeader(row) {
			break
		}
	}
	return &List{Name: name}
}

func (l *List) recognise(below []sheet.Row) (kind Kind, sure bool) {
	has := func(headers ...string) bool { return l.column(headers...) >= 0 }
	a, _ := l.ends()
	switch {
	case has(serverHeaders...):
		return Servers, has("pxepassword") || !sitetable.IsHeader(l.header)
	case sitetable.IsHeader(l.header):
	case has(membersHeaders...):
		return SiteLinks, true
	case a >= 0:
		return Circuits, !has("site", "name", "location")
	case has(siteHeaders...) && has(subnetHeaders...) && (len(below) == 0 && len(l.letters) == 2 || slices.ContainsFunc(below, func(row sheet.Row) bool {
		_, ok := parsePrefix(at(row, l.column(subnetHeaders...)))
		return ok
	})):
		return Subnets, len(below) > 0
	case has(hostHeaders...) && (has(siteHeaders...) || l.addressColumns() != nil):
		return Devices, has("ipaddresses") && !has("site") || has("adsitename") && has("active", "obsolete")
	}
	return "", false
}

// column finds the first of the headers that the list has, or gives -1.
func (l *List) column(headers ...string) int {
	for _, header := range headers {
		if i := slices.Index(l.letters, header); i >= 0 {
			return i
		}
	}
	return -1
}

func (l *List) ends() (a, z int) {
	for _, pair := range endHeaders {
		if a, z = l.column(pair[0]), l.column(pair[1]); a >= 0 && z >= 0 {
			return a, z
		}
	}
	return -1, -1
}

func (l *List) addressColumns() (columns []int) {
	for i, header := range l.letters {
		if header == "ip" || header == "ipv4" || strings.Contains(strings.NewReplacer("v4", "", "v6", "").Replace(header), "ipaddress") {
			columns = append(columns, i)
		}
	}
	return columns
}

func at(row sheet.Row, column int) string { return sheet.Unguard(text.Trim(row.Cell(column).Text)) }

// rows gives those under the header that can be read. Each lasts until the next.
func (l *List) rows(job *reading.Job) iter.Seq[sheet.Row] {
	return func(yield func(sheet.Row) bool) {
		empty := true
		for row, err := range l.all {
			switch empty = empty && row.Number <= l.header.Number; {
			case err != nil:
				job.Fail("", "%s, %v", l.Name, err)
			case row.Number <= l.header.Number || slices.Equal(row.Cells, l.header.Cells) || strings.HasPrefix(row.Cell(0).Text, "#TYPE "):
			case l.header.Width > 0 && len(row.Cells) > l.header.Width:
				job.Fail("", "%s, row %d: it has %d cells, and the header %d; put double quotes around a cell that holds the separator",
					l.Name, row.Number, len(row.Cells), l.header.Width)
			case job.Full() || !yield(row):
				return
			}
		}
		if empty {
			job.Warn("", "%s has a header, but lists no %s", l.Name, l.Kind)
		}
	}
}

func (l *List) fail(job *reading.Job, row sheet.Row, column int, format string, args ...any) {
	place := reading.Fault{Row: row.Number, Column: sheet.Letter(column), Header: l.header.Cell(column).Text}.Place()
	job.Fail("", "%s, %s: %s", l.Name, place, fmt.Sprintf(format, args...))
}

// lostItsValues refuses a cell in which Export-Csv has written the name of a type in place of a list.
func (l *List) lostItsValues(job *reading.Job, row sheet.Row, column int) bool {
	content := row.Cell(column).Text
	if !strings.HasSuffix(content, "ADPropertyValueCollection") && (!strings.HasPrefix(content, "System.") || !strings.HasSuffix(content, "[]")) {
		return false
	}
	header := text.Trim(l.header.Cell(column).Text)
	command := fmt.Sprintf("Get-ADReplicationSiteLink -Filter * | Select-Object Name, Cost, @{n='%[1]s';e={$_.%[1]s -join ';'}}", header)
	if l.Kind == Devices {
		command = fmt.Sprintf(`Get-CimInstance -Namespace root\sms\site_XYZ SMS_R_System | Select-Object Name, ADSiteName, @{n='%[1]s';e={$_.%[1]s -join ';'}}, Active, Obsolete`, header)
	}
	l.fail(job, row, column, "Export-Csv wrote %s, the name of a type, in place of the values; export again with the script from "+
		"pslp template --collector, or with: %s | Export-Csv list.csv -NoTypeInformation -Encoding UTF8", text.Quote(content), command)
	return true
}
