package plans

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"alphacut/internal/approx"
	"alphacut/internal/fuzzy"
	"alphacut/internal/model"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
)

// span checks that the plan and the built edges join every node, and that the plan closes no cycle.
func (a *audit) span(q *parts.Edges) {
	above := make([]int32, q.Nodes.Len())
	for node := range above {
		above[node] = int32(node)
	}
	root := func(node int32) int32 {
		for above[node] != node {
			above[node] = above[above[node]]
			node = above[node]
		}
		return node
	}
	pieces := len(above)
	join := func(edge int32) bool {
		u, v := root(q.From[edge]), root(q.To[edge])
		if u != v {
			above[u] = v
			pieces--
		}
		return u != v
	}
	for edge, isBuilt := range q.Built {
		if isBuilt {
			join(int32(edge))
		}
	}
	for _, edge := range q.Plan.Edges {
		if !join(edge) {
			a.add(cycle, item("/edges", edge), 0, arcNamed(&q.Graph, edge, " closes a cycle")())
		}
	}
	if apart := slices.IndexFunc(above, func(node int32) bool { return root(node) != root(0) }); apart >= 0 {
		a.add(broken, at("/edges"), float64(pieces-1), fmt.Sprintf("the nodes fall into %d groups: nothing joins %s to %s", pieces, q.Name(int32(apart)), q.Name(0)))
	}
}

// SpanningTree scores a tree.
func SpanningTree(_ context.Context, q *model.SpanningTree) (model.CostedTree, error) {
	var a audit
	a.span(&q.Edges)
	var cost fuzzy.Number
	left, right, existence := 0.0, 0.0, 1.0
	for _, edge := range q.Plan.Edges {
		cost = cost.Add(q.Costs[edge])
		left = math.Hypot(left, q.Costs[edge].Left)
		right = math.Hypot(right, q.Costs[edge].Right)
		if q.Existence != nil {
			existence = min(existence, q.Existence[edge])
			a.present(field("/edges", edge, "existence"), q.Existence[edge], q.MinExistence, arcNamed(&q.Graph, edge, ""))
		}
	}
	if q.Interaction == parts.Ellipsoid {
		cost.Left, cost.Right = left, right
	}
	judge := fuzzy.Judge{Measure: q.Measure, Shapes: q.Shapes}
	center, spread := judge.Side(cost)
	point := judged(cost, q.Goal, judge).And("center", center).And("spread", spread)
	if q.Existence != nil {
		point = point.At("existence", existence)
	}
	return model.CostedTree{Tree: q.NewTree(a.rate(point), q.Plan.Edges), Cost: answer.FuzzyOf(cost), Costs: q.Costs}, nil
}

// RandomSpanningTree scores a tree.
func RandomSpanningTree(_ context.Context, q *model.RandomSpanningTree) (model.RandomTree, error) {
	var a audit
	a.span(&q.Edges)
	var sum parts.RandomCost
	for _, edge := range q.Plan.Edges {
		cost := q.Costs[edge]
		sum = parts.RandomCost{Mean: sum.Mean + cost.Mean, StdDev: math.Hypot(sum.StdDev, cost.StdDev), Spread: sum.Spread + cost.Spread}
	}
	measure := fuzzy.Judge{Measure: q.Measure, Shapes: q.Shapes}.OfSide(sum.Mean+quantileOf(q.Confidence)*sum.StdDev, sum.Spread, q.Goal)
	sum = parts.RandomCost{Mean: approx.Tidy(sum.Mean), StdDev: approx.Tidy(sum.StdDev), Spread: approx.Tidy(sum.Spread)}
	return model.RandomTree{Tree: q.NewTree(a.rate(answer.NewPoint(string(q.Measure), measure)), q.Plan.Edges), Cost: sum, Request: &q.RandomEdges}, nil
}

// BottleneckTree scores a tree.
func BottleneckTree(ctx context.Context, q *model.BottleneckTree) (model.EvenTree, error) {
	var a audit
	a.span(&q.Edges)
	judge, top := fuzzy.Judge{Measure: q.Measure, Shapes: q.Shapes}, 1.0
	var random []parts.RandomCost
	for _, edge := range q.Plan.Edges {
		if cost := q.Costs[edge]; cost.StdDev == 0 {
			top = min(top, judge.OfSide(cost.Mean, cost.Spread, q.Goal))
		} else {
			random = append(random, cost)
		}
	}
	measure := fuzzy.Greatest(top, func(h float64) bool {
		slope, limit, logChance := judge.Slope(h), q.Goal.Limit(h), 0.0
		for k := 0; k < len(random) && ctx.Err() == nil; k++ {
			cost := random[k]
			logChance += math.Log1p(-distuv.UnitNormal.CDF((fuzzy.Shift(cost.Mean, cost.Spread, slope) - limit) / cost.StdDev))
		}
		return logChance >= math.Log(q.Confidence)
	})
	return model.EvenTree{Tree: q.NewTree(a.rate(answer.NewPoint(string(q.Measure), measure)), q.Plan.Edges), Request: &q.RandomEdges}, ctx.Err()
}

// SpanningTreeChances draws the cost.
func SpanningTreeChances(q *model.SpanningTree) Chances[model.CostedTree] {
	return Chances[model.CostedTree]{Shapes: q.Shapes, Figures: q.Nodes.Len(), trial: func(t *model.CostedTree) trial {
		return against(q.Goal, sumOf(t.Edges, q.Costs, 1))
	}}
}

// RandomSpanningTreeChances draws the cost.
func RandomSpanningTreeChances(q *model.RandomSpanningTree) Chances[model.RandomTree] {
	return Chances[model.RandomTree]{Shapes: q.Shapes, Figures: 2 * q.Nodes.Len(), trial: func(t *model.RandomTree) trial {
		return against(&q.Goal, func(d *Draw) (sum float64) {
			for _, edge := range t.Edges {
				c := q.Costs[edge]
				sum += d.cost(int(edge), fuzzy.Number{Lo: c.Mean, Hi: c.Mean, Left: c.Spread, Right: c.Spread}) + d.noise(int(edge), c.StdDev)
			}
			return sum
		})
	}}
}
