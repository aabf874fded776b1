package linear_test

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize/convex/lp"

	st "alphacut/internal/solvers/solvertest"
)

type row struct {
	terms     []float64
	relation  string
	rhs       st.Number
	tolerance st.Ramp
}

// program has variables from 0 to an upper bound, so it is never unbounded.
type program struct {
	cost, upper []float64
	rows        []row
	shape       st.Shape
}

func randomProgram(d st.Dice, variables, rows int) program {
	p, inside := program{shape: d.Shape(true)}, make([]float64, variables)
	for j := range inside {
		p.cost, p.upper = append(p.cost, d.Between(-5, 5)), append(p.upper, d.Between(1, 9))
		inside[j] = d.Between(0, int(p.upper[j]))
	}
	for range rows {
		r := row{terms: make([]float64, variables), relation: st.Pick(d, "<=", "<=", ">=", "=")}
		for j := range r.terms {
			r.terms[j] = st.Pick(d, 0, 0, 1, 2, 3, -1, 0.5)
		}
		center := floats.Dot(r.terms, inside) + st.Pick(d, 0., 0, 1, -1, 3)
		r.rhs = st.Number{Core: [2]float64{center, center + st.Pick(d, 0., 0, 1)}, Left: st.Pick(d, 0., 1, 4), Right: st.Pick(d, 0., 2, 4)}
		r.tolerance = st.Ramp{Sign: 1, Power: st.Pick(d, 1, 2, 0.5), Points: [][2]float64{{0, 1}, {st.Pick(d, 0., 0, 2), 0}}}
		p.rows = append(p.rows, r)
	}
	return p
}

func (p program) request(extra st.Object) st.Object {
	variables, rows := []st.Object{}, []st.Object{}
	for j, cost := range p.cost {
		variables = append(variables, st.Object{"name": fmt.Sprint("x", j), "cost": cost, "upper": p.upper[j]})
	}
	for _, r := range p.rows {
		terms := st.Object{}
		for j, a := range r.terms {
			terms[fmt.Sprint("x", j)] = a
		}
		rows = append(rows, st.Object{"terms": terms, "relation": r.relation, "rhs": r.rhs, "tolerance": r.tolerance})
	}
	request := st.Object{"variables": variables, "constraints": rows, "shape": p.shape}
	maps.Copy(request, extra)
	return request
}

// halfSpaces returns the program at a level as g·x ≤ b, with x ≥ 0 left out.
func (p program) halfSpaces(h float64) (g [][]float64, b []float64) {
	for j, upper := range p.upper {
		g, b = append(g, make([]float64, len(p.cost))), append(b, upper)
		g[j][j] = 1
	}
	for _, r := range p.rows {
		if r.relation != ">=" {
			g, b = append(g, r.terms), append(b, r.rhs.Core[1]+r.rhs.Right*p.shape.Reach(h)+r.tolerance.Limit(h))
		}
		if r.relation != "<=" {
			g, b = append(g, floats.ScaleTo(make([]float64, len(p.cost)), -1, r.terms)), append(b, r.rhs.Left*p.shape.Reach(h)+r.tolerance.Limit(h)-r.rhs.Core[0])
		}
	}
	return g, b
}

// bestVertex tries every crossing of two lines, in a program of two variables.
func (p program) bestVertex(h float64) float64 {
	g, b := p.halfSpaces(h)
	g, b = append(g, []float64{-1, 0}, []float64{0, -1}), append(b, 0, 0)
	best := math.Inf(1)
	for i := range g {
		for j := range i {
			det := g[i][0]*g[j][1] - g[i][1]*g[j][0]
			x := []float64{(b[i]*g[j][1] - b[j]*g[i][1]) / det, (g[i][0]*b[j] - g[j][0]*b[i]) / det}
			feasible := det != 0
			for k := range g {
				feasible = feasible && floats.Dot(g[k], x) <= b[k]+1e-11
			}
			if feasible {
				best = min(best, floats.Dot(p.cost, x))
			}
		}
	}
	return best
}

func (p program) valuesOf(s st.Solution) []float64 {
	x := make([]float64, len(p.cost))
	for j := range x {
		x[j] = s.Values[fmt.Sprint("x", j)]
	}
	return x
}

