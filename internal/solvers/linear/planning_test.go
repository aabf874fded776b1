package linear_test

// The planner's options, against the oracle in exact fractions.

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/crisp/linear/lptest"
	"alphacut/internal/crisp/linear/sparse"
	st "alphacut/internal/solvers/solvertest"
)

// exactly returns the least cost·x with g·x ≤ b and x ≥ 0, where the first variables are
// whole and at most their uppers. It is infinite if there is no such x.
func exactly(cost []float64, g [][]float64, b, uppers []float64) float64 {
	p := &lp.Program{Matrix: &sparse.Matrix{Rows: len(g), Start: []int32{0}}, Cost: cost}
	for j := range cost {
		for i, row := range g {
			if row[j] != 0 {
				p.Matrix.Index, p.Matrix.Value = append(p.Matrix.Index, int32(i)), append(p.Matrix.Value, row[j])
			}
		}
		p.Matrix.Start, p.Lower, p.Upper = append(p.Matrix.Start, int32(len(p.Matrix.Index))), append(p.Lower, 0), append(p.Upper, math.Inf(1))
	}
	for _, limit := range b {
		p.Lower, p.Upper = append(p.Lower, math.Inf(-1)), append(p.Upper, limit+1e-11)
	}
	sizes, best := make([]int, len(uppers)), math.Inf(1)
	for j, upper := range uppers {
		sizes[j] = int(upper) + 1
	}
	for values := range st.Tuples(sizes) {
		for j, x := range values {
			p.Lower[j], p.Upper[j] = float64(x), float64(x)
		}
		if status, value := lptest.Exact(p); status == lp.Optimal {
			best = min(best, value)
		}
	}
	return best
}

func (p program) optimum(h float64, whole int) float64 {
	g, b := p.halfSpaces(h)
	return exactly(p.cost, g, b, p.upper[:whole])
}

// straight makes a program's limits move in straight lines.
func (p program) straight() program {
	p.shape = st.Linear
	for k := range p.rows {
		p.rows[k].tolerance.Power = 1
	}
	return p
}

func markWhole(request st.Object, whole int) st.Object {
	for _, v := range request["variables"].([]st.Object)[:whole] {
		v["integer"] = true
	}
	return request
}

func TestWholeVariablesMatchEveryChoice(t *testing.T) {
	st.ForSeeds(t, 100, func(t *testing.T, d st.Dice) {
		p, whole, levels := randomProgram(d, 3+d.IntN(2), 1+d.IntN(4)).straight(), 1+d.IntN(3), []float64{0.25, 0.75}
		for j := range whole {
			p.upper[j] = min(p.upper[j], 3.5)
		}
		var points []st.Point
		for _, h := range levels {
			if best := p.optimum(h, whole); !math.IsInf(best, 1) {
				points = append(points, st.Point{Level: h, Value: -best - 7})
			}
		}
		a := st.Solve(t, "linear-program", markWhole(p.request(st.Object{"levels": levels, "offset": 7}), whole))
		st.WantFront(t, a, st.FrontOf(points, 1e-6), "possibility", "objective", -1, 1)
		for _, s := range a.Solutions {
			s.Measures["objective"] -= 7
			if p.check(t, s); slices.ContainsFunc(p.valuesOf(s)[:whole], func(x float64) bool { return x != math.Round(x) }) {
				t.Fatalf("%v is not whole", s.Values)
			}
		}
	})
}

func TestTheExactCurveHasEveryBendAndNoMore(t *testing.T) {
	st.ForSeeds(t, 150, func(t *testing.T, d st.Dice) {
		p := randomProgram(d, 2+d.IntN(4), 2+d.IntN(4)).straight()
		a := st.Solve(t, "linear-program", p.request(st.Object{"levels": "all"}))
		if math.IsInf(p.optimum(0, 0), 1) {
			st.WantStatus(t, a, "infeasible", 0)
			return
		}
		above, slope := a.Solutions[0].Measures, math.Inf(1)
		if h := above["possibility"] + 1e-5; h <= 1 && !math.IsInf(p.optimum(h, 0), 1) {
			t.Fatalf("the curve starts too low: level %v is feasible", h)
		}
		for k, s := range a.Solutions {
			p.check(t, s)
			h, objective := s.Measures["possibility"], s.Measures["objective"]
			st.Near(t, "the middle of a piece", (objective+above["objective"])/2, p.optimum(max(0, (h+above["possibility"])/2-1e-10), 0), 10)
			if k > 0 {
				next := (above["objective"] - objective) / (above["possibility"] - h)
				if next <= 0 || next > slope-1e-7 {
					t.Fatalf("there is no bend before level %v", h)
				}
				slope = next
			}
			above = s.Measures
		}
		st.Near(t, "where the gain ends", above["objective"], p.optimum(0, 0), 10)
	})
}

