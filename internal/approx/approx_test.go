package approx_test

import (
	"math"
	"slices"
	"testing"

	"alphacut/internal/approx"
)

func TestRounding(t *testing.T) {
	tenth, inf := 0.1, math.Inf(1)
	for _, c := range []struct {
		a, b          float64
		equal, atMost bool
	}{
		{tenth + 0.2, 0.3, true, true}, {1e-20, 0, false, false}, {1e15 + 1, 1e15, true, true},
		{1 + 1e-8, 1, false, false}, {inf, 1e300, false, false}, {inf, inf, true, true}, {-inf, 0, false, true},
	} {
		if approx.Equal(c.a, c.b) != c.equal || approx.AtMost(c.a, c.b) != c.atMost {
			t.Errorf("%v against %v", c.a, c.b)
		}
	}
	for x, want := range map[float64]float64{tenth + 0.2: 0.3, 1.0 / 3: 1.0 / 3, 1e15 - 1: 1e15 - 1, 3 * tenth * 1e-7: 3e-8, 5e-324: 5e-324} {
		if got := approx.Tidy(x); got != want {
			t.Errorf("Tidy(%v) is %v", x, got)
		}
	}
	if math.Signbit(approx.Tidy(math.Copysign(0, -1))) {
		t.Error("Tidy keeps -0")
	}
}

func TestTheCommonUnitOfFiguresAsTyped(t *testing.T) {
	tenth := 0.1
	for _, c := range []struct {
		figures     []float64
		scale, unit float64
	}{
		{[]float64{12, -18, 0}, 1, 6},
		{[]float64{4.35, 0.1}, 100, 0.05},
		{[]float64{tenth + 0.2, 0.6}, 10, 0.3},
		{[]float64{8e12 + 0.01, 1.25}, 100, 0.01},
		{[]float64{1.0 / 3}, 0, 0},
		{[]float64{1e14, 0.001}, 0, 0},
		{[]float64{math.Inf(1)}, 0, 0},
		{nil, 1, 0},
	} {
		scale := approx.DecimalScale(slices.Values(c.figures), 1e15)
		unit := approx.CommonUnit(slices.Values(c.figures), 1e15)
		if scale != c.scale || unit != c.unit {
			t.Errorf("%v: the scale %v and the unit %v, want %v and %v", c.figures, scale, unit, c.scale, c.unit)
		}
	}
}
