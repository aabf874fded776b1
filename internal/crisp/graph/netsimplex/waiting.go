package netsimplex

import (
	"math"
	"slices"
)

// waiting is the arcs of a sparse network that are outside the tree, each turned the way
// in which its flow could change. The hot ones, which were nearly worth entering, come first. The
// others are priced only when none of these can enter.
type waiting struct {
	moves []move
	arcs  []int32 // of the moves
	open  int32   // the arcs below this index have been listed; 0 if the list must be made anew
	hot   int
	near  float64 // the rate up to which a move counts as hot
	next  int     // where the search goes on

	// A search puts each move at the front that beats those before it. The last of them
	// enters, and the others are priced first in the next search.
	ready int
	rate  float64 // of that last one

	pivotWork float64 // a running mean, in arcs priced
}

// move is a unit of flow from one node to another.
type move struct {
	from, to int32
	cost     float64
}

func (s *Solver) moveOf(arc int32) move {
	if s.state[arc] == atUpper {
		return move{s.to[arc], s.from[arc], -s.prices.cost[arc]}
	}
	return move{s.from[arc], s.to[arc], s.prices.cost[arc]}
}

func (w *waiting) swap(j, k int) {
	w.moves[j], w.moves[k], w.arcs[j], w.arcs[k] = w.moves[k], w.moves[j], w.arcs[k], w.arcs[j]
}

func (p *prices) rateOf(m move) float64 {
	return p.coarse[m.from] - p.coarse[m.to] + m.cost + (p.fine[m.from] - p.fine[m.to])
}

// firstBelow returns the place of the first move whose rate is below a limit, or their number.
func (p *prices) firstBelow(moves []move, limit float64) int {
	if !p.plain {
		for k, m := range moves {
			if p.rateOf(m) < limit {
				return k
			}
		}
		return len(moves)
	}
	coarse := p.coarse
	for k, m := range moves {
		if coarse[m.from]-coarse[m.to]+m.cost < limit {
			return k
		}
	}
	return len(moves)
}

// listArrivals adds the arcs that have arrived, as hot ones.
func (s *Solver) listArrivals() {
	w := &s.waiting
	if w.moves == nil {
		w.moves, w.arcs = make([]move, 0, len(s.from)), make([]int32, 0, len(s.from))
	}
	if w.open == 0 {
		w.moves, w.arcs, w.hot = w.moves[:0], w.arcs[:0], 0
	}
	w.ready = 0
	s.cool()
	for w.next = w.hot; w.open < s.open; w.open++ {
		if s.state[w.open] != inTree {
			w.moves, w.arcs = append(w.moves, s.moveOf(w.open)), append(w.arcs, w.open)
			w.swap(w.hot, len(w.arcs)-1)
			w.hot++
		}
	}
}

// cool thins the hot moves, if they have become many.
func (s *Solver) cool() {
	const sampleSize, fewest = 64, 16
	w, wanted := &s.waiting, len(s.supply)/2+fewest
	if w.hot <= wanted*3/2 {
		return
	}
	sample := make([]float64, 0, sampleSize)
	for k := range sampleSize {
		sample = append(sample, s.prices.rateOf(w.moves[k*w.hot/sampleSize]))
	}
	slices.Sort(sample)
	w.near = sample[sampleSize*wanted/w.hot]
	s.Work += w.hot
	kept := 0
	for k := range w.hot {
		if s.prices.rateOf(w.moves[k]) <= w.near {
			w.swap(kept, k)
			kept++
		}
	}
	w.hot = kept
}

// notePivot takes the size of a pivot.
func (w *waiting) notePivot(cycle, branch int) {
	const perCycleNode, perBranchNode, memory = 1.5, 0.5, 1024
	w.pivotWork += (perCycleNode*float64(cycle) + perBranchNode*float64(branch) - w.pivotWork) / memory
}

// findWaiting returns the best arc of the ready ones and of one more block, or of as many blocks
// as it takes. It returns none if no arc can enter. The dearer pivots are, the more a choice may cost.
func (s *Solver) findWaiting() int32 {
	const leastBlock = 16
	w := &s.waiting
	block := int(max(leastBlock, math.Sqrt(float64(w.hot)), w.pivotWork))
	ready := min(w.ready, block)
	w.ready, w.rate = 0, 0
	s.gather(0, ready)
	for {
		for seen := 0; seen < w.hot; {
			if w.next >= w.hot || w.next < w.ready {
				w.next = w.ready
			}
			start, end := w.next, min(w.next+block, w.hot)
			s.gather(start, end)
			if seen, w.next = seen+end-start, end; w.ready > 0 {
				return w.arcs[w.ready-1]
			}
		}
		if !s.warm() {
			return none
		}
	}
}

// gather makes those of some moves ready that beat the best so far.
func (s *Solver) gather(start, end int) {
	w, p := &s.waiting, &s.prices
	s.Work += end - start
	for k := start; k < end; k++ {
		if k += p.firstBelow(w.moves[k:end], w.rate); k < end {
			w.rate = p.rateOf(w.moves[k])
			w.swap(w.ready, k)
			w.ready++
		}
	}
}

// warm makes the moves hot that have come near to entering, and reports whether one can enter.
func (s *Solver) warm() (can bool) {
	w := &s.waiting
	s.Work += len(w.moves) - w.hot
	w.next = w.hot
	near := math.Nextafter(max(w.near, 0), math.Inf(1))
	for k := w.hot; k < len(w.moves); k++ {
		if k += s.prices.firstBelow(w.moves[k:], near); k < len(w.moves) {
			can = can || s.prices.rateOf(w.moves[k]) < 0
			w.swap(w.hot, k)
			w.hot++
		}
	}
	return can
}

// replace puts the arc that a pivot has left outside the tree in the place of the entering one.
func (s *Solver) replace(leaving int32) {
	w := &s.waiting
	if w.ready--; leaving != none && s.state[leaving] != inTree {
		w.moves[w.ready], w.arcs[w.ready] = s.moveOf(leaving), leaving
		return
	}
	last := len(w.moves) - 1
	w.hot--
	w.swap(w.ready, w.hot)
	w.swap(w.hot, last)
	w.moves, w.arcs = w.moves[:last], w.arcs[:last]
}
