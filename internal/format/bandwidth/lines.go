package bandwidth

import (
	"pslp/internal/format/number"
	"pslp/internal/format/text"
)

// lineRates holds the standard lines, in kbit/s.
var lineRates = map[string]int64{
	"t1": 1544, "ds1": 1544, "t3": 44_736, "ds3": 44_736, "e1": 2048, "e3": 34_368,
	"oc1": 51_840, "oc3": 155_520, "oc12": 622_080, "oc48": 2_488_320, "oc192": 9_953_280, "oc768": 39_813_120,
	"stm1": 155_520, "stm4": 622_080, "stm16": 2_488_320, "stm64": 9_953_280, "stm256": 39_813_120,
	"fe": 100_000, "fastethernet": 100_000, "ge": 1_000_000, "gbe": 1_000_000, "gige": 1_000_000, "gigabitethernet": 1_000_000,
}

// qualifiers are words that make the figure beside them something other than the link's speed.
var qualifiers = text.NewSet(`less more than under over below above up to or and plus least most min max about approx
	around ca circa between dual double triple quad half twice two three four x n times each per not no fractional
	moins jusqu environ ou et deux fois entre
	bis zu unter uber oder und etwa zwei mal doppelt
	hasta menos mas o y dos doble aprox`)

var unlimited = text.NewSet("nolimit unlimited any illimite illimitee sanslimite unbegrenzt ilimitado sinlimite")

// Unlimited says whether a cell states that the link has no limit.
func Unlimited(cell string) bool { return cell == "∞" || unlimited.Has(cell) }

// SettleByUnit decides a number in doubt where only one reading is a speed that links have: 1,500 kbit/s has no
// decimals, and 2,048 Mbit/s is an E1 line.
func SettleByUnit(n number.Number, unit Unit) (number.Number, bool) {
	if n.Doubt == 0 || unit <= Kbit {
		return number.GroupingStyle(n.Doubt).Settle(n)
	}
	kbits, _ := n.Scaled(unit.power() - Kbit.power())
	for _, line := range []string{"t1", "e1", "t3", "e3", "stm1", "stm4"} {
		if kbits == lineRates[line] {
			n.Doubt = 0
			return n, true
		}
	}
	return n, false
}
