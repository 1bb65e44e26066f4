package whatif

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"
)

var bytesIn = map[string]float64{
	"b": 1, "kb": 1e3, "mb": 1e6, "gb": 1e9, "tb": 1e12, "kib": 1 << 10, "mib": 1 << 20, "gib": 1 << 30, "tib": 1 << 40,
}

// ParseSize reads a package's size, such as "500 MB" or "1.5GiB", as bytes.
func ParseSize(text string) (int64, error) {
	text = strings.TrimSpace(text)
	number := strings.TrimRightFunc(text, unicode.IsLetter)
	amount, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	bytes := math.Round(amount * bytesIn[strings.ToLower(text[len(number):])])
	if valid := err == nil && bytes >= 1 && bytes <= 1e18; !valid {
		return 0, fmt.Errorf("%q is not a size; give a number and a unit of bytes, such as 500MB or 1.5GiB", text)
	}
	return int64(bytes), nil
}
