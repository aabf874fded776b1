package calculator_test

import (
	"math"
	"testing"

	"alphacut/internal/model"

	"alphacut/internal/model/answer"
	st "alphacut/internal/solvers/solvertest"
)

func evaluate(t *testing.T, request any) *model.Evaluation {
	t.Helper()
	reply, err := st.TaskOf(t, "evaluate", request)(t.Context(), answer.Options{})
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
	st.ForSeeds(t, 200, func(t *testing.T, d st.Dice) {
		s, h, name := d.Shape(true), st.Pick(d, 0, 0.3, 1), st.Pick(d, "add", "subtract", "multiply", "divide")
		a, b := d.Number(1).Plus(st.Triangle(0, -5, 0)), d.Number(1).Plus(st.Triangle(0, st.Pick(d, 1., -30), 0))
		cut := evaluate(t, st.Object{"expression": st.Object{name: []st.Number{a, b}}, "levels": []float64{h}, "shape": s}).Cuts[0]
		within := func(n st.Number, step int) float64 {
			low, high := n.CutEnd("possibility", s, h), n.CutEnd("necessity", s, 1-h)
			return low + (high-low)*float64(step)/10
		}
		low, high := math.Inf(1), math.Inf(-1)
		for steps := range st.Tuples([]int{11, 11}) {
			value := operations[name](within(a, steps[0]), within(b, steps[1]))
			low, high = min(low, value), max(high, value)
		}
		st.Near(t, "low", cut.Low, low, 1)
		st.Near(t, "high", cut.High, high, 1)
	})
}

func TestMeasuresOfAGoalThatFacesEitherWay(t *testing.T) {
	st.ForSeeds(t, 200, func(t *testing.T, d st.Dice) {
		s, n, goal := d.Shape(true), d.Number(1), st.Ramp{Sign: 1, Power: 2, Points: [][2]float64{{d.Between(0, 5), 1}, {d.Between(6, 12), 0}}}
		mirrored := st.Ramp{Sign: -1, Power: goal.Power, Points: goal.Points}
		for _, got := range []*model.Evaluation{
			evaluate(t, st.Object{"expression": n, "goal": goal, "shape": s}),
			evaluate(t, st.Object{"expression": st.Object{"subtract": []any{0, n}}, "goal": mirrored, "shape": s}),
		} {
			st.Near(t, "possibility", *got.Possibility, st.Measure("possibility", s, n, goal), 1)
			st.Near(t, "necessity", *got.Necessity, st.Measure("necessity", s, n, goal), 1)
		}
	})
}

func TestOrder(t *testing.T) {
	for other, want := range map[string]string{`[1, 2, 4]`: "less", `[0, 2, 3]`: "greater", `[0, 2, 4]`: "incomparable", `{"add": [[0.9, 1.9, 2.9], 0.1]}`: "equal"} {
		if got := evaluate(t, `{"expression": [1, 2, 3], "compare_to": `+other+`}`).Order; string(got) != want {
			t.Errorf("against %s: got %s, want %s", other, got, want)
		}
	}
}
