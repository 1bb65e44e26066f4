package cli_test

import (
	"bytes"
	"compress/gzip"
	"os"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"pslp/internal/cli"
)

func succeeds(t *testing.T, line string) string {
	t.Helper()
	var out, notes bytes.Buffer
	if code := cli.Run(strings.Fields(line), strings.NewReader(""), &out, &notes); code != 0 {
		t.Fatalf("%s: exit %d: %s", line, code, &notes)
	}
	return out.String()
}

func TestTheTemplateConvertsAndSolvesInEveryFormat(t *testing.T) {
	t.Chdir(t.TempDir())
	succeeds(t, "template -o sites.xlsx")
	succeeds(t, "convert sites.xlsx -o b.csv")
	succeeds(t, "convert b.csv -o c.json")
	if first, last := succeeds(t, "convert sites.xlsx"), succeeds(t, "convert c.json"); first != last {
		t.Errorf("%s became %s", first, last)
	}
	for format, want := range map[string]string{
		"csv": "Warehouse,North office,60,", "xlsx": "xl/worksheets/sheet4.xml", "dot": "digraph", "svg": "<svg", "html": "Warehouse",
	} {
		if got := succeeds(t, "solve sites.xlsx --format "+format); !strings.Contains(got, want) {
			t.Errorf("%s: %q is missing from %.500q", format, want, got)
		}
	}
}

func TestAPlanIsDecodedLikeOtherText(t *testing.T) {
	t.Chdir(t.TempDir())
	succeeds(t, "template -o sites.csv")
	var saved bytes.Buffer
	packer := gzip.NewWriter(&saved)
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(succeeds(t, "solve sites.csv --format json"))
	_, _ = packer.Write([]byte(wide))
	packer.Close()
	if err := os.WriteFile("plan", saved.Bytes(), 0o600); err != nil {
		t.Fatal(err)
	}
	if got := succeeds(t, "check sites.csv plan"); !strings.HasPrefix(got, "Valid") {
		t.Error(got)
	}
}

func TestWhatWasStoredUnderAWindowOpensWhole(t *testing.T) {
	stored, err := os.ReadFile("testdata/instance-3.json")
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"instance-3.json", "table-3.csv"} {
		if got := succeeds(t, "convert testdata/"+name); got != string(stored) {
			t.Errorf("%s is read as %s", name, got)
		}
	}
}
