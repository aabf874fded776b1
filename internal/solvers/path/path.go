// Package path solves the shortest-path model.
package path

import (
	"context"
	"fmt"
	"math"

	"alphacut/internal/crisp/graph"
	"alphacut/internal/crisp/graph/dijkstra"
	"alphacut/internal/crisp/interrupt"
	"alphacut/internal/fuzzy"
	"alphacut/internal/model"
	"alphacut/internal/model/input"
	"alphacut/internal/solvers/level"
)

// Shortest solves the shortest-path model.
func Shortest(ctx context.Context, q *model.ShortestPath, options model.Options) (*model.Answer, error) {
	n, err := newNetwork(ctx, q)
	if err != nil {
		return nil, err
	}
	front := level.NewFront(options)
	if q.Rule == model.Product {
		err = labelProducts(ctx, n, front, options.Memory)
	} else {
		err = n.sweep.Trace(ctx, n.newWeakest(), front, true)
	}
	if err == nil && front.Len() == 0 {
		condition := ""
		if q.MinExistence > 0 {
			condition = fmt.Sprintf(" with an existence of %s or more", input.Figure(q.MinExistence))
		}
		return model.NoSolution("no path leads from %s to %s%s", q.Name(q.Source), q.Name(q.Target), condition), nil
	}
	return front.Answer(err)
}

// network is the request as a directed graph with its arcs by falling existence.
// An arc's A is its core end and its B its spread. An undirected arc becomes two
// neighbours, so a graph arc is a rank in the sweep shifted left by twin.
type network struct {
	*model.ShortestPath
	judge             fuzzy.Judge
	sweep             level.Sweep
	twin              int
	forward, backward *dijkstra.Graph
	source, target    []int32 // each alone in a slice, for queries
}

func newNetwork(ctx context.Context, q *model.ShortestPath) (*network, error) {
	n := &network{
		ShortestPath: q, judge: fuzzy.Judge{Measure: q.Measure, Shapes: q.Shapes},
		sweep: level.NewSweep(q.Existence, q.MinExistence), source: []int32{q.Source}, target: []int32{q.Target},
	}
	if !q.Directed {
		n.twin = 1
	}
	size := len(n.sweep.Arcs) << n.twin
	from, to, core, spread := make([]int32, size), make([]int32, size), make([]float64, size), make([]float64, size)
	err := interrupt.Each(ctx, 0, size, func(k int) {
		arc := n.requested(int32(k))
		if from[k], to[k] = q.From[arc], q.To[arc]; k&n.twin != 0 {
			from[k], to[k] = to[k], from[k]
		}
		core[k], spread[k] = n.judge.Side(q.Lengths[arc])
	})
	if err == nil {
		n.forward, err = dijkstra.NewGraph(ctx, q.Nodes.Len(), from, to, core, spread)
	}
	if err == nil {
		n.backward, err = dijkstra.NewGraph(ctx, q.Nodes.Len(), to, from, core, spread)
	}
	return n, err
}

// requested returns a graph arc's position in the request.
func (n *network) requested(arc int32) int32 {
	return n.sweep.Arcs[arc>>n.twin]
}

func (n *network) arcs() int32 {
	return int32(len(n.forward.From))
}

func (n *network) reach() *graph.Reach {
	return graph.NewReach(n.forward.Star, n.forward.From, n.forward.To, n.Source)
}

// allowance returns the longest cut end with which a path may still reach h.
// It errs on the long side, since the true measure has the last word.
func (n *network) allowance(h float64) float64 {
	share := 100 * fuzzy.Noise
	if h == 1 {
		share = 2 * fuzzy.Tolerance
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
	return level.Feasible(arcs, n.judge.OfSide(core, spread, n.Goal))
}

// add puts a path on the front.
func (n *network) add(front *level.Front, path level.Finding[[]int32], existence float64) error {
	point := model.NewPoint(string(n.Measure), path.Reached).At("existence", existence)
	return front.Add(point, func(point model.Point) (model.Solution, error) {
		var length fuzzy.Number
		solution := model.Path{Point: point, Arcs: make([]int32, len(path.Solution)), Nodes: make([]model.ID, len(path.Solution)+1)}
		solution.Nodes[0] = n.Name(n.Source)
		for k, arc := range path.Solution {
			solution.Arcs[k], solution.Nodes[k+1] = n.requested(arc), n.Name(n.forward.To[arc])
			length = length.Add(n.Lengths[solution.Arcs[k]])
		}
		solution.Length = model.FuzzyOf(length)
		return solution, nil
	})
}
