package setting

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"pslp/internal/format/reading"
	"pslp/internal/format/text"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/note"
	"pslp/internal/problem/product"
	"pslp/internal/problem/setup"
)

// Start says how much is assumed besides a table's defaults under a window, which hold everywhere.
type Start uint8

// The starts.
const (
	AsWritten  Start = iota // nothing: the command and the API
	OnPage                  // a package where a time needs one, and a price for every type
	InNights                // also a product and a window: a pasted list
	ByDeadline              // or a product, a deadline and half of each link: work stored before there were windows
)

// File is what a set-up is applied to. Only Net is needed: without a Preview, it leaves nothing out.
type File struct {
	Net     *network.Network
	Preview *reading.Preview
	Options reading.Options
	Start   Start
	// Edit changes the instance once it has the product's types. It gets a setup.Copy, and so must replace
	// a site's lists and not write into them. OwnTypes says that it puts the user's types in their place.
	Edit     func(*network.Instance) error
	OwnTypes bool
}

// Applied is a network under a set-up. Net is nil where the set-up has a fault.
type Applied struct {
	setup.Request
	// Inputs are all that shaped the plan besides the sites, each once.
	Inputs []Input

	file     File
	windowed bool
	// chosen is what the user wrote, and texts that with what is assumed.
	chosen, texts Texts
	used          map[Key]Input
}

// Windowed says whether a window is asked for, which a table's reader must know. A file may have its own besides.
func (t Texts) Windowed(start Start) bool {
	if t.has(Window) {
		s, err := Texts{Window: t[Window]}.Parse()
		return err != nil || s.Window > 0
	}
	return start == InNights && !t.wants(Within)
}

func (t Texts) wants(key Key) bool { return t.has(key) && !isNone(t[key]) }

// circumstances are what assumptions go by.
type circumstances struct {
	File
	texts    Texts
	in       *network.Instance
	windowed bool
}

func (f *File) gives(field reading.Setting) bool { return f.Preview == nil || f.Preview.Gives(field) }

// isList tells a table or a graph from a file that is a whole instance.
func (f *File) isList() bool {
	return f.Preview != nil && f.Preview.Format != "json" && f.Preview.Format != "generator"
}

func (c *circumstances) tableInNights() bool { return c.windowed && c.isList() }

func (c *circumstances) lacksPackage() bool {
	return c.Start != AsWritten && !c.texts.wants(Package) && !c.texts.wants(PackageSize) && c.in.PackageBytes == 0 && c.in.Packages == nil
}

func (c *circumstances) wantsDeadline() bool { return c.Start == ByDeadline || c.texts.wants(Within) }

func (c *circumstances) pricesOnlyFirst() bool {
	types := c.in.ServerTypes
	return (!types[0].Unpriced || c.texts.wants(Price) || c.texts.wants(Yearly)) &&
		slices.ContainsFunc(types[1:], func(kind network.ServerType) bool { return kind.Unpriced })
}

func (c *circumstances) rootHasSpeed() bool { return c.in.Facilities[c.Net.Root].Upload.Given }

func (c *circumstances) reachesCloud() bool {
	return slices.ContainsFunc(c.in.Facilities, func(f network.Facility) bool { return f.Remote || f.Internet.Given })
}

// Apply sets up a file, and adds the limits to a text of criteria. Its error is a *Fault, a *criteria.Error or Edit's.
func (t Texts) Apply(f File, goals string) (*Applied, error) {
	a := &Applied{file: f, chosen: t}
	c := &circumstances{File: f, texts: t, in: setup.Copy(f.Net.Instance), windowed: t.Windowed(f.Start) || f.Net.Windowed() && !t.has(Window)}
	a.windowed = c.windowed
	c.dropStandIns()
	inFile := Written(setup.Of(c.in))
	if err := c.useProduct(inFile); err != nil {
		return a, err
	}
	for _, s := range All {
		if s.assume != nil && !c.texts.has(s.Key) && !a.fileGives(s, inFile) {
			c.texts = c.texts.with(s.Key, s.assume(c))
		}
	}
	a.texts = c.texts
	s, err := a.texts.Parse()
	defer a.listInputs(s, inFile)
	if err != nil {
		return a, err
	}
	if err := findSites(s.Exempt, c.in); err != nil {
		return a, &Fault{Exempt, err}
	}
	request, err := s.Apply(c.in, goals)
	if err != nil {
		return a, blame(err)
	}
	a.Request = *request
	for _, s := range All {
		if a.Net.Windowed() && !s.Applies(true) && t.wants(s.Key) {
			a.Notes = append(a.Notes, note.Unused(string(s.Key), s.Label))
		}
	}
	return a, nil
}

func (a *Applied) fileGives(s *Setting, inFile Texts) bool {
	if s.Field == "" || a.file.Preview == nil {
		return inFile.has(s.Key)
	}
	return a.file.gives(s.Field)
}

// dropStandIns marks or removes what a reader put in only to make the file valid.
func (c *circumstances) dropStandIns() {
	if c.Preview == nil {
		return
	}
	standsIn := func(n reading.Note) bool { return n.Assumes == reading.PackageSize }
	if c.isList() && !c.gives(reading.PackageSize) || slices.ContainsFunc(c.Preview.Notes, standsIn) {
		c.in.PackageBytes = 0
	}
	for _, k := range c.Preview.Unpriced {
		c.in.ServerTypes[k].Unpriced = true
	}
}

