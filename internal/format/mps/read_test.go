package mps_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"pslp/internal/dev/fixture"
	"pslp/internal/engine/mip/linear"
	"pslp/internal/engine/mip/linear/lineartest"
	"pslp/internal/format/mps"
	"pslp/internal/format/portable"
)

const sample = `NAME sample
* a comment
OBJSENSE
 MAX
ROWS
 N gain
 L most
 G least
 E up
 E down
COLUMNS
 m 'MARKER' 'INTORG'
 flag gain 1 most 2
 count gain 2 least 3
 m 'MARKER' 'INTEND'
 real up 1.5 down -1D1
 below gain -1
RHS
 rhs gain 7 most 10
 rhs least 1 up 4
 rhs down 4
 other most 99
RANGES
 range most 3 up 2
 range down -2
BOUNDS
 PL bound count
 FR bound real
 UP bound below -2
ENDATA
anything may follow
`

func sampleProblem() *linear.Problem {
	inf := linear.Inf
	row := func(name string, lower, upper float64, column int, value float64) linear.Row {
		return linear.Row{Name: name, Lower: lower, Upper: upper, Entries: []linear.Entry{{Column: column, Value: value}}}
	}
	return &linear.Problem{
		Name: "sample", Maximise: true, Offset: -7,
		Columns: []linear.Column{
			{Name: "flag", Cost: 1, Upper: 1, Integer: true}, {Name: "count", Cost: 2, Upper: inf, Integer: true},
			{Name: "real", Lower: -inf, Upper: inf}, {Name: "below", Cost: -1, Lower: -inf, Upper: -2},
		},
		Rows: []linear.Row{row("most", 7, 10, 0, 2), row("least", 1, inf, 1, 3), row("up", 4, 6, 2, 1.5), row("down", 2, 4, 2, -10)},
	}
}

func gzipped(data []byte) []byte {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write(data)
	w.Close()
	return packed.Bytes()
}

func TestEveryWayOfSavingReadsAlike(t *testing.T) {
	wide := []byte{0xff, 0xfe}
	for _, unit := range utf16.Encode([]rune(sample)) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	for name, data := range map[string][]byte{
		"plain": []byte(sample), "gzipped": gzipped([]byte(sample)), "UTF-16": wide,
		"with a mark and CRLF": []byte("\ufeff" + strings.ReplaceAll(sample, "\n", "\r\n")),
		"with CR":              []byte(strings.ReplaceAll(sample, "\n", "\r")),
		"with tabs":            []byte(strings.ReplaceAll(sample, " ", "\t")),
		"with no set names":    []byte(strings.NewReplacer(" rhs", "", " range", "", " bound", "", " other most 99\n", "").Replace(sample)),
	} {
		if got, err := mps.Read(data); err != nil || !reflect.DeepEqual(got, sampleProblem()) {
			t.Errorf("%s: %+v, %v", name, got, err)
		}
	}
}

const fixedSample = `NAME
ROWS
 N  COST
 G  MY ROW
COLUMNS
    MY COL    COST               2.0   MY ROW             3.0
RHS
              MY ROW             6.0
ENDATA
`

func TestFixedFormatAllowsSpacesInNames(t *testing.T) {
	want := &linear.Problem{
		Columns: []linear.Column{{Name: "MY COL", Cost: 2, Upper: linear.Inf}},
		Rows:    []linear.Row{{Name: "MY ROW", Lower: 6, Upper: linear.Inf, Entries: []linear.Entry{{Value: 3}}}},
	}
	if got, err := mps.Read([]byte(fixedSample)); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("%+v, %v", got, err)
	}
}

