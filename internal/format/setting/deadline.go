package setting

import (
	"cmp"

	"pslp/internal/problem/network"
	"pslp/internal/problem/setup"
)

// InWindow is the set-up with its deadline turned into a window, of several nights if it passes a day. What was
// assumed for the deadline stays as it was.
func (a *Applied) InWindow() Texts {
	t := a.chosen
	for _, s := range All {
		if !s.Applies(true) {
			t = t.with(s.Key, "")
		} else if a.used[s.Key].Source == Assumed && a.texts.has(s.Key) {
			t = t.with(s.Key, a.texts[s.Key])
		}
	}
	return t.Cured(asWindow(cmp.Or(a.Deadline, 8*3600), a.Net.PackageBytes))
}

func asWindow(deadline, bytes int64) setup.Setup {
	nights := min((deadline+network.MaxWindow-1)/network.MaxWindow, network.MaxNights)
	s := setup.Setup{Window: min(deadline/nights, network.MaxWindow)}
	if bytes > 0 {
		s.Packages = []setup.Package{{Bytes: bytes, Nights: nights, PerYear: network.DefaultPerYear}}
	}
	return s
}
