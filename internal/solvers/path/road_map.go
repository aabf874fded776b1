package path

import (
	"context"
	"fmt"

	"alphacut/internal/crisp/graph/dijkstra"
	"alphacut/internal/crisp/interrupt"
	"alphacut/internal/fuzzy"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
	"alphacut/internal/model/schema"
	"alphacut/internal/shared"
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

func mapOf(ctx context.Context, q *parts.Roads, v view, store *shared.Store) (*roadMap, error) {
	const arcBytes = 100
	type key struct {
		view
		directed bool
		least    float64
	}
	return shared.Get(ctx, store, key{v, q.Directed, q.MinExistence}, func() (*roadMap, int64, error) {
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
	size := 0
	for k := range m.sweep.Steps {
		step := &m.sweep.Steps[k]
		start := size
		for _, arc := range m.sweep.Arcs[step.Start:step.End] {
			if size++; q.TwoWay(int(arc)) {
				size++
			}
		}
		step.Start, step.End = int32(start), int32(size)
	}
	m.requested = make([]int32, 0, size)
	from, to, a, b := make([]int32, 0, size), make([]int32, 0, size), make([]float64, 0, size), make([]float64, 0, size)
	err := interrupt.Each(ctx, 0, len(m.sweep.Arcs), func(rank int) {
		arc := m.sweep.Arcs[rank]
		core, spread := fuzzy.Judge{Measure: v.measure}.Side(q.Lengths[arc])
		if v.measure == byMean {
			core, spread = q.Lengths[arc].Mean(v.shapes), 0
		}
		from, to, a, b, m.requested = append(from, q.From[arc]), append(to, q.To[arc]), append(a, core), append(b, spread), append(m.requested, arc)
		if q.TwoWay(int(arc)) {
			from, to, a, b, m.requested = append(from, q.To[arc]), append(to, q.From[arc]), append(a, core), append(b, spread), append(m.requested, arc)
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
