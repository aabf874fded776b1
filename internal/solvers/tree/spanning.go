package tree

import (
	"context"
	"math"
	"slices"

	"alphacut/internal/crisp/graph/spanning"
	"alphacut/internal/fuzzy"
	"alphacut/internal/memo"
	"alphacut/internal/model"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
	"alphacut/internal/solvers/level"
)

// Spanning solves the spanning-tree model.
func Spanning(ctx context.Context, q *model.SpanningTree, options answer.Options) (result *answer.Answer, err error) {
	var p *planner
	if q.Existence != nil {
		result, p, err = traceExistence(ctx, q, options)
	} else if p, result, err = plannerOf(ctx, q, options.Memo); p != nil {
		result, err = p.solve(ctx, options)
	}
	if q.Goal != nil {
		result.OutOfReach(string(q.Measure), "/goal", func() string { return p.bestOnOffer(ctx) })
	}
	return result, err
}

func (p *planner) solve(ctx context.Context, options answer.Options) (*answer.Answer, error) {
	if p.Front {
		return p.front(ctx, options)
	}
	best, err := p.search(ctx)
	if !best.Found() {
		return nil, err
	}
	return level.Single(options, p.rate(best.Solution), p.builder(func() []int32 { return best.Solution }), err)
}

// search returns the best tree. With no goal, its measure is 1.
func (p *planner) search(ctx context.Context) (level.Finding[[]int32], error) {
	switch {
	case p.Goal == nil:
		means := slices.Clone(p.edges)
		for k := range means {
			means[k].A, means[k].B = meanOf(p.SpanningTree, p.position(k)), 0
		}
		tree, err := p.kruskal.Forest(ctx, p.nodes, means, 1, 0)
		if err != nil {
			return level.Infeasible[[]int32](1), err
		}
		return level.Feasible(tree, 1), nil
	case p.Interaction == parts.Ellipsoid:
		return p.searchHull(ctx)
	}
	return p.searchLevels(ctx)
}

func (p *planner) bestOnOffer(ctx context.Context) string {
	slope := p.judge.Slope(0)
	tree, err := p.kruskal.Forest(ctx, p.nodes, p.edges, 1, min(math.Abs(slope), 1))
	if err != nil {
		return "loosen it, or leave it out"
	}
	a, b := p.totals(tree)
	return level.BeyondGoal("the cheapest tree's cost", p.Measure, fuzzy.Shift(a, p.spread(b), slope), p.Goal)
}

// planner sees an edge as (A, B): its core end, and its spread, negated for
// possibility and squared for the ellipsoid. Both add up, and less is better.
type planner struct {
	*model.SpanningTree
	*choice
	judge   fuzzy.Judge
	edges   []spanning.Edge
	fixed   contracted // the edges that every tree has beside these
	kruskal spanning.Kruskal
}

func newPlanner(q *model.SpanningTree, c *choice, edges []spanning.Edge) *planner {
	return &planner{SpanningTree: q, choice: c, edges: edges, judge: fuzzy.Judge{Measure: q.Measure, Shapes: q.Shapes}}
}

// plannerOf returns the planner for all the edges, which it may share with other solves, or
// else the answer that there is no tree.
func plannerOf(ctx context.Context, q *model.SpanningTree, store *memo.Store) (*planner, *answer.Answer, error) {
	const edgeBytes = 24
	type key struct {
		measure   fuzzy.Measure
		ellipsoid bool
	}
	c, refusal, err := choiceOf(ctx, &q.Edges, store)
	if c == nil {
		return nil, refusal, err
	}
	edges, err := memo.Get(ctx, store, key{q.Measure, q.Interaction == parts.Ellipsoid}, func() ([]spanning.Edge, int64, error) {
		edges := sides(q, c)
		return edges, edgeBytes * int64(len(edges)), nil
	})
	if err != nil {
		return nil, nil, err
	}
	return newPlanner(q, c, edges), nil, nil
}

// sides returns the edges as a planner sees them.
func sides(q *model.SpanningTree, c *choice) []spanning.Edge {
	return c.weighed(func(position int) (a, b float64) { return sideOf(q, position) })
}

func sideOf(q *model.SpanningTree, position int) (a, b float64) {
	core, spread := fuzzy.Judge{Measure: q.Measure}.Side(q.Costs[position])
	switch {
	case q.Interaction == parts.Ellipsoid:
		return core, spread * spread
	case q.Measure == fuzzy.Possibility:
		return core, -spread
	}
	return core, spread
}

