package mip_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"testing"

	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/crisp/linear/lptest"
	"alphacut/internal/crisp/linear/mip"
	"alphacut/internal/crisp/linear/optimizer"
	"alphacut/internal/crisp/linear/sparse"
)

// sketch is a program that is being written, row by row.
type sketch struct {
	*rand.Rand
	lp.Program
	whole        []bool
	rows         []map[int]float64
	lower, upper []float64
}

func (s *sketch) between(low, high int) float64 { return float64(low + s.IntN(high-low+1)) }

func (s *sketch) column(cost, lower, upper float64, whole bool) int {
	s.Cost, s.Lower, s.Upper, s.whole = append(s.Cost, cost), append(s.Lower, lower), append(s.Upper, upper), append(s.whole, whole)
	return len(s.Cost) - 1
}

func (s *sketch) row(terms map[int]float64, lower, upper float64) {
	s.rows, s.lower, s.upper = append(s.rows, terms), append(s.lower, lower), append(s.upper, upper)
}

func (s *sketch) program() *lp.Program {
	byRow := sparse.New(len(s.Cost), 0)
	for _, terms := range s.rows {
		for j, a := range terms {
			if a != 0 {
				byRow.Add(int32(j), a)
			}
		}
		byRow.EndColumn()
	}
	return &lp.Program{Matrix: byRow.Transpose(), Cost: s.Cost, Lower: slices.Concat(s.Lower, s.lower), Upper: slices.Concat(s.Upper, s.upper)}
}

// mixed has short rows of all kinds around one point, so that each rule of the presolve has something to do.
func (s *sketch) mixed() {
	var point []float64
	wholes, unit := 3+s.IntN(4), []float64{1, 1, 0.5, 0.1}[s.IntN(4)]
	for j := range wholes + s.IntN(5) {
		lower, width := s.between(-2, 1)*s.between(0, 1), s.between(1, 2)
		if j >= wholes {
			width = s.between(1, 12)
		}
		s.column(s.between(-9, 9)*s.between(0, 2), lower, lower+width, j < wholes)
		point = append(point, lower+s.between(0, int(width)))
	}
	for range 2 + s.IntN(6) {
		terms, activity := map[int]float64{}, 0.0
		for _, j := range s.Perm(len(point))[:min(len(point), 1+s.IntN(5))] {
			terms[j] = []float64{1, 1, -1, s.between(-9, 9) * unit}[s.IntN(4)]
			activity += terms[j] * point[j]
		}
		activity = math.Round(activity*10) / 10
		room := [][2]float64{{math.Inf(-1), 1.5}, {math.Inf(-1), 0}, {-2, math.Inf(1)}, {0, 0}, {-1, 1}, {0.5, 0.5}}[s.IntN(5+s.IntN(2))]
		s.row(terms, activity+room[0], activity+room[1])
	}
}

// bins has alike places, with a column that is whole only because of its rows.
func (s *sketch) bins() {
	places, items := 2+s.IntN(2), 3+s.IntN(2)
	most, loads := s.column(1, 0, 99, false), make([]map[int]float64, places)
	for k := range loads {
		loads[k] = map[int]float64{most: -1}
	}
	for range items {
		size, once := s.between(2, 9), map[int]float64{}
		for k := range places {
			j := s.column(s.between(0, 9)*float64(s.IntN(12)/11), 0, 1, true)
			once[j], loads[k][j] = 1, size
		}
		s.row(once, 1, 1)
	}
	for _, load := range loads {
		s.row(load, math.Inf(-1), 0)
	}
}

// packing has pairs that exclude each other, which make cliques and odd cycles.
func (s *sketch) packing() {
	columns := 7 + s.IntN(5)
	for range columns {
		s.column(-s.between(3, 5), 0, 1, true)
	}
	for range columns * (1 + s.IntN(3)) {
		terms := map[int]float64{}
		for _, j := range s.Perm(columns)[:2+s.IntN(5)/4] {
			terms[j] = 1
		}
		s.row(terms, math.Inf(-1), 1)
	}
}

// lots has a stock from period to period, and a large M.
func (s *sketch) lots() {
	stock, capacity := -1, []float64{1e6, 60}[s.IntN(2)]
	for range 4 + s.IntN(5) {
		made, demand := s.column(s.between(0, 2), 0, math.Inf(1), false), s.between(0, 40)
		s.row(map[int]float64{made: 1, s.column(s.between(20, 200), 0, 1, true): -capacity}, math.Inf(-1), 0)
		balance := map[int]float64{made: 1}
		if stock >= 0 {
			balance[stock] = 1
		}
		stock = s.column(s.between(1, 3), 0, math.Inf(1), false)
		balance[stock] = -1
		s.row(balance, demand, demand)
	}
}

