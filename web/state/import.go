package state

import (
	"pslp/internal/format/input"
	"pslp/internal/format/inventory"
)

// Import is what became of a company's exports. It is never stored, since it names devices; only the table is.
type Import struct {
	Files   []string
	Choices input.Options
	Preview *input.Preview
	Faults  []input.Fault
	Review  []inventory.Topic
	// Table is the site table as text, and is empty while there is a fault.
	Table string
}

// Warnings counts what did not match.
func (i *Import) Warnings() (warnings []string) {
	if i == nil || i.Preview == nil {
		return nil
	}
	for _, note := range i.Preview.Notes {
		if note.Warning {
			warnings = append(warnings, note.Text)
		}
	}
	for _, topic := range i.Review {
		if topic.Summary != "" {
			warnings = append(warnings, topic.Summary)
		}
	}
	return warnings
}
