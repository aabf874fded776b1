package plans

import (
	"cmp"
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

// span checks that the plan and some built edges join every node, and that the plan closes no cycle.
func (a *audit) span(q *parts.Edges, built []int32) {
	groups := newGroups(&q.Graph)
	for _, edge := range built {
		groups.join(edge)
	}
	for _, edge := range q.Plan.Edges {
		if !groups.join(edge) {
			a.add(cycle, item("/edges", edge), 0, arcNamed(&q.Graph, edge, " closes a cycle")())
		}
	}
	for node := int32(0); groups.count > 1; node++ {
		if groups.root(node) != groups.root(0) {
			a.add(broken, at("/edges"), float64(groups.count-1), fmt.Sprintf("the nodes fall into %d groups: nothing joins %s to %s", groups.count, q.Name(node), q.Name(0)))
			return
		}
	}
}

// groups are the sets of nodes that some edges join.
type groups struct {
	graph *parts.Graph
	above []int32
	count int
}

func newGroups(g *parts.Graph) *groups {
	above := make([]int32, g.Nodes.Len())
	for node := range above {
		above[node] = int32(node)
	}
	return &groups{g, above, len(above)}
}

func (g *groups) root(node int32) int32 {
	for g.above[node] != node {
		g.above[node] = g.above[g.above[node]]
		node = g.above[node]
	}
	return node
}

// join reports whether an edge's ends were in two groups, which are now one.
func (g *groups) join(edge int32) bool {
	u, v := g.root(g.graph.From[edge]), g.root(g.graph.To[edge])
	if u != v {
		g.above[u] = v
		g.count--
	}
	return u != v
}

func builtEdges(q *parts.Edges) (built []int32) {
	for edge, isBuilt := range q.Built {
		if isBuilt {
			built = append(built, int32(edge))
		}
	}
	return built
}

// reliance returns how surely a plan's tree exists, and the built edges that exist as surely. A doubtful
// built edge lowers that level only if the plan needs it to join the nodes.
func reliance(q *model.SpanningTree) (existence float64, built []int32) {
	existence, built = 1, builtEdges(&q.Edges)
	if q.Existence == nil {
		return existence, built
	}
	groups := newGroups(&q.Graph)
	for _, edge := range q.Plan.Edges {
		groups.join(edge)
		existence = min(existence, q.Existence[edge])
	}
	built = slices.DeleteFunc(built, func(edge int32) bool {
		return q.Existence[edge] == 0 || !approx.AtMost(q.MinExistence, q.Existence[edge])
	})
	slices.SortFunc(built, func(a, b int32) int { return cmp.Compare(q.Existence[b], q.Existence[a]) })
	for _, edge := range built {
		if groups.join(edge) {
			existence = min(existence, q.Existence[edge])
		}
	}
	return existence, slices.DeleteFunc(built, func(edge int32) bool { return q.Existence[edge] < existence })
}

// SpanningTree scores a tree.
func SpanningTree(_ context.Context, q *model.SpanningTree) (model.CostedTree, error) {
	var a audit
	existence, built := reliance(q)
	a.span(&q.Edges, built)
	var cost fuzzy.Number
	left, right := 0.0, 0.0
	for _, edge := range q.Plan.Edges {
		cost = cost.Add(q.Costs[edge])
		left = math.Hypot(left, q.Costs[edge].Left)
		right = math.Hypot(right, q.Costs[edge].Right)
		if q.Existence != nil {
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
	a.span(&q.Edges, builtEdges(&q.Edges))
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
	a.span(&q.Edges, builtEdges(&q.Edges))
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
