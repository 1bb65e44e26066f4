package suggest

import "testing"

func TestNearestForgivesSlipsOnly(t *testing.T) {
	sites := []string{"Paris", "Lyon", "Besançon"}
	for word, want := range map[string]string{"Lyons": "Lyon", "PARIS": "Paris", "Besancon": "Besançon", "Marseille": ""} {
		if got, ok := Nearest(word, sites); ok != (want != "") || ok && got != want {
			t.Errorf("%s: got %q, %v; want %q", word, got, ok, want)
		}
	}
}
