package network

import (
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

// Total adds up counts, such as a facility's pservers of all types.
func Total(counts []int64) (sum int64) {
	for _, count := range counts {
		sum += count
	}
	return sum
}
