package cell

import (
	"cmp"
	"slices"
	"strings"

	"pslp/internal/format/text"
)

// State says whether a site, a line or a machine counts.
type State uint8

// The states.
const (
	Unstated State = iota
	InUse
	Idle // planned, spare, or off for now
	Closed
)

type stateWord struct {
	state State
	// plain is false of a word that may as well be said of a firewall or a backup.
	plain bool
}

var stateWords = func() map[string]stateWord {
	all := map[string]stateWord{}
	for meaning, words := range map[stateWord]string{
		{InUse, true}: "active actif aktiv activo activa actief attivo inuse inservice enservice inbetrieb enuso",
		{InUse, false}: `live up open production operational deployed installed enabled online managed assigned allocated used connected
			provisioned delivered running ok healthy container produktiv utilise`,
		{Idle, true}: `planned prevu geplant planificado onorder ordered bestellt instock enstock retirepending wipepending decommissioning
			deprovisioning deprecated stolen lost`,
		{Idle, false}: `proposed future staged staging opening closing offline down disconnected expired suspended inventory spare stock storage lager
			failed broken defekt missing absent provisioning pending pendinginstall onhold reserved nonoperational tobedeployed readytodeploy endoflife eol`,
		{Closed, true}: `inactive inactif inaktiv inactivo inactief retired decommissioned decom deprovisioned disposed scrapped obsolete sold divested vacated
			cancelled canceled ceased terminated outofservice notinuse ausgemustert stillgelegt gekundigt verschrottet ausserbetrieb resilie reforme
			recycled writtenoff donated horsservice retirado baja dismesso opgezegd`,
		{Closed, false}: `closed permanentlyclosed notactive nonactive disabled deactivated deleted removed archived ferme fermee geschlossen gesloten
			deaktiviert desactive cerrado cerrada chiuso`,
	} {
		for word := range strings.FieldsSeq(words) {
			all[word] = meaning
		}
	}
	return all
}()

// StateIn reads a cell that is one state, such as Active or "In production".
func StateIn(cell string) State {
	word, known := stateWords[text.Letters(cell)]
	if first, rest, _ := strings.Cut(cell, " "); !known && slices.Contains([]string{"in", "en", "im"}, strings.ToLower(first)) {
		word = stateWords[text.Letters(rest)]
	}
	return word.state
}

// StateOpening is StateIn for a cell that is known to give a state, and may say more: "Retired, awaiting disposal".
func StateOpening(cell string) State {
	return cmp.Or(StateIn(cell), StateIn(cell[:strings.IndexAny(cell+" ", " ,;/(:")]))
}

// IsPlainState says whether a word tells of being in use under any header.
func IsPlainState(cell string) bool { return stateWords[text.Letters(cell)].plain }

var (
	openFlags   = strings.Fields("active open enabled live inuse inservice operational actif aktiv activo")
	closedFlags = strings.Fields(`closed obsolete disabled inactive decommissioned retired deleted archived disposed cancelled canceled ceased terminated
		inaktiv deaktiviert veraltet`)
	flagFillers = strings.NewReplacer("status", "", "yesno", "", "yn", "", "flag", "", "record", "", "currently", "", "is", "")
	places      = text.NewSet("site location store branch office facility trading operational lifecycle link standort dusite")
	things      = text.NewSet("device computer machine asset client account circuit line subnet konto")
)

// FlagOf knows the header of a yes or no that says whether a row is in use, such as "Active (Y/N)", or is not, such as IsObsolete.
func FlagOf(header string) (closedIf, ok bool) {
	letters := text.Letters(header)
	names := func(flag string) bool {
		before, after, found := strings.Cut(letters, flag)
		if !found {
			return false
		}
		subject := flagFillers.Replace(before + after)
		return subject == "" || places[subject] || things[subject]
	}
	closedIf = slices.ContainsFunc(closedFlags, names)
	return closedIf, closedIf || slices.ContainsFunc(openFlags, names)
}

// StatusOf gives what a header is the status of: "circuit" for "Circuit status", and "" for "Status".
func StatusOf(header string) (subject string, ok bool) {
	letters := text.Letters(header)
	for _, word := range []string{"status", "statut", "state", "stage", "etat", "zustand", "estado", "stato", "lifecycle", "activity", "aktivitat"} {
		if before, after, found := strings.Cut(letters, word); found {
			return before + after, true
		}
	}
	return "", false
}

// StateOf gives the reading of the cells under a header such as "Site status" or "Active", and nil for other headers.
func StateOf(header string) func(cell string) State {
	if subject, ok := StatusOf(header); ok && (subject == "" || places[subject]) {
		return StateOpening
	}
	closedIf, ok := FlagOf(header)
	if !ok {
		return nil
	}
	return func(cell string) State {
		if yes, ok := text.Truth(cell); ok && yes == closedIf {
			return Closed
		}
		return InUse
	}
}
