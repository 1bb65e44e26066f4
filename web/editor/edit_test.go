package editor

import (
	"reflect"
	"testing"

	"pslp/internal/format/input"
	"pslp/internal/format/sitetable"
	"pslp/web/state"
)

func TestEveryEditReadsBackFromItsTextAndLeavesTheOriginalAlone(t *testing.T) {
	net, _, err := input.Read([]byte("site,parent,speed,clients,max: A (capacity 900),max: B (capacity 90),max: C (capacity 9)\nFrankfurt,,,80,2,1,1\nLyon,Frankfurt,9M,18,2,1,1\n"), input.Options{})
	if err != nil {
		t.Fatal(err)
	}
	original := net.Clone()
	check := func(edit Edit, err error) {
		t.Helper()
		source := state.Source{Text: state.TableText(sitetable.Write(edit.Instance))}
		back, _, unread := input.Read(source.Data(), source.Choices)
		if err != nil || unread != nil || reflect.DeepEqual(edit.Instance, original) || !reflect.DeepEqual(back.Instance, edit.Instance) {
			t.Errorf("%s: %v, %v\n%s", edit.Words, err, unread, source.Text)
		}
	}
	for control, value := range map[string]string{
		"clients-0": "1,250", "speed": "1,5 Mbit/s", "reliable": "", "least-0": "2", "most-1": "any", "require-2": "", "forbid": "", "allow": "",
	} {
		check(EditSite(net, "Lyon", control, value))
	}
	for control, value := range map[string]string{
		"preset-4": "", "add": "", "remove-0": "", "name-1": "Relay (new)", "capacity-0": "950", "cost-2": "0.25", "avoid-1": "", "slowest": "8 Mbps",
	} {
		check(EditCatalogue(net, control, value))
	}
	for _, c := range [][3]string{{"Lyon", "clients-0", "-1"}, {"Lyon", "speed", "100"}, {"Frankfurt", "most-0", "0"}, {"Nowhere", "forbid", ""}} {
		if _, err := EditSite(net, c[0], c[1], c[2]); err == nil {
			t.Errorf("%q was taken", c)
		}
	}
	if !reflect.DeepEqual(net.Instance, original) {
		t.Error("an edit changed the network that undo goes back to")
	}
}
