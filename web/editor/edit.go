// Package editor changes a network in place: a site's clients, link and room, and the catalogue of server types. Each
// edit gives a new instance and says in words what it did; a History takes edits back.
package editor

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"pslp/internal/format/bandwidth"
	"pslp/internal/problem/network"
	"pslp/internal/render/words"
)

// NoType is the Removed of an edit that removed no server type.
const NoType = -1

// Edit is a valid instance, and how it came from the one before.
type Edit struct {
	Instance *network.Instance
	// Net is the instance as a network.
	Net   *network.Network
	Words string
	// Removed is the server type that is gone, which moves those after it up by one.
	Removed int
}

var errStale = errors.New("the network has changed; try again")

// checked refuses an edit whose instance is not valid.
func checked(edit Edit, err error) (Edit, error) {
	if err == nil {
		edit.Net, err = network.New(edit.Instance)
	}
	var faults network.Faults
	if errors.As(err, &faults) {
		err = errors.New(faults[0].Message)
	}
	return edit, err
}

// splitControl parts "capacity-2" into its field and an index below count. A control with no index has 0.
func splitControl(control string, count int) (field string, index int, err error) {
	field, number, indexed := strings.Cut(control, "-")
	if indexed {
		if index, err = strconv.Atoi(number); err != nil || index < 0 || index >= count {
			return field, 0, errStale
		}
	}
	return field, index, nil
}

func indexed(field string, index int) string { return field + "-" + strconv.Itoa(index) }

func readCount(text string, least int64) (int64, error) {
	count, err := words.ReadWhole(text)
	if err == nil && (count < least || count > network.MaxCount) {
		err = fmt.Errorf("%s is out of range; give from %d to %s", words.Int(count), least, words.Int(network.MaxCount))
	}
	return count, err
}

func readSpeed(text string) (int64, error) {
	speed, err := bandwidth.Reader{}.Parse(text)
	switch {
	case errors.Is(err, bandwidth.ErrNoUnit):
		return 0, fmt.Errorf("“%s” has no unit; type one, as in 10 Mbit/s", text)
	case err != nil:
		return 0, fmt.Errorf("“%s” %w", text, err)
	}
	return speed.Kbits(), nil
}
