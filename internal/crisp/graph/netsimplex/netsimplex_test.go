package netsimplex

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize/convex/lp"
)

type problem struct {
	from, to                   []int32
	cost, lower, upper, supply []float64
}

// Each family draws costs and amounts of a kind that has troubled other libraries.
var families = map[string]struct{ cost, amount func(r *rand.Rand) float64 }{
	"whole":      {func(r *rand.Rand) float64 { return float64(r.IntN(20) - 3) }, func(r *rand.Rand) float64 { return float64(r.IntN(9)) }},
	"degenerate": {func(r *rand.Rand) float64 { return float64(r.IntN(2)) }, func(r *rand.Rand) float64 { return float64(r.IntN(2)) }},
	"fractions":  {func(r *rand.Rand) float64 { return 0.1 * float64(r.IntN(20)-3) }, func(r *rand.Rand) float64 { return float64(r.IntN(9)) / 3 }},
	"scales": {
		func(r *rand.Rand) float64 { return r.Float64() * math.Pow10(r.IntN(9)-4) },
		func(r *rand.Rand) float64 { return r.Float64() * math.Pow10(r.IntN(4)-2) },
	},
	"penalty": {
		func(r *rand.Rand) float64 { return []float64{1e15, 1e10, 0.01, 0.02, 0.07, 0}[r.IntN(6)] },
		func(r *rand.Rand) float64 { return 0.1 * float64(r.IntN(9)) },
	},
}

func randomProblem(r *rand.Rand, family string, nodes int, lowerChance float64) problem {
	f, p := families[family], problem{supply: make([]float64, nodes)}
	for range []int{7, 7, 2 * denseDegree}[r.IntN(3)] * nodes {
		cost, upper, lower := f.cost(r), f.amount(r), 0.0
		if r.Float64() < lowerChance {
			lower = min(upper, f.amount(r))
		}
		if cost >= 0 && r.IntN(5) == 0 {
			upper = []float64{1e15, math.Inf(1)}[r.IntN(2)]
		}
		p.from, p.to = append(p.from, r.Int32N(int32(nodes))), append(p.to, r.Int32N(int32(nodes)))
		p.cost, p.lower, p.upper = append(p.cost, cost), append(p.lower, lower), append(p.upper, upper)
	}
	p.addSupplies(r, family)
	return p
}

func (p problem) addSupplies(r *rand.Rand, family string) {
	for range 3 {
		amount := families[family].amount(r)
		p.supply[r.IntN(len(p.supply))] += amount
		p.supply[r.IntN(len(p.supply))] -= amount
	}
	for v, supply := range p.supply {
		if math.Abs(supply) < 1e-12 { // the solver would take this for a datum
			p.supply[v] = 0
		}
	}
}

func (p problem) load(s *Solver) *Solver {
	if s == nil {
		s, _ = New(context.Background(), len(p.supply), p.from, p.to, p.cost)
	}
	for arc := range p.from {
		s.SetBounds(int32(arc), p.lower[arc], p.upper[arc])
	}
	for v, supply := range p.supply {
		s.SetSupply(int32(v), supply)
	}
	return s
}

