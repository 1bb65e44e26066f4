package input_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"strings"
	"testing"

	"pslp/internal/format/input"
	"pslp/internal/format/xlsx"
	"pslp/internal/problem/network"
)

const relationType = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"

// The styles are: general, 000, a unit, a date, a percentage.
const styles = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="000"/><numFmt numFmtId="165" formatCode="0.0\ &quot;Mbit/s&quot;"/></numFmts>
<cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="165"/><xf numFmtId="14"/><xf numFmtId="9"/></cellXfs></styleSheet>`

// workbook packs the XML of worksheets, which are named S1, S2 and so on.
func workbook(sheets ...string) []byte {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	add := func(name, content string) {
		part, _ := archive.Create(name)
		_, _ = part.Write([]byte(content))
	}
	var tabs, relations string
	for i, content := range sheets {
		tabs += fmt.Sprintf(`<sheet name="S%[1]d" sheetId="%[1]d" r:id="r%[1]d"/>`, i+1)
		relations += fmt.Sprintf(`<Relationship Id="r%[1]d" Type="%[2]s/worksheet" Target="worksheets/sheet%[1]d.xml"/>`, i+1, relationType)
		add(fmt.Sprintf("xl/worksheets/sheet%d.xml", i+1), "<worksheet>"+content+"</worksheet>")
	}
	const list = `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">`
	const space = ` xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"`
	add("_rels/.rels", list+`<Relationship Id="r" Type="`+relationType+`/officeDocument" Target="xl/workbook.xml"/></Relationships>`)
	add("xl/_rels/workbook.xml.rels", list+relations+"</Relationships>")
	add("xl/workbook.xml", `<workbook`+space+` xmlns:r="`+relationType+`"><sheets>`+tabs+"</sheets></workbook>")
	add("xl/styles.xml", strings.Replace(styles, ">", space+">", 1))
	add("xl/sharedStrings.xml", `<sst`+space+`><si><r><t>Or</t></r><r><t>léans</t></r></si></sst>`)
	archive.Close()
	return out.Bytes()
}

// rows writes a row for each line. Its cells are set apart by commas, and are text unless they are XML.
func rows(lines ...string) string {
	out := "<sheetData>"
	for _, line := range lines {
		out += "<row>"
		for cell := range strings.SplitSeq(line, ",") {
			if !strings.HasPrefix(cell, "<") {
				cell = `<c t="inlineStr"><is><t>` + cell + "</t></is></c>"
			}
			out += cell
		}
		out += "</row>"
	}
	return out + "</sheetData>"
}

var typedCells = rows("site,parent,bandwidth,reliable,clients", "", "Paris,<c/>,,,<c><f>1000+250</f><v>1249.9999999999998</v></c>",
	`<c t="s"><v>0</v></c>,Paris,<c s="2"><v>100</v></c>,<c t="b"><v>1</v></c>,<c><v>1.8E2</v></c>`,
	`<c s="1"><v>7</v></c>,Orléans,<c s="2"><v>1.5</v></c>,<c t="b"><v>0</v></c>,35`)

func TestCellsMeanWhatTheSpreadsheetShows(t *testing.T) {
	want, _ := read(t, plain, input.Options{})
	got, preview := read(t, gzipped(workbook(rows("Read me"), typedCells)), input.Options{})
	if same(t, got, want); preview.Sheet != "S2" {
		t.Errorf("read the sheet %q", preview.Sheet)
	}
}

func TestAMergedParentHoldsForAllItsRows(t *testing.T) {
	merged := rows("site,parent,clients", "A,,1", "B,A,1", "C,,1", "D,,1") + `<mergeCells><mergeCell ref="B3:B5"/></mergeCells>`
	if net, _ := read(t, workbook(merged), input.Options{}); site(t, net, "D").Parent != "A" {
		t.Errorf("got %+v", net.Facilities)
	}
}

func TestCellsThatLostWhatWasTypedAreRefused(t *testing.T) {
	refused(t, workbook(rows("site,parent,clients", "A,,1", `B,A,<c s="3"><v>46000</v></c>`, `C,A,<c s="4"><v>0.5</v></c>`,
		`D,A,<c t="e"><v>#N/A</v></c>`, `E,A,<c><f>1+1</f></c>`)), input.Options{},
		"row 3, column C (clients): the spreadsheet has turned this cell into a date", "row 4, column C (clients): the cell is a percentage",
		"the formula gives #N/A", "row 6, column C (clients): the workbook holds a formula here, but not its result")
}

func TestOfTwoLikelySheetsTheUserChooses(t *testing.T) {
	data := workbook(typedCells, rows("site,clients", "Rome,9"))
	refused(t, data, input.Options{}, `"S1" and "S2"`, "--sheet")
	if net, _ := read(t, data, input.Options{Sheet: "s2"}); net.Clients() != 9 {
		t.Errorf("got %+v", net.Facilities)
	}
}

func TestAWorkbookPastALimitIsRefused(t *testing.T) {
	refused(t, workbook(strings.Repeat(" ", network.MaxInputBytes)), input.Options{}, "limit of 64 MiB")
	refused(t, workbook(strings.Repeat("<row><c><v>1</v></c></row>", network.MaxFacilities+2000)), input.Options{}, "limit of 200000 facilities")
	refused(t, workbook(strings.Repeat(`<row><c r="XFD"><v>1</v></c></row>`, 1000)), input.Options{}, "limit of 6000000 cells")
}

func FuzzWorksheet(f *testing.F) {
	f.Add(typedCells)
	f.Add(rows("site,parent", "A,", "B,A", "C,") + `<mergeCells><mergeCell ref="B3:B9"/></mergeCells>`)
	f.Add(`<sheetData><row r="3" hidden="1"><c r="B3" t="str"><f>x</f><v>site</v></c></row><row r="9"><c r="B9" s="7"><v>1</v></c></row></sheetData>`)
	f.Fuzz(func(t *testing.T, worksheet string) {
		survives(t, workbook(worksheet), input.Options{Clients: new(int64(1)), Workbook: xlsx.Read})
	})
}