func TestAFaultGetsItsLine(t *testing.T) {
	for _, c := range []struct {
		text, old, new string
		line           int
		says           string
	}{
		{sample, " MAX", " MOST", 4, "MIN or MAX"},
		{sample, " L most", " X most", 7, "no type of row"},
		{sample, " G least", " G most", 8, "declared twice"},
		{sample, "most 2", "mist 2", 13, `no row "mist"`},
		{sample, "least 3", "least", 14, "no number"},
		{sample, "1.5", "1,5", 16, `"1,5" is not a number`},
		{sample, "1.5", "NaN", 16, "not a number"},
		{sample, "1.5", "1e999", 16, "too large"},
		{sample, "down -1D1", "up 2", 16, "twice"},
		{sample, " below gain", " flag gain", 17, "comes back"},
		{sample, "RANGES", "RANGERS", 23, "no section"},
		{sample, "RANGES", "QUADOBJ", 23, "not supported"},
		{sample, " PL ", " SC ", 27, "semi-continuous"},
		{sample, "bound real", "bound reel", 28, `no column "reel"`},
		{sample, "ENDATA\nanything may follow\n", "", 29, "without ENDATA"},
		{fixedSample, "6.0", "six", 8, "not a number"},
		{"", "", "", 1, "without ENDATA"},
		{"", "", `{"format": "pslp-instance/1"}`, 1, "starts with NAME"},
	} {
		_, err := mps.Read([]byte(strings.Replace(c.text, c.old, c.new, 1)))
		if fault, ok := errors.AsType[*mps.Error](err); !ok || fault.Line != c.line || !strings.Contains(fault.Message, c.says) {
			t.Errorf("%q for %q: %v, want line %d and %q", c.new, c.old, err, c.line, c.says)
		}
	}
}

func TestABadArchiveIsRefused(t *testing.T) {
	if _, err := mps.Read(gzipped([]byte(sample))[:40]); err == nil || !strings.Contains(err.Error(), "damaged") {
		t.Errorf("cut short: %v", err)
	}
	// A gzip file may hold many members, which saves packing it all.
	if _, err := mps.Read(bytes.Repeat(gzipped(make([]byte, 1<<20)), 65)); !errors.Is(err, mps.ErrTooLarge) {
		t.Errorf("65 MiB: %v", err)
	}
}

func TestTheCollectionsHaveTheirPublishedSizes(t *testing.T) {
	for _, set := range []string{"netlib", "infeasible", "miplib3"} {
		for _, model := range fixture.Models(t, set) {
			p := fixture.Program(t, model)
			p.Rows = slices.DeleteFunc(p.Rows, func(r linear.Row) bool { return r.Lower == -linear.Inf && r.Upper == linear.Inf })
			if p.Nonzeros() != model.Nonzeros {
				t.Errorf("%s has %d nonzeros, want %d", model.Name, p.Nonzeros(), model.Nonzeros)
			}
		}
	}
}

func rewritten(t *testing.T, p *linear.Problem) *linear.Problem {
	t.Helper()
	var file bytes.Buffer
	if err := mps.Write(&file, p); err != nil {
		t.Fatal(err)
	}
	again, err := mps.Read(file.Bytes())
	if err != nil {
		t.Fatalf("%v in\n%s", err, &file)
	}
	return again
}

func TestWhatIsWrittenReadsBack(t *testing.T) {
	for seed := range uint64(300) {
		p := lineartest.Draw(rand.New(rand.NewPCG(seed, 6)), lineartest.Shape{Columns: 8, Rows: 6, Whole: 0.5, Open: 0.4, Widest: 5})
		p.Maximise = false
		want := portable.Restate(p, portable.KeepRanges)
		for _, row := range want.Rows {
			slices.SortFunc(row.Entries, func(a, b linear.Entry) int { return a.Column - b.Column })
		}
		if got := rewritten(t, p); !reflect.DeepEqual(got, want) {
			t.Fatalf("seed %d: got %+v, want %+v", seed, got, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add([]byte(sample))
	f.Add([]byte(fixedSample))
	f.Add([]byte("OBJNAME b\nROWS\n N a\n N b\nLAZYCONS\n L c\nCOLUMNS\n x b 1 c 1\nBOUNDS\n BV x\n LI s x -1e30\n FX s x 2\nENDATA"))
	f.Fuzz(func(t *testing.T, data []byte) {
		p, err := mps.Read(data)
		if fault, ok := errors.AsType[*mps.Error](err); ok && fault.Line < 1 {
			t.Fatalf("no line in %v", err)
		}
		if err != nil {
			return
		}
		if err := p.Validate(); err != nil {
			t.Fatal(err)
		}
		if again := rewritten(t, p); len(again.Columns) < len(p.Columns) {
			t.Fatalf("%d columns became %d", len(p.Columns), len(again.Columns))
		}
	})
}
