package state

import (
	"errors"
	"maps"
	"math"
	"strconv"
	"strings"

	"pslp/internal/format/reading"
	"pslp/internal/render/words"
)

// Yes is the answer that switches an option on.
const Yes = "yes"

// Choice is the user's answer on how to read the source, as a control holds it. It is empty where there is none.
func Choice(c reading.Options, option reading.Option) string {
	if text := textOption(&c, option); text != nil {
		return *text
	}
	switch {
	case option == reading.Clients && c.Clients != nil:
		return words.Int(*c.Clients)
	case option == reading.Seed && c.Seed != nil:
		return strconv.FormatUint(uint64(*c.Seed), 10)
	case option == reading.HeaderRow && c.HeaderRow != 0:
		return strconv.Itoa(c.HeaderRow)
	case option == reading.SpanningTree && c.SpanningTree, option == reading.OneGroup && c.OneGroup:
		return Yes
	}
	return ""
}

func textOption(c *reading.Options, option reading.Option) *string {
	return map[reading.Option]*string{
		reading.Root: &c.Root, reading.BandwidthUnit: &c.BandwidthUnit, reading.Sheet: &c.Sheet,
		reading.Encoding: &c.Encoding, reading.Decimal: &c.Decimal, reading.VPNSpeed: &c.VPNSpeed,
	}[option]
}

// Choose changes an answer on how to read the source. Subject is a column's letter, or a question's id, where the
// option needs one.
func (s *State) Choose(option reading.Option, subject, answer string) {
	w := s.Work
	if w.Source.Choices, s.ChoiceFault = chosen(w.Source.Choices, option, subject, answer); s.ChoiceFault == nil {
		s.Change("Changed how the list is read", w)
	}
}

func chosen(c reading.Options, option reading.Option, subject, answer string) (reading.Options, error) {
	if option == reading.Sheet {
		c = reading.Options{Name: c.Name} // the other answers were of another table
	}
	if text := textOption(&c, option); text != nil {
		*text = answer
		return c, nil
	}
	var err error
	switch option {
	case reading.Columns:
		c.Columns = withRole(c.Columns, subject, answer)
	case reading.Answer:
		c.Answers = maps.Collect(maps.All(c.Answers))
		c.Answers[subject] = answer
	case reading.SpanningTree:
		c.SpanningTree = answer == Yes
	case reading.OneGroup:
		c.OneGroup = answer == Yes
	case reading.HeaderRow:
		c.HeaderRow, _ = strconv.Atoi(answer) // the control offers only numbers, and nothing
	case reading.Clients:
		c.Clients, err = optionalCount[int64](answer, math.MaxInt64)
	case reading.Seed:
		c.Seed, err = optionalCount[uint32](answer, math.MaxUint32)
	}
	return c, err
}

// withRole gives a column a role. A role that only one column can have leaves the column that was given it before.
func withRole(roles map[string]string, column, role string) map[string]string {
	changed := map[string]string{}
	maps.Copy(changed, roles)
	if role == "site" || role == "parent" || role == "bandwidth" || role == "unit" || role == "reliable" {
		maps.DeleteFunc(changed, func(_, other string) bool { return other == role })
	}
	changed[column] = role
	return changed
}

func optionalCount[T int64 | uint32](text string, most int64) (*T, error) {
	if strings.TrimSpace(text) == "" {
		return nil, nil
	}
	count, err := words.ReadWhole(text)
	if err == nil && (count < 0 || count > most) {
		err = errors.New(words.Int(count) + " is out of range; type a smaller number, of 0 or more")
	}
	return new(T(count)), err
}
