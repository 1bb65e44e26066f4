package drawing

import "slices"

const (
	// A network of at most so many sites is drawn whole.
	smallNetwork = 24
	// With no plan to tell what matters, about so many sites are shown.
	sampleSites = 24
)

// Folds says of each site whether it is shown when its parent is. A site's other children are drawn as one bundle.
type Folds struct {
	scene *Scene
	shown []bool
}

// Fold shows the sites that hold a server, differ from the compared plan or are at fault, and those above them.
// Where that makes more than most sites it leaves out the deepest levels, though never the first.
func (s *Scene) Fold(most int) *Folds {
	f := &Folds{s, make([]bool, s.Net.Size())}
	switch {
	case s.IsSmall():
		f.OpenAll()
	case s.below[s.Net.Root].notable():
		f.showNotable(most)
	default:
		f.showSample()
	}
	return f
}

func (f *Folds) showNotable(most int) {
	net := f.scene.Net
	perLevel := make([]int, net.Depth+2)
	for i, subtree := range f.scene.below {
		if subtree.notable() {
			perLevel[net.Level[i]]++
		}
	}
	deepest, total := 1, 1+perLevel[1]
	for deepest < net.Depth && total+perLevel[deepest+1] <= most {
		deepest++
		total += perLevel[deepest]
	}
	for i, subtree := range f.scene.below {
		f.shown[i] = subtree.notable() && net.Level[i] <= deepest || subtree.changed > 0 || subtree.atFault > 0
	}
	if !f.IsOpen(net.Root) {
		f.showSample()
	}
}

// showSample shows whole levels while they fit, or else the root's first children.
func (f *Folds) showSample() {
	net := f.scene.Net
	level := net.Children[net.Root]
	level = level[:min(len(level), sampleSites)]
	for room := sampleSites; len(level) > 0 && len(level) <= room; {
		room -= len(level)
		var next []int
		for _, i := range level {
			f.shown[i], next = true, append(next, net.Children[i]...)
		}
		level = next
	}
}

// For gives the same folds of another scene, whose network has the same sites in the same order.
func (f *Folds) For(scene *Scene) *Folds { return &Folds{scene, slices.Clone(f.shown)} }

func (f *Folds) countShown() (count int) {
	for _, shown := range f.shown {
		if shown {
			count++
		}
	}
	return count
}

// IsOpen says whether any child of the site is shown.
func (f *Folds) IsOpen(site int) bool {
	return slices.ContainsFunc(f.scene.Net.Children[site], func(child int) bool { return f.shown[child] })
}

// Set shows all the children of a site, or none. What was open below them stays so.
func (f *Folds) Set(site int, open bool) {
	for _, child := range f.scene.Net.Children[site] {
		f.shown[child] = open
	}
}

// Reveal shows a site and those above it, and says whether any was hidden.
func (f *Folds) Reveal(site int) (changed bool) {
	for i := site; i != f.scene.Net.Root; i = f.scene.Net.Parent[i] {
		changed, f.shown[i] = changed || !f.shown[i], true
	}
	return changed
}

// OpenAll shows every site.
func (f *Folds) OpenAll() {
	for i := range f.shown {
		f.shown[i] = true
	}
}

// IsSmall says that the whole network is shown at first sight.
func (s *Scene) IsSmall() bool { return s.Net.Size() <= smallNetwork }
