package objective

import "math"

// measure works out a member's granularity and size.
func (t *Reader) measure(f *Coefficients) {
	net := t.Net
	var servers float64
	for p, most := range t.servers {
		servers += float64(most)
		f.count(f.PerServer[p], float64(most))
		f.count(f.PerSite[p], float64(most))
		for g, clients := range t.clients[p] {
			f.count(f.Local[p][g+1], float64(clients))
		}
	}
	f.count(f.PerLink[0], servers*float64(net.Depth))
	for g, clients := range net.Below[net.Root] {
		f.count(f.remote[g+1], float64(clients))
		f.count(f.PerLink[g+1], float64(clients)*float64(net.Depth))
		f.count(f.PerLoss[g+1], float64(clients)*float64(net.MaxBandwidth))
	}
	for stage, price := range f.PerSecond {
		if price != 0 {
			f.count(price, float64(net.MostSeconds(stage)))
		}
	}
	if f.AtSite != nil {
		for _, s := range t.samples {
			f.countSite(NewSiteValue(f.AtSite, net, s.site), float64(s.count))
		}
	}
}

func (f *Coefficients) count(price int64, amount float64) {
	if price != 0 && amount > 0 {
		f.Size += float64(math.Abs(float64(price)) * amount)
		f.Granularity = GCD(f.Granularity, price)
	}
}

func (f *Coefficients) countSite(v SiteValue, sites float64) {
	f.count(v.empty, sites)
	f.count(v.fixed, sites)
	for k, most := range v.net.Max[v.site] {
		// These counts show both slopes, and include the extremes.
		today, largest, last := v.net.Existing(v.site, k), int64(0), int64(0)
		for _, count := range [...]int64{1, 2, today, today + 1, most} {
			count = min(count, most)
			if count > last {
				value := v.OfType(k, count)
				f.Granularity, largest, last = GCD(f.Granularity, value), max(largest, value, -value), count
			}
		}
		f.Size += float64(float64(largest) * sites)
	}
}

// GCD is the greatest common divisor.
func GCD(a, b int64) int64 {
	for a != 1 && b != 0 {
		a, b = b, a%b
	}
	return max(a, -a)
}
