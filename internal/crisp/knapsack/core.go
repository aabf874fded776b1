package knapsack

import (
	"context"
	"iter"
	"math"
	"math/bits"
	"slices"

	"alphacut/internal/approx"
)

// state is a way to choose among the core's items.
type state struct {
	weight, profit float64
	flipped        uint64 // a bit for each step since the last checkpoint
	earlier        int32  // its checkpoint, or -1
}

const (
	stateBytes   = 32
	stepsPerMark = 64
)

// search is the state of the expanding core.
type search struct {
	split        int     // the rank of the break item
	linear       float64 // the bound of the relaxation
	core         core
	states, next []state
	marks        []state // checkpoints
	steps        []int32 // the rank of each step's item

	best      state
	bestMark  int     // the checkpoints that came before the best
	bestExtra []int32 // the ranks beyond the core that the best flips too
}

// core is the range of ranks that have been tried.
type core struct {
	below, above int // the ranks that are next on each side
	turn         int
}

// flip is the change that an item makes to the greedy solution.
type flip struct {
	rank           int32
	weight, profit float64
}

// expand returns, by rank, whether each item is in the best solution.
func (s *Solver) expand(ctx context.Context) (inside []bool, err error) {
	const exactProfits = 1e11
	greedy := state{earlier: -1}
	for s.split = 0; s.split < len(s.ranked) && greedy.weight+s.weights[s.split] <= s.capacity; s.split++ {
		greedy.weight += s.weights[s.split]
		greedy.profit += s.profits[s.split]
	}
	s.states = append(s.states[:0], greedy)
	s.marks, s.steps = s.marks[:0], s.steps[:0]
	s.best, s.bestMark, s.bestExtra = greedy, 0, nil
	if s.split == len(s.ranked) {
		return s.bestItems(), nil
	}
	rounding := 10 * noise * greedy.profit
	s.gain = max(approx.CommonUnit(slices.Values(s.profits), exactProfits)-rounding, rounding)
	s.core = core{below: s.split - 1, above: s.split}
	s.linear = greedy.profit + (s.capacity-greedy.weight)*s.rate(s.split)
	ceiling := s.countBound(ctx)

	crowded := 1 << 14 // the number of states from which the other methods are worth a try
	if s.Eager {
		crowded = 2
	}
	for tries := 0; len(s.states) > 0 && s.best.profit+s.gain <= ceiling; {
		if err := s.makeRoom(ctx); err != nil {
			return s.bestItems(), err
		}
		if len(s.states) >= crowded {
			if tries == 1 && s.suitsBitSet() {
				return s.subsetSum(ctx)
			}
			if s.meetInTheMiddle() {
				break
			}
			crowded = min(4*len(s.states), MaxStates/4)
			if len(s.states) >= crowded {
				crowded = math.MaxInt
			}
			tries++
			continue
		}
		f, found := s.nextFlip(&s.core)
		if !found {
			break
		}
		s.step(f)
	}
	return s.bestItems(), nil
}

// nextFlip widens a core, on either side in turn, to the next item in which a better solution may
// differ from the greedy one.
func (s *Solver) nextFlip(c *core) (f flip, found bool) {
	for c.below >= 0 || c.above < len(s.ranked) {
		if c.turn%2 == 1 && c.below >= 0 || c.above == len(s.ranked) {
			f = flip{int32(c.below), -s.weights[c.below], -s.profits[c.below]}
			c.below--
		} else {
			f = flip{int32(c.above), s.weights[c.above], s.profits[c.above]}
			c.above++
		}
		c.turn++
		if s.linear+f.profit-f.weight*s.rate(s.split) >= s.best.profit+s.gain {
			return f, true
		}
	}
	return f, false
}

// makeRoom charges for the next step.
func (s *Solver) makeRoom(ctx context.Context) error {
	if len(s.states) > MaxStates/2 || len(s.marks) > 2*MaxStates {
		return ErrTooManyStates
	}
	if err := s.reserve(2 * stateBytes * int64(4*len(s.states)+len(s.marks))); err != nil {
		return err
	}
	return ctx.Err()
}

// step merges the states with those that flip one more item, and drops those that cannot beat the best.
func (s *Solver) step(f flip) {
	bit := uint64(1) << (len(s.steps) % stepsPerMark)
	s.steps = append(s.steps, f.rank)
	adding, removing := s.rate(s.core.above), s.rate(s.core.below)
	tie := noise / 100 * s.capacity
	if s.whole {
		tie = 0
	}
	next := slices.Grow(s.next[:0], 2*len(s.states))
	for at := range merged(s.states, f, bit) {
		room := s.capacity - at.weight
		rate := removing
		if room >= 0 {
			rate = adding
		}
		if room >= 0 && at.profit > s.best.profit {
			s.best, s.bestMark, s.bestExtra = at, (len(s.steps)-1)/stepsPerMark, nil
		}
		if at.profit+room*rate < s.best.profit+s.gain {
			continue
		}
		last := len(next) - 1
		if last >= 0 && at.weight-next[last].weight <= tie && (room >= 0 || next[last].weight > s.capacity) {
			next = next[:last]
		}
		next = append(next, at)
	}
	s.states, s.next = next, s.states
	if len(s.steps)%stepsPerMark == 0 {
		s.checkpoint()
	}
}

// merged yields some states and their flipped twins by rising weight, without those that a lighter one dominates.
func merged(states []state, f flip, bit uint64) iter.Seq[state] {
	return func(yield func(state) bool) {
		top := math.Inf(-1)
		for i, j := 0, 0; i < len(states) || j < len(states); {
			var at state
			if j == len(states) || i < len(states) && states[i].weight <= states[j].weight+f.weight {
				at = states[i]
				i++
			} else {
				at = state{states[j].weight + f.weight, states[j].profit + f.profit, states[j].flipped | bit, states[j].earlier}
				j++
			}
			if at.profit <= top {
				continue
			}
			top = at.profit + noise/100*math.Abs(at.profit)
			if !yield(at) {
				return
			}
		}
	}
}

// checkpoint puts the states' bits aside, once they are used up.
func (s *Solver) checkpoint() {
	for k := range s.states {
		s.marks = append(s.marks, s.states[k])
		s.states[k].flipped = 0
		s.states[k].earlier = int32(len(s.marks) - 1)
	}
}

// bestItems returns, by rank, whether each item is in the best solution so far.
func (s *Solver) bestItems() []bool {
	inside := make([]bool, len(s.ranked))
	for rank := range s.split {
		inside[rank] = true
	}
	for _, rank := range s.bestExtra {
		inside[rank] = !inside[rank]
	}
	for at, mark := s.best, s.bestMark; ; at, mark = s.marks[at.earlier], mark-1 {
		for flipped := at.flipped; flipped != 0; flipped &= flipped - 1 {
			rank := s.steps[mark*stepsPerMark+bits.TrailingZeros64(flipped)]
			inside[rank] = !inside[rank]
		}
		if at.earlier < 0 {
			return inside
		}
	}
}
