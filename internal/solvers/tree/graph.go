// Package tree solves the spanning-tree models.
package tree

import (
	"context"
	"slices"

	"alphacut/internal/crisp/graph"
	"alphacut/internal/crisp/graph/spanning"
	"alphacut/internal/memo"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
)

// choice is what is left to decide in a graph: its built edges have merged their ends, and
// the others are listed.
type choice struct {
	request *parts.Edges
	nodes   int
	node    []int32 // of each of the request's; nil if no edge is built
	ids     []int32 // of each edge in the request; nil if all are there
}

func newChoice(q *parts.Edges) *choice {
	c := &choice{request: q, nodes: q.Nodes.Len()}
	if !slices.Contains(q.Built, true) {
		return c
	}
	sets := graph.NewSets(c.nodes)
	c.ids = []int32{}
	for k, built := range q.Built {
		if built {
			sets.Join(q.From[k], q.To[k])
		} else {
			c.ids = append(c.ids, int32(k))
		}
	}
	c.node, c.nodes = numberSets(sets)
	return c
}

// numberSets returns the number of each node's set, and how many sets there are.
func numberSets(sets graph.Sets) (numbers []int32, count int) {
	numbers = make([]int32, len(sets))
	for v := range int32(len(numbers)) {
		if sets.Find(v) == v {
			numbers[v] = int32(count)
			count++
		}
	}
	for v := range int32(len(numbers)) {
		numbers[v] = numbers[sets.Find(v)]
	}
	return numbers, count
}

// places returns the places in the request of a tree's edges, in the tree's own order.
func (c *choice) places(tree []int32) []int32 {
	places := make([]int32, len(tree))
	for k, edge := range tree {
		places[k] = int32(c.position(int(edge)))
	}
	return places
}

// position returns an edge's place in the request.
func (c *choice) position(edge int) int {
	if c.ids == nil {
		return edge
	}
	return int(c.ids[edge])
}

// weighed returns the edges, with the two weights that weigh gives each by its position.
func (c *choice) weighed(weigh func(position int) (a, b float64)) []spanning.Edge {
	count := len(c.request.From)
	if c.ids != nil {
		count = len(c.ids)
	}
	edges := make([]spanning.Edge, count)
	for k := range edges {
		e, position := &edges[k], c.position(k)
		if e.From, e.To = c.request.From[position], c.request.To[position]; c.node != nil {
			e.From, e.To = c.node[e.From], c.node[e.To]
		}
		e.A, e.B = weigh(position)
	}
	return edges
}

// positions returns a tree's edges by their rising places in the request. A tree holds a fair
// share of all the edges, so marking them beats sorting.
func (c *choice) positions(tree []int32) []int32 {
	marks := make([]bool, len(c.request.From))
	for _, edge := range tree {
		marks[c.position(int(edge))] = true
	}
	return marked(marks, len(tree))
}

// marked lists the edges that have a mark, of which some are expected.
func marked(marks []bool, expected int) []int32 {
	sorted := make([]int32, 0, expected)
	for edge, is := range marks {
		if is {
			sorted = append(sorted, int32(edge))
		}
	}
	return sorted
}

// joiner finds out when edges that arrive first join every node.
type joiner struct {
	*parts.Graph
	sets  graph.Sets
	parts int
}

func newJoiner(g *parts.Graph) *joiner {
	return &joiner{g, graph.NewSets(g.Nodes.Len()), g.Nodes.Len()}
}

func (j *joiner) add(edge int32) {
	if j.parts > 1 && j.sets.Join(j.From[edge], j.To[edge]) {
		j.parts--
	}
}

// refusal returns the answer if the edges so far hold no spanning tree, or else nil.
func (j *joiner) refusal() *answer.Answer {
	for v := int32(0); j.parts > 1; v++ {
		if j.sets.Find(v) != j.sets.Find(0) {
			return answer.NoSolution("no edges join %s and %s; the graph falls into %d parts", j.Name(0), j.Name(v), j.parts)
		}
	}
	return nil
}

// choiceOf returns the choice among all the edges, which may be shared with other solves, or
// else the answer that the graph has no spanning tree.
func choiceOf(ctx context.Context, q *parts.Edges, store *memo.Store) (*choice, *answer.Answer, error) {
	const indexBytes = 4
	type key struct{}
	type checked struct {
		choice  *choice
		refusal *answer.Answer
	}
	g, err := memo.Get(ctx, store, key{}, func() (checked, int64, error) {
		j := newJoiner(&q.Graph)
		for edge := range int32(len(q.From)) {
			j.add(edge)
		}
		if refusal := j.refusal(); refusal != nil {
			return checked{refusal: refusal}, 0, nil
		}
		c := newChoice(q)
		return checked{choice: c}, indexBytes * int64(len(c.node)+cap(c.ids)), nil
	})
	if g.refusal != nil {
		return nil, new(*g.refusal), nil
	}
	return g.choice, nil, err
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
