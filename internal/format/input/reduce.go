package input

import (
	"bytes"
	"maps"
	"reflect"
	"slices"
	"strings"

	"pslp/internal/format/instancejson"
	"pslp/internal/format/reading"
	"pslp/internal/format/sheet"
	"pslp/internal/format/sitetable"
	"pslp/internal/problem/network"
)

// Reduced is only what was read of a file: no other sheet, column, row, comment or field.
type Reduced struct {
	// Text and Options read as the file did. The text is a table, or JSON for JSON and for a generator file.
	Text    string
	Options Options
	// Columns has the table's headers.
	Columns []string
}

// Reduce gives what may be passed on of a file. Its error is that of Read.
//
// A table keeps its own words, layout and row numbers, and so most of its notes. Where those would not read back as
// the same network, and for a graph, the network is written anew.
func Reduce(data []byte, options Options) (Reduced, error) {
	kept := &reading.Kept{Roles: map[string]string{}}
	net, preview, err := readKeeping(data, options, kept)
	if err != nil {
		return Reduced{}, err
	}
	plain := Options{Name: options.Name, Windowed: options.Windowed}
	if preview.Format == "json" || preview.Format == "generator" {
		return Reduced{Text: withoutDefaults(instancejson.Write(net.Instance), preview), Options: plain}, nil
	}
	own := Reduced{Text: sheet.Plain(kept.Sheet), Options: options, Columns: kept.Columns}
	own.Options.Sheet, own.Options.Encoding, own.Options.Workbook, own.Options.Columns = "", "", nil, kept.Roles
	own.Options.Answers = maps.Clone(options.Answers)
	maps.DeleteFunc(own.Options.Answers, func(id, _ string) bool {
		return !strings.HasPrefix(id, reading.HubOf) && !slices.ContainsFunc(preview.Questions, func(q reading.Question) bool { return q.ID == id })
	})
	if own.readsAs(net) {
		return own, nil
	}
	table := sitetable.WriteGiven(net.Instance, preview, options.Windowed)
	anew := Reduced{Text: sheet.Plain(table), Options: plain}
	for _, c := range table.Rows[slices.IndexFunc(table.Rows, func(row sheet.Row) bool { return row.Heading })].Cells {
		anew.Columns = append(anew.Columns, c.Text)
	}
	return anew, nil
}

func (r Reduced) readsAs(want *network.Network) bool {
	got, _, err := Read([]byte(r.Text), r.Options)
	return err == nil && reflect.DeepEqual(got.Instance, want.Instance)
}

// withoutDefaults drops the lines of JSON that the file did not have, so that a product may still fill them in.
func withoutDefaults(written []byte, preview *Preview) string {
	var out strings.Builder
	for line := range bytes.Lines(written) {
		if !slices.ContainsFunc([]reading.Setting{reading.MinBandwidth, reading.MaxBandwidth}, func(s reading.Setting) bool {
			return !preview.Gives(s) && bytes.HasPrefix(line, []byte(`  "`+s+`"`))
		}) {
			out.Write(line)
		}
	}
	return out.String()
}
