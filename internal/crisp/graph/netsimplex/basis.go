package netsimplex

import (
	"context"
	"math"
	"slices"

	"alphacut/internal/approx"
	"alphacut/internal/crisp/graph/dijkstra"
)

// crash makes the first tree: each node's cheapest path to one that takes flow or, if most nodes
// take some, from one that gives. Without capacities and with one such node, that is already optimal.
func (s *Solver) crash(ctx context.Context) error {
	size, weight := len(s.supply), make([]float64, s.open)
	for arc := range weight {
		if weight[arc] = max(s.cost[arc], 0); s.room[arc] == 0 {
			weight[arc] = math.Inf(1)
		}
	}
	var takers, givers []int32
	for v, supply := range s.supply {
		if supply < 0 {
			takers = append(takers, int32(v))
		} else if supply > 0 {
			givers = append(givers, int32(v))
		}
	}
	roots, parents, children, upward := takers, s.to[:s.open], s.from[:s.open], true
	if 4*len(takers) > 3*size {
		roots, parents, children, upward = givers, children, parents, false
	}
	paths, err := dijkstra.NewGraph(ctx, size, parents, children, weight, s.flow)
	if err != nil {
		return err
	}
	search := dijkstra.NewSearch(paths)
	search.Start(dijkstra.Query{Sources: roots, Target: dijkstra.Nowhere, Open: s.open, Limit: math.Inf(1)})
	if _, err := search.Run(ctx); err != nil {
		return err
	}
	s.tree = newTree(size)
	for v := range int32(size) {
		if arc := search.Via(v); arc >= 0 && !math.IsInf(search.Distance[v], 1) {
			s.tree.hang(v, parents[arc], arc, upward)
			s.state[arc] = inTree
		} else {
			s.tree.hang(v, s.tree.root(), none, true)
		}
	}
	s.tree.thread()
	return ctx.Err()
}

// refit computes the tree's flows from the supplies, leaves first. An arc that
// cannot carry its share leaves the tree at a bound, and the root takes the rest.
func (s *Solver) refit() {
	t, root := &s.tree, s.tree.root()
	for v := range root {
		if arc := t.nodes[v].arc; arc != none {
			s.state[arc] = inTree
		}
	}
	surplus, exits := s.surplusOffTree(), make([]exit, len(t.nodes))
	for v := t.previous[root]; v != root; v = t.previous[v] {
		n := t.nodes[v]
		carried := n.arc != none && s.carry(v, surplus)
		switch {
		case n.arc == none || s.slack(v, false) == 0:
		case !carried:
			exits[n.parent] = exit{inner: n.parent, outer: v, arc: n.arc, found: true}
		case exits[v].found:
			exits[n.parent] = exits[v]
		}
		if !carried {
			s.rehang(v, surplus[v], exits[v])
		}
	}
	t.thread()
	s.reprice()
	s.stale, s.priced, s.waiting.open = false, 0, 0
}

// exit is an arc that has left the tree, by which a branch could send flow to one
// that used to hang from it.
type exit struct {
	inner, outer, arc int32
	found             bool
}

// rehang finds a place for a branch that has lost its parent. A balanced one takes
// its exit: a path of full arcs would otherwise cost a pivot as long as itself for each.
func (s *Solver) rehang(top int32, surplus float64, e exit) {
	t := &s.tree
	if t.artificial[top] = math.Abs(surplus); surplus == 0 && e.found {
		s.state[e.arc] = inTree
		t.regraft(top, e.inner, e.outer, e.arc, s.from[e.arc] == e.inner)
		return
	}
	t.hang(top, t.root(), none, surplus >= 0)
}

// surplusOffTree puts each arc outside the tree on its bound, and returns what
// each node then has left to send through the tree.
func (s *Solver) surplusOffTree() []float64 {
	s.gauge.Forget()
	surplus := slices.Clone(s.supply)
	for _, supply := range surplus {
		s.gauge.Flow(math.Abs(supply))
	}
	for arc := range s.open {
		flow := 0.0
		if s.state[arc] == atUpper {
			flow = s.room[arc]
		}
		if s.room[arc] == 0 {
			s.state[arc] = inTree
		}
		if flow += s.lower[arc]; flow == 0 && s.flow[arc] == 0 {
			continue
		}
		s.Note(arc)
		s.gauge.Flow(flow)
		if s.flow[arc] = 0; s.state[arc] == atUpper {
			s.flow[arc] = s.room[arc]
		}
		if u, v := s.from[arc], s.to[arc]; u != v {
			surplus[u], surplus[v] = s.gauge.Add(surplus[u], -flow), s.gauge.Add(surplus[v], flow)
		}
	}
	return surplus
}

// carry passes as much of v's surplus to its parent as their arc allows. It
// reports whether that was all, with room to spare toward the root.
func (s *Solver) carry(v int32, surplus []float64) bool {
	n, sign := &s.tree.nodes[v], -1.0
	if n.upward {
		sign = 1
	}
	flow, room := max(sign*surplus[v], 0), s.room[n.arc]
	if s.gauge.Take(room, flow) == 0 {
		flow = room
	}
	s.Note(n.arc)
	s.gauge.Flow(flow)
	s.flow[n.arc] = flow
	surplus[v], surplus[n.parent] = s.gauge.Add(surplus[v], -sign*flow), s.gauge.Add(surplus[n.parent], sign*flow)
	if surplus[v] == 0 && s.slack(v, true) > 0 {
		return true
	}
	s.state[n.arc] = s.restingState(n.arc)
	return false
}

// reprice derives the potentials from the tree.
func (s *Solver) reprice() {
	t, root := &s.tree, s.tree.root()
	for v := t.next[root]; v != root; v = t.next[v] {
		p := s.potentialOf(t.nodes[v])
		s.prices.coarse[v], s.prices.fine[v] = p.coarse, p.fine
	}
}

// shortage reports whether the root has to supply more than rounding explains.
// If it supplies only that much, it stops doing so, and swept says that the
// prices have changed.
func (s *Solver) shortage() (short, swept bool) {
	t := &s.tree
	var supplied []int32
	for v := range t.root() {
		if n := &t.nodes[v]; n.arc != none || n.upward {
			continue
		}
		if t.artificial[v] > max(s.gauge.Negligible(), approx.Tolerance*s.largestIn(v)) {
			return true, false
		}
		supplied = append(supplied, v)
	}
	for _, v := range supplied {
		t.nodes[v].upward = true
	}
	if len(supplied) > 0 {
		s.reprice()
	}
	clear(t.artificial) // with the surplus that matched the shortage
	return false, len(supplied) > 0
}

// largestIn returns the largest supply or tree flow in a branch that hangs from the root.
func (s *Solver) largestIn(top int32) float64 {
	t, largest := &s.tree, math.Abs(s.supply[top])
	for v := t.last[top]; v != top; v = t.previous[v] {
		largest = max(largest, math.Abs(s.supply[v]), s.Flow(t.nodes[v].arc))
	}
	return largest
}
