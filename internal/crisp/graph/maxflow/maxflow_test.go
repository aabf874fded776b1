package maxflow

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/graph/network"
	"gonum.org/v1/gonum/graph/simple"
)

type problem struct {
	nodes        int
	from, to     []int32
	lower, upper []float64
}

// Each family draws capacities of a kind that has troubled other libraries.
var families = map[string]func(r *rand.Rand) float64{
	"whole":  func(r *rand.Rand) float64 { return float64(r.IntN(20)) },
	"thirds": func(r *rand.Rand) float64 { return float64(r.IntN(9)) / 3 },
	"tenths": func(r *rand.Rand) float64 { return 0.1 * float64(r.IntN(9)) },
	"scales": func(r *rand.Rand) float64 { return r.Float64() * math.Pow10(r.IntN(7)-3) },
	"unlimited": func(r *rand.Rand) float64 {
		return []float64{1e15, 0.013, 0.021, 0.1, 0, 7}[r.IntN(6)]
	},
}

func randomProblem(r *rand.Rand, capacity func(*rand.Rand) float64, lowerChance float64) problem {
	p := problem{nodes: 4 + r.IntN(60)}
	for range 6 * p.nodes {
		u, v, upper, lower := r.Int32N(int32(p.nodes)), r.Int32N(int32(p.nodes)), capacity(r), 0.0
		if r.IntN(6) == 0 {
			u = 0
		} else if r.IntN(6) == 0 {
			v = 1
		}
		if r.Float64() < lowerChance {
			lower = min(upper, capacity(r), 1)
		}
		p.from, p.to, p.lower, p.upper = append(p.from, u), append(p.to, v), append(p.lower, lower), append(p.upper, upper)
	}
	return p
}

func (p problem) pair() *Pair {
	pair, _ := NewPair(context.Background(), p.nodes, slices.Clip(p.from), slices.Clip(p.to), 0, 1)
	return pair
}

func (p problem) open(pair *Pair, start, end int) {
	for arc := start; arc < end; arc++ {
		pair.SetBounds(int32(arc), p.lower[arc], p.upper[arc])
	}
}

// certify checks that the flow is lawful and as great as the cut allows or, if it is
// not feasible, that the cut is overloaded.
func (p problem) certify(t *testing.T, pair *Pair, open int, feasible bool) {
	t.Helper()
	out, size, cut, cutSize := make([]float64, p.nodes), make([]float64, p.nodes), 0.0, 0.0
	for arc := range int32(open) {
		u, v, flow := p.from[arc], p.to[arc], pair.Flow(arc)
		if flow < p.lower[arc] || flow > p.upper[arc] || flow > 0 && flow < 1e-13 {
			t.Fatalf("arc %d carries %v", arc, flow)
		}
		out[u] += flow
		out[v] -= flow
		size[u], size[v] = size[u]+flow, size[v]+flow
		if pair.Reached(u) && !pair.Reached(v) {
			cut, cutSize = cut+p.upper[arc], cutSize+p.upper[arc]
		} else if pair.Reached(v) && !pair.Reached(u) {
			cut -= p.lower[arc]
		}
	}
	if !feasible {
		if cut >= 0 || pair.Reached(1) && !pair.Reached(0) {
			t.Fatalf("the cut has room for %v", cut)
		}
		return
	}
	out[0], out[1] = out[0]-pair.Value, out[1]+pair.Value
	for v := range out {
		if math.Abs(out[v]) > 1e-9*size[v]+1e-12*slices.Max(size) {
			t.Fatalf("node %d is out of balance by %v", v, out[v])
		}
	}
	if !pair.Reached(0) || pair.Reached(1) || math.Abs(cut-pair.Value) > 1e-9*cutSize {
		t.Fatalf("the value is %v, and the cut %v", pair.Value, cut)
	}
}

func TestResumedFlowIsCertifiedAndEqualsAFreshOne(t *testing.T) {
	for name, capacity := range families {
		t.Run(name, func(t *testing.T) {
			for seed := range uint64(30) {
				r := rand.New(rand.NewPCG(seed, 1))
				p := randomProblem(r, capacity, 0.03*float64(seed%2))
				resumed := p.pair()
				for start, end := 0, 0; end < len(p.from); start = end {
					end = min(len(p.from), end+1+r.IntN(12))
					fresh := p.pair()
					fresh.Eager = seed%4 < 2
					p.open(resumed, start, end)
					p.open(fresh, 0, end)
					feasible, err := resumed.Maximise(t.Context())
					freshlyFeasible, _ := fresh.Maximise(t.Context())
					if err != nil || feasible != freshlyFeasible || feasible && math.Abs(resumed.Value-fresh.Value) > 1e-9*max(fresh.Value, 1e-3) {
						t.Fatalf("seed %d, %d arcs: resumed %v %v, fresh %v %v, %v", seed, end, feasible, resumed.Value, freshlyFeasible, fresh.Value, err)
					}
					p.certify(t, resumed, end, feasible)
				}
			}
		})
	}
}

func TestBoundsMayChangeEitherWay(t *testing.T) {
	for seed := range uint64(40) {
		r := rand.New(rand.NewPCG(seed, 2))
		p := randomProblem(r, families["thirds"], 0)
		pair := p.pair()
		pair.Eager = seed%2 == 0
		for range 10 {
			for range 8 {
				p.upper[r.IntN(len(p.upper))] = families["thirds"](r)
			}
			p.open(pair, 0, len(p.from))
			feasible, err := pair.Maximise(t.Context())
			if err != nil || !feasible {
				t.Fatal(seed, err)
			}
			p.certify(t, pair, len(p.from), true)
		}
	}
}

func TestValueMatchesGonum(t *testing.T) {
	for seed := range uint64(40) {
		p := randomProblem(rand.New(rand.NewPCG(seed, 3)), families["whole"], 0)
		g := simple.NewWeightedDirectedGraph(0, 0)
		for v := range p.nodes {
			g.AddNode(simple.Node(v))
		}
		for arc, u := range p.from {
			if u >= p.to[arc] && u != 0 && p.to[arc] != 1 || u == p.to[arc] || u == 1 || p.to[arc] == 0 {
				p.upper[arc] = 0 // gonum takes no loops, and is not trusted with opposed arcs
				continue
			}
			old, _ := g.Weight(int64(u), int64(p.to[arc]))
			g.SetWeightedEdge(g.NewWeightedEdge(simple.Node(u), simple.Node(p.to[arc]), old+p.upper[arc]))
		}
		pair := p.pair()
		pair.Eager = seed%2 == 0
		p.open(pair, 0, len(p.from))
		if _, err := pair.Maximise(t.Context()); err != nil || pair.Value != network.MaxFlowDinic(g, simple.Node(0), simple.Node(1), 1e-9) {
			t.Fatalf("seed %d: the value %v is not gonum's (%v)", seed, pair.Value, err)
		}
	}
}
