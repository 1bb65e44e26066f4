package input_test

import (
	"encoding/json"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"pslp/internal/format/input"
	"pslp/internal/format/sheet"
	"pslp/internal/format/xlsx"
)

// reduces checks that what is kept of a file reads as the file does, and holds no secret.
func reduces[T string | []byte](t *testing.T, data T, options input.Options) input.Reduced {
	t.Helper()
	want, wanted := read(t, data, options)
	options.Workbook = xlsx.Read
	reduced, err := input.Reduce([]byte(data), options)
	if all, _ := json.Marshal(reduced); err != nil || strings.Contains(string(all), "secret") {
		t.Fatalf("got %s, %v", all, err)
	}
	got, preview := read(t, reduced.Text, reduced.Options)
	slices.Sort(preview.Given)
	if slices.Sort(wanted.Given); !reflect.DeepEqual(got.Instance, want.Instance) || !slices.Equal(preview.Given, wanted.Given) {
		t.Errorf("%s\nreads as %+v with %v\nand not %+v with %v", reduced.Text, got.Instance, preview.Given, want.Instance, wanted.Given)
	}
	return reduced
}

func TestOnlyWhatWasReadIsKept(t *testing.T) {
	workbook := styled(t, func(f *excelize.File, style func(string, excelize.Style)) {
		style("A6:A6", excelize.Style{Alignment: &excelize.Alignment{Indent: 1}})
		style("A7:A7", excelize.Style{Alignment: &excelize.Alignment{Indent: 2}})
		style("E6:E6", excelize.Style{NumFmt: 9})
		_, _ = f.NewSheet("secret sheet")
		_, _ = f.SetCellStr("secret sheet", "A1", "secret"), f.SetSheetVisible("secret sheet", false)
		_ = f.AddComment("Sheet1", excelize.Comment{Cell: "A5", Text: "secret"})
	}, []any{"A secret title"}, []any{"Peer share", "10%", nil, "secret"}, nil, []any{"Site", "secret column", "Speed (Mbps)", "Desks", "Link share"},
		[]any{"Oslo", "secret", nil, 90}, []any{"Bergen", "secret", 1.024, 30, 0.3}, []any{"Voss", "secret", 2, 8}, []any{"Total", "secret", nil, 128})
	options := input.Options{Sheet: "Sheet1", Columns: map[string]string{"Desks": "clients", "secret column": "ignore"}}
	reduced := reduces(t, workbook, options)
	want := "\nPeer share,10%,,\n\nSite,Speed (Mbps),Desks,Link share\nOslo,,90,\n   Bergen,1.0240,30,30%\n      Voss,2,8,\n"
	if reduced.Text != want || !slices.Equal(reduced.Columns, []string{"Site", "Speed (Mbps)", "Desks", "Link share"}) {
		t.Errorf("got %+q and %q", reduced.Text, reduced.Columns)
	}
	sheets, _ := xlsx.Read([]byte(workbook))
	options.Sheet = ""
	refused(t, strings.Replace(sheet.Plain(sheets[0]), ",2,8", ",fast,8", 1), options, "row 7, column C")
	if net, _ := read(t, sheet.Plain(sheets[0]), options); outline(net) != "Oslo=90 Bergen<Oslo@1024=30 Voss<Bergen@2000=8" {
		t.Error(outline(net))
	}
	reduces(t, `{"secret": 1, "maxBandwidth": 9, "serverTypes": [{"capacity": 5}], "facilities": [{"id": "a", "note": "secret"}]}`, input.Options{})
	reduces(t, linked(`<key id="l" for="edge" attr.name="speed"/><key id="s" for="edge" attr.name="note"/>`, datum("l", "5M")+datum("s", "secret"), datum("l", "2M")), input.Options{})
}

func TestTheEstateKeepsItsRegionsWhenReduced(t *testing.T) {
	reduced := reduces(t, shared(t, "tables/estate.csv"), windowed)
	if _, preview := read(t, reduced.Text, reduced.Options); slices.Contains(reduced.Columns, "Time zone") || !strings.Contains(notes(preview), "the hub of MPLS-AM") {
		t.Errorf("%q give %s", reduced.Columns, notes(preview))
	}
}
