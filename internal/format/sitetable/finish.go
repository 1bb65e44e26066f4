package sitetable

import (
	"cmp"
	"errors"
	"strings"

	"pslp/internal/format/field"
	"pslp/internal/format/text"
	"pslp/internal/problem/network"
)

// finish validates the network, and restates its faults in terms of rows and columns.
func (t *table) finish() *network.Network {
	t.askForRoot()
	if t.root >= 0 && !t.job.Failed() && !t.job.MoveRoot(t.in) {
		return nil
	}
	net := t.validate()
	if net == nil {
		return nil
	}
	root := net.Facilities[net.Root].ID
	if folded := t.windowed && t.foldRegions(net); !folded && t.home == nil {
		return net
	}
	if t.home != nil {
		t.placeRemoteClients(root)
	}
	return t.validate()
}

func (t *table) validate() *network.Network {
	net, err := network.New(t.in)
	faults, _ := errors.AsType[network.Faults](err)
	failed := t.job.Failed()
	for _, fault := range faults {
		if !failed || fault.Field != field.UpgradeSpeed.Object { // or its link may be one that was refused
			t.restate(fault)
		}
	}
	if t.job.Failed() {
		return nil
	}
	return net
}

func (t *table) restate(fault network.Fault) {
	if len(fault.Facilities) == 0 {
		t.job.Fail("", "%s", fault.Message)
		return
	}
	i := fault.Facilities[0]
	switch row := t.rows[i]; {
	case fault.Cause == network.Cycle:
		t.fail(row, t.parent, "", "the parents form a cycle, %s (%s); give one of these sites a parent outside it, or none if it is the root",
			t.ring(fault.Facilities), t.rowsOf(fault.Facilities))
	case fault.Cause == network.PastLimit && fault.Field == "parent":
		t.fail(row, t.parent, "", "%s lies deeper than the limit of %d levels; link it nearer to the root", t.siteName(i), network.MaxLevels)
	case fault.Cause == network.NoRoomAtRoot && t.root < 0: // the root is a stand-in
	case fault.Cause == network.NoRoomAtRoot:
		t.fail(row, t.columnOf(field.Max, 0), "", "the root, %s, is the source of every package and needs a server of the first type, %s; "+
			"allow at least 1, or put the column of the root's own type first", t.siteName(i), text.Quote(t.in.ServerTypes[0].Name))
	default:
		_, problem, found := strings.Cut(fault.Message, ", "+fault.Field+": ")
		if found {
			fault.Message = text.Name(t.in.Facilities[i].ID) + ": " + problem
		}
		t.fail(row, t.columnFor(fault.Field), "", "%s", fault.Message)
	}
}

// columnFor finds the column of a field that has one value, by its key in JSON.
func (t *table) columnFor(key string) *column {
	for _, f := range field.All {
		if c := t.columnOf(f, 0); c != nil && f.Per == field.PerSite && cmp.Or(f.Object, f.Key) == key {
			return c
		}
	}
	if key == field.Remote.Key {
		return t.labelColumn(field.SiteKind)
	}
	return nil
}

func (t *table) ring(sites []int) string {
	const longestRing = 12
	var names []string
	for _, i := range sites[:min(len(sites), longestRing)] {
		names = append(names, t.siteName(i))
	}
	if len(sites) > longestRing {
		names = append(names, "…")
	}
	return strings.Join(append(names, names[0]), " → ")
}
