package shell_test

import (
	"strings"
	"testing"

	"pslp/internal/format/setting"
	"pslp/web/editor"
	"pslp/web/pagetest"
	"pslp/web/shell"
)

func TestThePlansCostStandsBesideTodays(t *testing.T) {
	s := pagetest.Paste(t, pagetest.Estate)
	pagetest.Holds(t, pagetest.Text(t, shell.Decision.View(s)), "Give a price", "no price yet")
	s.SetSetUp("", setting.Texts{setting.Price: "€5,200", setting.Yearly: "1,800", setting.Years: "3"})
	pagetest.Settle(t, s)
	pagetest.Holds(t, pagetest.Text(t, shell.Decision.View(s)),
		"Once A year Over 3 years This plan 2 €5,200 €5,325.06 €21,175.18 On time", "Installed today 5 €0 €9,000 €27,000", "Rule of thumb", "900 clients at home")
}

func TestAnArchitectSeesNoLevelsAndNobodyRawSeconds(t *testing.T) {
	s := pagetest.Paste(t, pagetest.Estate)
	if page := pagetest.HTML(t, shell.Document(s, "")); strings.Contains(page, `id="levels"`) || strings.Contains(page, "Pulse2") {
		t.Error("the researcher's view is shown unasked")
	}
	s.Researching = true
	pagetest.Holds(t, pagetest.HTML(t, shell.Document(s, "")), `id="levels"`, "Pulse2")

	s = pagetest.Paste(t, "Site,Parent,Speed,Clients\nOslo,,,30\nAlta,Oslo,10 Mbit/s,9\n")
	s.SetSetUp("", setting.Texts{setting.Window: setting.None, setting.Within: "1 day 2 h"})
	pagetest.Settle(t, s)
	text := pagetest.Text(t, shell.Document(s, ""))
	if pagetest.Holds(t, text, "at most 26 h"); strings.Contains(text, "93,600") || strings.Contains(text, "93600") {
		t.Errorf("raw seconds in: %s", text)
	}
}

func TestEverySiteInTheWayIsListedAndOneButtonExemptsThem(t *testing.T) {
	s := pagetest.Paste(t, pagetest.Estate)
	s.Set(setting.CloudPrice, setting.None)
	if err := editor.EditSites(s, []string{"Mo"}, "forbid", ""); err != nil {
		t.Fatal(err)
	}
	pagetest.Settle(t, s)
	pagetest.Holds(t, pagetest.Text(t, shell.Decision.View(s)), "Exempt these 2 sites", "Mo 8 h 266 h 40 min", "Home 8 h 60 h")
	s.Cure(s.Result.Plan.Explanation.Cures[0])
	pagetest.Settle(t, s)
	pagetest.Holds(t, pagetest.Text(t, shell.Decision.View(s)), "Mo and Home, with 1,300 clients, are exempt")
}
