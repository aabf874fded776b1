package tree

import (
	"context"
	"math"
	"sort"

	"alphacut/internal/crisp/graph"
	"alphacut/internal/crisp/graph/spanning"
	"alphacut/internal/fuzzy"
	"alphacut/internal/model"
	"alphacut/internal/model/parts"
	"alphacut/internal/solvers/level"
)

// minor is what is left of the graph for a range of levels.
type minor struct {
	nodes int
	edges []arrival // by rising rank
	fixed *contracted
}

// arrival is an edge with its ends in a minor, and its rank in the sweep.
type arrival struct {
	from, to, rank int32
}

// contracted is a set of edges with its totals, as a planner sees them. Sets share their common parts, and nil is the empty one.
type contracted struct {
	a, b, mean float64
	edges      []int32 // positions in the request
	rest       *contracted
}

// with returns the set with some more edges. It keeps their slice.
func (c *contracted) with(q *model.SpanningTree, edges []int32) *contracted {
	more := &contracted{edges: edges, rest: c}
	for _, edge := range edges {
		a, b := sideOf(q, int(edge))
		more.a += a
		more.b += b
		more.mean += meanOf(q, int(edge))
	}
	if c != nil {
		more.a += c.a
		more.b += c.b
		more.mean += c.mean
	}
	return more
}

// positions returns the edges in the order of a request that has so many.
func (c *contracted) positions(count int) []int32 {
	marks := make([]bool, count)
	for ; c != nil; c = c.rest {
		for _, edge := range c.edges {
			marks[edge] = true
		}
	}
	return marked(marks, 0)
}

func (t *tracer) wholeGraph() *minor {
	g := &minor{nodes: t.Nodes.Len(), edges: make([]arrival, len(t.sweep.Arcs))}
	for rank, edge := range t.sweep.Arcs {
		g.edges[rank] = arrival{t.From[edge], t.To[edge], int32(rank)}
	}
	return g
}

// upTo returns the edges below a rank.
func (g *minor) upTo(end int32) []arrival {
	return g.edges[:sort.Search(len(g.edges), func(k int) bool { return g.edges[k].rank >= end })]
}

// plannerAt returns the planner for the edges below a rank. Those that are built have merged their ends.
func (t *tracer) plannerAt(g *minor, end int32) *planner {
	present, sets := g.upTo(end), graph.NewSets(g.nodes)
	for _, e := range present {
		if t.Built[t.sweep.Arcs[e.rank]] {
			sets.Join(e.from, e.to)
		}
	}
	c := &choice{request: &t.Edges, ids: make([]int32, 0, len(present))}
	node, nodes := numberSets(sets)
	c.nodes = nodes
	edges := make([]spanning.Edge, 0, len(present))
	for _, e := range present {
		if position := t.sweep.Arcs[e.rank]; !t.Built[position] {
			a, b := sideOf(t.SpanningTree, int(position))
			c.ids = append(c.ids, position)
			edges = append(edges, spanning.Edge{From: node[e.from], To: node[e.to], A: a, B: b})
		}
	}
	p := newPlanner(t.SpanningTree, c, edges)
	if g.fixed != nil {
		p.fixed = *g.fixed
	}
	return p
}

// reduce returns the minor for the levels between two outcomes. It returns the given one if that would gain little.
func (t *tracer) reduce(ctx context.Context, g *minor, top, bottom outcome) (*minor, error) {
	edges := g.upTo(t.sweep.Steps[bottom.step].End)
	intervals := t.intervals(edges, top, bottom)
	if intervals == nil {
		return g, nil
	}
	r, err := t.kruskal.Reduce(ctx, g.nodes, intervals)
	if err != nil || 4*len(r.Edges) > 3*len(g.edges) {
		return g, err
	}
	var positions []int32
	for _, edge := range r.Contracted {
		if position := t.sweep.Arcs[edges[edge].rank]; !t.Built[position] {
			positions = append(positions, position)
		}
	}
	small := &minor{nodes: r.Nodes, edges: make([]arrival, len(r.Edges)), fixed: g.fixed.with(t.SpanningTree, positions)}
	for k, e := range r.Edges {
		small.edges[k] = arrival{e.From, e.To, edges[r.IDs[k]].rank}
	}
	return small, nil
}

// intervals returns each edge's least weight between two outcomes, and by how much it may be greater. It returns nil
// where no bounds are known: under an ellipsoid, and at an end of an unbounded shape.
func (t *tracer) intervals(edges []arrival, top, bottom outcome) []spanning.Edge {
	const absent = 1e300 // as good as infinite, but 0 times it is 0
	judge := fuzzy.Judge{Measure: t.Measure, Shapes: t.Shapes}
	one := math.Abs(judge.Slope(max(0, top.reached-2*level.Resolution)))
	other := math.Abs(judge.Slope(min(1, bottom.reached+2*level.Resolution)))
	if t.Goal != nil && (t.Interaction == parts.Ellipsoid || math.IsInf(one+other, 0)) {
		return nil
	}
	intervals, lightest := make([]spanning.Edge, len(edges)), 0.0
	for k, e := range edges {
		position := int(t.sweep.Arcs[e.rank])
		least, width := meanOf(t.SpanningTree, position), 0.0
		if t.Goal != nil {
			a, b := sideOf(t.SpanningTree, position)
			least, width = a+min(one*b, other*b), math.Abs((one-other)*b)
		}
		intervals[k] = spanning.Edge{From: e.from, To: e.to, A: least, B: width}
		lightest = min(lightest, least)
	}
	for k, e := range edges {
		if t.Built[t.sweep.Arcs[e.rank]] {
			intervals[k].A, intervals[k].B = 2*lightest-1, 0
		}
		if e.rank >= t.sweep.Steps[top.step].End {
			intervals[k].B = absent
		}
	}
	return intervals
}
