package network

import (
	"fmt"
	"strings"
)

// Cause sorts faults, so that the reader of a file can restate one in terms of its own rows and columns.
type Cause int

// The causes of a fault.
const (
	BadValue Cause = iota
	PastLimit
	DuplicateID
	UnknownParent
	ManyRoots
	Cycle
	NoRoomAtRoot
	NoPackage
)

// Fault is one reason why an instance is not a network.
type Fault struct {
	Cause Cause
	// Facilities are indices into Instance.Facilities; none where the fault is in the catalogue.
	Facilities []int
	// Field is the field's name in the JSON format, and Entry the group or type within it, or -1.
	Field string
	Entry int
	// Message names the facility, the field and the cure.
	Message string
}

// Faults is all that is wrong with an instance.
type Faults []Fault

const faultsShown = 50

func (faults Faults) Error() string {
	var lines []string
	for _, fault := range faults[:min(len(faults), faultsShown)] {
		lines = append(lines, fault.Message)
	}
	if len(faults) > faultsShown {
		lines = append(lines, fmt.Sprintf("and %d more faults", len(faults)-faultsShown))
	}
	return strings.Join(lines, "\n")
}

func (faults *Faults) add(cause Cause, facilities []int, field string, entry int, format string, args ...any) {
	*faults = append(*faults, Fault{cause, facilities, field, entry, fmt.Sprintf(format, args...)})
}
