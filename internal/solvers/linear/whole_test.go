package linear_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	st "alphacut/internal/solvers/solvertest"
)

// wholeProgram is a program of bounded whole variables. Its rows count in hundredths, so that the
// test's arithmetic is exact.
type wholeProgram struct {
	costs []int64
	upper []int
	rows  []wholeRow
}

type wholeRow struct {
	cents    []int64
	relation string
	limit    int64
}

func (r wholeRow) holds(x []int) bool {
	sum := dot(r.cents, x)
	return sum == r.limit || r.relation == "<=" && sum < r.limit || r.relation == ">=" && sum > r.limit
}

func dot(coefficients []int64, x []int) (sum int64) {
	for j, a := range coefficients {
		sum += a * int64(x[j])
	}
	return sum
}

func (p wholeProgram) holds(x []int) bool {
	return !slices.ContainsFunc(p.rows, func(r wholeRow) bool { return !r.holds(x) })
}

func (p wholeProgram) request() st.Object {
	var variables, constraints []st.Object
	for j, cost := range p.costs {
		variables = append(variables, st.Object{"name": fmt.Sprint("x", j), "cost": cost, "integer": true, "upper": p.upper[j]})
	}
	for _, r := range p.rows {
		terms := st.Object{}
		for j, a := range r.cents {
			terms[fmt.Sprint("x", j)] = float64(a) / 100
		}
		constraints = append(constraints, st.Object{"terms": terms, "relation": r.relation, "rhs": float64(r.limit) / 100})
	}
	return st.Object{"variables": variables, "constraints": constraints}
}

// check holds the answer against every choice of values, with no tolerance.
func (p wholeProgram) check(t *testing.T) {
	t.Helper()
	sizes := make([]int, len(p.upper))
	for j, upper := range p.upper {
		sizes[j] = upper + 1
	}
	best := int64(math.MaxInt64)
	for x := range st.Tuples(sizes) {
		if p.holds(x) {
			best = min(best, dot(p.costs, x))
		}
	}
	a := st.Solve(t, "fuzzy-program", p.request())
	if best == math.MaxInt64 {
		st.WantStatus(t, a, "infeasible", 0)
		return
	}
	wantObjective(t, a, float64(best))
	plan := make([]int, len(p.costs))
	for j := range plan {
		plan[j] = int(a.Solutions[0].Values[fmt.Sprint("x", j)])
	}
	if !p.holds(plan) || dot(p.costs, plan) != best {
		t.Fatalf("the plan %v breaks a row, or does not cost %d", plan, best)
	}
}

func wantObjective(t *testing.T, a st.Answer, want float64) {
	t.Helper()
	st.WantStatus(t, a, "optimal", 1)
	if got := a.Solutions[0].Measures["objective"]; math.Abs(got-want) > 1e-6 {
		t.Fatalf("the objective is %v, want %v", got, want)
	}
}

// nearMisses returns a program whose limits are a hair from the activities of some plan.
func nearMisses(d st.Dice, largest, unit int64) (p wholeProgram) {
	var plan []int
	for range 2 + d.IntN(5) {
		upper := st.Pick(d, 1, 1, 3)
		p.costs = append(p.costs, d.Int64N(200)-100)
		p.upper = append(p.upper, upper)
		plan = append(plan, d.IntN(upper+1))
	}
	for range 1 + d.IntN(2) {
		row := wholeRow{relation: st.Pick(d, "<=", "<=", ">=", ">=", "=")}
		for range plan {
			row.cents = append(row.cents, unit*(1+d.Int64N(largest/st.Pick[int64](d, 1, 1, 30)))*st.Pick[int64](d, 1, 1, 1, -1))
		}
		row.limit = dot(row.cents, plan) + unit*st.Pick(d, 0, 1, -1, d.Int64N(largest))
		p.rows = append(p.rows, row)
	}
	return p
}

func TestACentTooMuchBreaksARow(t *testing.T) {
	st.ForSeeds(t, 300, func(t *testing.T, d st.Dice) { nearMisses(d, st.Pick[int64](d, 1e7, 1e9, 1e11), 1).check(t) })
}

func TestCutsKeepEveryPlanOfRowsWithTwelveDigits(t *testing.T) {
	st.ForSeeds(t, 300, func(t *testing.T, d st.Dice) {
		if d.Chance(0.5) {
			nearMisses(d, 1e12, 100).check(t)
		} else {
			nearMisses(d, 99, 1e11).check(t)
		}
	})
}

func TestASecondPriorityCountsBesideALargeWeight(t *testing.T) {
	st.ForSeeds(t, 200, func(t *testing.T, d st.Dice) {
		p := nearMisses(d, 30, 100)
		p.costs[0] = st.Pick[int64](d, -1e8, -1e10, 1e9)
		p.check(t)
	})
}

