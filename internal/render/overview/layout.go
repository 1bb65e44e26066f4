// Package overview draws a whole network on one screen, as a treemap: a site's area grows with its clients, a region is a
// frame around its sites, and colour tells when a site has the package.
package overview

import (
	"cmp"
	"math"
	"slices"

	"pslp/internal/problem/network"
)

type box struct{ x, y, width, height float64 }

func (b box) area() float64 { return b.width * b.height }

// tile is a site alone, a frame around a region, or several subtrees that are too small to tell apart.
type tile struct {
	box
	site  int
	frame bool
	// subtrees lists the tops of those that the tile stands for; nil for a site alone or a frame.
	subtrees []int
}

const (
	// A site gets a tile of its own from this many square pixels, and a region a frame from this size.
	leastTile, leastFrameWidth, leastFrameHeight = 150, 70, 46
	titleHeight, padding                         = 16, 2
)

type layout struct {
	net *network.Network
	// By site: the weight of the site alone, and of its subtree.
	own, below []float64
	tiles      []tile
}

func newLayout(net *network.Network, whole box) *layout {
	l := &layout{net: net, own: make([]float64, net.Size()), below: make([]float64, net.Size())}
	// The square root, and a least weight, leave room for the many small sites beside the few large ones.
	var total float64
	for i := range net.Facilities {
		l.own[i] = math.Sqrt(float64(network.Total(net.Facilities[i].Demand)))
		total += l.own[i]
	}
	least := max(total/float64(net.Size())/4, 1)
	l.own[net.Root] = max(l.own[net.Root], total/50) // with room for its name
	for _, i := range slices.Backward(net.Preorder) {
		l.own[i] = max(l.own[i], least)
		l.below[i] += l.own[i]
		if i != net.Root {
			l.below[net.Parent[i]] += l.below[i]
		}
	}
	type region struct {
		site int
		box
	}
	for regions := []region{{net.Root, whole}}; len(regions) > 0; regions = regions[1:] {
		for _, t := range l.divide(regions[0].site, regions[0].box) {
			if len(t.subtrees) != 1 || t.area() < 4*leastTile && len(net.Children[t.site]) > 0 {
				l.tiles = append(l.tiles, t)
				continue
			}
			if len(net.Children[t.site]) == 0 {
				l.tiles = append(l.tiles, tile{box: t.box, site: t.site})
				continue
			}
			inner := t.box
			if t.width >= leastFrameWidth && t.height >= leastFrameHeight && net.Level[t.site] <= 3 {
				l.tiles = append(l.tiles, tile{box: t.box, site: t.site, frame: true})
				inner = box{t.x + padding + 1, t.y + titleHeight, t.width - 2*padding - 2, t.height - titleHeight - padding - 1}
			}
			regions = append(regions, region{t.site, inner})
		}
	}
	return l
}

// divide shares a box out to a site and the subtrees of its children, the large ones first.
func (l *layout) divide(site int, b box) []tile {
	children := slices.Clone(l.net.Children[site])
	slices.SortStableFunc(children, func(x, y int) int { return cmp.Compare(l.below[y], l.below[x]) })
	scale := b.area() / l.below[site]
	tiles, areas := []tile{{site: site}}, []float64{l.own[site] * scale}
	for _, child := range children {
		if last := len(tiles) - 1; last > 0 && areas[last] < leastTile {
			tiles[last].subtrees, areas[last] = append(tiles[last].subtrees, child), areas[last]+l.below[child]*scale
		} else {
			tiles, areas = append(tiles, tile{site: child, subtrees: []int{child}}), append(areas, l.below[child]*scale)
		}
	}
	// The site's own tile takes its turn by size too, or it would be a sliver.
	for n := 1; n < len(tiles) && areas[n] > areas[n-1]; n++ {
		tiles[n-1], tiles[n], areas[n-1], areas[n] = tiles[n], tiles[n-1], areas[n], areas[n-1]
	}
	squarify(tiles, areas, b)
	return tiles
}

// squarify lays tiles in rows along the shorter side, each row as long as that keeps its tiles nearer to squares
// (Bruls, Huizing and van Wijk, 2000).
func squarify(tiles []tile, areas []float64, b box) {
	for len(tiles) > 0 {
		side := max(min(b.width, b.height), 1e-9)
		count, total := 1, areas[0]
		for count < len(areas) && worstAspect(areas[:count+1], total+areas[count], side) <= worstAspect(areas[:count], total, side) {
			count, total = count+1, total+areas[count]
		}
		depth, along := total/side, 0.0
		for n, area := range areas[:count] {
			length := area / total * side
			tiles[n].box = box{b.x + along, b.y, length, depth}
			if b.width >= b.height {
				tiles[n].box = box{b.x, b.y + along, depth, length}
			}
			along += length
		}
		if b.width >= b.height {
			b.x, b.width = b.x+depth, b.width-depth
		} else {
			b.y, b.height = b.y+depth, b.height-depth
		}
		tiles, areas = tiles[count:], areas[count:]
	}
}

func worstAspect(areas []float64, total, side float64) float64 {
	square := total * total / (side * side)
	return max(slices.Max(areas)/square, square/slices.Min(areas))
}