// meanOf returns an edge's mean cost. With a goal it is not needed, and a shape may have none, so it is 0.
func meanOf(q *model.SpanningTree, position int) float64 {
	if q.Goal != nil {
		return 0
	}
	return q.Costs[position].Mean(q.Shapes)
}

// spread recovers a tree's spread from its total B.
func (p *planner) spread(b float64) float64 {
	if p.Interaction == parts.Ellipsoid {
		return math.Sqrt(b)
	}
	return math.Abs(b)
}

func (p *planner) measure(a, b float64) float64 {
	if p.Goal == nil {
		return 0
	}
	return p.judge.OfSide(a, p.spread(b), *p.Goal)
}

func (p *planner) totals(tree []int32) (a, b float64) {
	a, b = p.fixed.a, p.fixed.b
	for _, edge := range tree {
		a, b = a+p.edges[edge].A, b+p.edges[edge].B
	}
	return a, b
}

// searchLevels serves spreads that add: the lowest cut end at a level is then
// one minimum spanning tree.
func (p *planner) searchLevels(ctx context.Context) (level.Finding[[]int32], error) {
	start := 0.5
	if p.Goal.IsHard() {
		start = 1 // a crisp tree that just meets the goal shows at no other level
	}
	return level.Search(ctx, level.Rise, start, func(h float64) (level.Finding[[]int32], error) {
		tree, err := p.lowestCutEnd(ctx, h)
		if tree == nil {
			return level.Infeasible[[]int32](1), err
		}
		return level.Feasible(tree, p.measure(p.totals(tree))), nil
	})
}

// lowestCutEnd returns nil if that end is not finite.
func (p *planner) lowestCutEnd(ctx context.Context, h float64) ([]int32, error) {
	nodes, weight := p.nodes, math.Abs(p.judge.Slope(h))
	if !math.IsInf(weight, 1) {
		return p.kruskal.Forest(ctx, nodes, p.edges, 1, weight)
	}
	part, spans := crispPart(nodes, p.edges, func(k int) float64 { return p.edges[k].B })
	if !spans || h == 0 {
		return nil, nil
	}
	tree, err := p.kruskal.Forest(ctx, nodes, part.edges, 1, 0)
	return part.lift(tree), err
}

// searchHull serves the ellipsoid. The cut end, A + r·√B, is concave, so the best
// tree is a corner of the hull.
func (p *planner) searchHull(ctx context.Context) (level.Finding[[]int32], error) {
	hull := spanning.NewHull(&p.kruskal, p.nodes, p.edges)
	best, err := hull.Best(ctx, level.Resolution, p.measure)
	if best == nil {
		return level.Infeasible[[]int32](1), err
	}
	if h := p.measure(best.A, best.B); err == nil && (h == 0 || h == 1) {
		tied, slope := best, p.judge.Slope(h)
		best, err = hull.Best(ctx, 0, func(a, b float64) float64 { return -fuzzy.Shift(a, p.spread(b), slope) })
		if p.measure(best.A, best.B) < h {
			best = tied
		}
	}
	return level.Feasible(best.Edges(), p.measure(best.A, best.B)), err
}

func (p *planner) rate(tree []int32) answer.Point {
	a, b := p.totals(tree)
	if p.Goal != nil {
		return p.rateTotals(string(p.Measure), p.measure(a, b), a, b)
	}
	mean := p.fixed.mean
	for _, edge := range tree {
		mean += meanOf(p.SpanningTree, p.position(int(edge)))
	}
	return p.rateTotals("mean", mean, a, b)
}

func (p *planner) rateTotals(name string, measure, a, b float64) answer.Point {
	return answer.NewPoint(name, measure).And("center", a).And("spread", p.spread(b))
}

func (p *planner) builder(tree func() []int32) level.Build {
	return func(point answer.Point) (answer.Solution, error) {
		return costedTree(p.SpanningTree, point, p.positions(tree())), nil
	}
}

func costedTree(q *model.SpanningTree, point answer.Point, edges []int32) model.CostedTree {
	var cost fuzzy.Number
	quadrature := q.Interaction == parts.Ellipsoid
	for _, edge := range edges {
		c := q.Costs[edge]
		if quadrature {
			c.Left, c.Right = c.Left*c.Left, c.Right*c.Right
		}
		cost = cost.Add(c)
	}
	if quadrature {
		cost.Left, cost.Right = math.Sqrt(cost.Left), math.Sqrt(cost.Right)
	}
	return model.CostedTree{Tree: q.NewTree(point, edges), Cost: answer.FuzzyOf(cost), Costs: q.Costs}
}
