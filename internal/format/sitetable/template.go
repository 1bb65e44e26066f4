package sitetable

import (
	"strings"

	"pslp/internal/format/cell"
	"pslp/internal/format/sheet"
)

// The rows of a window are left empty, so that the template also serves a deadline or the paper's goals.
const template = `Window|
Package|
Minimum bandwidth|64 kbit/s
Maximum bandwidth|5000 kbit/s
site|parent|bandwidth|reliable|clients|max: Server (capacity 1000, cost 10, yearly 3, speed 1 Gbit/s)|max: Workstation (capacity 100, cost 2, speed 100 Mbit/s)|min: Server|` +
	`kind|window|upload|internet|upgrade speed|upgrade cost|upgrade yearly|exempt
Head office||||800|3|0|1|data centre||1 Gbit/s
North office|Head office|100 Mbit/s|yes|450|1|2|0|office|||200 Mbit/s
South office|Head office|20 Mbit/s|yes|320|1|2|0|office||||100 Mbit/s|2|4
Warehouse|North office|2 Mbit/s|no|60|0|1|0|warehouse|18:00-06:00|||10 Mbit/s|1|1.5|no
Shop|South office|10 Mbit/s|yes|12|0|0|0|shop|20:00-08:00||50 Mbit/s||||no`

// Template is a small table to fill in, which shows every kind of column.
func Template() sheet.Sheet {
	s := sheet.Sheet{Name: sheetName}
	for line := range strings.SplitSeq(template, "\n") {
		texts := strings.Split(line, "|")
		if texts[0] == roleSite {
			s.AddHeading(texts...)
			continue
		}
		cells := make([]sheet.Cell, len(texts))
		for i, written := range texts {
			if cells[i] = sheet.String(written); cell.IsCount(written) {
				cells[i].Kind = sheet.Number
			}
		}
		s.Add(cells...)
	}
	return s
}
