package input_test

import (
	"testing"

	"pslp/internal/format/input"
)

func TestADocumentIsNoExport(t *testing.T) {
	const rows = "\nName,ADSiteName,IPAddresses\nPC1,HQ,10.0.0.1\nPC2,Lab,10.1.0.1\n"
	for start, want := range map[string]bool{"": true, "{": false, "```json\n{": false, `<?xml version="1.0"?>`: false} {
		if file := (input.File{Data: []byte(start + rows)}); input.IsExport(file) != want || input.KindOf(file) != "" != want {
			t.Errorf("%q starts an export: %v, of %q", start, input.IsExport(file), input.KindOf(file))
		}
	}
}
