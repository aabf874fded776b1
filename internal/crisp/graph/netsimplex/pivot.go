package netsimplex

import (
	"math"
	"slices"
)

// cycle is what an entering arc closes. Flow goes down the tree from the join to
// first, along the arc to second, and up again.
type cycle struct {
	arc, first, second, join int32
}

// pivot sends as much as it can round the entering arc's cycle, and swaps that
// arc for one that blocks.
func (s *Solver) pivot(entering int32) {
	c := cycle{arc: entering, first: s.from[entering], second: s.to[entering]}
	if s.state[entering] == atUpper {
		c.first, c.second = c.second, c.first
	}
	c.join = s.tree.join(c.first, c.second)
	amount := s.capacity(c)
	if math.IsInf(amount, 1) {
		s.giveUpCosts(c)
		return
	}
	if amount > 0 {
		s.send(c, amount)
	}
	top, onFirst := s.findLeaving(c)
	if top == none {
		s.state[entering] = -s.state[entering]
		return
	}
	s.exchange(c, top, onFirst)
}

// slack returns how much more can go from v to its parent, or the other way.
func (s *Solver) slack(v int32, up bool) float64 {
	switch n := &s.tree.nodes[v]; {
	case n.arc == none && n.upward == up:
		return math.Inf(1)
	case n.arc == none:
		return s.tree.artificial[v]
	case n.upward == up:
		return s.room[n.arc] - s.flow[n.arc]
	default:
		return s.flow[n.arc]
	}
}

func (s *Solver) capacity(c cycle) float64 {
	amount, nodes := s.room[c.arc], s.tree.nodes
	for v := c.first; v != c.join && amount > 0; v = nodes[v].parent {
		if slack := s.slack(v, false); slack < amount {
			amount = slack
		}
	}
	for v := c.second; v != c.join && amount > 0; v = nodes[v].parent {
		if slack := s.slack(v, true); slack < amount {
			amount = slack
		}
	}
	return amount
}

func (s *Solver) send(c cycle, amount float64) {
	s.gauge.Flow(amount)
	s.shift(c.arc, s.state[c.arc] == atLower, amount)
	for _, side := range []struct {
		start int32
		up    bool
	}{{c.first, false}, {c.second, true}} {
		for v := side.start; v != c.join; v = s.tree.nodes[v].parent {
			switch n := &s.tree.nodes[v]; {
			case n.arc != none:
				s.shift(n.arc, n.upward == side.up, amount)
			case n.upward == side.up:
				s.tree.artificial[v] += amount
			default:
				s.tree.artificial[v] = s.gauge.Take(s.tree.artificial[v], amount)
			}
		}
	}
}

// shift changes an arc's flow. One that comes within dust of a bound lands on it.
func (s *Solver) shift(arc int32, more bool, amount float64) {
	s.Note(arc)
	switch flow, room := s.flow[arc], s.room[arc]; {
	case !more:
		s.flow[arc] = s.gauge.Take(flow, amount)
	case s.gauge.Take(room-flow, amount) == 0 || flow+amount >= room:
		s.flow[arc] = room
	default:
		s.flow[arc] = flow + amount
		s.gauge.Flow(flow + amount)
	}
}

// findLeaving returns the node below the last arc of the cycle that is now
// blocked, which keeps the tree strongly feasible. It returns none if that is the
// entering arc.
func (s *Solver) findLeaving(c cycle) (top int32, onFirst bool) {
	top, nodes := none, s.tree.nodes
	for v := c.second; v != c.join; v = nodes[v].parent {
		if s.slack(v, true) == 0 {
			top = v
		}
	}
	far := s.room[c.arc] // the bound that the entering arc moves toward
	if s.state[c.arc] == atUpper {
		far = 0
	}
	if top != none || s.flow[c.arc] == far {
		return top, false
	}
	for top = c.first; s.slack(top, false) > 0; {
		top = nodes[top].parent
	}
	return top, true
}

// exchange puts the entering arc in the place of the one above top.
func (s *Solver) exchange(c cycle, top int32, onFirst bool) {
	if leaving := s.tree.nodes[top].arc; leaving != none {
		s.state[leaving] = s.restingState(leaving)
	}
	s.state[c.arc] = inTree
	inner, outer := c.second, c.first
	if onFirst {
		inner, outer = outer, inner
	}
	upward := s.from[c.arc] == inner
	old, now := s.prices.potential(inner), s.potentialOf(node{parent: outer, arc: c.arc, upward: upward})
	s.tree.move(top, inner, outer, &s.prices, price{now.coarse - old.coarse, now.fine - old.fine})
	former := s.tree.nodes[top].parent
	s.tree.regraft(top, inner, outer, c.arc, upward)
	s.park(top)
	s.park(former)
}

// restingState is the state of an arc that is at a bound and not in the tree.
func (s *Solver) restingState(arc int32) int8 {
	switch {
	case s.room[arc] == 0:
		return inTree
	case s.flow[arc] == 0:
		return atLower
	default:
		return atUpper
	}
}

// potentialOf derives a node's potential from its parent's.
func (s *Solver) potentialOf(n node) price {
	switch {
	case n.arc == none && n.upward:
		return price{}
	case n.arc == none:
		return price{coarse: s.prices.penalty}
	case n.upward:
		return s.prices.plus(s.prices.potential(n.parent), -s.prices.cost[n.arc])
	default:
		return s.prices.plus(s.prices.potential(n.parent), s.prices.cost[n.arc])
	}
}

// giveUpCosts records an unlimited cycle. It stays for good, so all that is left
// to find out is whether there is a feasible flow at all.
func (s *Solver) giveUpCosts(c cycle) {
	nodes := s.tree.nodes
	for v := c.first; v != c.join; v = nodes[v].parent {
		s.Cycle = append(s.Cycle, nodes[v].arc)
	}
	slices.Reverse(s.Cycle)
	s.Cycle = append(s.Cycle, c.arc)
	for v := c.second; v != c.join; v = nodes[v].parent {
		s.Cycle = append(s.Cycle, nodes[v].arc)
	}
	clear(s.prices.cost)
	s.unparkAll()
	s.shortlist = shortlist{}
	s.reprice()
}
