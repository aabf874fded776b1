package plans

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"

	"alphacut/internal/approx"
	"alphacut/internal/fuzzy"
	"alphacut/internal/model"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
)

// walk follows a plan from the source. It returns its length, and the existence of each arc.
func (a *audit) walk(q *parts.Roads) (length fuzzy.Number, existences []float64) {
	for _, gap := range q.Plan.Gaps {
		a.add(absent, at("/arcs"), 0, "no arc leads from "+q.Name(gap[0]).String()+" to "+q.Name(gap[1]).String())
	}
	node, visited := q.Source, map[int32]bool{q.Source: true}
	for k, arc := range q.Plan.Arcs {
		switch {
		case node == q.From[arc], node == q.To[arc] && q.TwoWay(int(arc)):
		case node == q.To[arc]:
			a.add(wrongWay, item("/arcs", arc), 0, arcNamed(&q.Graph, arc, " is one-way, and is taken against its direction")())
		case k == 0:
			a.add(broken, at("/source"), 0, "the path starts at "+q.Name(q.From[arc]).String()+", and not at "+q.Name(node).String())
		case q.Plan.Gaps == nil:
			a.add(broken, item("/arcs", arc), 0, arcNamed(&q.Graph, arc, " does not go on from "+q.Name(node).String())())
		}
		a.present(field("/arcs", arc, "existence"), q.Existence[arc], q.MinExistence, arcNamed(&q.Graph, arc, ""))
		node = q.Beyond(node, arc)
		if visited[node] {
			a.add(cycle, item("/arcs", arc), 0, "the path comes to "+q.Name(node).String()+" a second time")
		}
		visited[node] = true
		length = length.Add(q.Lengths[arc])
		existences = append(existences, q.Existence[arc])
	}
	if node != q.Target {
		a.add(broken, at("/target"), 0, "the path ends at "+q.Name(node).String()+", and not at "+q.Name(q.Target).String())
	}
	return length, existences
}

// ShortestPath scores a path.
func ShortestPath(_ context.Context, q *model.ShortestPath) (parts.Path, error) {
	var a audit
	length, existences := a.walk(&q.Roads)
	existence := slices.Min(append(existences, 1))
	if q.Rule == model.Product {
		weakest := existence
		existence = approx.Tidy(floats.Prod(existences))
		if approx.AtMost(q.MinExistence, weakest) {
			a.atLeast(at("/min_existence"), existence, q.MinExistence, said("the path's existence is"))
		}
	}
	point := judged(length, q.Goal, fuzzy.Judge{Measure: q.Measure, Shapes: q.Shapes})
	return q.NewPath(a.rate(point.At("existence", existence)), q.Plan.Arcs), nil
}

// judged returns the measure of a total against a goal or, with none, its mean.
func judged(total fuzzy.Number, goal *fuzzy.Ramp, judge fuzzy.Judge) answer.Point {
	if goal == nil {
		return answer.NewPoint("mean", total.Mean(judge.Shapes))
	}
	return answer.NewPoint(string(judge.Measure), judge.Of(total, *goal))
}

// ParetoPath scores a path.
func ParetoPath(_ context.Context, q *model.ParetoPath) (parts.Path, error) {
	var a audit
	length, _ := a.walk(&q.Roads)
	cut := length.Cut(q.Level, q.Shapes)
	point := answer.NewPoint("low", cut.Low).And("core_low", length.Lo).And("core_high", length.Hi).And("high", cut.High)
	if q.Optimism != nil {
		point = point.And("score", *q.Optimism*cut.Low+(1-*q.Optimism)*cut.High)
	}
	return q.NewPath(a.rate(point), q.Plan.Arcs), nil
}

func pathChances(q *parts.Roads, goal *fuzzy.Ramp) Chances[parts.Path] {
	return Chances[parts.Path]{Shapes: q.Shapes, Figures: q.Nodes.Len(), trial: func(p *parts.Path) trial {
		return against(goal, sumOf(p.Arcs, q.Lengths, 1))
	}}
}

// ShortestPathChances draws the length.
func ShortestPathChances(q *model.ShortestPath) Chances[parts.Path] {
	return pathChances(&q.Roads, q.Goal)
}

// ParetoPathChances draws the length.
func ParetoPathChances(q *model.ParetoPath) Chances[parts.Path] {
	return pathChances(&q.Roads, nil)
}
