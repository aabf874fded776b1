package tree

import (
	"context"
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"alphacut/internal/approx"
	"alphacut/internal/crisp/graph/spanning"
	"alphacut/internal/fuzzy"
	"alphacut/internal/model"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
	"alphacut/internal/solvers/level"
)

// Random solves the random-spanning-tree model.
func Random(ctx context.Context, q *model.RandomSpanningTree, options answer.Options) (*answer.Answer, error) {
	c, refusal, err := choiceOf(ctx, &q.Edges, options.Memo)
	if c == nil {
		return refusal, err
	}
	p := &randomPlanner{
		RandomSpanningTree: q,
		judge:              fuzzy.Judge{Measure: q.Measure, Shapes: q.Shapes},
		quantile:           distuv.UnitNormal.Quantile(q.Confidence),
		choice:             c,
	}
	p.edges = p.weighed(func(k int) (a, b float64) { return 0, q.Costs[k].StdDev * q.Costs[k].StdDev })
	start := 0.5
	if q.Goal.IsHard() {
		start = 1
	}
	best, err := level.Search(ctx, level.Rise, start, func(h float64) (level.Finding[[]int32], error) { return p.probe(ctx, h) })
	if !best.Found() {
		return nil, err
	}
	result, err := level.Single(options, answer.NewPoint(string(q.Measure), best.Reached), func(point answer.Point) (answer.Solution, error) {
		c := p.cost(best.Solution)
		c = parts.RandomCost{Mean: approx.Tidy(c.Mean), StdDev: approx.Tidy(c.StdDev), Spread: approx.Tidy(c.Spread)}
		return model.RandomTree{Tree: q.NewTree(point, p.positions(best.Solution)), Cost: c, Request: &q.RandomEdges}, nil
	}, err)
	result.OutOfReach(string(q.Measure), "/goal", func() string {
		c := p.cost(best.Solution)
		return level.BeyondGoal("with that confidence, the cheapest tree's cost", q.Measure, fuzzy.Shift(c.Mean+p.quantile*c.StdDev, c.Spread, p.judge.Slope(0)), &q.Goal)
	})
	return result, err
}

// randomPlanner sees an edge as (A, B): the cut end of its mean at the present level,
// and its variance. A tree's cut end is then A + quantile·√B.
type randomPlanner struct {
	*model.RandomSpanningTree
	*choice
	judge    fuzzy.Judge
	quantile float64
	edges    []spanning.Edge
	kruskal  spanning.Kruskal
	stddev   float64 // of the last tree
}

func (p *randomPlanner) cost(tree []int32) (total parts.RandomCost) {
	for _, edge := range tree {
		c := p.Costs[p.position(int(edge))]
		total = parts.RandomCost{Mean: total.Mean + c.Mean, StdDev: total.StdDev + c.StdDev*c.StdDev, Spread: total.Spread + c.Spread}
	}
	total.StdDev = math.Sqrt(total.StdDev)
	return total
}

func (p *randomPlanner) finding(tree []int32) level.Finding[[]int32] {
	c := p.cost(tree)
	p.stddev = c.StdDev
	return level.Feasible(tree, p.judge.OfSide(c.Mean+p.quantile*c.StdDev, c.Spread, p.Goal))
}

func (p *randomPlanner) probe(ctx context.Context, h float64) (level.Finding[[]int32], error) {
	nodes, slope := p.nodes, p.judge.Slope(h)
	for k := range p.edges {
		c := &p.Costs[p.position(k)]
		p.edges[k].A = fuzzy.Shift(c.Mean, c.Spread, slope)
	}
	part := subgraph{edges: p.edges}
	if math.IsInf(slope, 0) {
		var spans bool
		if part, spans = crispPart(nodes, p.edges, func(k int) float64 { return p.Costs[p.position(k)].Spread }); !spans || h == 0 {
			return level.Infeasible[[]int32](1), nil
		}
	}
	// Any tree that passes the level lets the search go on, and the tangent of √B
	// at the last tree mostly gives one. Only a proof needs the hull.
	if p.stddev > 0 && h > 0 && h < 1 {
		tree, err := p.kruskal.Forest(ctx, nodes, part.edges, 2*p.stddev, p.quantile)
		if err != nil {
			return level.Infeasible[[]int32](1), err
		}
		if tangent := p.finding(part.lift(tree)); tangent.Reached >= h {
			return tangent, nil
		}
	}
	hull := spanning.NewHull(&p.kruskal, nodes, part.edges)
	best, err := hull.Best(ctx, 0, func(a, b float64) float64 { return -a - p.quantile*math.Sqrt(b) })
	if best == nil {
		return level.Infeasible[[]int32](1), err
	}
	return p.finding(part.lift(best.Edges())), err
}
