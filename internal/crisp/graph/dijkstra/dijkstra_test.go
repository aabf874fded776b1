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
		heuristic, search := NewSearch(backward), NewSearch(forward)
		heuristic.Start(Query{Sources: []int32{1}, Target: Nowhere, Slope: slope / 2, Open: arcs, Limit: math.Inf(1)})
		if _, err := heuristic.Run(t.Context()); err != nil {
			t.Fatal(err)
		}
		search.Start(Query{Sources: []int32{0}, Target: 1, Slope: slope, Limit: math.Inf(1), Heuristic: heuristic.Distance})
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

// weightings are kinds of weight that suit buckets, and kinds that must not defeat them.
var weightings = map[string]func(r *rand.Rand) float64{
	"even":         func(r *rand.Rand) float64 { return 1 + 99*r.Float64() },
	"mostly zero":  func(r *rand.Rand) float64 { return float64(max(0, r.IntN(10)-6)) },
	"heavy-tailed": func(r *rand.Rand) float64 { return math.Exp(12 * r.NormFloat64()) },
	"two sizes":    func(r *rand.Rand) float64 { return r.Float64() * []float64{1, 1e15}[r.IntN(2)] },
}

// band returns arcs that join nodes near each other on a circle.
func band(r *rand.Rand, nodes, arcs int32, weight func(*rand.Rand) float64) (from, to []int32, a, b []float64) {
	from, to, a, b = make([]int32, arcs), make([]int32, arcs), make([]float64, arcs), make([]float64, arcs)
	for k := range arcs {
		from[k], a[k] = r.Int32N(nodes), weight(r)
		to[k], b[k] = (from[k]+nodes+r.Int32N(41)-20)%nodes, a[k]*float64(r.IntN(3))/2
	}
	return from, to, a, b
}

func TestBucketsAgreeWithTheHeap(t *testing.T) {
	const nodes, arcs = 3000, 12_000
	for name, weight := range weightings {
		r := rand.New(rand.NewPCG(uint64(len(name)), 2))
		from, to, a, b := band(r, nodes, arcs, weight)
		backward, _ := NewGraph(t.Context(), nodes, to, from, a, b)
		forward, _ := NewGraph(t.Context(), nodes, from, to, a, b)
		heuristic, search, plain := NewSearch(backward), NewSearch(forward), NewSearch(forward)
		if plain.batches = nil; search.batches == nil {
			t.Fatalf("%s: no buckets", name)
		}
		for round, slope := range []float64{-1, -0.3, -0.29, 0.5, math.Inf(1), 0} {
			target := r.Int32N(nodes)
			heuristic.Start(Query{Sources: []int32{target}, Target: Nowhere, Slope: -1, Open: arcs, Limit: math.Inf(1)})
			_, _ = heuristic.Run(t.Context())
			query := Query{Sources: []int32{int32(round)}, Target: target, Slope: slope, Limit: math.Inf(1)}
			plain.Start(query)
			query.Heuristic = heuristic.Distance
			search.Start(query)
			for open := int32(arcs / 2); open <= arcs; open += arcs / 20 {
				search.Admit(open)
				plain.Admit(open)
				_, _ = plain.Run(t.Context())
				_, err := search.Run(t.Context())
				if got, want := search.Distance[target], plain.Distance[target]; err != nil || got != want && !(math.Abs(got-want) <= 1e-12*want) {
					t.Fatalf("%s, slope %v, %d arcs: got %v (%v), want %v", name, slope, open, got, err, want)
				}
			}
		}
	}
}

// In one wide bucket, each node of a row improves on all that follow.
func TestASearchThatSettlesNodesAgainGoesBackToTheHeap(t *testing.T) {
	const nodes = 2000
	var from, to []int32
	var a []float64
	for v := range int32(nodes - 1) {
		from, to, a = append(from, 0, v), append(to, nodes-1-v, v+1), append(a, 2*float64(nodes-1-v), 1)
	}
	g, _ := NewGraph(t.Context(), nodes, from, to, a, make([]float64, len(a)))
	g.width = 1e9
	s := NewSearch(g)
	s.Start(Query{Sources: []int32{0}, Target: Nowhere, Open: int32(len(a)), Limit: math.Inf(1)})
	if _, err := s.Run(t.Context()); err != nil || s.Distance[nodes-1] != nodes-1 || s.Work > 6*nodes || s.batches != nil {
		t.Errorf("%v: a distance of %v, after settling %d nodes", err, s.Distance[nodes-1], s.Work)
	}
}