// A shadow price lies between the objective's slopes on the two sides of its right-hand side.
func TestShadowPricesAreTheObjectivesSlopes(t *testing.T) {
	st.ForSeeds(t, 150, func(t *testing.T, d st.Dice) {
		const h, step = 0.5, 1.0 / 64
		p, sign := randomProgram(d, 2+d.IntN(4), 1+d.IntN(5)).straight(), st.Pick(d, 1., -1)
		asked := p
		asked.cost = floats.ScaleTo(make([]float64, len(p.cost)), sign, p.cost)
		a := st.Solve(t, "linear-program", asked.request(st.Object{"levels": []float64{h}, "sensitivity": true, "sense": map[float64]string{1: "min", -1: "max"}[sign]}))
		base := p.optimum(h, 0)
		if math.IsInf(base, 1) {
			st.WantStatus(t, a, "infeasible", 0)
			return
		}
		s, reduced := a.Solutions[0], slices.Clone(asked.cost)
		for i, r := range slices.Clone(p.rows) {
			st.Near(t, "activity", s.Constraints[i].Activity, floats.Dot(r.terms, p.valuesOf(s)), 1)
			floats.AddScaled(reduced, -s.Constraints[i].Dual, r.terms)
			for _, move := range []float64{-step, step} {
				if p.rows[i].rhs = r.rhs.Plus(st.Triangle(0, move, 0)); p.optimum(h, 0) < base+sign*s.Constraints[i].Dual*move-1e-7 {
					t.Fatalf("row %d has the price %v, but a move of %v changes the objective by %v", i, s.Constraints[i].Dual, move, p.optimum(h, 0)-base)
				}
			}
			p.rows[i] = r
		}
		for j, want := range reduced {
			st.Near(t, "a reduced cost", s.ReducedCosts[fmt.Sprint("x", j)], want, 1)
		}
	})
}

// vagueProgram gives a program's costs and coefficients spreads, and its rows deviations.
type vagueProgram struct {
	program
	measure     string
	costs       []st.Number
	terms       [][]st.Number
	stddev      []float64
	confidence  float64
	wholeValues int
}

func randomVagueProgram(d st.Dice) vagueProgram {
	v := vagueProgram{program: randomProgram(d, 2+d.IntN(3), 1+d.IntN(4)), measure: st.Pick(d, "necessity", "possibility"), confidence: 0.8, wholeValues: st.Pick(d, 0, 0, 1)}
	blur := func(values []float64) (vague []st.Number) {
		for _, x := range values {
			vague = append(vague, st.Triangle(st.Pick(d, 0, 0, 0.25), x, st.Pick(d, 0, 0, 0.5)))
		}
		return vague
	}
	v.costs = blur(v.cost)
	for k, r := range v.rows {
		if v.terms, v.stddev = append(v.terms, blur(r.terms)), append(v.stddev, st.Pick(d, 0, 0, 0.5)); r.relation == "=" && d.Chance(0.7) {
			v.rows[k].relation = "<="
		}
	}
	return v
}

func (v vagueProgram) request(extra st.Object) st.Object {
	request := markWhole(v.program.request(extra), v.wholeValues)
	request["measure"], request["confidence"] = v.measure, v.confidence
	for j, variable := range request["variables"].([]st.Object) {
		variable["cost"] = v.costs[j]
		for i, row := range request["constraints"].([]st.Object) {
			row["stddev"], row["terms"].(st.Object)[fmt.Sprint("x", j)] = v.stddev[i], v.terms[i][j]
		}
	}
	return request
}

