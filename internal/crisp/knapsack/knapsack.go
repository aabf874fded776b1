package knapsack

import (
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"alphacut/internal/approx"
	"alphacut/internal/crisp/interrupt"
	"alphacut/internal/crisp/order"
)

// MaxStates is the most states that a search keeps.
const MaxStates = 4 << 20

// ErrTooManyStates means that the search has given up its proof.
var ErrTooManyStates = errors.New("too many states")

// noise is the relative error of a sum of weights or profits that are not decimals.
const noise = 1e-12

// Solver has room that one solve leaves for the next.
type Solver struct {
	// Charge accounts for memory before it is allocated.
	Charge func(bytes int64) error
	// Eager takes every fast path whatever the size, so that tests reach them.
	Eager bool

	sorter order.Sorter
	paid   int64

	// The problem. An item's rank is its place by falling profit for the weight.
	ranked           []order.Item
	weights, profits []float64 // by rank
	capacity         float64
	whole            bool    // the weights and the capacity are
	gain             float64 // the least that makes one solution better than another

	search
}

// Solve returns the items of the greatest profit that fit, in rising order. With an error, they are
// the best that were found.
func (s *Solver) Solve(ctx context.Context, weights, profits []float64, capacity float64) ([]int32, error) {
	chosen := make([]bool, len(weights))
	s.ranked = s.ranked[:0]
	for k, w := range weights {
		switch {
		case !(profits[k] > 0) || w > capacity*(1+noise):
		case w == 0:
			chosen[k] = true
		default:
			s.ranked = append(s.ranked, order.Item{Key: -profits[k] / w, ID: int32(k)})
		}
	}
	err := interrupt.Steps(ctx,
		func() { s.sorter.Sort(s.ranked) },
		func() { s.load(weights, profits, capacity) },
	)
	if err != nil {
		return nil, err
	}
	inside, err := s.expand(ctx)
	for rank, item := range s.ranked {
		chosen[item.ID] = inside[rank]
	}
	var taken []int32
	for k, is := range chosen {
		if is {
			taken = append(taken, int32(k))
		}
	}
	return taken, err
}

// load lists the ranked items' figures, with the weights in their greatest common unit if they have one.
func (s *Solver) load(weights, profits []float64, capacity float64) {
	const (
		exactSums = 1 << 52
		finest    = 1e9 // more decimals than this are a fraction that was cut off, such as a third
	)
	s.weights, s.profits = s.weights[:0], s.profits[:0]
	for _, item := range s.ranked {
		s.weights = append(s.weights, weights[item.ID])
		s.profits = append(s.profits, profits[item.ID])
	}
	scale := approx.DecimalScale(slices.Values(s.weights), exactSums)
	s.whole = scale > 0 && scale <= finest && floats.Sum(s.weights)*scale < exactSums
	if !s.whole || len(s.weights) == 0 {
		s.capacity = capacity * (1 + noise)
		return
	}
	divisor := approx.Divisor(slices.Values(s.weights), scale)
	for rank, w := range s.weights {
		s.weights[rank] = math.Round(w*scale) / divisor
	}
	room := capacity * scale
	room += min(noise*room, 0.01) // a capacity that is itself a sum may be a little short
	if approx.IsWholeAt(capacity, scale) {
		room = math.Round(capacity * scale)
	}
	s.capacity = math.Floor(math.Floor(room) / divisor)
}

// rate returns an item's profit for each unit of weight. Beyond the ends of the ranking, it is what
// keeps a bound true.
func (s *Solver) rate(rank int) float64 {
	switch {
	case rank < 0:
		return math.Inf(1)
	case rank >= len(s.ranked):
		return 0
	}
	return s.profits[rank] / s.weights[rank]
}

// reserve charges for the most memory that the solver has needed so far.
func (s *Solver) reserve(bytes int64) error {
	if bytes <= s.paid {
		return nil
	}
	more := bytes - s.paid
	s.paid = bytes
	return s.Charge(more)
}
