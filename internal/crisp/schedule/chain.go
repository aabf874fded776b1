package schedule

import (
	"cmp"
	"slices"
)

// MostReduced is the number of steps up to which an order has no wait that its other links imply. The
// sets of steps before each take that number squared of bits.
const MostReduced = 5000

// chainer hands each resource on from step to step (Policella, Cesta, Oddi and Smith, "From precedence
// constraint posting to partial order schedules", 2007).
type chainer struct {
	*Problem
	*Order
	timetable   Timetable
	worst       Figures[float64]
	worstStarts []float64
	free        []holdings
	before      []Bitset // by step: those that have ended by its start, whatever the durations; may be nil
	ended       []holding
}

// Chain returns an order that a timetable keeps, and in which steps that could run at once never need
// more than there is. Where it has a choice, a step takes over from one that it waits for anyway, or else
// from the one that ends first by the worst figures. Each step lists every step that it takes over from.
func (p *Problem) Chain(t Timetable, worst Figures[float64]) *Order {
	o := &Order{Modes: t.Modes, Waits: make([][]int32, p.Steps()), Sequence: p.ByKey(t.Starts)}
	c := &chainer{Problem: p, Order: o, timetable: t, worst: worst, worstStarts: make([]float64, p.Steps()), free: newHoldings(p.Capacities)}
	if p.Steps() <= MostReduced && len(p.Capacities) > 0 {
		c.before = make([]Bitset, p.Steps())
	}
	for _, step := range o.Sequence {
		if c.before != nil {
			c.before[step] = c.LinkedBefore(c.before, step)
		}
		for _, need := range p.Needs[t.Modes[step]] {
			c.takeOver(step, need)
		}
		c.worstStarts[step] = earliest(p.Structure, o, worst, c.worstStarts, step)
	}
	return o
}

// LinkedBefore returns the steps that a step's own links make end before it starts, given those of the steps before it.
func (s *Structure) LinkedBefore(before []Bitset, step int32) Bitset {
	set := make(Bitset, (s.Steps()+63)/64)
	for _, k := range s.In.At(step) {
		link := s.Links[k]
		set.addAll(before[link.From])
		if !link.FromStart {
			set.add(link.From)
		}
	}
	return set
}

func (c *chainer) takeOver(step int32, need Need) {
	const choices = 32 // beyond those that are needed
	free, start := &c.free[need.Resource], c.timetable.Starts[step]
	c.ended = c.ended[:0]
	for enough, spare := int64(0), 0; len(*free) > 0 && (*free)[0].until <= start && spare < choices; {
		c.ended = append(c.ended, free.pop())
		enough += c.ended[len(c.ended)-1].amount
		if enough >= need.Amount {
			spare++
		}
	}
	slices.SortStableFunc(c.ended, func(a, b holding) int { return cmp.Compare(c.delay(step, a.step), c.delay(step, b.step)) })
	missing := need.Amount
	for _, giver := range c.ended {
		given := min(missing, giver.amount)
		if given > 0 && giver.step >= 0 {
			c.wait(step, giver.step)
		}
		missing -= given
		giver.amount -= given
		if giver.amount > 0 {
			free.push(giver)
		}
	}
	free.push(holding{start + c.Durations[c.timetable.Modes[step]], need.Amount, step})
}

// delay ranks a giver: first those that have ended anyway, then what nobody has used, then by their worst end.
func (c *chainer) delay(step, giver int32) float64 {
	switch {
	case giver < 0:
		return -1
	case c.before != nil && c.before[step].Has(giver):
		return -2
	}
	return c.worstStarts[giver] + c.worst.Durations[c.timetable.Modes[giver]]
}

func (c *chainer) wait(step, giver int32) {
	const recent = 64 // a long list may name a step twice, which does no harm
	if waits := c.Waits[step]; !slices.Contains(waits[max(0, len(waits)-recent):], giver) {
		c.Waits[step] = append(waits, giver)
	}
	if c.before != nil {
		c.before[step].addAll(c.before[giver])
		c.before[step].add(giver)
	}
}

// Lean returns an order's waits without those that its other links imply, if it has up to MostReduced steps.
func (s *Structure) Lean(o *Order) [][]int32 {
	if s.Steps() > MostReduced || !slices.ContainsFunc(o.Waits, func(waits []int32) bool { return len(waits) > 0 }) {
		return o.Waits
	}
	lean, before, rank := make([][]int32, s.Steps()), make([]Bitset, s.Steps()), make([]int, s.Steps())
	for place, step := range o.Sequence {
		rank[step] = place
		before[step] = s.LinkedBefore(before, step)
		// Only a later wait can imply another, so the latest comes first.
		for _, giver := range slices.SortedFunc(slices.Values(o.Waits[step]), func(a, b int32) int { return rank[b] - rank[a] }) {
			if !before[step].Has(giver) {
				lean[step] = append(lean[step], giver)
				before[step].addAll(before[giver])
				before[step].add(giver)
			}
		}
		slices.Sort(lean[step])
	}
	return lean
}

// Bitset is a set of steps.
type Bitset []uint64

// Has reports whether a step is in the set.
func (b Bitset) Has(step int32) bool {
	return b[step/64]>>(step%64)&1 == 1
}

func (b Bitset) add(step int32) {
	b[step/64] |= 1 << (step % 64)
}

func (b Bitset) addAll(other Bitset) {
	for k, word := range other {
		b[k] |= word
	}
}
