package tabu

import (
	"alphacut/internal/crisp/order"
	"alphacut/internal/crisp/schedule"
)

// node is a step in the disjunctive graph. The node after the last step stands for none.
type node struct {
	head, rest              int64 // its earliest start, and what the value exceeds that by
	duration, release, tail int64
	jobBefore, jobAfter     int32
	before, after           int32 // on its unit
	mode, unit              int32 // the second is −1 if it needs no machine
	rank                    int32
}

func (n *node) end() int64 {
	return n.head + n.duration
}

// shop is an order of the steps on each unit, with their heads and tails.
type shop struct {
	*schedule.Problem
	nodes     []node
	none      int32
	sorted    []int32 // the steps, each after those that it waits for
	firstUnit []int32 // by machine, and one more
	first     []int32 // the first step of each unit
	value     int64

	marked  []bool
	shifted []int32
}

func newShop(s *schedule.Structure) *shop {
	n := int32(s.Steps())
	g := &shop{nodes: make([]node, n+1), none: n, marked: make([]bool, n+1), firstUnit: []int32{0}}
	for step := range g.nodes {
		g.nodes[step] = node{jobBefore: n, jobAfter: n}
	}
	for _, link := range s.Links {
		g.nodes[link.From].jobAfter, g.nodes[link.To].jobBefore = link.To, link.From
	}
	for machine, units := range s.Capacities {
		g.firstUnit = append(g.firstUnit, g.firstUnit[machine]+int32(units))
	}
	g.first = make([]int32, g.firstUnit[len(s.Capacities)])
	return g
}

func (g *shop) setMode(step, mode int32) {
	n := &g.nodes[step]
	n.mode, n.duration, n.release, n.tail = mode, g.Durations[mode], g.Releases[mode], g.Tails[mode]
}

// units returns the range of units that can do a mode. It is empty if the mode needs none.
func (g *shop) units(mode int32) (first, end int32) {
	if len(g.Needs[mode]) == 0 {
		return 0, 0
	}
	machine := g.Needs[mode][0].Resource
	return g.firstUnit[machine], g.firstUnit[machine+1]
}

// load takes the steps in the order of some starts, each on the unit of its machine that is free first.
func (g *shop) load(t schedule.Timetable) {
	g.sorted = g.ByKey(t.Starts)
	g.nodes[g.none].head, g.nodes[g.none].rest = 0, -schedule.Far
	lastOn := make([]int32, len(g.first))
	free := make([]order.Heap, len(g.Capacities))
	for machine := range free {
		for unit := g.firstUnit[machine]; unit < g.firstUnit[machine+1]; unit++ {
			g.first[unit], lastOn[unit] = g.none, g.none
			free[machine].Push(0, unit)
		}
	}
	for rank, step := range g.sorted {
		n := &g.nodes[step]
		g.setMode(step, t.Modes[step])
		n.rank, n.unit, n.before, n.after = int32(rank), -1, g.none, g.none
		n.head = max(n.release, g.nodes[n.jobBefore].end())
		if needs := g.Needs[n.mode]; len(needs) > 0 {
			unit := free[needs[0].Resource].Pop().ID
			g.link(step, unit, lastOn[unit])
			lastOn[unit] = step
			n.head = max(n.head, g.nodes[n.before].end())
			free[needs[0].Resource].Push(float64(n.end()), unit)
		}
	}
	g.retime(0, g.none-1)
}

func (g *shop) save(t *schedule.Timetable) {
	t.Modes, t.Starts = t.Modes[:0], t.Starts[:0]
	for step := range g.none {
		t.Modes = append(t.Modes, g.nodes[step].mode)
		t.Starts = append(t.Starts, g.nodes[step].head)
	}
}

func (g *shop) unlink(step int32) {
	n := &g.nodes[step]
	if n.before != g.none {
		g.nodes[n.before].after = n.after
	} else if n.unit >= 0 {
		g.first[n.unit] = n.after
	}
	g.nodes[n.after].before = n.before
	n.unit, n.before, n.after = -1, g.none, g.none
}

// link puts a step on a unit behind another, or at its front.
func (g *shop) link(step, unit, behind int32) {
	n := &g.nodes[step]
	n.unit, n.before = unit, behind
	if behind == g.none {
		n.after, g.first[unit] = g.first[unit], step
	} else {
		n.after, g.nodes[behind].after = g.nodes[behind].after, step
	}
	g.nodes[n.after].before = step
}

// apply makes a move, and mends the sorted order and the times where they may have changed.
func (g *shop) apply(m move) {
	n := &g.nodes[m.step]
	low, high := n.rank, n.rank
	g.unlink(m.step)
	g.setMode(m.step, m.mode)
	if m.unit >= 0 {
		g.link(m.step, m.unit, m.behind)
	}
	switch {
	case n.before != g.none && g.nodes[n.before].rank > n.rank:
		high = g.nodes[n.before].rank
		g.shiftLater(low, high)
	case n.after != g.none && g.nodes[n.after].rank < n.rank:
		low = g.nodes[n.after].rank
		g.shiftEarlier(low, high)
	}
	g.retime(low, high)
}

// shiftLater moves the step of the lowest rank, and those up to the highest that wait for it, behind the others.
func (g *shop) shiftLater(low, high int32) {
	g.shifted = g.shifted[:0]
	next := low
	for rank := low; rank <= high; rank++ {
		step := g.sorted[rank]
		if n := &g.nodes[step]; rank == low || g.marked[n.jobBefore] || g.marked[n.before] {
			g.marked[step] = true
			g.shifted = append(g.shifted, step)
		} else {
			g.sorted[next], n.rank = step, next
			next++
		}
	}
	for _, step := range g.shifted {
		g.sorted[next], g.nodes[step].rank, g.marked[step] = step, next, false
		next++
	}
}

// shiftEarlier is the mirror image of shiftLater.
func (g *shop) shiftEarlier(low, high int32) {
	g.shifted = g.shifted[:0]
	next := high
	for rank := high; rank >= low; rank-- {
		step := g.sorted[rank]
		if n := &g.nodes[step]; rank == high || g.marked[n.jobAfter] || g.marked[n.after] {
			g.marked[step] = true
			g.shifted = append(g.shifted, step)
		} else {
			g.sorted[next], n.rank = step, next
			next--
		}
	}
	for _, step := range g.shifted {
		g.sorted[next], g.nodes[step].rank, g.marked[step] = step, next, false
		next--
	}
}

// retime computes the heads from one rank on, and the tails from another back.
func (g *shop) retime(low, high int32) {
	nodes := g.nodes
	for _, step := range g.sorted[low:] {
		n := &nodes[step]
		n.head = max(n.release, nodes[n.jobBefore].end(), nodes[n.before].end())
	}
	for rank := high; rank >= 0; rank-- {
		n := &nodes[g.sorted[rank]]
		n.rest = n.duration + max(n.tail, nodes[n.jobAfter].rest, nodes[n.after].rest)
	}
}