// certify checks that an optimal flow is lawful and has no negative reduced cost, and
// that in an infeasible problem the starved nodes need more than can reach them.
func (p problem) certify(t *testing.T, s *Solver, open int, status Status) {
	t.Helper()
	out, shortage := make([]float64, len(p.supply)), 0.0
	for arc := range int32(open) {
		u, v, flow := p.from[arc], p.to[arc], s.Flow(arc)
		out[u] += flow
		out[v] -= flow
		if s.Starved(v) && !s.Starved(u) {
			shortage -= p.upper[arc]
		} else if s.Starved(u) && !s.Starved(v) {
			shortage += p.lower[arc]
		}
		reduced, noise := p.cost[arc]-s.Marginal(u, v), 1e-10+1e-13*math.Abs(p.cost[arc])
		if status == Optimal && (flow < p.lower[arc] || flow > p.upper[arc]*(1+1e-15) || flow > 0 && flow < 1e-13 ||
			reduced < -noise && flow < p.upper[arc]*(1-1e-15) || reduced > noise && flow > p.lower[arc]) {
			t.Fatalf("arc %d carries %v at a reduced cost of %v", arc, flow, reduced)
		}
	}
	for v, supply := range p.supply {
		if s.Starved(int32(v)) {
			shortage -= supply
		}
		if status == Optimal && math.Abs(out[v]-supply) > 1e-10 {
			t.Fatalf("node %d is out of balance by %v", v, out[v]-supply)
		}
	}
	if status == Infeasible && shortage < 1e-9 || status == Unbounded {
		t.Fatalf("status %v, with a shortage of %v", status, shortage)
	}
}

func (p problem) compare(t *testing.T, resumed *Solver, open int) {
	t.Helper()
	fresh := p.load(nil)
	fresh.Open(int32(open))
	resumed.Open(int32(open))
	status, err := resumed.Solve(t.Context())
	freshStatus, _ := fresh.Solve(t.Context())
	cost, size := resumed.Cost()
	if freshCost, _ := fresh.Cost(); err != nil || status != freshStatus || status == Optimal && math.Abs(cost-freshCost) > 1e-10*size {
		t.Fatalf("%d arcs: resumed %v %v, fresh %v %v, %v", open, status, cost, freshStatus, freshCost, err)
	}
	p.certify(t, resumed, open, status)
}

func TestResumedFlowIsCertifiedAndEqualsAFreshOne(t *testing.T) {
	for family := range families {
		t.Run(family, func(t *testing.T) {
			for seed := range uint64(30) {
				r := rand.New(rand.NewPCG(seed, 1))
				p := randomProblem(r, family, 3+r.IntN(30), 0.03*float64(seed%2))
				resumed := p.load(nil)
				for open := 0; open < len(p.from); {
					open = min(len(p.from), open+1+r.IntN(12))
					p.compare(t, resumed, open)
				}
				for range 5 {
					p.addSupplies(r, family)
					arc := r.IntN(len(p.from))
					p.upper[arc] = p.lower[arc] + families[family].amount(r)
					p.compare(t, p.load(resumed), len(p.from))
				}
			}
		})
	}
}

func TestCostMatchesGonum(t *testing.T) {
	const nodes = 5
	compared := 0
	for seed := range uint64(30) {
		p := randomProblem(rand.New(rand.NewPCG(seed, 2)), "scales", nodes, 0)
		arcs := len(p.from)
		a, b := mat.NewDense(nodes-1+arcs, 2*arcs, nil), make([]float64, nodes-1+arcs)
		copy(b, p.supply[:nodes-1])
		for arc := range arcs {
			for v, sign := range map[int32]float64{p.from[arc]: 1, p.to[arc]: -1} {
				if v < nodes-1 && p.from[arc] != p.to[arc] {
					a.Set(int(v), arc, sign)
				}
			}
			a.Set(nodes-1+arc, arc, 1)
			a.Set(nodes-1+arc, arcs+arc, 1)
			b[nodes-1+arc] = min(p.upper[arc], 100)
		}
		want, _, err := lp.Simplex(append(p.cost[:arcs:arcs], make([]float64, arcs)...), a, b, 1e-11, nil)
		if err != nil {
			continue
		}
		s := p.load(nil)
		s.Open(int32(arcs))
		status, _ := s.Solve(t.Context())
		if got, _ := s.Cost(); status != Optimal || math.Abs(got-want) > 1e-8*(1+want) {
			t.Fatalf("seed %d: got %v, want %v", seed, got, want)
		}
		compared++
	}
	if compared < 10 {
		t.Fatalf("gonum solved only %d", compared)
	}
}
