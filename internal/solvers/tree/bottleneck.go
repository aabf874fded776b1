package tree

import (
	"context"
	"math"
	"slices"

	"alphacut/internal/approx"
	"alphacut/internal/crisp/graph/spanning"
	"alphacut/internal/crisp/interrupt"
	"alphacut/internal/fuzzy"
	"alphacut/internal/model"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
	"alphacut/internal/solvers/level"
)

// Bottleneck solves the bottleneck-tree model. At a level, the likeliest tree is a minimum
// spanning tree under −ln Φ(z). That falls as z rises, so z itself orders the edges.
func Bottleneck(ctx context.Context, q *model.BottleneckTree, options answer.Options) (*answer.Answer, error) {
	c, refusal, err := choiceOf(ctx, &q.Edges, options.Memo)
	if c == nil {
		return refusal, err
	}
	b := &bottleneck{BottleneckTree: q, choice: c, judge: fuzzy.Judge{Measure: q.Measure, Shapes: q.Shapes}}
	b.edges = b.weighed(func(int) (_, _ float64) { return 0, 0 })
	start := 0.5
	if q.Goal.IsHard() {
		start = 1 // a crisp tree that just meets the goal shows at no other level
	}
	best, err := level.Search(ctx, level.Rise, start, func(h float64) (level.Finding[[]int32], error) { return b.probe(ctx, h) })
	if !best.Found() {
		return nil, err
	}
	result, err := level.Single(options, answer.NewPoint(string(q.Measure), best.Reached), func(point answer.Point) (answer.Solution, error) {
		return model.EvenTree{Tree: q.NewTree(point, b.positions(best.Solution)), Request: &q.RandomEdges}, nil
	}, err)
	result.OutOfReach(string(q.Measure), "/goal", func() string {
		dearest := math.Inf(-1)
		for _, edge := range best.Solution {
			dearest = max(dearest, q.Costs[b.position(int(edge))].Mean)
		}
		return "the best tree has an edge with a mean cost of " + answer.Brief(dearest) + `; raise the goal's "zero" well beyond that, or lower the confidence`
	})
	return result, err
}

type bottleneck struct {
	*model.BottleneckTree
	*choice
	judge   fuzzy.Judge
	edges   []spanning.Edge
	kruskal spanning.Kruskal
}

const (
	// certain is the z beyond which Φ is 0 or 1 in a float64.
	certain = 40
	// harmless is the z from which even millions of edges add no risk that shows.
	harmless = 9
)

// standardRoom returns z: how many deviations an edge's cut end lies below the limit. Beyond
// ±certain it only keeps the order of the room. A lenient limit is met but for rounding. That
// suits only an edge which then satisfies fully; elsewhere it would hide the least step of the search.
func standardRoom(c *parts.RandomCost, slope, limit float64, lenient bool) float64 {
	end := fuzzy.Shift(c.Mean, c.Spread, slope)
	room := limit - end
	switch {
	case math.Abs(room) < certain*c.StdDev:
		return room / c.StdDev
	case math.IsInf(room, 0):
		return math.Copysign(certain+1, room)
	case room >= 0 || c.StdDev == 0 && lenient && approx.AtMost(end, limit):
		return certain + max(room, 0)/(1+math.Abs(limit)+math.Abs(room))
	}
	return -certain + room/(1+math.Abs(limit)-room)
}

func (b *bottleneck) probe(ctx context.Context, h float64) (level.Finding[[]int32], error) {
	slope, limit := b.judge.Slope(h), b.Goal.Limit(h)
	err := interrupt.Each(ctx, 0, len(b.edges), func(k int) {
		c := &b.Costs[b.position(k)]
		lenient := limit == b.Goal.Full && (h == 1 || c.Spread == 0)
		b.edges[k].A = -standardRoom(c, slope, limit, lenient)
	})
	if err != nil {
		return level.Infeasible[[]int32](1), err
	}
	tree, err := b.kruskal.Forest(ctx, b.nodes, b.edges, 1, 0)
	if err != nil {
		return level.Infeasible[[]int32](1), err
	}
	costs, top := make([]parts.RandomCost, 0, len(tree)), 1.0
	for _, edge := range tree {
		if c := b.Costs[b.position(int(edge))]; c.StdDev > 0 {
			costs = append(costs, c)
		} else if top > 0 && fuzzy.Shift(c.Mean, c.Spread, b.judge.Slope(top)) >= b.Goal.Limit(top) {
			top = min(top, b.judge.OfSide(c.Mean, c.Spread, b.Goal))
		}
	}
	reached := b.measure(ctx, costs, top)
	if ctx.Err() != nil {
		return level.Infeasible[[]int32](1), ctx.Err()
	}
	found := level.Feasible(tree, reached)
	found.Unsure = reached < h && b.accepts(tree)
	return found, nil
}

// accepts reports whether a tree has the confidence by the weights of the last probe.
func (b *bottleneck) accepts(tree []int32) bool {
	chance := 0.0
	for _, edge := range tree {
		chance += logChance(-b.edges[edge].A)
	}
	return chance >= math.Log(b.Confidence)
}

// logChance returns ln Φ(z).
func logChance(z float64) float64 {
	switch {
	case z < 0:
		return math.Log(math.Erfc(-z/math.Sqrt2) / 2)
	case z < harmless:
		return math.Log1p(-math.Erfc(z/math.Sqrt2) / 2)
	}
	return 0
}

// measure returns the greatest level, up to top, that some random costs reach together. After
// a level has failed only lower ones are tried, so the edges that are harmless there can go.
func (b *bottleneck) measure(ctx context.Context, costs []parts.RandomCost, top float64) float64 {
	least := math.Log(b.Confidence)
	return fuzzy.Greatest(top, func(h float64) bool {
		slope, limit, chance := b.judge.Slope(h), b.Goal.Limit(h), 0.0
		if ctx.Err() != nil {
			return true // which ends the search soonest
		}
		for k := 0; k < len(costs) && chance >= least; k++ {
			chance += logChance(standardRoom(&costs[k], slope, limit, false))
		}
		if chance < least {
			costs = slices.DeleteFunc(costs, func(c parts.RandomCost) bool { return standardRoom(&c, slope, limit, false) >= harmless })
		}
		return chance >= least
	})
}
