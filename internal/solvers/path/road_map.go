package path

import (
	"context"
	"fmt"
	"slices"

	"alphacut/internal/crisp/graph/dijkstra"
	"alphacut/internal/crisp/interrupt"
	"alphacut/internal/fuzzy"
	"alphacut/internal/memo"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
	"alphacut/internal/model/schema"
	"alphacut/internal/solvers/level"
)

// roadMap is a request's roads as a directed graph, with its arcs by falling existence. A
// two-way road becomes two arcs. It does not depend on the source, the target or the goal.
type roadMap struct {
	sweep             level.Sweep
	requested         []int32 // each arc's position in the request
	forward, backward *dijkstra.Graph
}

// view says what an arc's A and B are: the core end and the spread that a measure looks at,
// or the mean under some shapes and 0.
type view struct {
	measure fuzzy.Measure
	shapes  fuzzy.Shapes
}

const byMean fuzzy.Measure = "mean"

func mapOf(ctx context.Context, q *parts.Roads, v view, store *memo.Store) (*roadMap, error) {
	const arcBytes = 100
	type key struct {
		view
		directed bool
		least    float64
	}
	return memo.Get(ctx, store, key{v, q.Directed, q.MinExistence}, func() (*roadMap, int64, error) {
		sweep, err := level.SweepOf(ctx, store, q.Existence, q.MinExistence)
		if err != nil {
			return nil, 0, err
		}
		m, err := newRoadMap(ctx, q, v, sweep)
		return m, arcBytes * int64(m.arcs()), err
	})
}

func newRoadMap(ctx context.Context, q *parts.Roads, v view, sweep level.Sweep) (*roadMap, error) {
	m := &roadMap{sweep: sweep}
	size, places := int32(0), slices.Repeat([]int32{-1}, len(q.From)) // so that the request is read in order
	for k := range m.sweep.Steps {
		step := &m.sweep.Steps[k]
		start := size
		for _, arc := range m.sweep.Arcs[step.Start:step.End] {
			if places[arc], size = size, size+1; q.TwoWay(int(arc)) {
				size++
			}
		}
		step.Start, step.End = start, size
	}
	m.requested = make([]int32, size)
	from, to, a, b := make([]int32, size), make([]int32, size), make([]float64, size), make([]float64, size)
	err := interrupt.Each(ctx, 0, int32(len(places)), func(arc int32) {
		k := places[arc]
		if k < 0 {
			return
		}
		core, spread := fuzzy.Judge{Measure: v.measure}.Side(q.Lengths[arc])
		if v.measure == byMean {
			core, spread = q.Lengths[arc].Mean(v.shapes), 0
		}
		if from[k], to[k], a[k], b[k], m.requested[k] = q.From[arc], q.To[arc], core, spread, arc; q.TwoWay(int(arc)) {
			from[k+1], to[k+1], a[k+1], b[k+1], m.requested[k+1] = q.To[arc], q.From[arc], core, spread, arc
		}
	})
	if err == nil {
		m.forward, err = dijkstra.NewGraph(ctx, q.Nodes.Len(), from, to, a, b)
	}
	if err == nil {
		m.backward, err = dijkstra.NewGraph(ctx, q.Nodes.Len(), to, from, a, b)
	}
	return m, err
}

func (m *roadMap) arcs() int32 {
	return int32(len(m.requested))
}

// column returns a figure for each arc, from its position in the request. Once the context has
// ended the figures are 0, and the search that they are for refuses to start.
func (m *roadMap) column(ctx context.Context, figure func(position int32) float64) []float64 {
	column := make([]float64, len(m.requested))
	_ = interrupt.Each(ctx, 0, len(column), func(arc int) { column[arc] = figure(m.requested[arc]) })
	return column
}

func (m *roadMap) builder(q *parts.Roads, arcs []int32) level.Build {
	return func(point answer.Point) (answer.Solution, error) {
		positions := make([]int32, len(arcs))
		for k, arc := range arcs {
			positions[k] = m.requested[arc]
		}
		return q.NewPath(point, positions), nil
	}
}

func noPath(q *parts.Roads) *answer.Answer {
	condition := ""
	if q.MinExistence > 0 {
		condition = fmt.Sprintf(" with an existence of %s or more", schema.Figure(q.MinExistence))
	}
	if q.Directed {
		condition += `; arcs are one-way, unless they are "two_way" or the request has "directed": false`
	}
	return answer.NoSolution("no path leads from %s to %s%s", q.Name(q.Source), q.Name(q.Target), condition)
}
