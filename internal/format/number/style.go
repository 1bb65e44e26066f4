package number

// Style is a set of habits seen in a writer's numbers. It settles the numbers in doubt.
type Style uint8

// The habits.
const (
	PointDecimal Style = 1 << iota
	CommaDecimal
	// spacedThousands is the habit of 1 250 and 1'250, which leaves both marks for decimals.
	spacedThousands
)

func decimalStyle(mark byte) Style {
	if mark == '.' {
		return PointDecimal
	}
	return CommaDecimal
}

// GroupingStyle is the style of a writer who sets off thousands with the mark.
func GroupingStyle(mark byte) Style {
	switch mark {
	case '.':
		return CommaDecimal
	case ',':
		return PointDecimal
	}
	return spacedThousands
}

// Settle decides a number in doubt. It reports false where the style is empty or at odds with itself.
func (s Style) Settle(n Number) (Number, bool) {
	if n.Doubt == 0 {
		return n, true
	}
	switch {
	case s&^spacedThousands == GroupingStyle(n.Doubt):
		n.exponent = 0
	case s&^spacedThousands != decimalStyle(n.Doubt) && s != spacedThousands:
		return n, false
	}
	n.Doubt = 0
	return n, true
}
