package criteria_test

import (
	"errors"
	"reflect"
	"strings"
	"testing"

	"pslp/internal/dev/fixture"
	"pslp/internal/problem/criteria"
)

// meaning is the levels without their words.
func meaning(crit *criteria.Criteria) []criteria.Level {
	for l := range crit.Levels {
		crit.Levels[l].Label = ""
	}
	return crit.Levels
}

func TestEquivalentTextsCompileAlike(t *testing.T) {
	net := fixture.Named(t, "M-201")
	for _, pair := range [][2]string{
		{"", "-lex[cost_pserv,bad_pserv,dist_pserv]"},
		{" - LexicoGraphic [ pserv [ Reliable , false ] ] ", "-lex[-pserv[reliable,0]]"},
		{"cost_pserv", "-aggregate[-pserv[type,0][10],-pserv[type,1][18],-pserv[type,2][6],-pserv[type,3][4],-pserv[type,4][1]]"},
		{"capa_pserv", "+agregate[-pserv[type,0][500],-pserv[type,1][500],-pserv[type,2][300],-pserv[type,3][100],-pserv[type,4][20]]"},
		{"dist_pserv", "-agregate[-conn[length,1][1],-conn[length,2][2],-conn[length,3][3]]"},
		{"sum_bandw", "+agregate[-local[stage,1-][5000],-bandw[stage,1-]]"},
		{"+sum_bandw", "sum_bandw"},
		{"bad_pserv", "-lex[-pserv[reliable,0],-pserv[type,1],-pserv[type,4]]"},
		{"+lex[-pserv,+local]", "-lex[+pserv,-local]"},
		{"-lexagregate[-pserv[5],-conn]", "-lex[-pserv[5],-conn]"},
		{"-lexleximax[-pserv,-conn,-local]", "-lex[-pserv,-leximax[-conn,-local]]"},
		{"-lexsemiagregate[-pserv,-conn]", "-lex[-pserv,-conn]"},
		{"+leximin[-conn,-local]", "-leximax[-conn,-local]"},
		{"-worst[-conn,-local]", "-owa[-conn,-local][weights,1]"},
	} {
		if a, b := meaning(fixture.Criteria(t, pair[0], net)), meaning(fixture.Criteria(t, pair[1], net)); !reflect.DeepEqual(a, b) {
			t.Errorf("%q is %+v, and %q is %+v", pair[0], a, pair[1], b)
		}
	}
}

func TestAFaultIsPointedAt(t *testing.T) {
	net := fixture.Named(t, "M-201")
	for _, c := range []struct {
		text string
		pos  int
		says string
	}{
		{"-lex[-psrv]", 6, `did you mean "pserv"`},
		{"-lex[é,cost_perv]", 5, "é"},
		{"-lex[-pserv[typ,1]]", 12, `did you mean "type"`},
		{"-lex[-pserv[stage,1]]", 12, "type, level, reliable"},
		{"-lex[-pserv", 11, `add "]"`},
		{"-lex[-pserv]x", 12, "after the end"},
		{"-lex[bad_pserv[3]]", 15, "no weight"},
		{"-owa[-pserv,-conn][weights,1,2]", 29, "must not increase"},
		{"-agregate[-lexagregate[-bandw,-bandw,-bandw]]", 10, "2^53"},
		{strings.Repeat("-agregate[", 40), 320, "32"},
		{strings.Repeat(" ", 10_000) + "-pserv", 10_000, "10000"},
	} {
		_, err := criteria.Compile(c.text, net)
		fault, _ := errors.AsType[*criteria.Error](err)
		if fault == nil || fault.Pos < c.pos || fault.Pos > c.pos+1 || !strings.Contains(fault.Message, c.says) {
			t.Errorf("%.40s: got %v, want %q after %d characters", c.text, err, c.says, c.pos)
		}
	}
}

func TestCriteriaReadBackInPlainWords(t *testing.T) {
	net := fixture.Named(t, "M-201")
	if got := fixture.Criteria(t, "-lex[cost_pserv,-pserv[reliable,0]]", net).Words(); got != "least cost; then fewest servers behind unreliable links" {
		t.Error(got)
	}
	if got := fixture.Criteria(t, "-leximin[-pserv,-conn]", net).Words(); !strings.Contains(got, "smallest") || !strings.Contains(got, "as large as possible") {
		t.Errorf("the surprise of -leximin is not spelt out: %s", got)
	}
}

func TestARangeThatSelectsNothingEarnsAWarning(t *testing.T) {
	net := fixture.Named(t, "figure2")
	for text, warnings := range map[string]int{"-pserv[type,9]": 1, "-conn[length,3-]": 1, "-conn[length,2-]": 0, "bad_pserv": 0} {
		if got := fixture.Criteria(t, text, net).Warnings; len(got) != warnings {
			t.Errorf("%s: %q", text, got)
		}
	}
}

func TestSlackAndLimitLevelsAreOptimisedAgain(t *testing.T) {
	crit := fixture.Criteria(t, "-lex[-pserv[limit,9],cost_pserv[slack,5%],+local]", fixture.Named(t, "figure2"))
	want := []criteria.Step{{Level: 1}, {Level: 2, Final: true}, {Level: 0, Final: true}, {Level: 1, Final: true}}
	if got := crit.Steps(); !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	// 5% of 284 is 14.2, which is rounded down.
	if got := crit.Levels[1].Allowed(284); got != 298 {
		t.Errorf("284 allows %v", got)
	}
}

// Whatever compiles means the same once it is written back, with its aliases written out or not.
func FuzzCompile(f *testing.F) {
	for _, seed := range []string{
		criteria.Default, "-lex[-pserv[slack,5%],-leximax[bad_pserv],sum_bandw[limit,7]]", "+owa[-conn[length,2-][3],capa_pserv][weights,3,1]",
		"-agregate[-lexagregate[-local[stage,0-1][reliable,true],+bandw][2]]", "-lexleximin[-pserv,-conn,-local]", "-lex[", "pserv[99999999999999999999]",
	} {
		f.Add(seed)
	}
	net := fixture.Named(f, "XS-1")
	f.Fuzz(func(t *testing.T, text string) {
		crit, err := criteria.Compile(text, net)
		if fault, isFault := errors.AsType[*criteria.Error](err); isFault {
			if !strings.HasSuffix(fault.Pointer(text), "^") {
				t.Errorf("no pointer for %v", err)
			}
			return
		}
		if err != nil || crit.Words() == "" {
			t.Fatalf("%q: %v", text, err)
		}
		node, err := criteria.Parse(crit.Text)
		if err != nil {
			t.Fatal(err)
		}
		for _, written := range []string{node.String(), node.WrittenOut(net).String()} {
			// Written out, a text may pass the limits on length and depth.
			if again, err := criteria.Compile(written, net); err == nil && !reflect.DeepEqual(meaning(again), meaning(crit)) || err != nil && !strings.Contains(err.Error(), "limit") {
				t.Errorf("%q is written %q, which means something else: %v", text, written, err)
			}
		}
	})
}