func TestALargeMKeepsJobsApart(t *testing.T) {
	st.ForSeeds(t, 100, func(t *testing.T, d st.Dice) {
		jobs, m := 2+d.IntN(3), st.Pick(d, 1e6, 1e7, 1e9, 1e11)
		var variables, constraints []st.Object
		var durations, weights []float64
		for j := range jobs {
			durations = append(durations, d.Between(1, 20)/4)
			weights = append(weights, d.Between(1, 9))
			variables = append(variables, st.Object{"name": fmt.Sprint("s", j), "cost": weights[j]})
			for i := range j {
				first, second, y := fmt.Sprint("s", i), fmt.Sprint("s", j), fmt.Sprint("y", i, j)
				variables = append(variables, st.Object{"name": y, "integer": true, "upper": 1})
				constraints = append(constraints,
					st.Object{"terms": st.Object{first: 1, second: -1, y: m}, "relation": "<=", "rhs": m - durations[i]},
					st.Object{"terms": st.Object{second: 1, first: -1, y: -m}, "relation": "<=", "rhs": -durations[j]})
			}
		}
		best := math.Inf(1)
		for order := range st.Permutations(jobs) {
			clock, cost := 0.0, 0.0
			for _, j := range order {
				cost += weights[j] * clock
				clock += durations[j]
			}
			best = min(best, cost)
		}
		wantObjective(t, st.Solve(t, "fuzzy-program", st.Object{"variables": variables, "constraints": constraints}), best)
	})
}

func TestALargeMDoesNotBlurAThreshold(t *testing.T) {
	st.ForSeeds(t, 100, func(t *testing.T, d st.Dice) {
		m, stock := st.Pick(d, 1e5, 1e7, 1e9), d.Between(10, 60)
		threshold := stock + st.Pick(d, 0.001, 0, -0.001, 1)
		a := st.Solve(t, "fuzzy-program", fmt.Sprintf(`{"sense": "max",
			"variables": [{"name": "x", "upper": %v}, {"name": "y", "cost": 7, "integer": true, "upper": 1}],
			"constraints": [{"terms": {"x": 1, "y": %v}, "relation": ">=", "rhs": %.3f}]}`, stock, -m, threshold-m))
		if threshold <= stock {
			wantObjective(t, a, 7)
		} else {
			wantObjective(t, a, 0)
		}
	})
}

func TestLargeWholeValuesAreExact(t *testing.T) {
	st.ForSeeds(t, 100, func(t *testing.T, d st.Dice) {
		need, batch, price, budget := 1+d.Int64N(12), 2+d.Int64N(9), 1+d.Int64N(20), d.Int64N(st.Pick[int64](d, 1e6, 1e9, 1e12))
		a := st.Solve(t, "fuzzy-program", fmt.Sprintf(`{"sense": "max",
			"variables": [{"name": "goods", "cost": 1, "integer": true}, {"name": "batches", "integer": true}],
			"constraints": [{"terms": {"batches": %d, "goods": %d}, "relation": ">=", "rhs": 0},
				{"terms": {"batches": %d}, "relation": "<=", "rhs": %d}]}`, batch, -need, price, budget))
		wantObjective(t, a, float64(budget/price*batch/need))
	})
}

func TestTwoEquationsHaveAWholeSolutionOrNone(t *testing.T) {
	st.ForSeeds(t, 100, func(t *testing.T, d st.Dice) {
		x, y, off := d.Int64N(1e9), d.Int64N(1e9), d.Int64N(2)
		a := st.Solve(t, "fuzzy-program", fmt.Sprintf(`{
			"variables": [{"name": "x", "cost": 3, "integer": true}, {"name": "y", "cost": 1, "integer": true}],
			"constraints": [{"terms": {"x": 31, "y": 43}, "relation": "=", "rhs": %d},
				{"terms": {"x": 13, "y": 71}, "relation": "=", "rhs": %d}]}`, 31*x+43*y+off, 13*x+71*y))
		if off == 0 {
			wantObjective(t, a, float64(3*x+y))
		} else {
			st.WantStatus(t, a, "infeasible", 0)
		}
	})
}

func TestRemaindersAreSolvedWithoutEndlessBranching(t *testing.T) {
	st.ForSeeds(t, 100, func(t *testing.T, d st.Dice) {
		p, q := 2+d.IntN(14), 2+d.IntN(14)
		r, s := d.IntN(p), d.IntN(q)
		a := st.Solve(t, "fuzzy-program", fmt.Sprintf(`{
			"variables": [{"name": "x", "cost": 1, "integer": true}, {"name": "y", "integer": true}, {"name": "z", "integer": true}],
			"constraints": [{"terms": {"x": 1, "y": %d}, "relation": "=", "rhs": %d},
				{"terms": {"x": 1, "z": %d}, "relation": "=", "rhs": %d}]}`, -p, r, -q, s))
		for x := range p * q {
			if x%p == r && x%q == s {
				wantObjective(t, a, float64(x))
				return
			}
		}
		st.WantStatus(t, a, "infeasible", 0)
	})
}