func (p program) check(t *testing.T, s st.Solution) {
	t.Helper()
	x := p.valuesOf(s)
	g, b := p.halfSpaces(s.Measures["possibility"])
	for k := range g {
		if floats.Dot(g[k], x) > b[k]+1e-6*(1+math.Abs(b[k])) || slices.Min(x) < 0 {
			t.Fatalf("%v is not feasible", s)
		}
	}
	st.Near(t, "the solution's objective", floats.Dot(p.cost, x), s.Measures["objective"], 1)
}

func TestCurveMatchesEveryVertex(t *testing.T) {
	st.ForSeeds(t, 300, func(t *testing.T, d st.Dice) {
		p := randomProgram(d, 2, d.IntN(5))
		a := st.Solve(t, "linear-program", p.request(nil))
		var points []st.Point
		for k := range 11 {
			if best := p.bestVertex(float64(k) / 10); !math.IsInf(best, 1) {
				points = append(points, st.Point{Level: float64(k) / 10, Value: -best})
			}
		}
		st.WantFront(t, a, st.FrontOf(points, 1e-6), "possibility", "objective", -1, 1)
		for _, s := range a.Solutions {
			p.check(t, s)
		}
	})
}

func TestLevelMatchesGonum(t *testing.T) {
	st.ForSeeds(t, 150, func(t *testing.T, d st.Dice) {
		p, h := randomProgram(d, 3+d.IntN(6), 2+d.IntN(6)), 0.37
		g, b := p.halfSpaces(h)
		n := len(p.cost)
		standard := mat.NewDense(len(g), n+len(g), nil)
		for i := range g {
			standard.SetRow(i, append(slices.Clone(g[i]), make([]float64, len(g))...))
			standard.Set(i, n+i, 1)
			b[i] += 1e-10 * (1 + d.Float64()) // gonum's simplex can cycle on a degenerate program
		}
		want, _, err := lp.Simplex(append(slices.Clone(p.cost), make([]float64, len(g))...), standard, b, 1e-10, nil)
		switch a := st.Solve(t, "linear-program", p.request(st.Object{"levels": []float64{h}})); {
		case errors.Is(err, lp.ErrInfeasible) && a.Status == "infeasible":
		case err != nil && a.Status == "optimal": // gonum gives up on some; a feasible point proves it wrong
			p.check(t, a.Solutions[0])
		default:
			st.WantStatus(t, a, "optimal", 1)
			p.check(t, a.Solutions[0])
			st.Near(t, "objective", a.Solutions[0].Measures["objective"], want, 10)
		}
	})
}

func TestRewardBeatsAFineGrid(t *testing.T) {
	st.ForSeeds(t, 150, func(t *testing.T, d st.Dice) {
		p, weight, power, least := randomProgram(d, 2, 1+d.IntN(3)), d.Between(1, 20), st.Pick(d, 1, 2, 0.5, 3), st.Pick(d, 0, 0.2)
		if least > 0 {
			p.shape = d.Shape(false)
		}
		a := st.Solve(t, "linear-program", p.request(st.Object{"reward": st.Object{"weight": weight, "power": power, "min_possibility": least}}))
		grid := math.Inf(1)
		for k := range 501 {
			h := least + (1-least)*float64(k)/500
			grid = min(grid, p.bestVertex(h)-weight*math.Pow(h, power))
		}
		if math.IsInf(grid, 1) {
			st.WantStatus(t, a, "infeasible", 0)
			return
		}
		st.WantStatus(t, a, "optimal", 1)
		m := a.Solutions[0].Measures
		p.check(t, a.Solutions[0])
		st.Near(t, "score", m["score"], m["objective"]-weight*math.Pow(m["possibility"], power), 1)
		if m["score"] > grid+1e-6*max(1, math.Abs(grid)) {
			t.Fatalf("the score is %v, and the grid has %v", m["score"], grid)
		}
	})
}

// radius returns how many spreads the right-hand sides must move for x to be feasible.
func (p program) radius(x []float64, h, allowance float64) (radius float64) {
	for _, r := range p.rows {
		activity, room := floats.Dot(r.terms, x), r.tolerance.Limit(h)+allowance
		if over := activity - r.rhs.Core[1] - room; over > 0 && r.relation != ">=" {
			radius = math.Hypot(radius, over/r.rhs.Right)
		}
		if under := r.rhs.Core[0] - activity - room; under > 0 && r.relation != "<=" {
			radius = math.Hypot(radius, under/r.rhs.Left)
		}
	}
	return radius
}

