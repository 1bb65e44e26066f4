package cell

import "pslp/internal/format/text"

// State says whether a site or a line counts.
type State uint8

// The states.
const (
	InUse  State = iota
	Unsure       // planned, or about to close
	Closed
)

var (
	stateHeaders  = text.NewSet("status state sitestatus sitestate locationstatus storestatus branchstatus operationalstatus linkstatus lifecycle statut etat estado zustand")
	openHeaders   = text.NewSet("active isactive siteactive open enabled live inuse operational actif aktiv activo")
	closedHeaders = text.NewSet("closed isclosed retired decommissioned inactive obsolete")
	closedStates  = text.NewSet(`closed permanentlyclosed retired decommissioned decom inactive disabled cancelled canceled sold divested vacated ceased
		terminated obsolete deleted archived ferme fermee inactif geschlossen stillgelegt inaktiv cerrado cerrada inactivo`)
	unsureStates = text.NewSet("planned proposed future staging opening closing decommissioning offline suspended prevu geplant planificado")
)

// StateOf gives the reading of the cells under a header such as "Status" or "Active", and nil for other headers.
func StateOf(header string) func(cell string) State {
	switch closedIf := closedHeaders.Has(header); {
	case closedIf || openHeaders.Has(header):
		return func(cell string) State {
			if yes, ok := text.Truth(cell); ok && yes == closedIf {
				return Closed
			}
			return InUse
		}
	case stateHeaders.Has(header):
		return stateIn
	}
	return nil
}

func stateIn(cell string) State {
	switch {
	case closedStates.Has(cell):
		return Closed
	case unsureStates.Has(cell):
		return Unsure
	}
	return InUse
}
