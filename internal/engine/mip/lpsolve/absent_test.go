//go:build !lpsolve || !cgo

package lpsolve

import (
	"strings"
	"testing"

	"pslp/internal/engine/mip/linear"
)

func TestABuildWithoutTheLibrarySaysHowToGetIt(t *testing.T) {
	result := Solve(&linear.Problem{}, linear.Options{})
	if result.Status != linear.Failed || !strings.Contains(result.Err.Error(), "liblpsolve55-dev") {
		t.Fatalf("got %+v", result)
	}
}
