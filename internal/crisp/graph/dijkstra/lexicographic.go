package dijkstra

import (
	"context"
	"math"
	"slices"

	"alphacut/internal/crisp/order"
)

// Lexicographic returns the path that is shortest by the first of some weights, among those by the second, and so on.
// Lengths that differ only by rounding are equal. It reports whether there is a path.
func (g *Graph) Lexicographic(ctx context.Context, weights [][]float64, source, target int32) ([]int32, bool, error) {
	const rounding = 1e-12
	isClosed := make([]bool, len(g.From))
	var via []int32
	for _, weight := range weights {
		distance, arcs, err := g.distancesAmong(ctx, weight, isClosed, source)
		if err != nil || math.IsInf(distance[target], 1) {
			return nil, false, err
		}
		via = arcs
		for arc, w := range weight {
			isClosed[arc] = isClosed[arc] || !(distance[g.From[arc]]+w-distance[g.To[arc]] <= rounding*distance[target])
		}
	}
	path := []int32{}
	for v := target; v != source; v = g.From[via[v]] {
		path = append(path, via[v])
	}
	slices.Reverse(path)
	return path, true, nil
}

// distancesAmong is Dijkstra's algorithm on the arcs that are not closed. It also returns the last arc to each node.
func (g *Graph) distancesAmong(ctx context.Context, weight []float64, isClosed []bool, source int32) (distance []float64, via []int32, err error) {
	nodes := len(g.Star.First) - 1
	distance, via = slices.Repeat([]float64{math.Inf(1)}, nodes), make([]int32, nodes)
	distance[source] = 0
	heap := order.Heap{{ID: source}}
	for count := 0; len(heap) > 0; count++ {
		if count%nodesPerLook == 0 && ctx.Err() != nil {
			return nil, nil, ctx.Err()
		}
		top := heap.Pop()
		if top.Key > distance[top.ID] {
			continue
		}
		for _, l := range g.Links(top.ID) {
			if through := top.Key + weight[l.Arc]; !isClosed[l.Arc] && through < distance[l.Head] {
				distance[l.Head], via[l.Head] = through, l.Arc
				heap.Push(through, l.Head)
			}
		}
	}
	return distance, via, nil
}
