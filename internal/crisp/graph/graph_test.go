package graph

import (
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"
)

func TestStructuresAgreeWithGonum(t *testing.T) {
	const nodes = 12
	for seed := range uint64(200) {
		r := rand.New(rand.NewPCG(seed, 1))
		directed, undirected, sets := simple.NewDirectedGraph(), simple.NewUndirectedGraph(), NewSets(nodes)
		for v := range nodes {
			directed.AddNode(simple.Node(v))
			undirected.AddNode(simple.Node(v))
		}
		var from, to []int32
		for range r.IntN(16) {
			pair := r.Perm(nodes)
			from, to = append(from, int32(pair[0])), append(to, int32(pair[1]))
			directed.SetEdge(simple.Edge{F: simple.Node(pair[0]), T: simple.Node(pair[1])})
			undirected.SetEdge(simple.Edge{F: simple.Node(pair[0]), T: simple.Node(pair[1])})
			sets.Join(int32(pair[0]), int32(pair[1]))
		}
		out := NewStar(nodes, from)
		reach := NewReach(out, from, to, 0)
		for arc := range from {
			reach.Open(int32(arc + 1))
		}
		for v := range int32(nodes) {
			if reach.Has(v) != topo.PathExistsIn(directed, simple.Node(0), simple.Node(v)) ||
				(sets.Find(0) == sets.Find(v)) != topo.PathExistsIn(undirected, simple.Node(0), simple.Node(v)) {
				t.Fatalf("seed %d: node %d is wrongly reached or joined", seed, v)
			}
		}
		order, cycle, _ := Topological(t.Context(), out, from, to, 0)
		if _, err := topo.Sort(directed); (err != nil) != (cycle != nil) {
			t.Fatalf("seed %d: the cycle is %v, and gonum says %v", seed, cycle, err)
		}
		for k, v := range cycle {
			if !directed.HasEdgeFromTo(int64(v), int64(cycle[(k+1)%len(cycle)])) {
				t.Fatalf("seed %d: %v is no cycle", seed, cycle)
			}
		}
		for arc := range from {
			if slices.Index(order, from[arc]) > slices.Index(order, to[arc]) {
				t.Fatalf("seed %d: arc %d leads backward", seed, arc)
			}
		}
	}
}