func (v vagueProgram) optimum(h float64) float64 {
	ends := func(numbers []st.Number, mirrored bool) (ends []float64) {
		for _, n := range numbers {
			if mirrored {
				n = n.Mirror()
			}
			ends = append(ends, n.CutEnd(v.measure, v.shape, h))
		}
		return ends
	}
	g, b := program{cost: v.cost, upper: v.upper}.halfSpaces(h)
	for i, r := range v.rows {
		for mirrored, other := range map[bool]string{false: ">=", true: "<="} {
			if r.relation != other {
				g, b = append(g, ends(v.terms[i], mirrored)), append(b, r.tolerance.Limit(h)-st.Quantile(v.confidence)*v.stddev[i]-ends([]st.Number{r.rhs}, !mirrored)[0])
			}
		}
	}
	return exactly(ends(v.costs, false), g, b, v.upper[:v.wholeValues])
}

func TestFuzzyProgramMatchesExactFractions(t *testing.T) {
	st.ForSeeds(t, 150, func(t *testing.T, d st.Dice) {
		v, levels := randomVagueProgram(d), []float64{0, 0.25, 0.5, 1}
		var points []st.Point
		for _, h := range levels {
			if best := v.optimum(h); !math.IsInf(best, 1) {
				points = append(points, st.Point{Level: h, Value: -best})
			}
		}
		st.WantFront(t, st.Solve(t, "fuzzy-program", v.request(st.Object{"levels": levels})), st.FrontOf(points, 1e-6), "satisfaction", "objective", -1, 1)
	})
}

func TestAGoalIsMetAtTheHighestLevelThatCan(t *testing.T) {
	st.ForSeeds(t, 150, func(t *testing.T, d st.Dice) {
		v, h := randomVagueProgram(d), 0.0
		full := min(v.optimum(0), 0) - 0.3
		goal := st.Ramp{Sign: 1, Power: 1, Points: [][2]float64{{full, 1}, {full + d.Between(1, 12), 0}}}
		if a := st.Solve(t, "fuzzy-program", v.request(st.Object{"goal": goal})); a.Status != "infeasible" {
			st.WantStatus(t, a, "optimal", 1)
			h = a.Solutions[0].Measures["satisfaction"]
			if objective := a.Solutions[0].Measures["objective"]; objective > goal.Limit(h)+1e-5 || v.optimum(max(0, h-1e-4)) > objective+1e-4 {
				t.Fatalf("level %v does not have the objective %v", h, objective)
			}
		}
		if higher := h + 1e-4; higher <= 1 && v.optimum(higher) <= goal.Limit(higher) {
			t.Fatalf("level %v meets the goal, and %v was found", higher, h)
		}
	})
}

func TestRandomCostsBeatAFineGrid(t *testing.T) {
	st.ForSeeds(t, 100, func(t *testing.T, d st.Dice) {
		p, stddev := randomProgram(d, 2, d.IntN(3)), []float64{d.Between(0, 4), d.Between(1, 4)}
		request := p.request(st.Object{"levels": []float64{0}, "measure": "possibility", "confidence": 0.9})
		for j, variable := range request["variables"].([]st.Object) {
			variable["stddev"] = stddev[j]
		}
		g, b := p.halfSpaces(0)
		rate := func(x []float64) float64 {
			for i := range g {
				if floats.Dot(g[i], x) > b[i]+1e-9 {
					return math.Inf(1)
				}
			}
			return floats.Dot(p.cost, x) + st.Quantile(0.9)*math.Hypot(stddev[0]*x[0], stddev[1]*x[1])
		}
		if a := st.Solve(t, "fuzzy-program", request); a.Status == "optimal" {
			s := a.Solutions[0]
			st.Near(t, "the plan's objective", rate(p.valuesOf(s)), s.Measures["objective"], 10)
			for steps := range st.Tuples([]int{61, 61}) {
				if x := []float64{p.upper[0] * float64(steps[0]) / 60, p.upper[1] * float64(steps[1]) / 60}; rate(x) < s.Measures["objective"]-1e-5 {
					t.Fatalf("%v has the objective %v, and %v was found", x, rate(x), s.Measures["objective"])
				}
			}
			return
		}
		if !math.IsInf(p.optimum(0, 0), 1) {
			t.Fatal("a feasible program has no plan")
		}
	})
}
