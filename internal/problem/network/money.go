package network

import (
	"slices"
	"strconv"
	"strings"
)

// Cents is a cost in hundredths, so that sums of costs are exact.
type Cents int64

// String writes the cost without trailing zeros: 18, 0.5, 12.25.
func (c Cents) String() string {
	if c < 0 {
		return "-" + (-c).String()
	}
	whole := strconv.FormatInt(int64(c/100), 10)
	if c%100 == 0 {
		return whole
	}
	return whole + "." + strings.TrimRight(strconv.FormatInt(int64(100+c%100), 10)[1:], "0")
}

// Existing counts the pservers of type k that facility i has today.
func (in *Instance) Existing(i, k int) int64 {
	if today := in.Facilities[i].Existing; today != nil {
		return today[k]
	}
	return 0
}

// Price is what a new pserver of type k costs at facility i.
func (in *Instance) Price(i, k int) Cents {
	if own := in.Facilities[i].Costs; own != nil {
		return own[k].Or(in.ServerTypes[k].Cost)
	}
	return in.ServerTypes[k].Cost
}

// Upkeep is what keeping an existing pserver of type k costs at facility i. It is never above the price.
func (in *Instance) Upkeep(i, k int) Cents {
	price := in.Price(i, k)
	return min(in.ServerTypes[k].Upkeep.Or(price), price)
}

// Cost is what facility i pays, in cents, for the given pservers, counted by type. It is exact below 2^53.
func (in *Instance) Cost(i int, servers []int64) float64 {
	if Total(servers) == 0 {
		return 0
	}
	cents := float64(in.Facilities[i].SiteCost)
	for k, count := range servers {
		kept := min(count, in.Existing(i, k))
		cents += float64(float64(kept)*float64(in.Upkeep(i, k))) + float64(float64(count-kept)*float64(in.Price(i, k)))
	}
	return cents
}

// Changes counts the pservers to install or retire so that facility i has the given ones.
func (in *Instance) Changes(i int, servers []int64) (changes int64) {
	for k, count := range servers {
		today := in.Existing(i, k)
		changes += max(count-today, today-count)
	}
	return changes
}

// HasMoney says whether a cost depends on more than the types' prices: on the site, or on what is there today.
func (in *Instance) HasMoney() bool {
	return slices.ContainsFunc(in.ServerTypes, func(kind ServerType) bool { return kind.Upkeep.Given }) ||
		slices.ContainsFunc(in.Facilities, func(f Facility) bool { return f.SiteCost != 0 || f.Costs != nil || f.Existing != nil })
}

func (in *Instance) costUnit() Cents {
	var fractions Cents
	for _, kind := range in.ServerTypes {
		fractions |= kind.Cost%100 | kind.Upkeep.Value%100
	}
	for i := range in.Facilities {
		fractions |= in.Facilities[i].SiteCost % 100
		for _, price := range in.Facilities[i].Costs {
			fractions |= price.Value % 100
		}
	}
	if fractions != 0 {
		return 1
	}
	return 100
}

// Total adds up counts, such as a facility's pservers of all types.
func Total(counts []int64) (sum int64) {
	for _, count := range counts {
		sum += count
	}
	return sum
}
