package ui

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"pslp/internal/render/words"
)

// Refusal says why what the user typed was not taken. It is nothing without a message.
func Refusal(message string) g.Node {
	return g.If(message != "", h.P(h.Class("note bad"), h.Role("alert"), g.Text(words.Sentence(message))))
}
