package drawing

import (
	"strings"
	"testing"

	"pslp/internal/dev/corpus"
)

func unfolded(t *testing.T, name string) *Layout {
	t.Helper()
	net, err := corpus.Network(name)
	if err != nil {
		t.Fatal(err)
	}
	folds := NewScene(net, nil).Fold(0)
	folds.OpenAll()
	return folds.Layout()
}

func TestNoTwoCardsOverlap(t *testing.T) {
	l := unfolded(t, "M-201")
	for i := range l.boxes {
		for j := range i {
			if a, b := l.boxes[i].rect(), l.boxes[j].rect(); a.Overlaps(b) || !(Rect{0, 0, l.Width, l.Height}).Holds(a) {
				t.Fatalf("%v and %v in %d by %d", a, b, l.Width, l.Height)
			}
		}
	}
}

func TestADrawingCostsWhatIsInView(t *testing.T) {
	l := unfolded(t, "L-4")
	for _, window := range []Rect{{0, 0, 1000, 800}, {0, l.Height / 2, 1000, l.Height/2 + 800}, {0, 0, l.Width, l.Height}} {
		var drawn strings.Builder
		if err := l.Draw(View{Window: window, Selected: NoSite}).Render(&drawn); err != nil {
			t.Fatal(err)
		}
		if cards := strings.Count(drawn.String(), `role="treeitem"`); cards == 0 || cards > 60 {
			t.Errorf("%d cards in %v", cards, window)
		}
	}
}
