// Package outlook is the what-if form, and the view of how a plan copes: with a package, a broken link and growth.
package outlook

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"time"

	"pslp/internal/problem/network"
	"pslp/internal/render/words"
	"pslp/internal/solve/whatif"
)

const (
	usualSize = "500 MB"
	mostHours = 24 * 365
)

// WhatIf is the form as the user filled it. The zero value changes nothing.
type WhatIf struct {
	// Growth is in percent.
	Growth string `json:"growth,omitempty"`
	Size   string `json:"size,omitempty"`
	Hours  string `json:"hours,omitempty"`
}

// With is the form after one field has changed. The error says what to type instead.
func (w WhatIf) With(field, value string, net *network.Network) (WhatIf, error) {
	switch value = strings.TrimSpace(value); field {
	case "growth":
		w.Growth = strings.TrimSpace(strings.TrimSuffix(value, "%"))
	case "size":
		w.Size = value
	case "hours":
		w.Hours = value
	}
	if net == nil {
		_, err := w.Scenario()
		return w, err
	}
	_, err := w.Apply(net.Instance)
	return w, err
}

// Scenario reads the form.
func (w WhatIf) Scenario() (s whatif.Scenario, err error) {
	if s.GrowthPercent, err = words.ReadNumber(cmp.Or(w.Growth, "0")); err != nil {
		return s, fmt.Errorf("growth: %w", err)
	}
	if s.PackageBytes, err = whatif.ParseSize(w.size()); err != nil || w.Hours == "" {
		return s, err
	}
	hours, err := words.ReadNumber(w.Hours)
	if err != nil {
		return s, fmt.Errorf("hours: %w", err)
	}
	if hours > mostHours || hours*float64(time.Hour) < float64(time.Second) {
		return s, errors.New("give from a second to a year, in hours, or nothing for no deadline")
	}
	s.Within = time.Duration(hours * float64(time.Hour))
	return s, nil
}

// Apply gives a changed copy of an instance.
func (w WhatIf) Apply(in *network.Instance) (*network.Instance, error) {
	scenario, err := w.Scenario()
	if err != nil {
		return nil, err
	}
	return scenario.Apply(in)
}

func (w WhatIf) size() string { return cmp.Or(w.Size, usualSize) }

// Binding keeps only what changes the network: a package with no deadline is merely timed.
func (w WhatIf) Binding() WhatIf {
	if scenario, err := w.Scenario(); err == nil && scenario.GrowthPercent == 0 {
		w.Growth = ""
	}
	if w.Hours == "" {
		w.Size = ""
	}
	return w
}

// Words says how the network is changed, and is empty where it is not.
func (w WhatIf) Words() string {
	scenario, err := w.Scenario()
	if err != nil {
		return "a what-if that cannot be read"
	}
	var parts []string
	switch growth := scenario.GrowthPercent; {
	case growth > 0:
		parts = append(parts, words.Number(growth)+"% more clients")
	case growth < 0:
		parts = append(parts, words.Number(-growth)+"% fewer clients")
	}
	if scenario.Within > 0 {
		parts = append(parts, w.size()+" delivered within "+words.Duration(scenario.Within.Seconds()))
	}
	return words.List(parts)
}

// Title names the step that leads to the what-if.
func (w WhatIf) Title() string {
	if text := w.Words(); text != "" {
		return "What if: " + text
	}
	return "Back to today"
}