// bestOfAll solves for the other columns under every choice of the whole ones.
func bestOfAll(t *testing.T, p *lp.Program, whole []bool) float64 {
	t.Helper()
	fixed, err := optimizer.New(t.Context(), p.Clone(), lptest.Unmetered)
	if err != nil {
		t.Fatal(err)
	}
	best := math.Inf(1)
	var choose func(j int)
	choose = func(j int) {
		plan, err := fixed.Solve(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		next := slices.Index(whole[j:], true)
		if plan.Status != lp.Optimal || plan.Value >= best {
			return
		} else if next < 0 {
			best = plan.Value
			return
		}
		j += next
		for value := p.Lower[j]; value <= p.Upper[j]; value++ {
			fixed.Lower[j], fixed.Upper[j] = value, value
			choose(j + 1)
		}
		fixed.Lower[j], fixed.Upper[j] = p.Lower[j], p.Upper[j]
	}
	choose(0)
	return best
}

func TestEveryMethodKeepsTheOptimum(t *testing.T) {
	factor, _ := strconv.Atoi(os.Getenv("ALPHACUT_TEST_SEEDS"))
	seeds := []uint64{4040, 11106} // A margin that cancels, and an implication of a column that only later becomes binary.
	for seed := range uint64(400 * max(1, factor)) {
		seeds = append(seeds, seed)
	}
	for _, seed := range seeds {
		s := &sketch{Rand: rand.New(rand.NewPCG(seed, 5))}
		[]func(){s.mixed, s.mixed, s.mixed, s.bins, s.packing, s.lots}[seed%6]()
		p := s.program()
		best := bestOfAll(t, p, s.whole)
		for _, problem := range []mip.Problem{{}, {Eager: true}, {ProofOnly: true}} {
			problem.Program, problem.Whole = p, s.whole
			got, err := mip.Solve(t.Context(), problem, lptest.Unmetered)
			if err != nil || got.Value != best && !(math.Abs(got.Value-best) < 1e-6) {
				t.Fatalf("seed %d, eager %v, proof only %v: got %v, want %v (%v)", seed, problem.Eager, problem.ProofOnly, got.Value, best, err)
			}
		}
	}
}

func TestAGapEndsTheSearchWithATrueBound(t *testing.T) {
	p, _ := binaries(rand.New(rand.NewPCG(1, 6)), 40, 3)
	problem := mip.Problem{Program: p, Whole: slices.Repeat([]bool{true}, 40)}
	best, err := mip.Solve(t.Context(), problem, lptest.Unmetered)
	if err != nil {
		t.Fatal(err)
	}
	var seen []mip.Result
	problem.Gap, problem.Watch = 0.2, func(now func() mip.Result) bool {
		seen = append(seen, now())
		return true
	}
	got, err := mip.Solve(t.Context(), problem, lptest.Unmetered)
	if !errors.Is(err, mip.ErrWithinGap) || got.Value-got.Bound > 0.2*math.Abs(got.Value) || seen == nil {
		t.Fatalf("got %v with the bound %v (%v)", got.Value, got.Bound, err)
	}
	for _, r := range append(seen, got) {
		if r.Bound > best.Value || r.Value < best.Value {
			t.Errorf("%v with the bound %v does not enclose %v", r.Value, r.Bound, best.Value)
		}
	}
}

func TestALimitThatCancelsIsZero(t *testing.T) {
	s := &sketch{}
	x, y := s.column(-1, 2, 3, true), s.column(0, 2, 3, true)
	s.row(map[int]float64{x: -267311.54, y: 258281.94}, -62279.98, math.Inf(1))
	z := s.column(-0.5, 0, 9, false)
	s.row(map[int]float64{y: 1, z: 1.5, x: 0.1}, math.Inf(-1), 6.3)
	p := s.program()
	got, err := mip.Solve(t.Context(), mip.Problem{Program: p, Whole: s.whole, ProofOnly: true}, lptest.Unmetered)
	if err != nil || got.Value != -4 {
		t.Errorf("got %v, want -4 (%v)", got.Value, err)
	}
}

func TestTheRoundingOfASubstitutionLosesNoPlan(t *testing.T) {
	s := &sketch{}
	x := s.column(0, 2, 3, true)
	y := s.column(1, 0, 1, false)
	a := s.column(1, -3, 9, true)
	b := s.column(1, -3, 9, true)
	c := s.column(1, 0, 9, true)
	s.row(map[int]float64{x: 111365, y: 818}, 334913, 334913)
	s.row(map[int]float64{y: 584631, a: 549591, b: -170634, c: 81629}, -358669, -358669)
	p := s.program()
	got, err := mip.Solve(t.Context(), mip.Problem{Program: p, Whole: s.whole, ProofOnly: true}, lptest.Unmetered)
	if err != nil || math.Abs(got.Value-4) > 1e-9 {
		t.Errorf("got %v, want 4 (%v)", got.Value, err)
	}
}
