package spanning

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"
)

func randomEdges(r *rand.Rand, nodes int) []Edge {
	edges, values, sign := make([]Edge, 5*nodes), []int{4, 1000}[r.IntN(2)], float64(1-2*r.IntN(2))
	for k := range edges {
		edges[k] = Edge{int32(r.IntN(nodes)), int32(r.IntN(nodes)), float64(r.IntN(values) - 2), sign * float64(r.IntN(values))}
		if k < nodes-1 {
			edges[k].From, edges[k].To = int32(k+1), int32(r.IntN(k+1))
		}
	}
	return edges
}

func gonumWeight(edges []Edge, u, v float64) float64 {
	g := simple.NewWeightedUndirectedGraph(0, math.Inf(1))
	for _, e := range edges {
		if old, _ := g.Weight(int64(e.From), int64(e.To)); e.From != e.To && u*e.A+v*e.B < old {
			g.SetWeightedEdge(g.NewWeightedEdge(simple.Node(e.From), simple.Node(e.To), u*e.A+v*e.B))
		}
	}
	return path.Kruskal(simple.NewWeightedUndirectedGraph(0, math.Inf(1)), g)
}

func TestForestWeighsWhatGonumsDoes(t *testing.T) {
	var k Kruskal
	for seed := range uint64(30) {
		r := rand.New(rand.NewPCG(seed, 1))
		nodes := 2 + r.IntN(200)
		edges, got := randomEdges(r, nodes), 0.0
		forest, _ := k.Forest(t.Context(), nodes, edges, 2, 3)
		for _, edge := range forest {
			got += 2*edges[edge].A + 3*edges[edge].B
		}
		if want := gonumWeight(edges, 2, 3); got != want {
			t.Fatalf("seed %d: got %v, want %v", seed, got, want)
		}
	}
}

// The graphs are large enough to be narrowed. Each chord between neighbouring corners
// must support the hull, so that no corner is missing.
func TestCornersAreTheWholeHull(t *testing.T) {
	for seed := range uint64(12) {
		r := rand.New(rand.NewPCG(seed, 2))
		nodes := 10 + r.IntN(50)
		edges := randomEdges(r, nodes)
		corners, err := NewHull(new(Kruskal), nodes, edges).Corners(t.Context())
		if err != nil || corners[0].A != gonumWeight(edges, 1, 0) || corners[len(corners)-1].B != gonumWeight(edges, 0, 1) {
			t.Fatalf("seed %d: an end of the hull is wrong (%v)", seed, err)
		}
		for k, corner := range corners {
			var own []Edge
			for _, edge := range corner.Edges() {
				own = append(own, edges[edge])
			}
			if len(own) != nodes-1 || gonumWeight(own, 1, 0) != corner.A || gonumWeight(own, 0, 1) != corner.B {
				t.Fatalf("seed %d: corner %d is not the tree that it claims", seed, k)
			}
			if k == 0 {
				continue
			}
			if u, v := corners[k-1].B-corner.B, corner.A-corners[k-1].A; u <= 0 || v <= 0 || gonumWeight(edges, u, v) != u*corner.A+v*corner.B {
				t.Fatalf("seed %d: a corner is missing or dominated before corner %d", seed, k)
			}
		}

		score, best := func(a, b float64) float64 { return -a - 30*math.Sqrt(b+1e6) }, math.Inf(-1)
		for _, corner := range corners {
			best = max(best, score(corner.A, corner.B))
		}
		if tree, err := NewHull(new(Kruskal), nodes, edges).Best(t.Context(), 0, score); err != nil || score(tree.A, tree.B) != best {
			t.Fatalf("seed %d: Best misses the best corner (%v)", seed, err)
		}
	}
}
