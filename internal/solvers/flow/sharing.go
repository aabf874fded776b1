package flow

import (
	"context"
	"math"
	"slices"

	"alphacut/internal/approx"
	"alphacut/internal/model"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
	"alphacut/internal/solvers/level"
)

// Share solves the sharing model. At each level that can change anything, it
// extends the last level's flow to a maximal one and evens that out.
func Share(ctx context.Context, q *model.Sharing, options answer.Options) (*answer.Answer, error) {
	s, err := newDelivery(ctx, &q.Supply, weights(q.Sinks), options)
	if err != nil {
		return nil, err
	}
	front, w := level.NewFront(options), weights(q.Sinks)
	var best []float64 // what the sinks receive at the last point
	isEven := false    // they receive it in proportion to their weights
	add := func(received []float64, existence float64) error {
		share, amount, total := w.measures(received)
		best, isEven = received, approx.Equal(share*total, amount)
		point := answer.NewPoint("max_share", share).And("min_amount", amount).And("total", total).At("existence", existence)
		return front.Add(point, func(point answer.Point) (answer.Solution, error) {
			return model.Shares{Delivery: parts.Delivery{Flow: s.solution(point), Received: received}, Sinks: q.Sinks}, nil
		})
	}
	c := criterion{deciding: poorest, measured: poorest | richest, add: add, improved: func(received []float64) bool {
		return slices.Max(received) > 0 && (best == nil || w.fairer(q.Criterion, received, best))
	}}
	if q.Criterion == model.MinMax {
		c.deciding, c.most = richest, func(total float64) []float64 { return w.sameShare(best, total) }
		c.isIdeal = func() bool { return isEven }
	}
	err = s.trace(ctx, c)
	if err == nil && best == nil {
		err = add(make([]float64, len(q.Sinks)), 1)
	}
	return front.Answer(err)
}

// weights are claims to amounts in proportion.
type weights []parts.Terminal

func (weights) most(int) float64 {
	return math.Inf(1)
}

func (w weights) divide(amount float64, sinks []int32, shares []float64) {
	total := 0.0
	for _, k := range sinks {
		total += w[k].Amount
	}
	for _, k := range sinks {
		shares[k] = amount * (w[k].Amount / total)
	}
}

func (w weights) floor(received []float64) func(int) (float64, bool) {
	if received == nil {
		return nil
	}
	_, least, _ := w.measures(received)
	return func(sink int) (float64, bool) { return least * w[sink].Amount, true }
}

// sameShare returns the amounts at which each sink has the greatest share of some others, of a new total.
func (w weights) sameShare(received []float64, total float64) (amounts []float64) {
	if received != nil {
		share, _, _ := w.measures(received)
		for _, sink := range w {
			amounts = append(amounts, share*total*sink.Amount)
		}
	}
	return amounts
}

func (w weights) measures(received []float64) (maxShare, minAmount, total float64) {
	maxAmount, minAmount := 0.0, math.Inf(1)
	for k, sink := range w {
		amount := received[k] / sink.Amount
		maxAmount, minAmount, total = max(maxAmount, amount), min(minAmount, amount), total+received[k]
	}
	if total == 0 {
		return 0, 0, 0
	}
	return maxAmount / total, minAmount, total
}

func (w weights) fairer(criterion model.Criterion, now, before []float64) bool {
	share, amount, _ := w.measures(now)
	oldShare, oldAmount, _ := w.measures(before)
	if criterion == model.MinMax {
		return improves(share, oldShare)
	}
	return improves(oldAmount, amount)
}
