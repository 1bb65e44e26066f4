package criteria

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// scaledSum is a sum whose weights are in units of 1/scale.
type scaledSum struct {
	terms Sum
	scale int64
}

// levelMembers is members for a whole level, where the direction of each term is known at last.
func (c *compiler) levelMembers(nodes []*Node, outer int64) ([]Sum, int64, *Error) {
	if err := c.checkTerms(nodes, outer); err != nil {
		return nil, 0, err
	}
	return c.members(nodes, outer)
}

// checkTerms refuses a term that has no meaning on this network, or none in the direction that its signs give it.
func (c *compiler) checkTerms(nodes []*Node, outer int64) *Error {
	for _, node := range nodes {
		weight, _ := parseWeight(node.Weight)
		sign, word := outer*node.factor()*int64(cmp.Compare(weight, 0)), Define(node.Name)
		switch {
		case node.Name == "time" && c.net.Windowed():
			return errorAt(node.Pos, "time is the sum of the stages' times, and under a window each site has a night of its own instead; "+
				"set the window to the time that you allow, or solve without one")
		case node.Name == "bandw" && c.net.Windowed():
			return errorAt(node.Pos, "bandw and sum_bandw count the speed set aside for each connection, and under a window none is: "+
				"connections share each line fairly; use -conn[stage,1-], or solve without a window")
		case node.Name == "time" && c.net.PackageBytes == 0:
			return errorAt(node.Pos, "time needs the size of the package, and this network has none; give a package size, such as 2 GB")
		case sign < 0 && word.NoMaximum != "":
			return errorAt(node.Pos, "%s can only be minimised, since %s; write -%[1]s, and check the signs around it", node.Name, word.NoMaximum)
		}
		members := node.Children
		if word.role == sumAliasRole {
			members = aliasMembers(node.Name, c.net, node.Pos)
		}
		if err := c.checkTerms(members, sign); err != nil {
			return err
		}
	}
	return nil
}

// members flattens each node into a sum, all on one scale.
func (c *compiler) members(nodes []*Node, outer int64) ([]Sum, int64, *Error) {
	parts, scale := make([]scaledSum, len(nodes)), int64(1)
	for i, node := range nodes {
		var err *Error
		if parts[i], err = c.sum(node, outer); err != nil {
			return nil, 0, err
		}
		scale = max(scale, parts[i].scale)
	}
	sums := make([]Sum, len(nodes))
	for i, part := range parts {
		if !part.terms.multiply(scale/part.scale) || c.reach.span(part.terms) > maxValue {
			return nil, 0, tooLarge(nodes[i])
		}
		sums[i] = part.terms
	}
	return sums, scale, nil
}

func (c *compiler) sum(node *Node, outer int64) (scaledSum, *Error) {
	sum, err := c.unsignedSum(node)
	if err != nil {
		return sum, err
	}
	weight, scale := parseWeight(node.Weight)
	scale, fits := product(sum.scale, scale)
	if !fits || !sum.terms.multiply(outer*node.factor()*weight) {
		return sum, tooLarge(node)
	}
	return scaledSum{sum.terms, scale}, nil
}

func (c *compiler) unsignedSum(node *Node) (scaledSum, *Error) {
	children := spliced(node.Children, c.net)
	switch roles[node.Name] {
	case termRole:
		term := c.term(node)
		if term.Quantity == Cost {
			return scaledSum{Sum{term}, int64(100 / c.net.CostUnit)}, nil
		}
		return scaledSum{Sum{term}, 1}, nil
	case sumAliasRole:
		children = aliasMembers(node.Name, c.net, node.Pos)
	}
	members, scale, err := c.members(children, 1)
	if err != nil {
		if roles[node.Name] == sumAliasRole {
			err = tooLarge(node) // name what the user wrote
		}
		return scaledSum{}, err
	}
	if node.Name == "lexagregate" && !c.weighInOrder(members) {
		return scaledSum{}, tooLarge(node)
	}
	return scaledSum{slices.Concat(members...), scale}, nil
}

// weighInOrder makes each member weigh one more than the range of all later ones.
func (c *compiler) weighInOrder(members []Sum) bool {
	later := 0.0
	for _, member := range slices.Backward(members) {
		if later >= maxValue || !member.multiply(int64(later)+1) {
			return false
		}
		later += c.reach.span(member)
	}
	return true
}

func (c *compiler) term(node *Node) Term {
	term := Whole(Define(node.Name).Quantity)[0]
	ranges := map[string]*Range{
		"type": &term.Type, "level": &term.Level, "stage": &term.Stage, "length": &term.Length, "reliable": &term.Reliable,
	}
	for _, filter := range node.Filters {
		*ranges[filter.Property] = filter.Range
	}
	if len(node.Filters) > 0 && node.Filters[0].Pos != builtIn && c.reach.selectsNothing(term) {
		c.Warnings = append(c.Warnings, fmt.Sprintf(
			"criteria, character %d: %v selects nothing in this network and counts 0 (types are 0 to %d, levels 0 to %d, stages 0 to %d)",
			node.Pos+1, &Node{Name: node.Name, Filters: node.Filters}, len(c.net.ServerTypes)-1, c.net.Depth, c.net.Stages()-1))
	}
	return term
}

// multiply scales every weight, and reports whether all still fit.
func (s Sum) multiply(factor int64) bool {
	for i := range s {
		var fits bool
		if s[i].Weight, fits = product(s[i].Weight, factor); !fits {
			return false
		}
	}
	return true
}

func product(a, b int64) (int64, bool) {
	return a * b, math.Abs(float64(a)*float64(b)) <= maxValue
}

// parseWeight reads a weight that the parser has checked, as a whole number over 1 or 100.
func parseWeight(text string) (weight, scale int64) {
	if text == "" {
		return 1, 1
	}
	whole, decimals, _ := strings.Cut(text, ".")
	hundredths, _ := strconv.ParseInt(whole+(decimals + "00")[:2], 10, 64)
	if hundredths%100 == 0 {
		return hundredths / 100, 1
	}
	return hundredths, 100
}
