package solvers_test

import (
	"math"
	"testing"

	"alphacut/internal/model"
)

func evaluate(t *testing.T, request any) *model.Evaluation {
	t.Helper()
	reply, err := taskOf(t, "evaluate", request)(t.Context(), model.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return reply.(*model.Evaluation)
}

func TestCutsAreTheRangeOverAllValues(t *testing.T) {
	operations := map[string]func(x, y float64) float64{
		"add": func(x, y float64) float64 { return x + y }, "subtract": func(x, y float64) float64 { return x - y },
		"multiply": func(x, y float64) float64 { return x * y }, "divide": func(x, y float64) float64 { return x / y },
	}
	forSeeds(t, 200, func(t *testing.T, d dice) {
		s, h, name := d.shape(true), pick(d, 0, 0.3, 1), pick(d, "add", "subtract", "multiply", "divide")
		a, b := d.number(1).plus(triangle(0, -5, 0)), d.number(1).plus(triangle(0, pick(d, 1., -30), 0))
		cut := evaluate(t, object{"expression": object{name: []number{a, b}}, "levels": []float64{h}, "shape": s}).Cuts[0]
		within := func(n number, step int) float64 {
			low, high := n.cutEnd("possibility", s, h), n.cutEnd("necessity", s, 1-h)
			return low + (high-low)*float64(step)/10
		}
		low, high := math.Inf(1), math.Inf(-1)
		for steps := range tuples([]int{11, 11}) {
			value := operations[name](within(a, steps[0]), within(b, steps[1]))
			low, high = min(low, value), max(high, value)
		}
		near(t, "low", cut.Low, low, 1)
		near(t, "high", cut.High, high, 1)
	})
}

func TestMeasuresOfAGoalThatFacesEitherWay(t *testing.T) {
	forSeeds(t, 200, func(t *testing.T, d dice) {
		s, n, goal := d.shape(true), d.number(1), ramp{1, 2, [][2]float64{{d.between(0, 5), 1}, {d.between(6, 12), 0}}}
		mirrored := ramp{-1, goal.power, goal.points}
		for _, got := range []*model.Evaluation{
			evaluate(t, object{"expression": n, "goal": goal, "shape": s}),
			evaluate(t, object{"expression": object{"subtract": []any{0, n}}, "goal": mirrored, "shape": s}),
		} {
			near(t, "possibility", *got.Possibility, measure("possibility", s, n, goal), 1)
			near(t, "necessity", *got.Necessity, measure("necessity", s, n, goal), 1)
		}
	})
}

func TestOrder(t *testing.T) {
	for other, want := range map[string]string{`[1, 2, 4]`: "less", `[0, 2, 3]`: "greater", `[0, 2, 4]`: "incomparable", `{"add": [[0.9, 1.9, 2.9], 0.1]}`: "equal"} {
		if got := evaluate(t, `{"expression": [1, 2, 3], "compare_to": `+other+`}`).Order; got != want {
			t.Errorf("against %s: got %s, want %s", other, got, want)
		}
	}
}
