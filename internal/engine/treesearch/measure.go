package treesearch

import "math"

// measure works out a member's granularity and size.
func (t *reader) measure(f *coefficients) {
	net := t.net
	var servers float64
	for p, most := range t.servers {
		servers += float64(most)
		f.count(f.perServer[p], float64(most))
		f.count(f.perSite[p], float64(most))
		for g, clients := range t.clients[p] {
			f.count(f.local[p][g+1], float64(clients))
		}
	}
	f.count(f.perLink[0], servers*float64(net.Depth))
	for g, clients := range net.Below[net.Root] {
		f.count(f.remote[g+1], float64(clients))
		f.count(f.perLink[g+1], float64(clients)*float64(net.Depth))
		f.count(f.perLoss[g+1], float64(clients)*float64(net.MaxBandwidth))
	}
	for stage, price := range f.perSecond {
		if price != 0 {
			f.count(price, float64(net.MostSeconds(stage)))
		}
	}
	if f.atSite != nil {
		for _, s := range t.samples {
			f.countSite(newSiteValue(f.atSite, net, s.site), float64(s.count))
		}
	}
}

func (f *coefficients) count(price int64, amount float64) {
	if price != 0 && amount > 0 {
		f.size += float64(math.Abs(float64(price)) * amount)
		f.granularity = GCD(f.granularity, price)
	}
}

func (f *coefficients) countSite(v siteValue, sites float64) {
	f.count(v.empty, sites)
	f.count(v.fixed, sites)
	for k, most := range v.net.Max[v.site] {
		// These counts show both slopes, and include the extremes.
		today, largest, last := v.net.Existing(v.site, k), int64(0), int64(0)
		for _, count := range [...]int64{1, 2, today, today + 1, most} {
			count = min(count, most)
			if count > last {
				value := v.ofType(k, count)
				f.granularity, largest, last = GCD(f.granularity, value), max(largest, value, -value), count
			}
		}
		f.size += float64(float64(largest) * sites)
	}
}

// GCD is the greatest common divisor.
func GCD(a, b int64) int64 {
	for a != 1 && b != 0 {
		a, b = b, a%b
	}
	return max(a, -a)
}
