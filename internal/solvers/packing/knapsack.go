// Package packing solves the knapsack model.
package packing

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"alphacut/internal/approx"
	"alphacut/internal/crisp/knapsack"
	"alphacut/internal/fuzzy"
	"alphacut/internal/model"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/schema"
	"alphacut/internal/solvers/level"
)

// Knapsack searches the level. At each, it takes the items that fit and have the highest cut end.
func Knapsack(ctx context.Context, q *model.Knapsack, options answer.Options) (*answer.Answer, error) {
	p := newPacker(q, options)
	if q.Capacity.Satisfaction(p.requiredWeight) == 0 {
		return answer.NoSolution("the required items weigh %s, but the capacity ends at %s", schema.Figure(p.requiredWeight), schema.Figure(q.Capacity.Zero)), nil
	}
	search := p.searchLevels
	if q.Goal == nil {
		search = p.bestMean
	}
	best, err := search(ctx)
	if errors.Is(err, knapsack.ErrTooManyStates) {
		err = &level.Curtailed{Reason: fmt.Sprintf("the proof needs more than %d states, the limit; round the weights to fewer digits", knapsack.MaxStates)}
	}
	if !best.Found() {
		return nil, err
	}
	weight, value, stddev := q.Totals(best.Solution)
	point := answer.NewPoint("satisfaction", best.Reached).And("weight", weight)
	if q.Goal == nil {
		point = point.And("mean", value.Mean(q.Shapes))
	}
	result, err := level.Single(options, point, func(point answer.Point) (answer.Solution, error) { return q.NewSelection(point, best.Solution), nil }, err)
	result.OutOfReach("satisfaction", "/goal", func() string {
		core, spread := p.judge.Side(value.Negated())
		return fmt.Sprintf("the items that fit are worth at best %s by %s, and the goal's satisfaction starts at %s; lower the goal, or raise the capacity",
			schema.Figure(-fuzzy.Shift(core, spread, p.slope(0))-p.quantile*stddev), q.Measure, schema.Figure(q.Goal.Zero))
	})
	return result, err
}

func newPacker(q *model.Knapsack, options answer.Options) *packer {
	p := &packer{
		Knapsack: q,
		judge:    fuzzy.Judge{Measure: q.Measure, Shapes: q.Shapes.Mirrored()},
		kernel:   knapsack.Solver{Charge: options.Memory.Charge, Eager: options.Eager},
		ends:     make([]float64, len(q.Weights)),
		profits:  make([]float64, len(q.Weights)),
	}
	p.requiredWeight, _, _ = q.Totals(q.Required)
	if q.Confidence > 0 {
		p.quantile = distuv.UnitNormal.Quantile(q.Confidence)
	}
	return p
}

func (p *packer) searchLevels(ctx context.Context) (level.Finding[[]int32], error) {
	course := level.Rise
	if !p.Capacity.IsHard() { // The best value fills the capacity, and so rises no higher than it was asked to.
		course = level.Halve
	}
	return level.Search(ctx, course, 0.5, func(h float64) (level.Finding[[]int32], error) { return p.probe(ctx, h) })
}

// bestMean fills what the capacity allows in full. Required items that weigh more than that stay alone.
func (p *packer) bestMean(ctx context.Context) (level.Finding[[]int32], error) {
	for k, value := range p.Values {
		p.profits[k] = value.Mean(p.Shapes)
	}
	p.capacity = p.Capacity.Full
	items, err := p.pack(ctx)
	return level.Feasible(items, p.Capacity.Satisfaction(p.requiredWeight)), err
}

// pack returns the required items, and the most profitable others that fit beside them.
func (p *packer) pack(ctx context.Context) ([]int32, error) {
	if p.Required == nil {
		return p.kernel.Solve(ctx, p.Weights, p.profits, p.capacity)
	}
	others := slices.Clone(p.profits)
	for _, k := range p.Required {
		others[k] = -1
	}
	room := p.capacity - p.requiredWeight + approx.Noise*p.capacity
	items, err := p.kernel.Solve(ctx, p.Weights, others, max(0, room))
	return slices.Sorted(slices.Values(slices.Concat(items, p.Required))), err
}

// packer sees values negated, since a judge applies at-most goals.
type packer struct {
	*model.Knapsack
	judge          fuzzy.Judge
	quantile       float64
	requiredWeight float64
	kernel         knapsack.Solver
	ends, profits  []float64 // each item's cut end at the present level, and that less a price on its variance

	capacity float64
	best     []int32
	bestEnd  float64 // of those items
}

