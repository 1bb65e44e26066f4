package cli_test

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"pslp/internal/cli"
)

const oddSites = "site,parent,speed,clients,existing\nHQ,,,50,1\nO’Neil's,HQ,10M,900,0\n$(Get-Date),O’Neil's,10M,300,0\n" +
	"\"Köln; \"\"Süd\"\"\",$(Get-Date),1G,2,1\n*[a]‘,HQ,1G,2,0\na;=1+1;,HQ,10M,300,0\n"

func planAs(t *testing.T, format string, flags ...string) string {
	t.Helper()
	var out, errs bytes.Buffer
	args := append([]string{"solve", "-", "--product", "configmgr-pull", "--capacity", "500", "--format", format}, flags...)
	if code := cli.Run(args, strings.NewReader(oddSites), &out, &errs); code != 0 {
		t.Fatalf("exit code %d: %s", code, &errs)
	}
	return out.String()
}

func TestAProductsSettingsNeedTheNearestServer(t *testing.T) {
	if got := planAs(t, "bigfix"); !strings.Contains(got, `"Köln; ""Süd""",clients,"Get-Date;O-Neil-s",`) || !strings.Contains(got, `HQ,relays,,"HQ;*"`) || strings.Contains(got, ";=") {
		t.Error(got)
	}
	for _, format := range []string{"sites-csv", "configmgr", "bigfix", "bes"} {
		var out, errs bytes.Buffer
		code := cli.Run([]string{"solve", "-", "--format", format}, strings.NewReader("site,parent,speed,clients\nA,,,1\nB,A,1G,600\n"), &out, &errs)
		if code != 2 || out.Len() > 0 || !strings.Contains(errs.String(), "--serving nearest") {
			t.Errorf("%s: exit code %d, %s", format, code, &errs)
		}
	}
}

func TestImportsFlagsOverruleAFileAndAColumn(t *testing.T) {
	folder := t.TempDir()
	for name, content := range map[string]string{"lines.csv": "From,To,Speed,CIR\nHQ,Pau,1G,2M", "pcs.csv": "Name,Site,Now\na,HQ,Pau", "old.csv": "Name,Site\nb,HQ"} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	files, _ := filepath.Glob(filepath.Join(folder, "*"))
	got := succeeds(t, "import --root HQ --format csv --kind old.csv=ignore --column pcs.csv:C=site --column CIR=ignore "+strings.Join(files, " "))
	if want := "site,parent,bandwidth,clients\nPau,HQ,1 Gbit/s,1\n"; strings.Replace(got, "HQ,,,0\n", "", 1) != want {
		t.Errorf("got %q", got)
	}
}
