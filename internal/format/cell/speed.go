package cell

import (
	"errors"

	"pslp/internal/format/bandwidth"
)

// ParseSpeed reads a speed that a user types, as kbit/s. That is also the unit of a bare number.
func ParseSpeed(text string) (int64, error) {
	speed, err := bandwidth.Reader{Unit: bandwidth.Kbit}.Parse(text)
	if err != nil || speed.Kbits() < 1 {
		return 0, errors.New("give a speed of 1 kbit/s or more, such as 64kbit/s or 100Mbit/s")
	}
	return speed.Kbits(), nil
}
