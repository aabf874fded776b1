// Package spanning finds minimum spanning trees of a graph whose edges have two
// weights, for one weighting of the two or for all of them.
package spanning

import (
	"context"
	"slices"

	"alphacut/internal/crisp/graph"
	"alphacut/internal/crisp/interrupt"
	"alphacut/internal/crisp/order"
)

// Edge joins two nodes. Loops and parallel edges are allowed.
type Edge struct {
	From, To int32
	A, B     float64
}

// Kruskal keeps its buffers from tree to tree. The zero value is ready for use.
type Kruskal struct {
	sorter order.Sorter
	items  []order.Item
	sets   graph.Sets
}

// Forest returns the indices of a spanning forest that minimises u·A + v·B.
// Ties go to the lower index.
//
// Edges are dealt into buckets by weight, and a bucket is sorted only after the
// edges that would close a cycle have left it (Osipov, Sanders and Singler's
// filter-Kruskal). In a dense graph that is nearly all of them.
func (k *Kruskal) Forest(ctx context.Context, nodes int, edges []Edge, u, v float64) ([]int32, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	k.sets = k.sets.Reset(nodes)
	k.items = weigh(k.items, edges, func(e *Edge) float64 { return u*e.A + v*e.B })
	sets, forest := k.sets, make([]int32, 0, nodes-1)
	for bucket := range k.sorter.Buckets(k.items) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		useful := filter(bucket, edges, sets)
		k.sorter.Sort(useful)
		err := interrupt.Each(ctx, 0, len(useful), func(j int) {
			if e := &edges[useful[j].ID]; sets.Join(e.From, e.To) {
				forest = append(forest, useful[j].ID)
			}
		})
		if err != nil {
			return nil, err
		}
		if len(forest) == nodes-1 {
			break
		}
	}
	return forest, nil
}

// filter keeps the edges that join two sets. It fetches the ends of many at once, since the
// waits for memory then overlap.
func filter(bucket []order.Item, edges []Edge, sets graph.Sets) []order.Item {
	var ends [128][2]int32
	useful := bucket[:0]
	for piece := range slices.Chunk(bucket, len(ends)) {
		for k, item := range piece {
			ends[k] = [2]int32{edges[item.ID].From, edges[item.ID].To}
		}
		for k := range piece {
			ends[k] = [2]int32{sets.Above(ends[k][0]), sets.Above(ends[k][1])}
		}
		for k, item := range piece {
			if u, v := ends[k][0], ends[k][1]; u != v && sets.Find(u) != sets.Find(v) {
				useful = append(useful, item)
			}
		}
	}
	return useful
}

// weigh lists the edges with their weights, in the memory of items if it can.
func weigh(items []order.Item, edges []Edge, weight func(*Edge) float64) []order.Item {
	if cap(items) < len(edges) {
		items = make([]order.Item, len(edges))
	}
	items = items[:len(edges)]
	for id := range edges {
		items[id] = order.Item{Key: weight(&edges[id]), ID: int32(id)}
	}
	return items
}
