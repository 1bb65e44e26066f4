package xlsx

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"pslp/internal/format/reading"
	"pslp/internal/problem/network"
)

// Limits on the parts that excelize holds as structures, which take many times the room of their XML.
const (
	maxSheets      = 250
	maxTextTags    = 2_500_000
	maxOtherTags   = 500_000
	sharedTextPart = "sharedstrings.xml"
)

var errNoWorkbook = errors.New("the file is a zip archive, but no xlsx workbook; unpack it, or save the spreadsheet as .xlsx or CSV")

// tab is a worksheet as the archive holds it.
type tab struct {
	name   string
	hidden bool
	xml    []byte
	// stale says that the workbook asks for its formulas to be calculated when it is opened.
	stale bool
	// totals holds the numbers of the rows that its tables have for their totals.
	totals map[int]bool
}

// archive holds parts by their names in lower case.
type archive map[string][]byte

// openArchive holds a workbook to the limits before excelize sees it, and finds its worksheets.
func openArchive(data []byte) ([]tab, error) {
	packed, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, damaged(err)
	}
	// The zip reader fails on a part that is longer than it says, so these sizes can be trusted.
	var size uint64
	for _, file := range packed.File {
		if size += min(file.UncompressedSize64, network.MaxInputBytes+1); size > network.MaxInputBytes {
			return nil, reading.ErrTooLarge
		}
	}
	parts := archive{}
	for _, file := range packed.File {
		if parts[strings.ToLower(strings.ReplaceAll(file.Name, `\`, "/"))], err = unzip(file); err != nil {
			return nil, damaged(err)
		}
	}
	if err := parts.checkTags(); err != nil {
		return nil, err
	}
	return parts.tabs()
}

func unzip(file *zip.File) ([]byte, error) {
	source, err := file.Open()
	if err != nil {
		return nil, err
	}
	defer source.Close()
	content := bytes.NewBuffer(make([]byte, 0, file.UncompressedSize64+bytes.MinRead))
	_, err = io.Copy(content, source)
	return content.Bytes(), err
}

func (a archive) checkTags() error {
	for name, content := range a {
		most := maxOtherTags
		switch base := path.Base(name); {
		case base == sharedTextPart:
			most = maxTextTags
		case !strings.HasSuffix(base, ".rels") && !strings.Contains(name, "theme") &&
			!slices.Contains([]string{"workbook.xml", "styles.xml", "calcchain.xml", "[content_types].xml"}, base):
			continue
		}
		if bytes.Count(content, []byte("<"))-bytes.Count(content, []byte("</")) > most {
			return fmt.Errorf("the workbook's %s is past the limit of %d entries; copy the sites to a new workbook, or save them as CSV", path.Base(name), most)
		}
	}
	return nil
}

func (a archive) tabs() ([]tab, error) {
	var main string
	for _, r := range a.relations("") {
		if strings.HasSuffix(r.Type, "/officeDocument") {
			main = r.Target
		}
	}
	var workbook struct {
		Sheets []struct {
			Name  string `xml:"name,attr"`
			State string `xml:"state,attr"`
			ID    string `xml:"id,attr"`
		} `xml:"sheets>sheet"`
		Calculation struct {
			OnLoad string `xml:"fullCalcOnLoad,attr"`
		} `xml:"calcPr"`
	}
	if xml.Unmarshal(a[main], &workbook) != nil || len(workbook.Sheets) == 0 {
		return nil, errNoWorkbook
	}
	if len(workbook.Sheets) > maxSheets {
		return nil, fmt.Errorf("the workbook is past the limit of %d sheets; copy the sites to a new one", maxSheets)
	}
	var tabs []tab
	relations := a.relations(main)
	for _, s := range workbook.Sheets {
		i := slices.IndexFunc(relations, func(r relation) bool { return r.ID == s.ID })
		if i < 0 || !strings.HasSuffix(relations[i].Type, "/worksheet") {
			continue
		}
		content, present := a[relations[i].Target]
		if !present {
			return nil, damaged(fmt.Errorf("sheet %q is missing", s.Name))
		}
		delete(a, relations[i].Target) // or one large part could be read under every name
		tabs = append(tabs, tab{s.Name, s.State != "" && s.State != "visible", content,
			workbook.Calculation.OnLoad == "1" || workbook.Calculation.OnLoad == "true", a.totalsRows(relations[i].Target)})
	}
	return tabs, nil
}

func (a archive) totalsRows(worksheet string) map[int]bool {
	rows := map[int]bool{}
	for _, r := range a.relations(worksheet) {
		var table struct {
			Cells  string `xml:"ref,attr"`
			Totals int    `xml:"totalsRowCount,attr"`
		}
		if strings.HasSuffix(r.Type, "/table") && xml.Unmarshal(a[r.Target], &table) == nil && table.Totals > 0 {
			_, end, _ := strings.Cut(table.Cells, ":")
			_, row, _ := excelize.CellNameToCoordinates(end)
			rows[row] = true
			delete(a, r.Target) // or one large part could be read many times
		}
	}
	return rows
}

type relation struct {
	ID     string `xml:"Id,attr"`
	Type   string `xml:"Type,attr"`
	Target string `xml:"Target,attr"`
}

// relations lists what a part refers to, with each target as the archive names it.
func (a archive) relations(part string) []relation {
	folder, name := path.Split(part)
	var list struct {
		Relations []relation `xml:"Relationship"`
	}
	_ = xml.Unmarshal(a[folder+"_rels/"+name+".rels"], &list) // the caller finds what is missing
	for i, r := range list.Relations {
		target, absolute := strings.CutPrefix(strings.ToLower(strings.ReplaceAll(r.Target, `\`, "/")), "/")
		if !absolute {
			target = path.Join(folder, target)
		}
		list.Relations[i].Target = target
	}
	return list.Relations
}
