package words

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// ReadWhole reads a whole number as a user types it, with or without its thousands apart.
func ReadWhole(text string) (int64, error) {
	const exact = 1 << 53
	number, err := readNumber(text)
	if err != nil || number != math.Trunc(number) || math.Abs(number) > exact {
		return 0, notA("whole number", text)
	}
	return int64(number), nil
}

// readNumber reads a number as a user types it. A comma parts thousands where three digits follow each one, as Int
// writes them, and is otherwise the decimal mark.
func readNumber(text string) (float64, error) {
	plain := strings.ReplaceAll(strings.Join(strings.Fields(text), ""), Minus, "-")
	whole, _, _ := strings.Cut(plain, ".")
	if digits := strings.ReplaceAll(whole, ",", ""); !strings.HasPrefix(digits, "0") && grouped(digits) == strings.ReplaceAll(whole, "-", Minus) {
		plain = digits + plain[len(whole):]
	}
	plain = strings.Replace(plain, ",", ".", 1)
	number, err := strconv.ParseFloat(plain, 64)
	if err != nil || strings.Trim(plain, "+-.0123456789") != "" {
		return 0, notA("number", text)
	}
	return number, nil
}

func notA(what, text string) error {
	if strings.TrimSpace(text) == "" {
		return errors.New("it is empty; type a " + what)
	}
	return fmt.Errorf("“%s” is not a %s; type digits, such as 250", text, what)
}
