package flow

import (
	"context"
	"math"
	"slices"

	"alphacut/internal/approx"
	"alphacut/internal/fuzzy"
	"alphacut/internal/model"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
	"alphacut/internal/model/schema"
	"alphacut/internal/solvers/level"
)

// Ration solves the rationing model, as Share does sharing.
func Ration(ctx context.Context, q *model.Rationing, options answer.Options) (*answer.Answer, error) {
	d := demands(q.Demands)
	s, err := newDelivery(ctx, &q.Supply, d, options)
	if err != nil {
		return nil, err
	}
	front, best := level.NewFront(options), 0.0
	improved := func(received []float64) bool { return slices.Min(d.satisfactions(received)) > best+level.Resolution }
	add := func(received []float64, existence float64) error {
		satisfactions, total := d.satisfactions(received), 0.0
		for _, amount := range received {
			total += amount
		}
		best = slices.Min(satisfactions)
		err := front.Add(answer.NewPoint("satisfaction", best).And("total", total).At("existence", existence), func(point answer.Point) (answer.Solution, error) {
			return model.Rations{Delivery: parts.Delivery{Flow: s.solution(point), Received: received}, Satisfactions: satisfactions, Sinks: q.Sinks}, nil
		})
		if err == nil && best == 1 {
			return level.ErrDone
		}
		return err
	}
	if err = s.trace(ctx, criterion{deciding: poorest, measured: poorest, improved: improved, add: add}); err == nil && front.Len() == 0 {
		return d.shortage(s), nil
	}
	return front.Answer(err)
}

// demands are claims to equal satisfaction.
type demands []fuzzy.Ramp

func (d demands) most(sink int) float64 {
	return max(0, d[sink].Full)
}

// at returns a sink's amount at a level. From 0 down to −1 it falls on to nothing, so that
// there is a fair division even of less than the least demands.
func (d demands) at(sink int32, h float64) float64 {
	return max(0, d[sink].Limit(max(h, 0))) * (1 + min(h, 0))
}

// divide brackets the level, by false position and halving in turn, and interpolates between its ends.
func (d demands) divide(amount float64, sinks []int32, shares []float64) {
	const mostSteps = 120
	total := func(h float64) (sum float64) {
		for _, k := range sinks {
			sum += d.at(k, h)
		}
		return sum
	}
	low, high, less, more := 0.0, 1.0, total(0), total(1)
	if amount < less {
		low, high, less, more = -1, 0, 0, less
	}
	part := func() float64 {
		if more <= less {
			return 1
		}
		return min(1, (amount-less)/(more-less))
	}
	for step := 0; step < mostSteps && min(amount-less, more-amount) > approx.Noise*amount; step++ {
		h := (low + high) / 2
		if step%2 == 0 {
			h = low + part()*(high-low)
		}
		if sum := total(h); sum <= amount {
			low, less = h, sum
		} else {
			high, more = h, sum
		}
	}
	for _, k := range sinks {
		shares[k] = d.at(k, low) + part()*(d.at(k, high)-d.at(k, low))
	}
}

func (d demands) floor(received []float64) func(int) (float64, bool) {
	least := 0.0
	if received != nil {
		least = slices.Min(d.satisfactions(received))
	}
	return func(sink int) (float64, bool) {
		return d.at(int32(sink), least), !d[sink].IsHard() && d[sink].Limit(least) >= 0
	}
}

func (d demands) satisfactions(received []float64) []float64 {
	levels := make([]float64, len(d))
	for k, demand := range d {
		switch {
		case approx.Within(received[k], demand.Full, shareNoise):
			levels[k] = 1
		case !approx.Within(received[k], demand.Zero, shareNoise):
			levels[k] = approx.Tidy(demand.Satisfaction(received[k]))
		}
	}
	return levels
}

// shortage names the poorest sinks of the whole network.
func (d demands) shortage(s *delivery) *answer.Answer {
	z, need := s.zones.list[s.zones.poorest], 0.0
	var nodes []int32
	for _, k := range z.sinks {
		if d[k].Satisfaction(0) == 0 {
			nodes, need = append(nodes, s.sinks[k].Node), need+math.Max(0, d[k].Zero)
		}
	}
	relation := ""
	if slices.ContainsFunc(z.sinks, func(k int32) bool { return !d[k].IsHard() && d[k].Zero >= 0 }) {
		relation = "more than "
	}
	return answer.NoSolution("even with every arc, the least demand at %s is %s%s, but at most %s can get there",
		describeNodes(&s.Graph, nodes, ", "), relation, schema.Figure(need), schema.Figure(z.amount))
}
