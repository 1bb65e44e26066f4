package cli_test

import (
	"bytes"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"pslp/internal/cli"
	"pslp/internal/format/sheet"
)

// powerShell runs commands in a folder, with the stand-ins loaded.
func powerShell(t *testing.T, folder, commands string) string {
	t.Helper()
	if _, err := exec.LookPath("pwsh"); err != nil {
		t.Skip("pwsh is not on the PATH; make test installs it")
	}
	standIns, _ := filepath.Abs("testdata/stand-ins.ps1")
	cmd := exec.Command("pwsh", "-NoProfile", "-NonInteractive", "-Command", "$ErrorActionPreference = 'Stop'; . $env:STAND_INS; "+commands)
	cmd.Dir, cmd.Env = folder, append(os.Environ(), "STAND_INS="+standIns, "POWERSHELL_TELEMETRY_OPTOUT=1", "POWERSHELL_UPDATECHECK=Off", "DOTNET_SYSTEM_GLOBALIZATION_INVARIANT=1")
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	return string(out)
}

// keepsToVersion5 fails on the operators that came with PowerShell 7.
const keepsToVersion5 = `$tokens = $null; $null = [Management.Automation.Language.Parser]::ParseFile("$PWD/script.ps1", [ref] $tokens, [ref] $null)
if ($tokens | Where-Object Kind -in 'QuestionMark', 'QuestionQuestion', 'QuestionQuestionEquals', 'QuestionDot', 'QuestionLBracket', 'AndAnd', 'OrOr') { throw 'Not 5.1' }; `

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

func TestTheScriptPutsEachSiteInItsServersGroupOnce(t *testing.T) {
	folder, script := t.TempDir(), planAs(t, "configmgr")
	for _, hosts := range []string{"'hq'", "'one', 'two'", "'three'", "'four'"} {
		script = strings.Replace(script, "Hosts = @();", "Hosts = @("+hosts+");", 1)
	}
	if err := os.WriteFile(filepath.Join(folder, "script.ps1"), []byte(script), 0o600); err != nil || !strings.HasPrefix(script, "\ufeff") {
		t.Fatal("the script needs a byte-order mark; ", err)
	}
	told := powerShell(t, folder, keepsToVersion5+`./script.ps1; $dry = $cm.Writes; ./script.ps1 -Apply; $first = $cm.Writes; ./script.ps1 -Apply
		@{ Dry = $dry; Again = $cm.Writes - $first; Site = $cm } | ConvertTo-Json -Depth 5 | Set-Content state.json`)
	data, _ := os.ReadFile(filepath.Join(folder, "state.json"))
	type pairs []struct{ Site, Group string }
	got := decoded[struct {
		Dry, Again int
		Site       struct {
			Members, Fallbacks pairs
			Systems            []any
			Sources            map[string][]string
		}
	}](t, string(data))
	asMap := func(list pairs) map[string]string {
		all := map[string]string{}
		for _, pair := range list {
			all[strings.TrimPrefix(pair.Site, "pslp ")] += strings.TrimPrefix(pair.Group, "pslp ")
		}
		return all
	}
	table, _ := sheet.Split(strings.TrimPrefix(planAs(t, "sites-csv"), "\ufeff"), ',')
	servedBy, fallbacks := map[string]string{}, map[string]string{}
	for _, row := range table.Rows[1:] {
		name := func(column int) string { return sheet.Unguard(row.Cell(column).Text) }
		if servedBy[name(0)] = name(2); name(5) != "0" && name(3) != "" {
			fallbacks[name(0)] = name(3)
		}
	}
	if got.Dry != 0 || got.Again != 0 || !maps.Equal(asMap(got.Site.Members), servedBy) || !maps.Equal(asMap(got.Site.Fallbacks), fallbacks) || len(servedBy) != 6 ||
		len(got.Site.Systems) != 5 || got.Site.Sources["one"][0] != "hq" || got.Site.Sources["two"][0] != "one" || !strings.Contains(told, `Retire 1 of the distribution points at Köln; "Süd"`) {
		t.Errorf("got %+v\nwant %v and %v\n%s", got, servedBy, fallbacks, told)
	}
}

func TestTheCollectorsFilesImport(t *testing.T) {
	folder := t.TempDir()
	succeeds(t, "template --collector -o "+filepath.Join(folder, "script.ps1"))
	powerShell(t, folder, keepsToVersion5+"./script.ps1")
	files, _ := filepath.Glob(filepath.Join(folder, "*.csv"))
	want := "\ufeffsite,parent,bandwidth,clients,existing,required servers,hosts,subnets\nHQ,,,1,0,0,,\nKöln,HQ,,1,1,1,dp1.example.com,10.2.0.0/16\n"
	if got := succeeds(t, "import --root HQ --format csv "+strings.Join(files, " ")); got != want {
		t.Errorf("got %q", got)
	}
}

func TestAProductsSettingsNeedTheNearestServer(t *testing.T) {
	if got := planAs(t, "bigfix"); !strings.Contains(got, `"Köln; ""Süd""",clients,"Get-Date;O-Neil-s",`) || !strings.Contains(got, `HQ,relays,,"HQ;*"`) || strings.Contains(got, ";=") {
		t.Error(got)
	}
	for _, format := range []string{"sites-csv", "configmgr", "bigfix"} {
		var out, errs bytes.Buffer
		code := cli.Run([]string{"solve", "-", "--format", format}, strings.NewReader("site,parent,speed,clients\nA,,,1\nB,A,1G,600\n"), &out, &errs)
		if code != 2 || out.Len() > 0 || !strings.Contains(errs.String(), "--serving nearest") {
			t.Errorf("%s: exit code %d, %s", format, code, &errs)
		}
	}
}
