// Package knapsack solves the 0/1 knapsack problem by Pisinger's expanding core. Weights and
// profits need not be whole.
//
// The greedy solution takes the most profitable items for their weight, up to a break item. An
// optimum differs from it only near there. So the search starts with that solution, and tries
// one more item on either side in turn, keeping each state that no other dominates and whose
// bound can still beat the best.
package knapsack

import (
	"context"
	"errors"
	"math"
	"slices"

	"alphacut/internal/crisp/order"
)

// MaxStates is the most states that a search keeps.
const MaxStates = 4 << 20

// ErrTooManyStates means that the search has given up its proof.
var ErrTooManyStates = errors.New("too many states")

// state is a way to choose among the core's items.
type state struct {
	weight, profit float64
	flipped        uint64 // a bit for each step since the last checkpoint
	earlier        int32  // its checkpoint, or -1
}

const (
	stateBytes   = 32
	stepsPerMark = 64
	noise        = 1e-12
)

// Solver has room that one solve leaves for the next.
type Solver struct {
	// Charge accounts for memory before it is allocated.
	Charge func(bytes int64) error

	sorter       order.Sorter
	ranked       []order.Item // by falling profit for the weight
	states, next []state
	marks        []state // checkpoints
	steps        []int32 // the rank of each step's item
	paid         int

	weights, profits []float64
	capacity         float64
	below, above     int     // the ranks that are next on each side of the core
	gain             float64 // the least that counts as one
	best             state
	bestMark         int // the checkpoints that came before the best
}

// Solve returns the items of the greatest profit that fit, in rising order. With an error, they are
// the best that were found.
func (s *Solver) Solve(ctx context.Context, weights, profits []float64, capacity float64) ([]int32, error) {
	s.weights, s.profits, s.ranked = weights, profits, s.ranked[:0]
	chosen := make([]bool, len(weights))
	for k, w := range weights {
		switch {
		case !(profits[k] > 0) || w > capacity*(1+noise):
		case w == 0:
			chosen[k] = true
		default:
			s.ranked = append(s.ranked, order.Item{Key: -profits[k] / w, ID: int32(k)})
		}
	}
	if s.capacity = capacity * (1 + noise); !math.IsInf(capacity, 1) {
		if unit := s.unit(weights); unit > 0 {
			s.capacity = math.Floor(s.capacity/unit) * unit * (1 + noise)
		}
	}
	profitUnit := s.unit(profits)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	s.sorter.Sort(s.ranked)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	greedy, split := state{earlier: -1}, 0
	for ; split < len(s.ranked) && greedy.weight+weights[s.ranked[split].ID] <= s.capacity; split++ {
		greedy.weight, greedy.profit = greedy.weight+weights[s.ranked[split].ID], greedy.profit+profits[s.ranked[split].ID]
	}
	s.gain = max(profitUnit-10*noise*greedy.profit, 10*noise*greedy.profit)
	err := s.expand(ctx, greedy, split)
	in := slices.Repeat([]bool{false}, len(s.ranked))
	for at, mark := s.best, s.bestMark; ; at, mark = s.marks[at.earlier], mark-1 {
		for bit := range stepsPerMark {
			if at.flipped>>bit&1 == 1 {
				in[s.steps[mark*stepsPerMark+bit]] = true
			}
		}
		if at.earlier < 0 {
			break
		}
	}
	for rank, item := range s.ranked {
		chosen[item.ID] = in[rank] != (rank < split)
	}
	var taken []int32
	for k, is := range chosen {
		if is {
			taken = append(taken, int32(k))
		}
	}
	return taken, err
}

// unit returns the greatest decimal of which the ranked items' figures are all multiples, or 0.
func (s *Solver) unit(figures []float64) float64 {
	const exact = 1e11
	scale := 1.0
	for _, item := range s.ranked {
		for x := figures[item.ID]; x*scale < exact && math.Abs(x*scale-math.Round(x*scale)) > 1e-15*x*scale; {
			scale *= 10
		}
		if figures[item.ID]*scale >= exact {
			return 0
		}
	}
	divisor := int64(0)
	for _, item := range s.ranked {
		if figures[item.ID]*scale >= exact {
			return 0
		}
		for x := int64(math.Round(figures[item.ID] * scale)); x != 0 && divisor != 1; {
			divisor, x = x, divisor%x
		}
	}
	return float64(divisor) / scale
}

