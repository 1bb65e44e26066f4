package solve

import (
	"pslp/internal/assign"
	"pslp/internal/criteria"
	"pslp/internal/model"
	"pslp/internal/network"
)

type lead struct{}

func checkTree(*network.Network, *criteria.Criteria) error {
	return usage("this build has no tree search")
}

func (r *run) searchTree()           {}
func (f *frontSearch) searchTree()   {}
func (r *run) takeLeadBound()        {}
func (r *run) narrow(*model.Request) {}

func (r *run) offerFirstPlans() {
	if r.Model != PaperModel {
		r.offer(assign.Nearest(r.net, r.net.Max))
	}
}
