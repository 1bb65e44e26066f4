package input_test

import (
	"bytes"
	"compress/gzip"
	"os"
	"slices"
	"strings"
	"testing"

	"pslp/internal/dev/fixture"
	"pslp/internal/format/input"
	"pslp/internal/format/instancejson"
	"pslp/internal/format/xlsx"
	"pslp/internal/problem/network"
)

func shared(t *testing.T, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(fixture.Shared(t, name))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func read[T string | []byte](t *testing.T, data T, options input.Options) (*network.Network, *input.Preview) {
	t.Helper()
	options.Workbook = xlsx.Read
	net, preview, err := input.Read([]byte(data), options)
	if err != nil {
		t.Fatalf("%v\nin %.2000q", err, data)
	}
	return net, preview
}

// refused checks that the message holds each of the texts.
func refused[T string | []byte](t *testing.T, data T, options input.Options, texts ...string) {
	t.Helper()
	options.Workbook = xlsx.Read
	_, _, err := input.Read([]byte(data), options)
	if err == nil {
		t.Fatalf("%.200q was accepted", data)
	}
	mentions(t, err.Error(), texts...)
}

func mentions(t *testing.T, message string, texts ...string) {
	t.Helper()
	for _, text := range texts {
		if !strings.Contains(message, text) {
			t.Errorf("%q is missing from: %.1500s", text, message)
		}
	}
}

func notes(preview *input.Preview) string {
	var all strings.Builder
	for _, note := range preview.Notes {
		all.WriteString(note.String() + "\n")
	}
	return all.String()
}

// same compares networks but for their names and the order of their rows.
func same(t *testing.T, got, want *network.Network) {
	t.Helper()
	written := func(net *network.Network) []byte {
		in := net.Clone()
		in.Name = ""
		slices.SortFunc(in.Facilities, func(a, b network.Facility) int { return strings.Compare(a.ID, b.ID) })
		return instancejson.Write(in)
	}
	if !bytes.Equal(written(got), written(want)) {
		t.Errorf("got %s\nwant %s", written(got), written(want))
	}
}

func site(t *testing.T, net *network.Network, id string) network.Facility {
	t.Helper()
	i, ok := net.Index(id)
	if !ok {
		t.Fatalf("there is no site %q in %s", id, instancejson.Write(net.Instance))
	}
	return net.Facilities[i]
}

func gzipped(data []byte) []byte {
	var out bytes.Buffer
	packer, _ := gzip.NewWriterLevel(&out, gzip.BestSpeed)
	_, _ = packer.Write(data)
	packer.Close()
	return out.Bytes()
}
