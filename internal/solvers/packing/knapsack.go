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
	p := &packer{
		Knapsack: q, judge: fuzzy.Judge{Measure: q.Measure, Shapes: q.Shapes.Mirrored()}, kernel: knapsack.Solver{Charge: options.Memory.Charge, Eager: options.Eager},
		ends: make([]float64, len(q.Weights)), profits: make([]float64, len(q.Weights)),
	}
	if q.Confidence > 0 {
		p.quantile = distuv.UnitNormal.Quantile(q.Confidence)
	}
	course := level.Rise
	if !q.Capacity.IsHard() { // the best value fills the capacity, and so rises no higher than it was asked to
		course = level.Halve
	}
	best, err := level.Search(ctx, course, 0.5, func(h float64) (level.Finding[[]int32], error) { return p.probe(ctx, h) })
	if errors.Is(err, knapsack.ErrTooManyStates) {
		err = &level.Curtailed{Reason: fmt.Sprintf("the proof needs more than %d states, the limit; round the weights to fewer digits", knapsack.MaxStates)}
	}
	if !best.Found() {
		return nil, err
	}
	weight, value, stddev := p.totals(best.Solution)
	result, err := level.Single(options, answer.NewPoint("satisfaction", best.Reached).And("weight", weight), func(point answer.Point) (answer.Solution, error) {
		ids := make([]schema.ID, len(best.Solution))
		for k, item := range best.Solution {
			ids[k] = q.Items.IDs[item]
		}
		return model.Selection{Point: point, Items: ids, Value: answer.FuzzyOf(value), StdDev: approx.Tidy(stddev), Taken: best.Solution, Request: q}, nil
	}, err)
	result.OutOfReach("satisfaction", "/goal", func() string {
		core, spread := p.judge.Side(value.Negated())
		return fmt.Sprintf("the items that fit are worth at best %s by %s, and the goal's satisfaction starts at %s; lower the goal, or raise the capacity",
			schema.Figure(-fuzzy.Shift(core, spread, p.slope(0))-p.quantile*stddev), q.Measure, schema.Figure(q.Goal.Zero))
	})
	return result, err
}

// packer sees values negated, since a judge applies at-most goals.
type packer struct {
	*model.Knapsack
	judge         fuzzy.Judge
	quantile      float64
	kernel        knapsack.Solver
	ends, profits []float64 // each item's cut end at the present level, and that less a price on its variance

	capacity float64
	best     []int32
	bestEnd  float64 // of those items
}

func (p *packer) totals(items []int32) (weight float64, value fuzzy.Number, stddev float64) {
	for _, k := range items {
		weight, value, stddev = weight+p.Weights[k], value.Add(p.Values[k]), stddev+p.StdDevs[k]*p.StdDevs[k]
	}
	return weight, value, math.Sqrt(stddev)
}

// slope is the judge's, but never so hopeful as to be infinite.
func (p *packer) slope(h float64) float64 {
	if slope := p.judge.Slope(h); !math.IsInf(slope, -1) {
		return slope
	}
	return p.judge.Slope(level.Resolution / 10)
}

func (p *packer) probe(ctx context.Context, h float64) (level.Finding[[]int32], error) {
	slope, least, total := p.slope(h), math.Inf(1), 0.0
	for k, value := range p.Values {
		core, spread := p.judge.Side(value.Negated())
		p.ends[k] = -fuzzy.Shift(core, spread, slope)
		if stddev := p.StdDevs[k]; stddev > 0 && p.ends[k] > 0 {
			least, total = min(least, stddev), total+stddev*stddev
		}
	}
	p.capacity, p.best, p.bestEnd = p.Capacity.Limit(h), nil, 0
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
	weight, value, stddev := p.totals(p.best)
	core, spread := p.judge.Side(value.Negated())
	fits := p.Capacity.Satisfaction(weight)
	pays := p.judge.OfSide(core+p.quantile*stddev, spread, p.Goal.Mirrored())
	found := level.Feasible(p.best, min(fits, pays))
	// The kernel let these items in. If they alone are too heavy for the level, lighter ones may do.
	found.Unsure = fits < h && pays >= h
	return found, err
}

// corner is the greatest profit at one price of variance.
type corner struct {
	price, profit float64
}

func (p *packer) solveAt(ctx context.Context, price float64) (corner, error) {
	for k, end := range p.ends {
		p.profits[k] = fuzzy.Shift(end, p.StdDevs[k]*p.StdDevs[k], -price)
	}
	items, err := p.kernel.Solve(ctx, p.Weights, p.profits, p.capacity)
	profit, end, variance := 0.0, 0.0, 0.0
	for _, k := range items {
		profit, end, variance = profit+p.profits[k], end+p.ends[k], variance+p.StdDevs[k]*p.StdDevs[k]
	}
	if end -= p.quantile * math.Sqrt(variance); end > p.bestEnd {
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
