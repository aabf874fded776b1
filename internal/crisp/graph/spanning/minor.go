package spanning

import (
	"context"
	"math"

	"alphacut/internal/crisp/graph"
	"alphacut/internal/crisp/interrupt"
	"alphacut/internal/crisp/order"
)

// minor is what is left of a connected graph for a range of slopes λ, once the
// edges that are in every minimum tree of A + λ·B are contracted and those in
// none are dropped.
type minor struct {
	nodes int
	edges []Edge
	ids   []int32   // each edge's index in the whole graph; nil if it is the same
	fixed *Tree     // the contracted edges
	tally []float64 // by edge of the whole graph; may be nil
	width float64   // of the range of slopes, relative to its upper end
}

// Tree is a set of edges with its totals. Trees share their common parts.
type Tree struct {
	A, B  float64
	Tally float64 // the total of the figures that the hull was asked to tally

	sizeA float64 // Σ|A|, the scale of the rounding in A
	edges []int32
	rest  *Tree
}

// Edges returns the indices of the tree's edges, in no particular order.
func (t *Tree) Edges() []int32 {
	var edges []int32
	for ; t != nil; t = t.rest {
		edges = append(edges, t.edges...)
	}
	return edges
}

func (m *minor) id(edge int32) int32 {
	if m.ids == nil {
		return edge
	}
	return m.ids[edge]
}

// extend returns the contracted edges and the chosen ones, whose slice it keeps.
func (m *minor) extend(chosen []int32) *Tree {
	t := &Tree{edges: chosen, rest: m.fixed}
	for k, edge := range chosen {
		e := &m.edges[edge]
		t.A, t.B, t.sizeA = t.A+e.A, t.B+e.B, t.sizeA+math.Abs(e.A)
		chosen[k] = m.id(edge)
		if m.tally != nil {
			t.Tally += m.tally[chosen[k]]
		}
	}
	if f := m.fixed; f != nil {
		t.A, t.B, t.sizeA = t.A+f.A, t.B+f.B, t.sizeA+f.sizeA
		t.Tally += f.Tally
	}
	return t
}

// narrowing compares edges by the least and the greatest weight that they have
// over a range of slopes. Ties go to the lower index, as in Forest.
type narrowing struct {
	*minor
	least, most weighting
}

// surelyLighter compares one edge at its most with another at its least.
func surelyLighter(most, least order.Item) bool {
	return most.Key < least.Key || most.Key == least.Key && most.ID < least.ID
}

// narrow returns the minor for the slopes from low to high.
func (m *minor) narrow(ctx context.Context, k *Kruskal, low, high float64) (*minor, error) {
	n := &narrowing{m, weighting{1, low, high}, weighting{1, high, low}}
	possible, err := n.possible(ctx, k)
	if err != nil {
		return nil, err
	}
	certain, err := n.certain(ctx, k, possible)
	if err != nil {
		return nil, err
	}
	sets, keep := k.sets.Reset(m.nodes), make([]bool, len(m.edges))
	for _, edge := range certain {
		sets.Join(m.edges[edge].From, m.edges[edge].To)
	}
	for _, item := range possible {
		keep[item.ID] = true
	}
	size := len(possible) - len(certain)
	small := &minor{edges: make([]Edge, 0, size), ids: make([]int32, 0, size), fixed: m.extend(certain), tally: m.tally, width: 1 - low/high}
	number := make([]int32, m.nodes)
	for v := range number {
		if sets[v] < 0 {
			number[v] = int32(small.nodes)
			small.nodes++
		}
	}
	return small, interrupt.Each(ctx, 0, len(m.edges), func(edge int) {
		if e := m.edges[edge]; keep[edge] {
			if e.From, e.To = number[sets.Find(e.From)], number[sets.Find(e.To)]; e.From != e.To {
				small.edges, small.ids = append(small.edges, e), append(small.ids, m.id(int32(edge)))
			}
		}
	})
}

