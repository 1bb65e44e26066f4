package drawing

import (
	"slices"
	"testing"
)

func TestARenamedTypeIsTheSameTypeAndAMovedOneKeepsItsName(t *testing.T) {
	before := []Placement{{"HQ", "Server", 2, 0}, {"Lab", "Proxy", 1, 1}}
	renamed, swapped := []Placement{{"HQ", "Rack", 2, 0}, {"Lab", "Proxy", 1, 1}}, []Placement{{"HQ", "Server", 2, 1}, {"Lab", "Proxy", 1, 0}}
	if got := Match(before, renamed); !slices.Equal(got, renamed) {
		t.Errorf("after a rename: got %v", got)
	}
	if got := Match(before, swapped); !slices.Equal(got, before) {
		t.Errorf("after a swap: got %v", got)
	}
}
