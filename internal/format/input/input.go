// Package input is the one way in for a network, whether it is pasted, dropped, named or piped.
// It tells the format from the content.
package input

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"

	"pslp/internal/format/instancejson"
	"pslp/internal/format/inventory"
	"pslp/internal/format/reading"
	"pslp/internal/format/sitetable"
	"pslp/internal/format/text"
	"pslp/internal/problem/generator"
	"pslp/internal/problem/network"
)

// What a caller gives and gets. The readers of each format share these types, in the package reading.
type (
	// Options settle what a file leaves open.
	Options = reading.Options
	// Preview is what was understood of a file.
	Preview = reading.Preview
	// Fault is one thing wrong with a file.
	Fault = reading.Fault
	// Faults is all that is wrong with a file.
	Faults = reading.Faults
)

// The choices for Options.Columns and Options.BandwidthUnit.
var (
	Roles = sitetable.Roles
	Units = []string{"bit/s", "kbit/s", "Mbit/s", "Gbit/s"}
)

// Encodings lists the choices for Options.Encoding.
func Encodings() []string { return text.Encodings() }

// Read makes a network of a file. The preview is never nil, and holds what was understood even of a file that is
// refused. The error is a Faults.
func Read(data []byte, options Options) (*network.Network, *Preview, error) {
	return readKeeping(data, options, nil)
}

func readKeeping(data []byte, options Options, kept *reading.Kept) (*network.Network, *Preview, error) {
	job := reading.Start(options)
	job.Kept = kept
	var net *network.Network
	if !job.Failed() {
		net = read(job, data)
	}
	if err := job.Err(); err != nil {
		return nil, &job.Preview, err
	}
	// JSON is what the other formats are converted to, so it stays as it is.
	if job.Preview.Format != "json" {
		net.Name = cmp.Or(net.Name, options.Name)
	}
	describe(job, net)
	return net, &job.Preview, nil
}

func read(job *reading.Job, data []byte) *network.Network {
	data, err := Unpack(data)
	if err == nil && isZip(data) {
		return readWorkbook(job, data)
	}
	if err == nil {
		data, err = decode(job, data)
	}
	if err != nil {
		job.FailWith(err)
		return nil
	}
	data = unfence(data)
	start := bytes.TrimLeftFunc(data, text.IsBlank)
	switch {
	case len(start) == 0:
		job.Fail("", "the input is empty; give a table of sites, JSON, GraphML or a generator file")
		return nil
	case isJSON(start):
		job.Preview.Format = "json"
		return readJSON(job, data)
	case isXML(start):
		job.Preview.Format = "graphml"
		return readGraph(job, data)
	case isGeneratorFile(start):
		job.Preview.Format = "generator"
		return generate(job, data)
	}
	job.Preview.Format = "table"
	table := string(data)
	if l := inventory.OfText("", table); l.Sure {
		refuseExport(job, l)
		return nil
	}
	return sitetable.ReadText(job, table)
}

func decode(job *reading.Job, data []byte) ([]byte, error) {
	if err := refuseForeign(data); err != nil {
		return nil, err
	}
	decoded, err := text.Decode(data, cmp.Or(job.Encoding, declaredEncoding(data)))
	job.Preview.Encoding = decoded.Encoding
	if err == nil && decoded.Sample != "" {
		job.Warn(reading.Encoding, "the file does not name its encoding, and is read as %s; choose another if %s is misspelt",
			decoded.Encoding, text.Quote(decoded.Sample))
	}
	return decoded.UTF8, err
}

func readWorkbook(job *reading.Job, data []byte) *network.Network {
	job.Preview.Format = "xlsx"
	if job.Workbook == nil {
		job.Fail("", "a workbook cannot be read here; save its sheet as CSV, or copy and paste the cells")
		return nil
	}
	sheets, err := job.Workbook(data)
	if err != nil {
		job.FailWith(err)
		return nil
	}
	if l := exportIn(sheets); l != nil && !slices.ContainsFunc(sheets, hasSiteTable) {
		refuseExport(job, l)
		return nil
	}
	return sitetable.ReadSheets(job, sheets)
}

func readJSON(job *reading.Job, data []byte) *network.Network {
	in, remarks, err := instancejson.ReadWithRemarks(data)
	if err != nil {
		job.FailWith(err)
		return nil
	}
	for _, key := range remarks.Given {
		job.Give(reading.Setting(key))
	}
	for _, note := range remarks.Notes {
		job.Warn("", "%s", note)
	}
	return adjust(job, in)
}

func generate(job *reading.Job, data []byte) *network.Network {
	recipe, err := generator.Parse(data)
	if err != nil {
		job.FailWith(err)
		return nil
	}
	options := generator.Options{Seed: 1}
	if job.Seed != nil {
		options.Seed = *job.Seed
	} else {
		job.Note(reading.Seed, "a generator file describes many networks: this is the one of seed %d", options.Seed)
	}
	job.Preview.Given = []reading.Setting{reading.Catalogue, reading.MinBandwidth, reading.MaxBandwidth}
	options.Name = fmt.Sprintf("%s-%d", cmp.Or(strings.TrimPrefix(job.Name, "gen"), "generated"), options.Seed)
	in, err := recipe.Generate(options)
	if err != nil {
		job.FailWith(err)
		return nil
	}
	return adjust(job, in)
}

// adjust applies the options that still mean something for a file that leaves nothing open.
func adjust(job *reading.Job, in *network.Instance) *network.Network {
	if !job.MoveRoot(in) {
		return nil
	}
	net := validate(job, in)
	if net == nil || job.Clients == nil && !job.OneGroup {
		return net
	}
	var each int64
	if net.Clients() == 0 && job.Clients != nil {
		each = job.ClientsEach()
	} else {
		job.NoteUnusedClients()
	}
	merge := job.OneGroup && len(in.Groups) > 1
	if merge {
		job.NoteOneGroup(in.Groups)
		in.Groups = []string{reading.DefaultGroup}
	}
	for i := range in.Facilities {
		f := &in.Facilities[i]
		f.Demand[0] += each
		for _, clients := range f.Demand[len(in.Groups):] {
			f.Demand[0] += clients
		}
		f.Demand = f.Demand[:len(in.Groups)]
	}
	return validate(job, in)
}

func validate(job *reading.Job, in *network.Instance) *network.Network {
	if job.Failed() {
		return nil
	}
	net, err := network.New(in)
	if err != nil {
		job.FailWith(err)
	}
	return net
}

func describe(job *reading.Job, net *network.Network) {
	p := &job.Preview
	p.Root, p.Sites, p.Clients, p.Depth, p.Groups = net.Facilities[net.Root].ID, net.Size(), net.Clients(), net.Depth, net.Groups
	for _, kind := range net.ServerTypes {
		p.Types = append(p.Types, kind.Name)
	}
	for _, i := range net.Preorder[:min(net.Size(), reading.MostRoots)] {
		job.OfferRoot(net.Facilities[i].ID)
	}
	for _, hub := range job.UnusedHubs() {
		job.Warn(reading.Hub, "%s is not made the hub of %s: only a table that is read under a window has regions, and this has no such one", text.Quote(hub.Site), hub.Of())
	}
	if job.VPNSpeed != "" && !p.NeedsVPN {
		job.Warn("", "the VPN's speed is not used: it is for a table's column of remote clients, under a window")
	}
	if p.Clients == 0 {
		job.Warn("", "no site has any clients")
	}
}
