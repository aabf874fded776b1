package fuzzy

import (
	"fmt"
	"math"
	"testing"

	"pgregory.net/rapid"

	"alphacut/internal/approx"
)

func TestReachInvertsEachShape(t *testing.T) {
	for shape, membership := range map[Shape]func(r float64) float64{
		{Linear, 0}:        func(r float64) float64 { return 1 - r },
		{Power, 3}:         func(r float64) float64 { return 1 - r*r*r },
		{Exponential, 2}:   func(r float64) float64 { return math.Exp(-r * r) },
		{Rational, 0.5}:    func(r float64) float64 { return 1 / (1 + math.Sqrt(r)) },
		{Rational, 4}:      func(r float64) float64 { return 1 / (1 + r*r*r*r) },
		{Exponential, 0.5}: func(r float64) float64 { return math.Exp(-math.Sqrt(r)) },
	} {
		for _, h := range []float64{0.01, 0.3, 0.9, 1} {
			if got := membership(shape.Reach(h)); math.Abs(got-h) > 1e-12 {
				t.Errorf("%v at %v gives %v", shape, h, got)
			}
		}
		bend := func(h float64) float64 { return shape.Reach(h-0.001) + shape.Reach(h+0.001) - 2*shape.Reach(h) }
		if h, turns := shape.Inflection(); turns && bend(h-0.01)*bend(h+0.01) > 0 || math.IsInf(shape.Reach(0), 1) == shape.Bounded() {
			t.Errorf("%v has a wrong inflection or end", shape)
		}
	}
	if cut := Crisp(5).Cut(0, Shapes{Shape{Rational, 2}, Shape{Exponential, 2}}); cut != (Interval{5, 5}) {
		t.Errorf("a spread of 0 adds to the cut: %v", cut)
	}
}

func TestRamps(t *testing.T) {
	plateau := Broken(NoMore, []Point{{38, 1}, {40, 1}, {44, 0.5}, {46, 0.5}, {50, 0}, {60, 0}})
	rising := Broken(NoLess, []Point{{0, 0}, {2, 0.8}, {4, 1}})
	for _, c := range []struct {
		ramp Ramp
		h, x float64
	}{
		{plateau, 1, 40}, {plateau, 0.75, 42}, {plateau, 0.5, 46}, {plateau, 0, 50}, {rising, 0.4, 1}, {rising, 0.9, 3},
		{Line(NoMore, 40, 50, 2), 0.25, 45}, {Line(NoLess, 10, 0, 1), 0.3, 3}, {Hard(NoLess, 7), 1, 7},
	} {
		if x, h := c.ramp.Limit(c.h), c.ramp.Satisfaction(c.x); !approx.Equal(x, c.x) || !approx.Equal(h, c.h) {
			t.Errorf("%v: Limit(%v) is %v, and Satisfaction(%v) is %v", c.ramp, c.h, x, c.x, h)
		}
	}
	if x := plateau.Limit(math.Nextafter(0.5, 1)); x != 46 {
		t.Errorf("a last digit falls off the plateau, to %v", x)
	}
}

func TestWholeLimitKeepsTheNumberThatGaveItsLevel(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		sense := rapid.SampledFrom([]Sense{NoMore, NoLess}).Draw(t, "sense")
		x := float64(rapid.IntRange(0, 1000).Draw(t, "x"))
		before, after := rapid.Float64Range(0.01, 900).Draw(t, "before"), rapid.Float64Range(0.01, 900).Draw(t, "after")
		ramp := Line(sense, x-float64(sense)*before, x+float64(sense)*after, rapid.Float64Range(0.25, 8).Draw(t, "power"))
		if got := ramp.WholeLimit(ramp.Satisfaction(x)); got != x {
			t.Fatalf("got %v", got)
		}
	})
}

func TestNecessityNeverExceedsPossibility(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		size := func(label string) float64 { return float64(rapid.IntRange(0, 9).Draw(t, label)) }
		shape := Shape{Kind(rapid.IntRange(0, 3).Draw(t, "kind")), rapid.Float64Range(0.25, 8).Draw(t, "p")}
		lo, full := size("lo"), size("full")
		n, goal := Number{lo, lo + size("core"), size("left"), size("right")}, Line(NoMore, full, full+size("width"), 1)
		possibility, necessity := Judge{Possibility, Shapes{shape, shape}}.Of(n, goal), Judge{Necessity, Shapes{shape, shape}}.Of(n, goal)
		if !(0 <= necessity && necessity <= possibility && possibility <= 1) {
			t.Fatalf("necessity %v, possibility %v", necessity, possibility)
		}
	})
}

func ExampleJudge() {
	trip, goal := Number{Lo: 12, Hi: 12, Left: 3, Right: 4}, Line(NoMore, 10, 15, 1)
	fmt.Printf("%.3f %.3f\n", Judge{Measure: Possibility}.Of(trip, goal), Judge{Measure: Necessity}.Of(trip, goal))
	// Output: 0.750 0.333
}

func ExampleNumber_ShareAbove() {
	fmt.Println(Number{Lo: 2, Hi: 2, Left: 1, Right: 1}.ShareAbove(2.5, Shapes{}))
	// Output: 0.125
}
