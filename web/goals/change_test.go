package goals

import (
	"reflect"
	"testing"

	"pslp/internal/dev/corpus"
	"pslp/internal/problem/criteria"
)

func TestEachControlRewritesOnlyItsOwnPart(t *testing.T) {
	text := "-pserv"
	for _, step := range []struct{ control, value, want string }{
		{":add", "", "-lex[-pserv,cost_pserv]"},
		{"1:up", "", "-lex[cost_pserv,-pserv]"},
		{"0:tolerance", "percent", "-lex[cost_pserv[slack,5%],-pserv]"},
		{"0:tolerance", "budget", "-lex[cost_pserv[limit,0],-pserv]"},
		{"0:amount", "1,200", "-lex[cost_pserv[limit,1200],-pserv]"},
		{"1:level-from", "2", "-lex[cost_pserv[limit,1200],-pserv[level,2-]]"},
		{"1:kind", "agregate", "-lex[cost_pserv[limit,1200],-agregate[-pserv[level,2-]]]"},
		{"1.0:weight", "3", "-lex[cost_pserv[limit,1200],-agregate[-pserv[level,2-][3]]]"},
		{"0:remove", "", "-lex[-agregate[-pserv[level,2-][3]]]"},
		{"0:reverse", "", "-lex[+agregate[-pserv[level,2-][3]]]"},
	} {
		var err error
		if text, _, err = Apply(text, nil, Change{Control: step.control, Value: step.value}); err != nil || text != step.want {
			t.Fatalf("%s: got %s, %v; want %s", step.control, text, err, step.want)
		}
	}
	if got, _, err := Apply(text, nil, Change{Control: "0.0:weight", Value: "many"}); err == nil || got != text {
		t.Errorf("a weight in words gave %s, %v", got, err)
	}
}

func TestTheListMeansWhatTheTextDoes(t *testing.T) {
	net, err := corpus.Network("S-1")
	if err != nil {
		t.Fatal(err)
	}
	for _, text := range []string{
		criteria.Default, "bad_pserv", "+lex[-pserv,sum_bandw]", "-lexleximax[-pserv,-conn,-local]", "-lexleximin[bad_pserv,-conn]",
		"-lex[+leximin[-pserv,-conn],-owa[-pserv,-local][weights,2,1]]",
	} {
		list, err := Read(text, net)
		if err != nil {
			t.Fatal(err)
		}
		want, _ := criteria.Compile(text, net)
		if got, err := criteria.Compile(list.String(), net); err != nil || !reflect.DeepEqual(got.Levels, want.Levels) {
			t.Errorf("%s became %s (%v)", text, list, err)
		}
	}
}

func TestGoalsFollowTheirTypesWhenOneIsRemoved(t *testing.T) {
	const want = "-lex[-pserv[type,0],-pserv[type,1-2]]"
	if got := WithoutType("-lex[-pserv[type,0],-pserv[type,2-3]]", 1, 4); got != want {
		t.Errorf("got %s", got)
	}
}