func TestEllipsoidBeatsAFineGrid(t *testing.T) {
	st.ForSeeds(t, 150, func(t *testing.T, d st.Dice) {
		p, h := randomProgram(d, 2, 1+d.IntN(4)), st.Pick(d, 0, 0.3, 0.8)
		a := st.Solve(t, "linear-program", p.request(st.Object{"levels": []float64{h}, "interaction": "ellipsoid"}))
		grid := math.Inf(1)
		for steps := range st.Tuples([]int{61, 61}) {
			if x := []float64{p.upper[0] * float64(steps[0]) / 60, p.upper[1] * float64(steps[1]) / 60}; p.radius(x, h, 0) <= p.shape.Reach(h) {
				grid = min(grid, floats.Dot(p.cost, x))
			}
		}
		if math.IsInf(grid, 1) && a.Status == "infeasible" {
			return
		}
		st.WantStatus(t, a, "optimal", 1)
		x := p.valuesOf(a.Solutions[0])
		if radius := p.radius(x, h, 1e-6); radius > p.shape.Reach(h) || floats.Dot(p.cost, x) > grid+1e-6 {
			t.Fatalf("%v needs a radius of %v, and the grid has an objective of %v", x, radius, grid)
		}
	})
}

func TestTextbookValuesAreExact(t *testing.T) {
	for name, c := range map[string]struct {
		request string
		want    []map[string]float64 // any of these
	}{
		"a vertex": {`{"sense": "max", "variables": [{"name": "x", "cost": 3}, {"name": "y", "cost": 5}], "constraints": [
			{"terms": {"x": 1}, "relation": "<=", "rhs": 4}, {"terms": {"y": 2}, "relation": "<=", "rhs": 12},
			{"terms": {"x": 3, "y": 2}, "relation": "<=", "rhs": 18}]}`, []map[string]float64{{"x": 2, "y": 6}}},
		"a whole edge is optimal": {`{"sense": "max", "variables": [{"name": "x", "cost": 3, "upper": 4}, {"name": "y", "cost": 2, "upper": 6}],
			"constraints": [{"terms": {"x": 3, "y": 2}, "relation": "<=", "rhs": 18}]}`, []map[string]float64{{"x": 2, "y": 6}, {"x": 4, "y": 3}}},
		"free variables": {`{"variables": [{"name": "x", "cost": 1, "free": true}, {"name": "y", "free": true}], "constraints": [
			{"terms": {"x": 1, "y": 1}, "relation": ">=", "rhs": -0.3}, {"terms": {"x": 1, "y": -1}, "relation": ">=", "rhs": -0.3}]}`,
			[]map[string]float64{{"x": -0.3, "y": 0}}},
	} {
		t.Run(name, func(t *testing.T) {
			got := st.Solve(t, "linear-program", c.request).Solutions[0].Values
			if !slices.ContainsFunc(c.want, func(want map[string]float64) bool { return maps.Equal(got, want) }) {
				t.Fatalf("got %v, want one of %v", got, c.want)
			}
		})
	}
}

func TestRescalingAProgramChangesNothing(t *testing.T) {
	st.ForSeeds(t, 100, func(t *testing.T, d st.Dice) {
		p := randomProgram(d, 3+d.IntN(8), 2+d.IntN(8))
		extra := st.Object{"levels": []float64{0.25}, "interaction": st.Pick(d, "none", "ellipsoid")}
		plain := st.Solve(t, "linear-program", p.request(extra))
		amounts, prices := st.Pick(d, 1e-6, 1, 1e6), st.Pick(d, 1e-6, 1e6)
		floats.Scale(amounts, p.upper)
		floats.Scale(prices, p.cost)
		for k := range p.rows {
			r, factor := &p.rows[k], st.Pick(d, 1e-4, 1, 1e4)
			floats.Scale(factor, r.terms)
			factor *= amounts
			r.rhs = st.Number{Core: [2]float64{r.rhs.Core[0] * factor, r.rhs.Core[1] * factor}, Left: r.rhs.Left * factor, Right: r.rhs.Right * factor}
			r.tolerance.Points[1][0] *= factor
		}
		scaled := st.Solve(t, "linear-program", p.request(extra))
		if st.WantStatus(t, scaled, plain.Status, len(plain.Solutions)); plain.Status == "optimal" {
			st.Near(t, "objective", scaled.Solutions[0].Measures["objective"]/(amounts*prices), plain.Solutions[0].Measures["objective"], 100)
		}
	})
}
