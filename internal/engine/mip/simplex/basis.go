package simplex

// State is the place of a variable in a basis.
type State uint8

// A fixed variable that is not basic is AtLower, and a free one is AtZero.
const (
	Basic State = iota
	AtLower
	AtUpper
	AtZero
)

var directions = [4]float64{AtLower: 1, AtUpper: -1}

// direction is the way in which a variable can leave its bound.
func (s State) direction() float64 { return directions[s&3] }

func (s State) opposite() State { return AtLower + AtUpper - s }

// State returns the place of a variable in the basis.
func (lp *LP) State(v int) State { return lp.state[v] }

// Basis returns the states of all variables, in the memory of dst.
func (lp *LP) Basis(dst []State) []State { return append(dst[:0], lp.state...) }

// SetBasis starts the next solve from the given states. Rows that they leave out are basic.
// States that make no basis are repaired.
func (lp *LP) SetBasis(states []State) {
	lp.checkpoint.current = false
	if lp.factored && lp.hasBasicSet(states) {
		return // the reduced costs tell the bounds of the others
	}
	lp.dropFactor()
	clear(lp.state[copy(lp.state, states):])
}

func (lp *LP) hasBasicSet(states []State) bool {
	for v, state := range lp.state {
		if (state == Basic) != (v >= len(states) || states[v] == Basic) {
			return false
		}
	}
	return true
}

// resetBasis makes the rows the basis.
func (lp *LP) resetBasis() {
	lp.dropFactor()
	for v := range lp.state {
		lp.weights[v], lp.state[v] = 1, Basic
		if v < lp.n {
			lp.state[v] = AtLower
		}
	}
}
