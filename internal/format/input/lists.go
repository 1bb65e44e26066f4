package input

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"unsafe"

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

// Import joins the lists that a company's systems export into a site table. The result and the preview are never nil.
func Import(files []File, options Options) (*inventory.Result, *Preview, error) {
	job := reading.Start(options)
	var lists []*inventory.List
	for _, file := range slices.SortedStableFunc(slices.Values(files), func(a, b File) int { return cmp.Compare(a.Name, b.Name) }) {
		lists = append(lists, listsIn(job, file)...)
	}
	result := inventory.Import(job, lists)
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
	head := decoded.UTF8[:min(len(decoded.UTF8), headRead)]
	return err == nil && !isDocument(head) && inventory.OfText("", string(head)).Sure
}

// isDocument says that a text is JSON or XML, whose lines may look like a list's rows.
func isDocument(data []byte) bool {
	start := bytes.TrimLeftFunc(data, text.IsBlank)
	if bytes.HasPrefix(start, []byte("```")) { // the head of a long text lacks the fence's end
		_, start, _ = bytes.Cut(start, []byte("\n"))
	}
	return len(start) > 0 && (isJSON(start) || isXML(start))
}

// KindOf is what Import would take a file for, even one that might be a site table; empty where it knows none.
func KindOf(file File) inventory.Kind {
	for _, l := range listsIn(reading.Start(Options{}), file) {
		if l.Kind != "" && !isDocument(file.Data) {
			return l.Kind
		}
	}
	return ""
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
	// A copy would double the memory that a long list takes, and nothing writes to the file's bytes.
	content := unsafe.String(unsafe.SliceData(decoded.UTF8), len(decoded.UTF8))
	if text.Trim(content) == "" {
		job.Warn("", "%s is empty", file.Name)
		return nil
	}
	return []*inventory.List{inventory.OfText(file.Name, content)}
}

func listsOfSheets(job *reading.Job, file File) (lists []*inventory.List) {
	for _, s := range file.Sheets {
		if name := fmt.Sprintf("%s, sheet %s", file.Name, text.Name(s.Name)); s.Refusal != "" {
			job.Fail("", "%s is too large for a workbook; save it as CSV", name)
		} else if len(s.Rows) > 0 {
			lists = append(lists, inventory.OfSheet(name, s))
		}
	}
	return lists
}
