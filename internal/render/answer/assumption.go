package answer

import (
	"fmt"
	"slices"

	"pslp/internal/render/words"
)

// Assumed lists what shaped the plan, each thing once.
func (a *Answer) Assumed() []string {
	const typesNamed = 5
	net := a.Net
	var types []string
	for _, kind := range net.ServerTypes[:min(len(net.ServerTypes), typesNamed)] {
		types = append(types, kind.Name+" serves "+words.Int(kind.Capacity)+when(a.Priced(), " for "+a.cents(kind.Cost)))
	}
	texts := filled(words.List(types),
		when(!net.Windowed(), fmt.Sprintf("A client gets from %s to %s across a link", words.Speed(net.MinBandwidth), words.Speed(net.MaxBandwidth))),
		when(net.LinkShare.Or(100) < 100, fmt.Sprintf("Deployment may use %d%% of each link", net.LinkShare.Value)),
		when(net.PeerShare.Value > 0, fmt.Sprintf("%d%% of the clients are served by peers", net.PeerShare.Value)),
		when(len(net.Groups) > 1, "The groups "+words.List(net.Groups)+" are served one after the other"))
	for _, text := range slices.Concat(a.Assumptions, a.Plan.Warnings) {
		if !slices.Contains(texts, text) {
			texts = append(texts, text)
		}
	}
	for n, text := range texts {
		texts[n] = words.Sentence(text)
	}
	return texts
}
