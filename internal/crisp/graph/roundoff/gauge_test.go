package roundoff

import (
	"math"
	"testing"
)

func TestTakeTellsDustFromRealAmounts(t *testing.T) {
	tenth, fifth := 0.1, 0.2 // variables, so that the sum is rounded
	for _, c := range []struct {
		name                              string
		datum, flow, have, amount, wanted float64
	}{
		{"a last digit", 1e-30, 0, tenth + fifth, 0.3, 0},
		{"the error of a larger flow", 0.1, 1e6, 0.1 + 2e-11, 0.1, 0},
		{"one unit beside the largest", 1, 1e15, 1e15, 1e15 - 1, 1},
		{"a small datum beside the largest", 0.013, 1e15, 0.013, 0, 0.013},
		{"a problem that is tiny all over", 1e-20, 2e-20, 2e-20, 1e-20, 1e-20},
		{"no limit", 1, 5, math.Inf(1), 5, math.Inf(1)},
	} {
		g := NewGauge()
		g.Datum(c.datum)
		g.Flow(c.flow)
		if got := g.Take(c.have, c.amount); got != c.wanted {
			t.Errorf("%s: got %v, want %v", c.name, got, c.wanted)
		}
	}
}
