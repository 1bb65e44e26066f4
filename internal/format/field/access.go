package field

import "pslp/internal/problem/network"

// access reaches a field of a site, whatever its Go type.
type access struct {
	get func(site *network.Facility, entry int) int64
	set func(site *network.Facility, entry, width int, value int64)
	// drop lets go of the field's list, if it is one.
	drop func(site *network.Facility)
}

func single(get func(*network.Facility) int64, set func(*network.Facility, int64)) access {
	return access{
		get:  func(site *network.Facility, _ int) int64 { return get(site) },
		set:  func(site *network.Facility, _, _ int, value int64) { set(site, value) },
		drop: func(*network.Facility) {},
	}
}

func whole[T ~int64](place func(*network.Facility) *T) access {
	return single(
		func(site *network.Facility) int64 { return int64(*place(site)) },
		func(site *network.Facility, value int64) { *place(site) = T(value) })
}

func truth(place func(*network.Facility) *bool) access {
	return single(
		func(site *network.Facility) int64 { return OfTruth(*place(site)) },
		func(site *network.Facility, value int64) { *place(site) = value != 0 })
}

// OfTruth is the value of a yes or a no.
func OfTruth(yes bool) int64 {
	if yes {
		return 1
	}
	return 0
}

// Optional is a value as the network holds one that may be left out.
func Optional[T ~int64](value int64) network.Optional[T] {
	if value == None {
		return network.Optional[T]{}
	}
	return network.Given(T(value))
}

func optional(place func(*network.Facility) *network.Optional[int64]) access {
	return single(
		func(site *network.Facility) int64 { return place(site).Or(None) },
		func(site *network.Facility, value int64) { *place(site) = Optional[int64](value) })
}

func counts(place func(*network.Facility) *[]int64) access {
	return access{
		get: func(site *network.Facility, entry int) int64 {
			if list := *place(site); entry < len(list) {
				return list[entry]
			}
			return None
		},
		set: func(site *network.Facility, entry, width int, value int64) {
			if *place(site) == nil {
				*place(site) = make([]int64, width)
			}
			(*place(site))[entry] = value
		},
		drop: func(site *network.Facility) { *place(site) = nil },
	}
}

func prices(place func(*network.Facility) *[]network.Optional[network.Cents]) access {
	return access{
		get: func(site *network.Facility, entry int) int64 {
			if list := *place(site); entry < len(list) && list[entry].Given {
				return int64(list[entry].Value)
			}
			return None
		},
		set: func(site *network.Facility, entry, width int, value int64) {
			if *place(site) == nil && value != None {
				*place(site) = make([]network.Optional[network.Cents], width)
			}
			if *place(site) != nil {
				(*place(site))[entry] = Optional[network.Cents](value)
			}
		},
		drop: func(site *network.Facility) { *place(site) = nil },
	}
}

func offeredSpeed(site *network.Facility) int64 {
	if !site.Upgrade.Given {
		return None
	}
	return site.Upgrade.Value.Bandwidth
}

func offerSpeed(site *network.Facility, speed int64) {
	if site.Upgrade.Given, site.Upgrade.Value.Bandwidth = true, speed; speed == None {
		site.Upgrade = network.Optional[network.Upgrade]{}
	}
}

func offerPrice(place func(*network.Upgrade) *network.Cents) access {
	return single(
		func(site *network.Facility) int64 { return int64(*place(&site.Upgrade.Value)) },
		func(site *network.Facility, value int64) {
			if site.Upgrade.Given {
				*place(&site.Upgrade.Value) = network.Cents(value)
			}
		})
}
