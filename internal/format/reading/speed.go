package reading

import (
	"errors"
	"fmt"
	"strings"

	"pslp/internal/format/bandwidth"
	"pslp/internal/format/cell"
	"pslp/internal/format/sheet"
	"pslp/internal/format/text"
)

// Speed reads a link's speed in any format, and asks which is meant where a cell gives two.
func (j *Job) Speed(place Fault, values *cell.Column, content sheet.Cell, unit bandwidth.Unit) (bandwidth.Speed, error) {
	speed, err := values.Speed(content, unit)
	if err == nil && !strings.ContainsAny(content.Text, "xX×") {
		return speed, nil
	}
	pair, ok := values.SpeedPair(content, unit)
	if err == nil {
		return j.linesOrPair(content, speed, pair, ok), nil
	}
	if !ok {
		return 0, err
	}
	likely, other := bandwidth.Format(pair.Likely.Kbits()), bandwidth.Format(pair.Other.Kbits())
	q := Question{ID: "two-speeds", Choices: []Choice{
		{Value: "download", Label: "the higher one, as a download: " + likely}, {Value: "upload", Label: "the lower one: " + other}}}
	if pair.Backup {
		q = Question{ID: "two-lines", Choices: []Choice{
			{Value: "main", Label: "the main line alone: " + likely}, {Value: "both", Label: "both lines at once: " + other}}}
	}
	q.Text = fmt.Sprintf("%s gives several figures; say which counts, here and in cells like it", text.Quote(text.Trim(content.Text)))
	if pair.Likely != pair.Other && j.Ask(place, q) == 1 {
		return pair.Other, nil
	}
	return pair.Likely, nil
}

// linesOrPair warns of a cell such as "6x1.5 Mbps", which is read as six lines and may be a download and an upload.
func (j *Job) linesOrPair(content sheet.Cell, lines bandwidth.Speed, pair bandwidth.Pair, isPair bool) bandwidth.Speed {
	const fastest = 1e9
	if !isPair || !pair.Ordered || pair.Likely == lines || pair.Likely >= fastest {
		return lines
	}
	if j.Assume(Question{ID: "times", Text: fmt.Sprintf("%s is read as several lines, %s in all, and so are cells like it", text.Quote(content.Text), bandwidth.Format(lines.Kbits())),
		Choices: []Choice{{Value: "lines", Label: "so many lines"}, {Value: "download", Label: "a download and an upload"}}}) == 1 {
		return pair.Likely
	}
	return lines
}

// OptionFor names the option that settles a cell's fault, if one does.
func OptionFor(err error) Option {
	switch {
	case errors.Is(err, bandwidth.ErrNoUnit):
		return BandwidthUnit
	case errors.Is(err, bandwidth.ErrDoubt):
		return Decimal
	}
	return ""
}
