//go:build !nographml

package input

import (
	"pslp/internal/format/graphml"
	"pslp/internal/format/reading"
	"pslp/internal/problem/network"
)

func readGraph(job *reading.Job, data []byte) *network.Network {
	return validate(job, graphml.Read(job, data))
}
