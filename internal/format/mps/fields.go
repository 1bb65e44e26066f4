package mps

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
)

const (
	// infinite is the size from which a bound or a right-hand side stands for none.
	infinite = 1e20
	// maxFields is more than any line needs; what follows can only be a comment or a fault.
	maxFields = 8
	// maxQuoted is the most of a user's text that a message repeats.
	maxQuoted = 40
)

// A splitter appends the fields of a line that are not blank.
type splitter func(line string, fields []string) ([]string, error)

func freeFields(line string, fields []string) ([]string, error) {
	for line != "" && len(fields) < maxFields {
		var word string
		word, line = firstWord(line)
		if word == "$" && len(fields) >= 2 || word == "*" && len(fields) == 0 {
			break
		}
		fields = append(fields, word)
	}
	return fields, nil
}

// fixedSpans are the six fields of the fixed format, as offsets into a line.
var fixedSpans = [...]struct{ from, to int }{{1, 3}, {4, 12}, {14, 22}, {24, 36}, {39, 47}, {49, 61}}

func fixedFields(line string, fields []string) ([]string, error) {
	end := 0
	for _, span := range fixedSpans {
		from, to := min(span.from, len(line)), min(span.to, len(line))
		field := strings.TrimSpace(line[from:to])
		if strings.TrimSpace(line[end:from]) != "" || to < len(line) && !isBlank(line[to]) {
			return nil, errors.New("names hold spaces, so fields must keep to the columns 2-3, 5-12, 15-22, 25-36, 40-47 and 50-61")
		}
		if strings.HasPrefix(field, "$") && len(fields) >= 2 {
			break
		}
		if field != "" {
			fields = append(fields, field)
		}
		end = to
	}
	return fields, nil
}

func isBlank(c byte) bool { return c == ' ' || c == '\t' }

func skipBlanks(text string) string {
	for text != "" && isBlank(text[0]) {
		text = text[1:]
	}
	return text
}

func firstWord(text string) (word, rest string) {
	text = skipBlanks(text)
	end := 0
	for end < len(text) && !isBlank(text[end]) {
		end++
	}
	return text[:end], skipBlanks(text[end:])
}

var fortranExponent = strings.NewReplacer("D", "e", "d", "e")

// parseLimit reads a bound or a right-hand side, which may be infinite.
func parseLimit(field string) (float64, error) {
	value, err := strconv.ParseFloat(field, 64)
	if errors.Is(err, strconv.ErrSyntax) {
		value, err = strconv.ParseFloat(fortranExponent.Replace(field), 64)
	}
	if errors.Is(err, strconv.ErrSyntax) || math.IsNaN(value) {
		return 0, fmt.Errorf("%s is not a number: write one such as 12, -0.5 or 1e6", quote(field))
	}
	if math.Abs(value) >= infinite {
		return math.Copysign(math.Inf(1), value), nil
	}
	return value, nil
}

func checkFinite(value float64, row string) error {
	if math.IsInf(value, 0) {
		return fmt.Errorf("the number for row %s is too large: keep it below %g", quote(row), infinite)
	}
	return nil
}

func quote(text string) string {
	if len(text) > maxQuoted {
		text = strings.ToValidUTF8(text[:maxQuoted], "") + "…"
	}
	return strconv.Quote(text)
}