func (s *Solver) rate(rank int) float64 {
	switch {
	case rank < 0:
		return math.Inf(1)
	case rank >= len(s.ranked):
		return 0
	}
	return -s.ranked[rank].Key
}

func (s *Solver) expand(ctx context.Context, greedy state, split int) error {
	s.states, s.marks, s.steps = append(s.states[:0], greedy), s.marks[:0], s.steps[:0]
	s.best, s.bestMark, s.below, s.above = greedy, 0, split-1, split
	if split == len(s.ranked) {
		return nil
	}
	rate := s.rate(split)
	bound := greedy.profit + (s.capacity-greedy.weight)*rate
	ceiling := s.countBound(ctx, split, bound)
	for turn := 0; len(s.states) > 0 && (s.below >= 0 || s.above < len(s.ranked)) && s.best.profit+s.gain <= ceiling; turn++ {
		rank, sign := s.above, 1.0
		if turn%2 == 1 && s.below >= 0 || s.above == len(s.ranked) {
			rank, sign = s.below, -1
			s.below--
		} else {
			s.above++
		}
		item := s.ranked[rank].ID
		weight, profit := sign*s.weights[item], sign*s.profits[item]
		if bound+profit-weight*rate < s.best.profit+s.gain { // no better solution differs from the greedy one here
			continue
		}
		if err := s.makeRoom(ctx); err != nil {
			return err
		}
		s.step(int32(rank), weight, profit)
	}
	return nil
}

// makeRoom sets a checkpoint if the states' bits are used up, and charges for the next step.
func (s *Solver) makeRoom(ctx context.Context) error {
	if len(s.states) > MaxStates/2 || len(s.marks) > 2*MaxStates {
		return ErrTooManyStates
	}
	if need := 2 * (4*len(s.states) + len(s.marks)); need > s.paid {
		if err := s.Charge(int64(need-s.paid) * stateBytes); err != nil {
			return err
		}
		s.paid = need
	}
	if len(s.steps) > 0 && len(s.steps)%stepsPerMark == 0 {
		for k := range s.states {
			s.marks = append(s.marks, s.states[k])
			s.states[k].flipped, s.states[k].earlier = 0, int32(len(s.marks)-1)
		}
	}
	return ctx.Err()
}

// step merges the states, which rise in weight and profit, with those that flip one more item.
func (s *Solver) step(rank int32, weight, profit float64) {
	bit, mark := uint64(1)<<(len(s.steps)%stepsPerMark), len(s.steps)/stepsPerMark
	s.steps = append(s.steps, rank)
	adding, removing := s.rate(s.above), s.rate(s.below)
	old, next, top := s.states, slices.Grow(s.next[:0], 2*len(s.states)), math.Inf(-1)
	tie := noise / 100 * s.capacity
	for i, j := 0, 0; i < len(old) || j < len(old); {
		var at state
		if j == len(old) || i < len(old) && old[i].weight <= old[j].weight+weight {
			at = old[i]
			i++
		} else {
			at = state{old[j].weight + weight, old[j].profit + profit, old[j].flipped | bit, old[j].earlier}
			j++
		}
		if at.profit <= top {
			continue
		}
		top = at.profit + noise/100*math.Abs(at.profit)
		room, rate := s.capacity-at.weight, removing
		if room >= 0 {
			if rate = adding; at.profit > s.best.profit {
				s.best, s.bestMark = at, mark
			}
		}
		if at.profit+room*rate < s.best.profit+s.gain {
			continue
		}
		if last := len(next) - 1; last >= 0 && at.weight-next[last].weight <= tie && (room >= 0 || next[last].weight > s.capacity) {
			next = next[:last]
		}
		next = append(next, at)
	}
	s.states, s.next = next, old
}
