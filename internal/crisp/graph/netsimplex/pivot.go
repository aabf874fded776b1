package netsimplex

import (
	"math"
	"slices"
)

// cycle is what an entering arc closes. Flow goes down the tree to first, along the arc to
// second, and up again. Both sides list their nodes from below, each for the arc to its parent.
type cycle struct {
	arc, first, second int32
	down, up           []int32
}

// pivot sends as much as it can round the entering arc's cycle, and swaps that
// arc for one that blocks. It returns the arc that has left the basis, or has stayed out of it.
func (s *Solver) pivot(entering int32) (leaving int32) {
	c := &s.cycle
	c.arc, c.first, c.second = entering, s.from[entering], s.to[entering]
	if s.state[entering] == atUpper {
		c.first, c.second = c.second, c.first
	}
	c.down, c.up = s.tree.climb(c.first, c.second, c.down[:0], c.up[:0])
	upSlack, upAt := s.tightest(c.up, true)
	if upSlack == 0 {
		return s.exchange(c, c.up, upAt, c.down, c.first)
	}
	downSlack, downAt := s.tightest(c.down, false)
	switch amount := min(s.room[entering], upSlack, downSlack); {
	case math.IsInf(amount, 1):
		s.giveUpCosts(c)
		return none
	case amount > 0:
		s.gauge.Flow(amount)
		s.shift(entering, s.state[entering] == atLower, amount)
		_, upAt = s.send(c.up, true, amount)
		downAt, _ = s.send(c.down, false, amount)
	default:
		upAt = none
	}
	// The last arc of the cycle that is blocked leaves, which keeps the tree strongly feasible.
	far := s.room[entering] // the bound that the entering arc moves toward
	if s.state[entering] == atUpper {
		far = 0
	}
	switch {
	case upAt != none:
		return s.exchange(c, c.up, upAt, c.down, c.first)
	case s.flow[entering] == far:
		s.state[entering] = -s.state[entering]
		return entering
	}
	return s.exchange(c, c.down, downAt, c.up, c.second)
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

// tightest returns the least slack on a side of the cycle. If that is 0, it also returns the
// place of the arc that the flow would meet last of those with none.
func (s *Solver) tightest(side []int32, up bool) (least float64, at int) {
	nodes, flows, rooms, bits := s.tree.nodes, s.flow, s.room[:len(s.flow)], math.Float64bits(math.Inf(1))
	for k := range side {
		if up {
			k = len(side) - 1 - k
		}
		var slack float64
		if n := &nodes[side[k]]; n.arc == none {
			slack = s.slack(side[k], up)
		} else { // the arcs point either way at random, so this takes no branch
			slack = [2]float64{flows[n.arc], rooms[n.arc] - flows[n.arc]}[one(n.upward == up)]
		}
		if slack == 0 {
			return 0, k
		}
		bits = min(bits, math.Float64bits(slack))
	}
	return math.Float64frombits(bits), none
}

func one(b bool) int {
	if b {
		return 1
	}
	return 0
}

// send moves an amount along a side of the cycle. It returns the lowest and the highest place at
// which that leaves no slack, or none.
func (s *Solver) send(side []int32, up bool, amount float64) (lowest, highest int) {
	nodes, flows, rooms, change := s.tree.nodes, s.flow, s.room[:len(s.flow)], [2]float64{-amount, amount}
	lowest, highest = none, none
	for k, v := range side {
		switch n := &nodes[v]; {
		case n.arc != none:
			if flow := flows[n.arc] + change[one(n.upward == up)]; s.gauge.Plain(flow, rooms[n.arc]-flow) {
				flows[n.arc] = flow
				s.Note(n.arc)
				continue
			}
			s.shift(n.arc, n.upward == up, amount)
		case n.upward == up:
			s.tree.artificial[v] += amount
		default:
			s.tree.artificial[v] = s.gauge.Take(s.tree.artificial[v], amount)
		}
		if s.slack(v, up) == 0 {
			if highest = k; lowest == none {
				lowest = k
			}
		}
	}
	return lowest, highest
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

// exchange puts the entering arc in the place of one on a side of the cycle, and returns that.
// The branch below it comes to hang from outer, where the other side begins.
func (s *Solver) exchange(c *cycle, side []int32, at int, other []int32, outer int32) (leaving int32) {
	t, inner, top := &s.tree, side[0], side[at]
	former, size := t.nodes[top].parent, t.nodes[top].size
	if leaving = t.nodes[top].arc; leaving != none {
		s.state[leaving] = s.restingState(leaving)
	}
	s.state[c.arc] = inTree
	upward := s.from[c.arc] == inner
	old, now := s.prices.potential(inner), s.potentialOf(node{parent: outer, arc: c.arc, upward: upward})
	if t.addOver(top, t.last[top], s.prices.coarse, now.coarse-old.coarse); now.fine != old.fine {
		t.addOver(top, t.last[top], s.prices.fine, now.fine-old.fine)
	}
	s.waiting.notePivot(len(side)+len(other), int(size))
	t.grow(side[at+1:], -size)
	t.grow(other, size)
	t.move(side[:at+1], outer)
	t.regraft(top, inner, outer, c.arc, upward)
	s.park(top)
	s.park(former)
	return leaving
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
func (s *Solver) giveUpCosts(c *cycle) {
	for _, v := range slices.Backward(c.down) {
		s.Cycle = append(s.Cycle, s.tree.nodes[v].arc)
	}
	s.Cycle = append(s.Cycle, c.arc)
	for _, v := range c.up {
		s.Cycle = append(s.Cycle, s.tree.nodes[v].arc)
	}
	clear(s.prices.cost)
	s.unparkAll()
	s.shortlist, s.waiting.open = shortlist{}, 0
	s.reprice()
}
