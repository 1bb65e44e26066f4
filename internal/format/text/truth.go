package text

import "strings"

var truths = map[string]bool{}

func init() {
	for word := range strings.FieldsSeq("yes y true t 1 1.0 1,0 1.00 1,00 oui o vrai ja j wahr si sí s verdadero reliable fiable zuverlässig ✓ ✔") {
		truths[Fold(word)] = true
	}
	for word := range strings.FieldsSeq("no n false f 0 0.0 0,0 0.00 0,00 non faux nein falsch falso unreliable unzuverlässig ✗ ✘") {
		truths[Fold(word)] = false
	}
}

// Truth reads a yes or a no in English, French, German or Spanish.
func Truth(s string) (yes, ok bool) {
	yes, ok = truths[Fold(s)]
	return yes, ok
}
