package cell

import (
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"pslp/internal/format/bandwidth"
	"pslp/internal/format/number"
	"pslp/internal/format/sheet"
	"pslp/internal/problem/network"
)

var (
	errNotSize    = errors.New(`is not a size; write one such as "2 GB" or "350 MB"`)
	errNoSizeUnit = errors.New(`has no unit; write one, as in "2 GB" or "350 MB"`)
	errSizeRange  = errors.New("is out of range; give a size from 1 byte to 1000 TB")
)

var sizeUnits = []string{"bytes", "kB", "MB", "GB", "TB"}

// sizeUnit reads MB, MiB, Mo or M as a power of a thousand, or of 1024.
func sizeUnit(word string) (power int, binary, ok bool) {
	word = strings.ToLower(word)
	for i, prefix := range []string{"", "kilo", "mega", "giga", "tera"} {
		rest, found := strings.CutPrefix(word, prefix)
		if !found { // never so for the empty prefix
			rest, found = strings.CutPrefix(word, prefix[:1])
		}
		switch rest = strings.TrimSuffix(rest, "s"); {
		case !found:
		case rest == "b" || rest == "byte" || rest == "o" || rest == "octet" || rest == "" && i > 0:
			return i, false, true
		case i > 0 && (rest == "ib" || rest == "io"):
			return i, true, true
		}
	}
	return 0, false, false
}

// IsSizeUnit says whether a word is one such as MB or GiB.
func IsSizeUnit(word string) bool {
	_, _, ok := sizeUnit(word)
	return ok
}

// Size reads a package's size in bytes. A GB is 10^9 of them, and a GiB 2^30.
func (c *Column) Size(cell sheet.Cell) (int64, error) {
	// A smaller number with no unit is more likely one of megabytes or gigabytes than of bytes.
	const leastBare = 100_000
	n, word, ok := cut(cell)
	power, binary, known := sizeUnit(word)
	switch {
	case isNegative(written(cell)):
		return 0, errSizeRange
	case !ok || !known && word != "":
		return 0, errNotSize
	}
	settled, ok := c.file.Told.Settle(n)
	if !ok {
		settled, ok = c.file.seen.Settle(n)
	}
	if !ok && power < slices.Index(sizeUnits, "GB") {
		settled, ok = number.GroupingStyle(n.Doubt).Settle(n) // nobody gives megabytes to three decimals
	}
	if !ok {
		return 0, bandwidth.ErrDoubt
	}
	bytes, _ := settled.Scaled(3 * power)
	if binary && bytes <= network.MaxPackageBytes {
		bytes = int64(math.Round(float64(bytes) / math.Pow10(3*power) * float64(int64(1)<<(10*power))))
	}
	switch {
	case word == "" && bytes < leastBare && !n.IsZero():
		return 0, errNoSizeUnit
	case bytes < 1 || bytes > network.MaxPackageBytes:
		return 0, errSizeRange
	}
	return bytes, nil
}

// FormatSize writes bytes exactly, in the largest unit that needs no decimals: 2 GB, 1500 MB.
func FormatSize(bytes int64) string {
	power := 0
	for power < len(sizeUnits)-1 && bytes != 0 && bytes%1000 == 0 {
		power, bytes = power+1, bytes/1000
	}
	return strconv.FormatInt(bytes, 10) + " " + sizeUnits[power]
}
