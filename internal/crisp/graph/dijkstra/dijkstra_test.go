package dijkstra

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"
)

func TestResumedGuidedSearchMatchesGonum(t *testing.T) {
	const nodes, arcs, slope = 60, 300, 2
	for seed := range uint64(30) {
		r := rand.New(rand.NewPCG(seed, 1))
		from, to, a, b := make([]int32, arcs), make([]int32, arcs), make([]float64, arcs), make([]float64, arcs)
		for k := range arcs {
			from[k], to[k], a[k], b[k] = r.Int32N(nodes), r.Int32N(nodes), float64(r.IntN(9)), float64(r.IntN(4))
		}
		backward, _ := NewGraph(t.Context(), nodes, to, from, a, b)
		forward, _ := NewGraph(t.Context(), nodes, from, to, a, b)
		guide, search := NewSearch(backward), NewSearch(forward)
		guide.Start(Query{Sources: []int32{1}, Target: Nowhere, Slope: slope / 2, Open: arcs, Limit: math.Inf(1)})
		if _, err := guide.Run(t.Context()); err != nil {
			t.Fatal(err)
		}
		search.Start(Query{Sources: []int32{0}, Target: 1, Slope: slope, Limit: math.Inf(1), Guide: guide.Distance})
		oracle, last := simple.NewWeightedDirectedGraph(0, math.Inf(1)), math.Inf(1)
		oracle.AddNode(simple.Node(0))
		for k := range int32(arcs) {
			if old, _ := oracle.Weight(int64(from[k]), int64(to[k])); from[k] != to[k] && a[k]+slope*b[k] < old {
				oracle.SetWeightedEdge(oracle.NewWeightedEdge(simple.Node(from[k]), simple.Node(to[k]), a[k]+slope*b[k]))
			}
			if k%10 != 9 {
				continue
			}
			search.Admit(k + 1)
			better, err := search.Run(t.Context())
			want := path.DijkstraFrom(simple.Node(0), oracle).WeightTo(1)
			if err != nil || search.Distance[1] != want || better != (want < last) {
				t.Fatalf("seed %d, %d arcs: got %v (better: %v, %v), want %v", seed, k+1, search.Distance[1], better, err, want)
			}
			if last = want; better {
				for _, arc := range search.Path(1) {
					want -= a[arc] + slope*b[arc]
				}
				if want != 0 {
					t.Fatalf("seed %d: the path is not as long as its distance", seed)
				}
			}
		}
	}
}