// slope is the judge's, but never so hopeful as to be infinite.
func (p *packer) slope(h float64) float64 {
	if slope := p.judge.Slope(h); !math.IsInf(slope, -1) {
		return slope
	}
	return p.judge.Slope(level.Resolution / 10)
}

func (p *packer) probe(ctx context.Context, h float64) (level.Finding[[]int32], error) {
	if !approx.AtMost(p.requiredWeight, p.Capacity.Limit(h)) {
		return level.Infeasible[[]int32](1), nil
	}
	slope, least, total := p.slope(h), math.Inf(1), 0.0
	for k, value := range p.Values {
		core, spread := p.judge.Side(value.Negated())
		p.ends[k] = -fuzzy.Shift(core, spread, slope)
		if stddev := p.StdDevs[k]; stddev > 0 && p.ends[k] > 0 {
			least, total = min(least, stddev), total+stddev*stddev
		}
	}
	p.capacity = p.Capacity.Limit(h)
	p.best, p.bestEnd = p.Required, p.endOf(p.Required)
	if _, _, stddev := p.Totals(p.Required); stddev > 0 { // Every choice has at least this much.
		least, total = stddev, total+stddev*stddev
	}
	var err error
	if p.quantile == 0 || total == 0 {
		_, err = p.solveAt(ctx, 0)
	} else {
		needed := math.Inf(-1)
		if h > 0 {
			needed = p.Goal.Limit(h) - approx.Tolerance*math.Abs(p.Goal.Limit(h))
		}
		err = p.searchHull(ctx, p.quantile/(2*math.Sqrt(total)), p.quantile/(2*least), needed)
	}
	weight, value, stddev := p.Totals(p.best)
	core, spread := p.judge.Side(value.Negated())
	fits := p.Capacity.Satisfaction(weight)
	pays := p.judge.OfSide(core+p.quantile*stddev, spread, p.Goal.Mirrored())
	found := level.Feasible(p.best, min(fits, pays))
	// The kernel let these items in. If they alone are too heavy for the level, lighter ones may do.
	found.Unsure = fits < h && pays >= h
	return found, err
}

// endOf returns the cut end of some items' value, less their risk.
func (p *packer) endOf(items []int32) float64 {
	end, variance := 0.0, 0.0
	for _, k := range items {
		end += p.ends[k]
		variance += p.StdDevs[k] * p.StdDevs[k]
	}
	return end - p.quantile*math.Sqrt(variance)
}

// corner is the greatest profit at one price of variance.
type corner struct {
	price, profit float64
}

func (p *packer) solveAt(ctx context.Context, price float64) (corner, error) {
	for k, end := range p.ends {
		p.profits[k] = fuzzy.Shift(end, p.StdDevs[k]*p.StdDevs[k], -price)
	}
	items, err := p.pack(ctx)
	profit := 0.0
	for _, k := range items {
		profit += p.profits[k]
	}
	if end := p.endOf(items); end > p.bestEnd {
		p.best, p.bestEnd = items, end
	}
	return corner{price, profit}, err
}

// searchHull maximises A − K·√B, the cut end of a sum A with variance B. That is the greatest
// of A − μB − K²/4μ over all prices μ, and the greatest A − μB of any solution is convex in μ.
// So between two prices, their chord bounds it, and the best place for a third is known.
func (p *packer) searchHull(ctx context.Context, lowest, highest, needed float64) error {
	var corners []corner
	for _, price := range []float64{lowest, highest, math.Inf(1)} {
		c, err := p.solveAt(ctx, price)
		if corners = append(corners, c); err != nil {
			return err
		}
	}
	for corners = corners[:2]; ; {
		at, price, bound := 0, 0.0, max(needed, p.bestEnd+approx.Tolerance/10*math.Abs(p.bestEnd))
		for k := 1; k < len(corners); k++ {
			a, b := corners[k-1], corners[k]
			variance := (a.profit - b.profit) / (b.price - a.price)
			inner := p.quantile / (2 * math.Sqrt(variance))
			if top := a.profit - variance*(inner-a.price) - p.quantile*p.quantile/(4*inner); top > bound && inner > a.price && inner < b.price {
				at, price, bound = k, inner, top
			}
		}
		if at == 0 {
			return nil
		}
		c, err := p.solveAt(ctx, price)
		if err != nil {
			return err
		}
		corners = slices.Insert(corners, at, c)
	}
}
