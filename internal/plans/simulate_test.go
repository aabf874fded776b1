package plans_test

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"alphacut/internal/model/answer"
	st "alphacut/internal/solvers/solvertest"
)

func simulated(t *testing.T, model string, request any) st.Solution {
	t.Helper()
	return st.Solve(t, model, st.With(t, request, "samples", 40_000)).Solutions[0]
}

// within checks a figure of a simulation against its true value.
func within(t *testing.T, what string, got, want, margin float64) {
	t.Helper()
	if math.Abs(got-want) > margin {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

func TestATriangleIsDrawnAsTheTriangularDistribution(t *testing.T) {
	want := distuv.NewTriangle(8, 15, 10, nil)
	got := simulated(t, "shortest-path", `{"source": 0, "target": 1, "goal": {"full": 12, "zero": 20}, "arcs": [{"from": 0, "to": 1, "length": [8, 10, 15]}]}`).Simulation
	within(t, "the mean", got.Mean, want.Mean(), 0.03)
	within(t, "the chance", *got.Chance, want.CDF(12), 0.01)
	for share, percentile := range map[float64]float64{0.1: got.P10, 0.5: got.P50, 0.8: got.P80, 0.9: got.P90} {
		within(t, fmt.Sprint("the quantile of ", share), percentile, want.Quantile(share), 0.05)
	}
}

func TestCorrelationRunsFromIndependenceToOneRank(t *testing.T) {
	tasks := []st.Object{{"duration": []int{8, 10, 15}}}
	for k := range 19 {
		tasks = append(tasks, st.Object{"duration": []int{8, 10, 15}, "after": []int{k}})
	}
	for correlation, chance := range map[float64]float64{0: 0.934, 1: distuv.NewTriangle(8, 15, 10, nil).CDF(11.5)} {
		got := simulated(t, "project", st.Object{"tasks": tasks, "goal": 230, "correlation": correlation})
		within(t, "the chance", *got.Simulation.Chance, chance, 0.01)
		within(t, "the necessity", got.Measures["satisfaction"], 0.3, 1e-8)
	}
}

func TestAStandardDeviationAddsNormalNoise(t *testing.T) {
	got := simulated(t, "knapsack", `{"capacity": 2, "confidence": 0.5, "items": [{"weight": 1, "value": 50, "stddev": 3}, {"weight": 1, "value": 50, "stddev": 4}]}`).Simulation
	within(t, "p90", got.P90, 100+5*st.Quantile(0.9), 0.15)
	if got.Chance != nil {
		t.Errorf("there is no goal, but the chance %v", *got.Chance)
	}
}

func TestCriticalityIsTheShareOfDrawsWithNoFloat(t *testing.T) {
	got := simulated(t, "project", `{"tasks": [{"duration": [0, 0, 4, 4]}, {"duration": 3}, {"duration": 1, "after": [0, 1]}]}`)
	for k, want := range []float64{0.25, 0.75, 1} {
		within(t, fmt.Sprint("the criticality of task ", k), got.Tasks[k].Criticality, want, 0.01)
	}
}

func BenchmarkTenThousandDrawsOfAThousandTasks(b *testing.B) {
	var tasks []st.Object
	for k := range 1000 {
		tasks = append(tasks, st.Object{"duration": []int{k % 5, 5 + k%7, 12 + k%11}, "after": []int{k / 2, k - 1}[:min(k/2, 2)]})
	}
	task := st.TaskOf(b, "project", st.Object{"tasks": tasks, "samples": 10_000})
	for b.Loop() {
		if a, err := st.Run(b.Context(), b, task, answer.Full); err != nil || a.Solutions[0].Simulation == nil {
			b.Fatal(err)
		}
	}
}
