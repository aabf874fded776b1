// Package path solves the path models.
package path

import (
	"context"
	"math"

	"alphacut/internal/approx"
	"alphacut/internal/crisp/graph"
	"alphacut/internal/crisp/graph/dijkstra"
	"alphacut/internal/fuzzy"
	"alphacut/internal/model"
	"alphacut/internal/model/answer"
	"alphacut/internal/solvers/level"
)

// Shortest solves the shortest-path model.
func Shortest(ctx context.Context, q *model.ShortestPath, options answer.Options) (*answer.Answer, error) {
	n := &network{ShortestPath: q, judge: fuzzy.Judge{Measure: q.Measure, Shapes: q.Shapes}, source: []int32{q.Source}, target: []int32{q.Target}}
	view := view{q.Measure, fuzzy.Shapes{}}
	if q.Goal == nil {
		view.measure, view.shapes = byMean, q.Shapes
	}
	var err error
	if n.roadMap, err = mapOf(ctx, &q.Roads, view, options.Memo); err != nil {
		return nil, err
	}
	front := level.NewFront(options)
	switch {
	case q.Goal == nil && q.Rule == model.Product:
		err = n.traceMeanProducts(ctx, front, options.Memory)
	case q.Goal == nil && len(n.sweep.Steps) == 1:
		err = n.addShortest(ctx, front, options.Memo)
	case q.Goal == nil:
		err = n.traceMeans(ctx, front)
	case q.Rule == model.Product:
		err = n.traceProducts(ctx, front, options.Memory)
	default:
		err = n.sweep.Trace(ctx, n.newWeakest(), front, true)
	}
	if err == nil && front.Len() == 0 {
		return noPath(&q.Roads), nil
	}
	result, err := front.Answer(err)
	if q.Goal != nil {
		result.OutOfReach(string(q.Measure), "/goal", func() string { return n.bestOnOffer(ctx) })
	}
	return result, err
}

// bestOnOffer says how far the goal is from the shortest cut end at level 0.
func (n *network) bestOnOffer(ctx context.Context) string {
	search := dijkstra.NewSearch(n.forward)
	search.Start(dijkstra.Query{Sources: n.source, Target: n.Target, Slope: n.judge.Slope(0), Open: n.arcs(), Limit: math.Inf(1)})
	if _, err := search.Run(ctx); err != nil {
		return "loosen it, or leave it out"
	}
	return level.BeyondGoal("the shortest route's length", n.Measure, search.Distance[n.Target], n.Goal)
}

// traceMeans finds the front of mean length against existence, with one search that
// resumes as arcs arrive.
func (n *network) traceMeans(ctx context.Context, front *level.Front) error {
	search, best := dijkstra.NewSearch(n.forward), math.Inf(1)
	search.Start(dijkstra.Query{Sources: n.source, Target: n.Target, Limit: math.Inf(1)})
	return n.sweep.Run(ctx, func(step level.Step) error {
		search.Admit(step.End)
		if _, err := search.Run(ctx); err != nil || approx.AtMost(best, search.Distance[n.Target]) {
			return err
		}
		best = search.Distance[n.Target]
		return front.Add(answer.NewPoint("mean", best).At("existence", step.Level), n.builder(&n.Roads, search.Path(n.Target)))
	})
}

// network is a request with its map.
type network struct {
	*model.ShortestPath
	*roadMap
	judge          fuzzy.Judge
	source, target []int32 // each alone in a slice, for queries
}

func (n *network) reach() *graph.Reach {
	return graph.NewReach(n.forward.Star, n.forward.From, n.forward.To, n.Source)
}

// allowance returns the longest cut end with which a path may still reach h.
// It errs on the long side, since the true measure has the last word.
func (n *network) allowance(h float64) float64 {
	share := 100 * approx.Noise
	if h == 1 {
		share = 2 * approx.Tolerance
	}
	limit := n.Goal.Limit(h)
	return limit + share*math.Abs(limit)
}

// finding returns a path with its true measure.
func (n *network) finding(arcs []int32) level.Finding[[]int32] {
	core, spread := 0.0, 0.0
	for _, arc := range arcs {
		core, spread = core+n.forward.A[arc], spread+n.forward.B[arc]
	}
	return level.Feasible(arcs, n.judge.OfSide(core, spread, *n.Goal))
}

// add puts a path on the front.
func (n *network) add(front *level.Front, path level.Finding[[]int32], existence float64) error {
	point := answer.NewPoint(string(n.Measure), path.Reached).At("existence", existence)
	return front.Add(point, n.builder(&n.Roads, path.Solution))
}