// useProduct comes before the other assumptions, which go by its types and by the user's edits.
func (c *circumstances) useProduct(inFile Texts) error {
	if c.Start >= InNights && !c.texts.has(Product) {
		c.texts = c.texts.with(Product, product.All[0].Name)
		for _, key := range []Key{Serving, Feeding} { // a product that nobody chose gives way to the file
			if c.gives(Of(key).Field) && !c.texts.has(key) {
				c.texts = c.texts.with(key, inFile[key])
			}
		}
	}
	p, _ := product.Named(text.Trim(c.texts[Product])) // Parse refuses an unknown one
	timed := c.tableInNights() && p.Name != ""
	if setup.UseProduct(c.in, p, setup.LeftOut{Catalogue: !c.gives(reading.Catalogue), MaxBandwidth: !c.gives(reading.MaxBandwidth)}) && timed {
		for k := range c.in.ServerTypes {
			c.in.ServerTypes[k].Speed = network.Given(p.Speed(k))
		}
	}
	if c.Edit != nil {
		if err := c.Edit(c.in); err != nil {
			return err
		}
	}
	for k := range c.in.ServerTypes {
		kind := &c.in.ServerTypes[k]
		if timed {
			kind.Speed = network.Given(kind.Speed.Or(product.ServerSpeed))
		}
		kind.Unpriced = kind.Unpriced && slices.ContainsFunc(c.in.Facilities, func(f network.Facility) bool {
			return !f.Remote && f.MaxServers[k] != 0 && (f.Costs == nil || !f.Costs[k].Given)
		})
	}
	return nil
}

// findSites mends the letter case of sites' names in place.
func findSites(names []string, in *network.Instance) error {
	if names == nil {
		return nil
	}
	ids := make([]string, len(in.Facilities))
	for i := range ids {
		ids[i] = in.Facilities[i].ID
	}
	known := reading.NewNames(ids)
	for n, name := range names {
		i, ok := known.Find(name)
		if !ok {
			return fmt.Errorf("there is no site %s; %s", text.Quote(name), nearest(name, ids))
		}
		names[n] = ids[i]
	}
	return nil
}

// blame finds the setting behind an error of package setup.
func blame(err error) error {
	if _, ok := errors.AsType[*criteria.Error](err); ok {
		return err
	}
	if errors.Is(err, setup.ErrNoPackage) || errors.Is(err, setup.ErrUnderWindow) {
		return &Fault{Within, err}
	}
	if faults, _ := errors.AsType[network.Faults](err); len(faults) == 1 && faults[0].Facilities == nil {
		if faults[0].Cause == network.NoPackage {
			return &Fault{Package, errNoPackage}
		}
		for _, s := range All {
			if problem, ok := strings.CutPrefix(faults[0].Message, string(s.Field)+": "); ok {
				return &Fault{s.Key, errors.New(problem)}
			}
		}
	}
	return &Fault{Err: err}
}

// Compile adds the limits to some criteria. Its error is a *criteria.Error.
func (a *Applied) Compile(goals string) (*criteria.Criteria, error) {
	// The text as it was written comes first, so that an error points into it.
	crit, err := criteria.Compile(goals, a.Net)
	if err != nil || a.Deadline == 0 && a.MaxServers == 0 {
		return crit, err
	}
	if goals, err = a.Limited(goals); err != nil {
		return nil, err
	}
	return criteria.Compile(goals, a.Net)
}

// Command writes the command line that gives the same plan for the file of that name.
func (a *Applied) Command(file, goals string) string {
	_, quoted, _ := strings.Cut(reading.Flag("", when(strings.HasPrefix(file, "-"), "./")+file), " ")
	return strings.Join(slices.Concat([]string{"pslp solve", quoted}, a.file.Options.Flags(), a.Flags(goals)), " ")
}

// Flags writes the set-up, with all that was assumed for it, and the criteria as flags that are ready for a shell.
func (a *Applied) Flags(goals string) (flags []string) {
	for _, s := range All {
		for _, line := range a.texts.Lines(s.Key) {
			switch line = s.short(line); {
			case s.Switch:
				flags = append(flags, "--"+string(s.Key)+when(line != Yes, "=false"))
			case s.Key != WAN || line != s.unset:
				flags = append(flags, reading.Flag(reading.Option(s.Key), line))
			}
		}
	}
	if goals = strings.TrimSpace(goals); goals != "" {
		flags = append(flags, reading.Flag("criteria", goals))
	}
	return flags
}

// short takes the blanks out of a text, unless that changes what it says.
func (s *Setting) short(line string) string {
	read := func(line string) string {
		parsed, err := Texts{s.Key: line}.Parse()
		return when(err == nil, Written(parsed)[s.Key])
	}
	meant := read(line)
	if s.Switch {
		return meant
	}
	if packed := strings.ReplaceAll(line, " ", ""); meant != "" && read(packed) == meant {
		return packed
	}
	return text.Trim(line)
}
