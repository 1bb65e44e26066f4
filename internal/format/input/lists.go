package input

import (
	"fmt"
	"slices"

	"pslp/internal/format/inventory"
	"pslp/internal/format/reading"
	"pslp/internal/format/sheet"
	"pslp/internal/format/sitetable"
	"pslp/internal/format/text"
)

// File is one of several exports. Sheets holds a workbook's, for a caller that reads them itself.
type File struct {
	Name   string
	Data   []byte
	Sheets []sheet.Sheet
}

// Head keeps of a workbook only what IsExport looks at.
func (f File) Head() File {
	if f.Sheets != nil {
		f.Data, f.Sheets = nil, slices.Clone(f.Sheets)
	}
	for i, s := range f.Sheets {
		f.Sheets[i].Rows = s.Rows[:min(len(s.Rows), rowsSearched)]
	}
	return f
}

const rowsSearched = 60

// Import joins the lists that a company's systems export into a site table. As with Read, the preview is never nil.
func Import(files []File, options Options) (*inventory.Result, *Preview, error) {
	job := reading.Start(options)
	var lists []*inventory.List
	for _, file := range files {
		lists = append(lists, listsIn(job, file)...)
	}
	var result *inventory.Result
	if !job.Failed() {
		result = inventory.Import(job, lists)
	}
	return result, &job.Preview, job.Err()
}

// IsExport says whether a file is for Import, and not for Read.
func IsExport(file File) bool {
	const headRead = 1 << 16
	if file.Sheets != nil {
		return exportIn(file.Sheets) != nil
	}
	data, err := Unpack(file.Data)
	if err != nil || isZip(data) {
		return false
	}
	decoded, err := text.Decode(data, "")
	return err == nil && inventory.OfText("", string(decoded.UTF8[:min(len(decoded.UTF8), headRead)])).Sure
}

// exportIn finds an export in a workbook that has no site table, or one that may hold a password.
func exportIn(sheets []sheet.Sheet) (found *inventory.List) {
	hasTable := slices.ContainsFunc(sheets, hasSiteTable)
	for _, s := range sheets {
		if l := inventory.OfSheet("", s); l.Sure && (!hasTable || l.Kind == inventory.Servers) {
			found = l
		}
	}
	return found
}

func hasSiteTable(s sheet.Sheet) bool {
	return slices.ContainsFunc(s.Rows[:min(len(s.Rows), rowsSearched)], sitetable.IsHeader)
}

// refuseExport keeps no note, since one may quote a cell.
func refuseExport(job *reading.Job, l *inventory.List) {
	job.Preview.Notes = nil
	job.Fail("", "this is a list of %s, and not of sites; give it to pslp import, with your other exports", l.Kind)
}

const wantedColumns = "export site links (Name, Cost, SitesIncluded), circuits (Side A, Side Z, Commit Rate), subnets (Name, Site), " +
	"devices (Name, and ADSiteName or IPAddresses; Intune's list has no site) or servers (Name, IsPXE)"

func listsIn(job *reading.Job, file File) []*inventory.List {
	data, err := Unpack(file.Data)
	if err == nil && file.Sheets == nil && isZip(data) && job.Workbook != nil {
		file.Sheets, err = job.Workbook(data)
	}
	if err == nil && file.Sheets != nil {
		return listsOfSheets(job, file)
	}
	var decoded text.Decoded
	if err == nil {
		err = refuseForeign(data)
	}
	if err == nil {
		decoded, err = text.Decode(data, job.Encoding)
	}
	if err != nil {
		job.Fail("", "%s: %v", file.Name, err)
		return nil
	}
	if decoded.Sample != "" {
		job.Warn(reading.Encoding, "%s does not name its encoding, and is read as %s; choose another if names are misspelt", file.Name, decoded.Encoding)
	}
	l := inventory.OfText(file.Name, string(decoded.UTF8))
	if len(text.Trim(string(decoded.UTF8[:min(len(decoded.UTF8), 100)]))) == 0 {
		job.Warn("", "%s is empty", file.Name)
	} else if l.Kind == "" {
		job.Fail("", "%s has the columns of no list that pslp imports; leave it out, or %s", file.Name, wantedColumns)
	}
	return []*inventory.List{l}
}

func listsOfSheets(job *reading.Job, file File) (lists []*inventory.List) {
	for _, s := range file.Sheets {
		switch l := inventory.OfSheet(fmt.Sprintf("%s, sheet %s", file.Name, text.Name(s.Name)), s); {
		case s.Refusal != "":
			job.Fail("", "%s is too large for a workbook; save it as CSV", l.Name)
		case l.Kind != "":
			lists = append(lists, l)
		case len(s.Rows) > 0:
			job.Warn("", "%s is left out, having the columns of no list that pslp imports", l.Name)
		}
	}
	if lists == nil {
		job.Fail("", "%s has no list that pslp imports; %s", file.Name, wantedColumns)
	}
	return lists
}
