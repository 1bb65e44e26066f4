package network

import (
	"slices"
	"strconv"
	"strings"
)

// Cents is a cost in hundredths, so that sums of costs are exact.
type Cents int64

// String writes the cost without trailing zeros: 18, 0.5, 12.25.
func (c Cents) String() string { return decimal(int64(c), 100) }

// GBPrice is the price of 10⁹ bytes, in ten-thousandths.
type GBPrice int64

// GBPriceUnit is a GBPrice of 1.
const GBPriceUnit GBPrice = 10_000

// String writes the price without trailing zeros: 0.087.
func (p GBPrice) String() string { return decimal(int64(p), int64(GBPriceUnit)) }

func decimal(amount, unit int64) string {
	if amount < 0 {
		return "-" + decimal(-amount, unit)
	}
	whole := strconv.FormatInt(amount/unit, 10)
	if amount%unit == 0 {
		return whole
	}
	return whole + "." + strings.TrimRight(strconv.FormatInt(unit+amount%unit, 10)[1:], "0")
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
	price, kind := in.Price(i, k), &in.ServerTypes[k]
	if in.Windowed() && kind.Yearly.Given {
		return min(kind.Upkeep.Value, price)
	}
	return min(kind.Upkeep.Or(price), price)
}

// CostYears is how many years of running costs count: none without a window.
func (in *Instance) CostYears() int64 {
	if !in.Windowed() {
		return 0
	}
	return in.Years.Or(1)
}

// UpgradeCost is what facility i's faster link costs over the years.
func (in *Instance) UpgradeCost(i int) Cents {
	offer := &in.Facilities[i].Upgrade.Value
	return offer.Cost + Cents(in.CostYears())*offer.Yearly
}

// CloudCost is what facility i's clients cost over the years if they take the cloud.
func (n *Network) CloudCost(i int) Cents { return n.cloudCost(Total(n.Demand[i]), n.cloudBytes) }

// ChoiceCost is all that facility i pays for a choice, in cents. It is exact below 2^53.
func (n *Network) ChoiceCost(i int, c Choice) float64 {
	cents := n.Cost(i, c.Servers)
	if c.Upgraded {
		cents += float64(n.UpgradeCost(i))
	}
	if c.Cloud {
		cents += float64(n.CloudCost(i))
	}
	return cents
}

// ChoiceChanges is Changes, and one more for an upgrade.
func (in *Instance) ChoiceChanges(i int, c Choice) int64 {
	if c.Upgraded {
		return in.Changes(i, c.Servers) + 1
	}
	return in.Changes(i, c.Servers)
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
		cents += float64(float64(count) * float64(Cents(in.CostYears())*in.ServerTypes[k].Yearly.Value))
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

// HasMoney says whether a cost depends on more than the types' prices: on the site, on what is there today, or on
// what a window adds.
func (in *Instance) HasMoney() bool {
	windowed := in.Windowed()
	return windowed && in.CloudPrice.Given ||
		slices.ContainsFunc(in.ServerTypes, func(kind ServerType) bool { return kind.Upkeep.Given || windowed && kind.Yearly.Given }) ||
		slices.ContainsFunc(in.Facilities, func(f Facility) bool {
			return f.SiteCost != 0 || f.Costs != nil || f.Existing != nil || windowed && f.Upgrade.Given
		})
}

func (n *Network) costUnit() Cents {
	var fractions Cents
	for _, kind := range n.ServerTypes {
		fractions |= kind.Cost%100 | kind.Upkeep.Value%100 | Cents(n.CostYears())*kind.Yearly.Value%100
	}
	for i := range n.Facilities {
		fractions |= n.Facilities[i].SiteCost % 100
		for _, price := range n.Facilities[i].Costs {
			fractions |= price.Value % 100
		}
		if n.OffersUpgrade(i) {
			fractions |= n.UpgradeCost(i) % 100
		}
		if n.OffersCloud(i) {
			fractions |= n.CloudCost(i) % 100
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
