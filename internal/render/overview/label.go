package overview

import (
	"strings"

	"pslp/internal/render/svg"
)

// label sets a name in so many lines, of which it takes two at most. It breaks after a space or a hyphen.
func label(name string, width, lines int) []string {
	text := fitted(name, width)
	for at := min(len(name), 2*width); text != name && lines > 1; { // no letter has more than two bytes a pixel
		if at = strings.LastIndexAny(name[:at], " -_"); at < 1 {
			break
		}
		if first := strings.TrimSpace(name[:at+1]); fits(first, width) {
			if second := fitted(name[at+1:], width); second != "" {
				return []string{first, second}
			}
		}
	}
	if text == "" || lines < 1 {
		return nil
	}
	return []string{text}
}

// fitted cuts a name to a width, and leaves out one of which too little would be left. It keeps a number at the end,
// which is all that tells many sites apart.
func fitted(name string, width int) string {
	const fewestLetters = 5
	letters, kept := []rune(name), min(len(name)-len(strings.TrimRight(name, "0123456789")), fewestLetters-2)
	for shown := min(len(letters), width/3); shown == len(letters) || shown >= fewestLetters; shown-- {
		text := name
		if shown < len(letters) {
			text = string(letters[:shown-kept]) + "…" + string(letters[len(letters)-kept:])
		}
		if fits(text, width) {
			return text
		}
	}
	return ""
}

// fits measures a size smaller, since svg.Width errs on the wide side.
func fits(text string, width int) bool { return svg.Width(text, fontSize-1) <= width }
