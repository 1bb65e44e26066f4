//go:build nographml

package input

import (
	"pslp/internal/format/reading"
	"pslp/internal/problem/network"
)

// The page's main module is smaller without XML, and hands a graph to its second module.
func readGraph(job *reading.Job, _ []byte) *network.Network {
	job.Fail("", "this build reads no GraphML")
	return nil
}
