package words

import (
	"errors"
	"fmt"
	"strings"

	"pslp/internal/format/number"
)

// ReadWhole reads a whole number as a user types it, with or without a sign and with its thousands apart or not.
func ReadWhole(text string) (int64, error) {
	const exact = 1 << 53
	if text = strings.TrimSpace(text); text == "" {
		return 0, errors.New("it is empty; type a whole number")
	}
	figure, negative := strings.CutPrefix(strings.Replace(text, Minus, "-", 1), "-")
	n, ok := number.Parse(strings.TrimPrefix(figure, "+"))
	n, _ = number.GroupingStyle(n.Doubt).Settle(n) // a whole number has no decimals
	value, whole := n.Scaled(0)
	if !ok || !whole || value > exact {
		return 0, fmt.Errorf("“%s” is not a whole number; type digits, such as 250", text)
	}
	if negative {
		return -value, nil
	}
	return value, nil
}
