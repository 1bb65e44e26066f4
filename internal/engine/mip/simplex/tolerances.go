package simplex

// Tolerances apply to the scaled program unless they say otherwise.
const (
	// primalTolerance is how far a variable may pass its bound.
	primalTolerance = 1e-7
	// unscaledTolerance caps the same in the caller's units, down to leastPrimalTolerance.
	unscaledTolerance    = 2e-7
	leastPrimalTolerance = 1e-9
	// widestTolerance is the violation that is put up with where no pivot mends it and no proof confirms it.
	widestTolerance = 1e-5
	// dualTolerance is how far a reduced cost may have the wrong sign.
	dualTolerance = 1e-7
	// noise is the size below which an entry of the tableau or a reduced cost counts as zero.
	noise = 1e-12
	// leastPivot is the smallest entry that a ratio test looks at.
	leastPivot = 1e-9
	// safePivot is the smallest pivot that is taken without first refactorising or looking for another.
	safePivot = 1e-6
	// pivotAgreement is the relative gap allowed between a pivot computed by row and by column.
	pivotAgreement = 1e-7
	// residualTolerance is the error in a row from which the basic values are corrected.
	residualTolerance = 1e-10
	// hugeBound is the size from which a bound counts as absent.
	hugeBound = 1e20
)
