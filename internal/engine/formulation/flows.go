package formulation

import (
	"slices"

	"pslp/internal/engine/mip/linear"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

// stream is the clients of one class at one facility.
type stream struct {
	class
	// arriving wait at the facility, its own included, and passing go on over its link.
	arriving, passing expr
	mostArriving      int64
	mostPassing       int64
	// column is that of passing; none where the pservers alone decide it.
	column int
}

// flowStage assigns one group by flows: a column per link and class, and a row per facility for its capacity.
type flowStage struct {
	net     *network.Network
	prices  *prices
	streams [][]stream // by facility, then class
	// monotone is that of the classes. Lowest adds that each facility has one class, so that serving every client
	// as low as possible is best and the flows need not be whole.
	monotone, lowest bool
}

func (b *builder) addFlowStage(p *prices) *flowStage {
	net, classes := b.Net, b.classify(p)
	s := &flowStage{net: net, prices: p, streams: make([][]stream, net.Size()), monotone: classes.monotone, lowest: classes.monotone}
	firstColumn := len(b.problem.Columns)
	for _, i := range slices.Backward(net.Preorder) {
		if !b.going() {
			return s
		}
		s.gather(i, classes.at[i])
		b.chargeLocal(p, i, constant(s.demand(i)))
		b.model.uplinks[p.stage][i] = b.addFacilityFlows(s, i)
		for _, stream := range s.streams[i] {
			if stream.mostPassing > 0 {
				b.chargeAll(p, stream.passing, func(t *tariff) float64 { return b.leaving(p, t, i, stream.sample) })
			}
		}
	}
	for j := firstColumn; j < len(b.problem.Columns); j++ {
		b.problem.Columns[j].Integer = !s.lowest
	}
	return s
}

func (s *flowStage) demand(i int) int64 { return s.net.Demand[i][s.prices.stage-1] }

// gather makes the facility's streams of its own clients and of those that its children pass on.
func (s *flowStage) gather(i int, classes []class) {
	streams := make([]stream, len(classes))
	for c := range streams {
		streams[c].class, streams[c].column = classes[c], none
	}
	streams[0].arriving, streams[0].mostArriving = constant(s.demand(i)), s.demand(i)
	for _, child := range s.net.Children[i] {
		for _, below := range s.streams[child] {
			streams[below.next].arriving.add(1, below.passing)
			streams[below.next].mostArriving += below.mostPassing
		}
	}
	s.streams[i] = streams
}

// addFacilityFlows settles what passes facility i, and returns its total.
func (b *builder) addFacilityFlows(s *flowStage, i int) expr {
	var live []*stream
	var arriving expr
	var most int64
	for c := range s.streams[i] {
		if stream := &s.streams[i][c]; stream.mostArriving > 0 {
			live, most = append(live, stream), most+stream.mostArriving
			arriving.add(1, stream.arriving)
		}
	}
	capacity := b.model.servers.capacity(b.Net, i, most)
	if i == b.Net.Root {
		b.within(-linear.Inf, arriving.minus(capacity), 0)
		return expr{}
	}
	s.lowest = s.lowest && len(live) <= 1
	mostPassing := most
	if s.monotone {
		mostPassing -= min(most, b.Net.Capacity(b.Min[i]))
	}
	if mostPassing == 0 {
		return expr{}
	}
	link := b.Net.LinkConnections(i)
	_, mostServed := capacity.span(b.problem.Columns)
	if arriving.isConstant() && mostPassing <= link && (mostServed == 0 || s.monotone && len(live) == 1 && mostServed <= float64(most)) {
		// Every pserver here is sure to be full, so what passes needs no column.
		for _, stream := range live {
			stream.passing, stream.mostPassing = stream.arriving.minus(capacity), min(stream.mostArriving, mostPassing)
		}
		return arriving.minus(capacity)
	}
	var passing expr
	for c, stream := range live {
		stream.mostPassing = min(stream.mostArriving, mostPassing, link)
		stream.column = b.column(at("f", i, s.prices.stage).and(c), linear.Column{Upper: float64(stream.mostPassing)})
		stream.passing = variable(stream.column)
		passing.addColumn(1, stream.column)
	}
	b.within(-linear.Inf, passing, limit(link))
	b.addServiceRows(s, i, live, mostServed > 0)
	if mostServed > 0 {
		b.within(-linear.Inf, arriving.minus(passing).minus(capacity), 0)
	}
	return passing
}

// addServiceRows bounds what the facility serves of each class: the clients that arrive and do not pass.
func (b *builder) addServiceRows(s *flowStage, i int, live []*stream, canServe bool) {
	for _, stream := range live {
		served := stream.arriving.minus(stream.passing)
		switch {
		case !canServe:
			b.row(0, served, 0)
		case len(live) > 1:
			b.within(0, served, linear.Inf)
			if stream.arriving.isConstant() {
				// Without this row, a sliver of a large pserver would serve all of a small class.
				b.within(-linear.Inf, served.minus(b.model.servers.capacity(b.Net, i, stream.mostArriving)), 0)
			}
		case !s.monotone:
			// In a monotone stage, passing on more than arrives gains nothing and needs no row against it.
			b.within(0, served, linear.Inf)
		}
	}
}

// waiting is clients of one facility that have no pserver yet.
type waiting struct {
	home    int
	clients int64
}

func (s *flowStage) flows(x []float64, servers [][]int64) []plan.Flow {
	var flows []plan.Flow
	queues := make([][][]waiting, s.net.Size()) // by facility and class
	for _, i := range slices.Backward(s.net.Preorder) {
		queues[i] = s.queuesAt(i, queues)
		for c, queue := range queues[i] {
			toServe := s.net.Capacity(servers[i])
			if !s.lowest {
				toServe = -whole(s.streams[i][c].passing.at(x))
				for _, w := range queue {
					toServe += w.clients
				}
			}
			for len(queue) > 0 && toServe > 0 {
				served := min(toServe, queue[0].clients)
				flows = append(flows, plan.Flow{Stage: s.prices.stage, From: i, To: queue[0].home, Connections: served})
				toServe -= served
				if queue[0].clients -= served; queue[0].clients == 0 {
					queue = queue[1:]
				}
			}
			queues[i][c] = queue
		}
	}
	return s.prices.withBandwidth(s.net, flows)
}

// queuesAt lines up the facility's own clients, then those that its children left waiting.
func (s *flowStage) queuesAt(i int, queues [][][]waiting) [][]waiting {
	here := make([][]waiting, len(s.streams[i]))
	if s.demand(i) > 0 {
		here[0] = []waiting{{i, s.demand(i)}}
	}
	for _, child := range s.net.Children[i] {
		for c, queue := range queues[child] {
			next := s.streams[child][c].next
			here[next] = append(here[next], queue...)
		}
		queues[child] = nil
	}
	return here
}

func (s *flowStage) place(x []float64, flows []plan.Flow) {
	for _, flow := range flows {
		for i, c := flow.To, 0; i != flow.From; i, c = s.net.Parent[i], s.streams[i][c].next {
			if j := s.streams[i][c].column; j != none {
				x[j] += float64(flow.Connections)
			}
		}
	}
	// The plan may pass on clients that the model takes to be served lower down.
	for _, i := range slices.Backward(s.net.Preorder) {
		for _, stream := range s.streams[i] {
			if j := stream.column; j != none {
				x[j] = min(x[j], stream.arriving.at(x), float64(stream.mostPassing))
			}
		}
	}
}
