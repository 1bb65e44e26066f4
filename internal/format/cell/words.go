package cell

import (
	"strings"

	"pslp/internal/format/bandwidth"
	"pslp/internal/format/sheet"
	"pslp/internal/format/text"
)

// noneWords are what people and programs write for an empty cell: NoObject is Nautobot's, and NaN is pandas'.
var noneWords = text.NewSet("none na null nil nan noobject aucun aucune kein keiner keine ninguno")

// IsNone says whether a cell is empty, or holds a dash or a word for nothing. A formula's #N/A is a failure instead.
func IsNone(cell string) bool {
	cell = text.Trim(cell)
	return strings.Trim(cell, "-–—") == "" || cell == `\N` || !startsWithDigit(cell) && cell[0] != '#' && noneWords.Has(cell)
}

// IsAny says whether a cell states that there is no limit.
func IsAny(cell string) bool {
	return cell != "" && !startsWithDigit(cell) && (cell == "*" || bandwidth.Unlimited(cell))
}

func startsWithDigit(s string) bool { return s[0] >= '0' && s[0] <= '9' }

// The words that site tables and exports have in common.
var (
	// TotalWords label a row that adds up others.
	TotalWords = text.NewSet(`total totals sum grandtotal subtotal totaux totalgeneral soustotal somme gesamt summe gesamtsumme
		zwischensumme gesamtergebnis ergebnis insgesamt suma totales totale totaal totalt razem`)
	// UnitWords head a column that has the unit of each speed.
	UnitWords = text.NewSet("unit units bandwidthunit bandwidthunits speedunit speedunits uom unite einheit unidad")
)

// IsCount says whether a cell holds a number alone, or the sign of a formula.
func IsCount(cell string) bool {
	_, ok := Rough(sheet.String(cell))
	return ok || cell == "="
}

// IsUnit says whether a cell holds a unit of speed.
func IsUnit(cell string) bool {
	_, err := bandwidth.ParseUnit(cell)
	return err == nil
}

// IsCommittedRate says whether a header is that of the speed that a contract guarantees.
func IsCommittedRate(header string) bool {
	first, letters := strings.ToLower(header[:strings.IndexAny(header+" ", " _(")]), text.Letters(header)
	return first == "cir" || first == "cdr" || first == "shaped" ||
		text.HasAny(letters, "commit", "guarant", "garanti", "contracted") && text.HasAny(letters, "rate", "bandwidth", "speed", "bps", "bit", "bandbreite")
}

// IsSpareLine says whether a header is about the line that stands in for another.
func IsSpareLine(header string) bool {
	return text.HasAny(text.Letters(header), "backup", "secondary", "standby", "secours", "respaldo")
}
