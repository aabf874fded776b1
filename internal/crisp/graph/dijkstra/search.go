package dijkstra

import (
	"context"
	"math"
	"slices"

	"alphacut/internal/crisp/order"
)

// nodesPerLook is how many nodes a search settles between looks at its context.
const nodesPerLook = 1 << 12

// Nowhere is the target of a search that is to reach every node.
const Nowhere = -1

// Query says what a search looks for.
type Query struct {
	Sources []int32
	Target  int32
	Slope   float64
	Open    int32   // the arcs below this index are present
	Limit   float64 // longer paths are of no interest
	// Heuristic, if there is one, holds for each node a lower bound on its distance
	// to the target. That makes the search A*.
	Heuristic []float64
}

// Search is a search that can resume when arcs arrive. It keeps its buffers, and
// a restart costs only as much as the last search touched.
type Search struct {
	// Distance is from the sources, and infinite for a node that is not reached.
	Distance []float64
	// Work counts the nodes that were settled, over all searches.
	Work int

	g       *Graph
	query   Query
	via     []int32
	touched []int32 // with room for one more than the nodes
	heap    order.Heap
	batches *batches // may be nil
	better  bool     // the target has come closer since Run last said so
}

// NewSearch returns a search that is yet to Start.
func NewSearch(g *Graph) *Search {
	nodes := len(g.Star.First) - 1
	s := &Search{
		g: g, Distance: slices.Repeat([]float64{math.Inf(1)}, nodes), via: make([]int32, nodes),
		touched: make([]int32, 0, nodes+1), heap: make(order.Heap, 0, min(nodes, 1<<10)),
	}
	if g.width > 0 {
		s.batches = &batches{ring: ring{perUnit: 1 / g.width}, spans: make([]span, batchSize)}
	}
	return s
}

// Start forgets the last search and begins another.
func (s *Search) Start(query Query) {
	for _, v := range s.touched {
		s.Distance[v] = math.Inf(1)
	}
	s.query, s.touched, s.heap, s.better = query, s.touched[:0], s.heap[:0], false
	for _, v := range query.Sources {
		s.reach(v, -1, 0)
	}
}

// Admit makes the arcs below an index present.
func (s *Search) Admit(open int32) {
	for arc := s.query.Open; arc < open; arc++ {
		if d := s.Distance[s.g.From[arc]]; d < math.Inf(1) {
			l := s.g.link(arc)
			if d += l.Weight(s.query.Slope); d < s.Distance[l.Head] {
				s.reach(l.Head, arc, d)
			}
		}
	}
	s.query.Open = open
}

// estimate returns the least length of a path that reaches v at distance d.
func (s *Search) estimate(v int32, d float64) float64 {
	if s.query.Heuristic == nil {
		return d
	}
	return d + s.query.Heuristic[v]
}

// reach records a shorter way to a node, unless that is of no interest.
func (s *Search) reach(v, via int32, d float64) {
	key := s.estimate(v, d)
	if key > s.query.Limit || key > math.MaxFloat64 {
		return
	}
	if s.Distance[v] > math.MaxFloat64 {
		s.touched = append(s.touched, v)
	}
	s.Distance[v], s.via[v] = d, via
	if v == s.query.Target {
		s.query.Limit, s.better = d, true
	} else {
		s.heap.Push(key, v)
	}
}

// Run searches until no shorter path to the target remains. It reports whether
// it found a shorter one than it had.
func (s *Search) Run(ctx context.Context) (bool, error) {
	slope, open, distance := s.query.Slope, s.query.Open, s.Distance
	if s.batches != nil && !math.IsInf(slope, 0) {
		if err := s.runBatches(ctx); err != nil {
			return false, err
		}
	}
	for len(s.heap) > 0 && s.heap[0].Key <= s.query.Limit {
		top := s.heap.Pop()
		d := distance[top.ID]
		if top.Key > s.estimate(top.ID, d) {
			continue
		}
		links := s.g.Links(top.ID)
		for k := range links {
			l := &links[k]
			if l.Arc >= open {
				break
			}
			if through := d + l.Weight(slope); through < distance[l.Head] {
				s.reach(l.Head, l.Arc, through)
			}
		}
		if s.Work++; s.Work%nodesPerLook == 0 && ctx.Err() != nil {
			return false, ctx.Err()
		}
	}
	better := s.better
	s.heap, s.better = s.heap[:0], false
	return better, nil
}

// Via returns the last arc of the path to a node that is reached, or -1 for a source.
func (s *Search) Via(v int32) int32 {
	return s.via[v]
}

// Path returns the arcs of the path to a node that is reached, in travel order.
func (s *Search) Path(v int32) []int32 {
	size := 0
	for u := v; s.via[u] >= 0; u = s.g.From[s.via[u]] {
		size++
	}
	arcs := make([]int32, size)
	for k := size - 1; k >= 0; k-- {
		arcs[k] = s.via[v]
		v = s.g.From[arcs[k]]
	}
	return arcs
}
