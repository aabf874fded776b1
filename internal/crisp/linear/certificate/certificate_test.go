package certificate

import (
	"math"
	"testing"

	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/crisp/linear/sparse"
)

// example is: minimise −5x − 13y with 9x + 5y ≤ 56 and 3x + 5y ≤ 1e15.
func example() *lp.Program {
	inf := math.Inf(1)
	return &lp.Program{
		Matrix: &sparse.Matrix{Rows: 2, Start: []int32{0, 2, 4}, Index: []int32{0, 1, 0, 1}, Value: []float64{9, 3, 5, 5}},
		Cost:   []float64{-5, -13}, Lower: []float64{0, 0, -inf, -inf}, Upper: []float64{inf, inf, 56, 1e15},
	}
}

func TestOnlyTheOptimumPasses(t *testing.T) {
	for name, c := range map[string]struct {
		x, y []float64
		want bool
	}{
		"the optimum":                {[]float64{0, 11.2}, []float64{-2.6, 0}, true},
		"the origin":                 {[]float64{0, 0}, []float64{0, 0}, false},
		"short of the row":           {[]float64{0, 11.19999}, []float64{-2.6, 0}, false},
		"beyond the row":             {[]float64{0, 11.20001}, []float64{-2.6, 0}, false},
		"beyond a bound":             {[]float64{-1e-30, 11.2}, []float64{-2.6, 0}, false},
		"a faint pull on a huge row": {[]float64{0, 11.2}, []float64{-2.6, -1e-14}, false},
		"not a number":               {[]float64{0, math.NaN()}, []float64{-2.6, 0}, false},
	} {
		if e := Evaluate(example(), sparse.Sums(c.x), sparse.Sums(c.y)).Optimality(Lenient); (e.Worst() <= 1) != c.want {
			t.Errorf("%s: errors of %+v", name, e)
		}
	}
}

func TestOnlyTrueRaysPass(t *testing.T) {
	p := example()
	if Infeasibility(p, []float64{-1, 0}, Strict).Margin > 0 || Unboundedness(p, []float64{0, 1}, Strict) {
		t.Error("a program with an optimum has a ray")
	}
	if p.Lower[1] = 12; Infeasibility(p, []float64{-1, 0}, Strict).Margin != 4 || Infeasibility(p, []float64{1, 0}, Strict).Margin > 0 {
		t.Error("5·12 − 56 is the margin, on the row's upper side alone")
	}
	if p.Lower[0] = math.Inf(-1); !Unboundedness(p, []float64{-5, 3}, Strict) || Unboundedness(p, []float64{-5, 3.0001}, Strict) || Unboundedness(p, []float64{-5, 1}, Strict) {
		t.Error("the ray must keep both rows, and lower the cost")
	}
}
