package tree

import (
	"cmp"
	"context"
	"slices"

	"alphacut/internal/approx"
	"alphacut/internal/crisp/graph/spanning"
	"alphacut/internal/crisp/order"
	"alphacut/internal/model/answer"
	"alphacut/internal/solvers/level"
)

// corner is a tree on the hull of (center, spread), with its measure against the goal.
type corner struct {
	*spanning.Tree
	measure float64
}

// front lists the corners of the hull, the best measure first.
func (p *planner) front(ctx context.Context, options answer.Options) (*answer.Answer, error) {
	p, means := p.byRisingMean()
	hull := spanning.NewHull(&p.kruskal, p.nodes, p.edges)
	hull.Tally(means)
	trees, err := hull.Corners(ctx)

	late, cancel := level.Overtime(ctx)
	defer cancel()
	front := level.NewFront(options)
	for _, c := range p.rank(trees) {
		point := p.rateTotals("mean", c.Tally, c.A, c.B)
		if p.Goal != nil {
			point = p.rateTotals(string(p.Measure), c.measure, c.A, c.B)
		}
		if err := front.Add(point, p.builder(c.Edges)); err != nil {
			return nil, err
		}
		if options.Detail == answer.Full && late.Err() != nil {
			return front.Answer(late.Err())
		}
	}
	return front.Answer(err)
}

// byRisingMean returns a planner whose edges are in that order, and their means. Ties on the hull go
// to the earlier edge, so each corner then has the least mean that its center and spread allow,
// whatever the order of the request.
func (p *planner) byRisingMean() (*planner, []float64) {
	ranked := make([]order.Item, len(p.edges))
	for k := range ranked {
		ranked[k] = order.Item{Key: p.Costs[p.position(k)].Mean(p.Shapes), ID: int32(k)}
	}
	new(order.Sorter).Sort(ranked)
	sorted := *p.choice
	sorted.ids = make([]int32, len(ranked))
	edges := make([]spanning.Edge, len(ranked))
	means := make([]float64, len(ranked))
	for rank, item := range ranked {
		sorted.ids[rank] = int32(p.position(int(item.ID)))
		edges[rank] = p.edges[item.ID]
		means[rank] = item.Key
	}
	return newPlanner(p.SpanningTree, &sorted, edges), means
}

// rank takes trees by rising center, and returns them by falling measure. Of two that tie in one
// total, the other total decides which is kept.
func (p *planner) rank(trees []*spanning.Tree) []corner {
	corners := make([]corner, 0, len(trees))
	for _, t := range trees {
		last := len(corners) - 1
		if last >= 0 && approx.Equal(p.spread(corners[last].B), p.spread(t.B)) {
			continue
		}
		if last >= 0 && approx.Equal(corners[last].A, t.A) {
			corners = corners[:last]
		}
		corners = append(corners, corner{t, p.measure(t.A, t.B)})
	}
	slices.SortStableFunc(corners, func(s, t corner) int {
		if approx.Equal(s.measure, t.measure) {
			return 0
		}
		return cmp.Compare(t.measure, s.measure)
	})
	return corners
}