// possible returns, by rising least weight, the edges whose ends are not joined
// by a path of edges that are surely lighter. Only they can be in a minimum tree.
func (n *narrowing) possible(ctx context.Context, k *Kruskal) ([]order.Item, error) {
	if err := k.buckets.deal(ctx, n.edges, n.least); err != nil {
		return nil, err
	}
	k.sets = k.sets.Reset(n.nodes)
	possible := make([]order.Item, 0, n.nodes)
	var waiting order.Heap // possible edges by their greatest weight, until it is passed
	for bucket := range k.buckets.ends {
		open := k.buckets.open(bucket, k.sets)
		err := interrupt.Each(ctx, 0, len(open), func(j int) {
			e := &open[j]
			for len(waiting) > 0 && waiting[0].Key <= e.weight {
				passed := &n.edges[waiting.Pop().ID]
				k.sets.Join(passed.From, passed.To)
			}
			if k.sets.Find(e.from) != k.sets.Find(e.to) {
				possible = append(possible, order.Item{Key: e.weight, ID: e.id})
				waiting.Push(n.most.of(&n.edges[e.id]), e.id)
			}
		})
		if err != nil {
			return nil, err
		}
	}
	return possible, nil
}

// certain returns the edges that are surely the lightest across some cut. They
// are the edges of the tree of least weights that are surely lighter than the
// lightest edge that could replace them.
func (n *narrowing) certain(ctx context.Context, k *Kruskal, possible []order.Item) ([]int32, error) {
	sets := k.sets.Reset(n.nodes)
	ends, tree, spare := make([]int32, 0, 2*n.nodes), make([]int32, 0, n.nodes), possible[:0:0]
	err := interrupt.Each(ctx, 0, len(possible), func(j int) {
		if e := &n.edges[possible[j].ID]; sets.Join(e.From, e.To) {
			ends, tree = append(ends, e.From, e.To), append(tree, possible[j].ID)
		} else {
			spare = append(spare, possible[j])
		}
	})
	if err != nil {
		return nil, err
	}
	parent, upEdge, depth := root(n.nodes, ends)

	// Each spare edge replaces the tree edges on its path that no lighter one
	// does. A node's set leads up to the first edge that is not yet replaced.
	doubtful, replaced := make([]bool, len(tree)), sets.Reset(n.nodes)
	err = interrupt.Each(ctx, 0, len(spare), func(j int) {
		item := spare[j]
		u, v := replaced.Find(n.edges[item.ID].From), replaced.Find(n.edges[item.ID].To)
		for u != v {
			if depth[u] < depth[v] {
				u, v = v, u
			}
			edge := tree[upEdge[u]]
			doubtful[upEdge[u]] = !surelyLighter(order.Item{Key: n.most.of(&n.edges[edge]), ID: edge}, item)
			replaced[u] = parent[u]
			u = replaced.Find(u)
		}
	})
	certain := tree[:0]
	for k, edge := range tree {
		if !doubtful[k] {
			certain = append(certain, edge)
		}
	}
	return certain, err
}

// root hangs a tree from node 0. Its k-th edge joins ends[2k] and ends[2k+1].
func root(nodes int, ends []int32) (parent, upEdge, depth []int32) {
	star := graph.NewStar(nodes, ends)
	parent, upEdge, depth = make([]int32, nodes), make([]int32, nodes), make([]int32, nodes)
	queue := append(make([]int32, 0, nodes), 0)
	for k := 0; k < len(queue); k++ {
		v := queue[k]
		for _, end := range star.At(v) {
			if w := ends[end^1]; w != parent[v] {
				parent[w], upEdge[w], depth[w] = v, end/2, depth[v]+1
				queue = append(queue, w)
			}
		}
	}
	return parent, upEdge, depth
}

// Reduction is what is left of a graph whose weights are known only within intervals.
type Reduction struct {
	Nodes      int
	Edges      []Edge  // with their new ends
	IDs        []int32 // each edge's index in the given graph
	Contracted []int32 // the given edges that go with any minimum tree of the rest
}

// Reduce takes a connected graph in which each edge weighs from A to A + B. Whatever the weights turn out to be, the
// contracted edges and a minimum tree of the rest make a minimum tree.
func (k *Kruskal) Reduce(ctx context.Context, nodes int, edges []Edge) (Reduction, error) {
	small, err := (&minor{nodes: nodes, edges: edges}).narrow(ctx, k, 0, 1)
	if err != nil {
		return Reduction{}, err
	}
	return Reduction{Nodes: small.nodes, Edges: small.edges, IDs: small.ids, Contracted: small.fixed.edges}, nil
}
