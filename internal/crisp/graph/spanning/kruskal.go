// Package spanning finds minimum spanning trees of a graph whose edges have two
// weights, for one weighting of the two or for all of them.
package spanning

import (
	"context"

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
		useful := bucket[:0]
		for _, item := range bucket {
			if e := &edges[item.ID]; sets.Find(e.From) != sets.Find(e.To) {
				useful = append(useful, item)
			}
		}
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
