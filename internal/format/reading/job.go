package reading

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"pslp/internal/format/bandwidth"
	"pslp/internal/format/cell"
	"pslp/internal/format/number"
	"pslp/internal/format/sheet"
	"pslp/internal/format/text"
	"pslp/internal/problem/network"
)

const mostFaults = 200

// MostRoots is the length at which the preview's list of roots stops.
const MostRoots = 1000

// What a table or a graph gets where it does not say. The 1 kbit/s of JSON would let 2,000 clients share a DSL line.
const (
	DefaultMinBandwidth = 64
	DefaultMaxBandwidth = 5000
	DefaultCapacity     = 500
	DefaultCost         = network.Cents(100)
	DefaultGroup        = "Clients"
)

// Job is the reading of one file. Its reader goes on after a fault, so that the user hears of them all at once.
type Job struct {
	Options
	// Unit is Options.BandwidthUnit, parsed.
	Unit bandwidth.Unit
	// Numbers starts from Options.Decimal, and learns from the file.
	Numbers cell.File
	Preview Preview
	// Kept, unless nil, is filled with what is read of a table.
	Kept *Kept

	faults Faults
}

// Kept is the part of a table that its network was made of.
type Kept struct {
	Sheet   sheet.Sheet
	Columns []string
	// Roles is Options.Columns for it.
	Roles map[string]string
}

// Start checks the options.
func Start(options Options) *Job {
	job := &Job{Options: options}
	if options.BandwidthUnit != "" {
		var err error
		if job.Unit, err = bandwidth.ParseUnit(options.BandwidthUnit); err != nil {
			job.Fail(BandwidthUnit, "the unit %s %v", text.Quote(options.BandwidthUnit), err)
		}
	}
	switch options.Decimal {
	case "":
	case "point", ".":
		job.Numbers.Told = number.PointDecimal
	case "comma", ",":
		job.Numbers.Told = number.CommaDecimal
	default:
		job.Fail(Decimal, "%s is not a decimal mark; choose point or comma", text.Quote(options.Decimal))
	}
	if n := options.Clients; n != nil && (*n < 0 || *n > network.MaxCount) {
		job.Fail(Clients, "%d is no number of clients; give one from 0 to the limit of %d", *n, network.MaxCount)
	}
	return job
}

// Note records what was assumed or left out.
func (j *Job) Note(option Option, format string, args ...any) {
	j.Preview.Notes = append(j.Preview.Notes, Note{Text: fmt.Sprintf(format, args...), Option: option})
}

// Warn records an assumption that may well change the plan.
func (j *Job) Warn(option Option, format string, args ...any) {
	j.Note(option, format, args...)
	j.Preview.Notes[len(j.Preview.Notes)-1].Warning = true
}

// Fail records a fault that has no row or column.
func (j *Job) Fail(option Option, format string, args ...any) {
	j.FailAt(Fault{Option: option}, format, args...)
}

// FailAt records a fault, given all of it but the message.
func (j *Job) FailAt(fault Fault, format string, args ...any) {
	if !j.Full() {
		fault.Message = fmt.Sprintf(format, args...)
		j.faults = append(j.faults, fault)
	}
}

// FailWith records another package's error, taking a list of faults apart.
func (j *Job) FailWith(err error) {
	var faults network.Faults
	if !errors.As(err, &faults) {
		j.Fail("", "%v", err)
	}
	for _, fault := range faults {
		j.Fail("", "%s", fault.Message)
	}
}

// Failed says whether there is a fault.
func (j *Job) Failed() bool { return len(j.faults) > 0 }

// Full says that there are more faults than anyone would read, so that the reader may stop.
func (j *Job) Full() bool { return len(j.faults) >= mostFaults }

// Err returns the Faults in the order of the rows, or nil.
func (j *Job) Err() error {
	if !j.Failed() {
		return nil
	}
	slices.SortStableFunc(j.faults, func(a, b Fault) int { return cmp.Compare(a.Row, b.Row) })
	if j.Full() {
		return append(j.faults, Fault{Message: fmt.Sprintf("the list stops at %d faults; mend these to see any others", mostFaults)})
	}
	return j.faults
}

// OfferRoot adds a value for Options.Root to the preview, unless it has plenty.
func (j *Job) OfferRoot(name string) {
	if len(j.Preview.Roots) < MostRoots && !slices.Contains(j.Preview.Roots, name) {
		j.Preview.Roots = append(j.Preview.Roots, name)
	}
}

// ClientsEach is the number of clients at each site of a file that gives none. It fails where the user has not said.
func (j *Job) ClientsEach() int64 {
	if j.Clients == nil {
		j.Fail(Clients, `the file gives no clients; add them under the name "clients", or say how many each site has`)
		return 0
	}
	j.Note(Clients, "the file gives no clients: each site gets %d", *j.Clients)
	return *j.Clients
}

// NoteUnusedClients is for a file that gives its own clients.
func (j *Job) NoteUnusedClients() {
	if j.Clients != nil {
		j.Warn(Clients, "the file gives its own clients, so the %d for each site are not used", *j.Clients)
	}
}

// NoteGroups is for a file whose writer may not have meant its kinds of clients as groups.
func (j *Job) NoteGroups(groups []string) {
	j.Note(OneGroup, "the groups %s are served at different times, so each has the whole of every server and link; "+
		"add them up if they are served together", text.List(groups, text.Name))
}

// NoteOneGroup is for groups that were added up.
func (j *Job) NoteOneGroup(groups []string) {
	j.Note(OneGroup, "the groups %s are added up into one", text.List(groups, text.Name))
}

// DefaultTypes is the catalogue of a file that has none.
func (j *Job) DefaultTypes() []network.ServerType {
	j.Note("", "the file names no server types: there is one, for %d clients, allowed at every site", DefaultCapacity)
	j.Assumes(Catalogue)
	j.Preview.Unpriced = []int{0}
	return []network.ServerType{{Name: "Server", Capacity: DefaultCapacity, Cost: DefaultCost}}
}

// DefaultBandwidths fills in the bounds on a connection that are still 0.
func (j *Job) DefaultBandwidths(in *network.Instance) {
	if in.MinBandwidth == 0 {
		in.MinBandwidth = min(DefaultMinBandwidth, cmp.Or(in.MaxBandwidth, DefaultMaxBandwidth))
		j.Note("", "the file gives no minimum bandwidth: a connection gets at least %d kbit/s", in.MinBandwidth)
		j.Assumes(MinBandwidth)
	} else {
		j.Give(MinBandwidth)
	}
	if in.MaxBandwidth == 0 {
		in.MaxBandwidth = max(DefaultMaxBandwidth, in.MinBandwidth)
		j.Note("", "the file gives no maximum bandwidth: a connection gets %d to %d kbit/s", in.MinBandwidth, in.MaxBandwidth)
		j.Assumes(MaxBandwidth)
	} else {
		j.Give(MaxBandwidth)
	}
}
