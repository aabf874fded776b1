package dijkstra

import (
	"context"
	"math"
	"slices"

	"alphacut/internal/crisp/graph"
	"alphacut/internal/crisp/interrupt"
)

// Link is an arc as seen from its tail.
type Link struct {
	Head, Arc int32
	A, B      float64
}

// Weight returns the link's weight at a slope. B = 0 adds nothing, even to an
// infinite slope, and rounding cannot make the weight negative.
func (l *Link) Weight(slope float64) float64 {
	if l.B == 0 {
		return l.A
	}
	if w := l.A + slope*l.B; w > 0 {
		return w
	}
	return 0
}

// Graph is a directed graph. Swap from and to for its reverse.
type Graph struct {
	From, To []int32
	A, B     []float64
	Star     graph.Star

	links []Link  // parallel to Star.Arcs
	width float64 // of a bucket of distances; 0 if searches use none
}

// NewGraph builds a graph. It keeps the slices.
func NewGraph(ctx context.Context, nodes int, from, to []int32, a, b []float64) (*Graph, error) {
	g := &Graph{From: from, To: to, A: a, B: b, width: bucketWidth(nodes, a)}
	if err := interrupt.Steps(ctx, func() { g.Star = graph.NewStar(nodes, from) }, func() { g.links = make([]Link, len(from)) }); err != nil {
		return nil, err
	}
	next := slices.Clone(g.Star.First)
	return g, interrupt.Each(ctx, 0, int32(len(from)), func(arc int32) {
		g.links[next[from[arc]]] = g.link(arc)
		next[from[arc]]++
	})
}

func (g *Graph) link(arc int32) Link {
	return Link{g.To[arc], arc, g.A[arc], g.B[arc]}
}

// Links returns the links that leave a node, by rising arc.
func (g *Graph) Links(v int32) []Link {
	return g.links[g.Star.First[v]:g.Star.First[v+1]]
}

// DistancesBy returns the distances from a node under other weights, by arc.
func (g *Graph) DistancesBy(ctx context.Context, weights []float64, source int32) ([]float64, error) {
	other := *g
	other.width = bucketWidth(len(g.Star.First)-1, weights)
	other.links = make([]Link, len(g.links))
	if err := interrupt.Each(ctx, 0, len(g.links), func(k int) {
		other.links[k] = Link{Head: g.links[k].Head, Arc: g.links[k].Arc, A: weights[g.links[k].Arc]}
	}); err != nil {
		return nil, err
	}
	search := NewSearch(&other)
	search.Start(Query{Sources: []int32{source}, Target: Nowhere, Open: int32(len(weights)), Limit: math.Inf(1)})
	_, err := search.Run(ctx)
	return search.Distance, err
}
