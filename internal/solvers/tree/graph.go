// Package tree solves the spanning-tree models.
package tree

import (
	"slices"

	"alphacut/internal/crisp/graph"
	"alphacut/internal/crisp/graph/spanning"
	"alphacut/internal/model"
)

// edgesOf returns the graph's edges, with the two weights that weigh gives each.
func edgesOf(g *model.Graph, weigh func(edge int) (a, b float64)) []spanning.Edge {
	edges := make([]spanning.Edge, len(g.From))
	for k := range edges {
		a, b := weigh(k)
		edges[k] = spanning.Edge{From: g.From[k], To: g.To[k], A: a, B: b}
	}
	return edges
}

// disconnected returns the answer for a graph with no spanning tree, or nil.
func disconnected(g *model.Graph) *model.Answer {
	parts := g.Nodes.Len()
	sets := graph.NewSets(parts)
	for k := 0; k < len(g.From) && parts > 1; k++ {
		if sets.Join(g.From[k], g.To[k]) {
			parts--
		}
	}
	for v := range int32(g.Nodes.Len()) {
		if parts > 1 && sets.Find(v) != sets.Find(0) {
			return model.NoSolution("no edges join %s and %s; the graph falls into %d parts", g.Name(0), g.Name(v), parts)
		}
	}
	return nil
}

// subgraph is a connected part of a graph that has all its nodes.
type subgraph struct {
	edges []spanning.Edge
	ids   []int32
}

// crispPart returns the edges with no spread, if they span the graph. Where the
// spread's weight is infinite, only they can serve.
func crispPart(nodes int, edges []spanning.Edge, spread func(edge int) float64) (part subgraph, spans bool) {
	sets := graph.NewSets(nodes)
	for k, e := range edges {
		if spread(k) == 0 {
			part.edges, part.ids = append(part.edges, e), append(part.ids, int32(k))
			if sets.Join(e.From, e.To) {
				nodes--
			}
		}
	}
	return part, nodes == 1
}

// lift turns indices in the subgraph into indices in the whole graph.
func (s subgraph) lift(edges []int32) []int32 {
	if s.ids != nil {
		for k, edge := range edges {
			edges[k] = s.ids[edge]
		}
	}
	return edges
}

// rising returns a tree's edges in order. A tree holds a fair share of all the
// edges, so marking them beats sorting.
func rising(edges []int32, all int) []int32 {
	marks := make([]bool, all)
	for _, edge := range edges {
		marks[edge] = true
	}
	sorted := slices.Grow([]int32{}, len(edges))
	for edge, marked := range marks {
		if marked {
			sorted = append(sorted, int32(edge))
		}
	}
	return sorted
}
