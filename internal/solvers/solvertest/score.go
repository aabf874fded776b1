package solvertest

import (
	"context"
	"encoding/json"
	"math"
	"strings"
	"testing"

	"alphacut/internal/model/answer"
)

// With returns a request that has one more field, or another value for it.
func With(t testing.TB, request any, field string, value any) string {
	t.Helper()
	var fields map[string]json.RawMessage
	if err := json.Unmarshal(BodyOf(t, request), &fields); err != nil {
		t.Fatal(err)
	}
	fields[field] = BodyOf(t, value)
	return string(BodyOf(t, fields))
}

// Score returns the answer that only scores a plan.
func Score(t testing.TB, name string, request, plan any) Answer {
	t.Helper()
	a, err := runWith(context.Background(), t, TaskOf(t, name, With(t, request, "plan", plan)), answer.Options{Memory: RoomyAccount(), ScoreOnly: true})
	if err != nil {
		t.Fatal(err)
	}
	return a
}

// ScoreSolutions sends the first few solutions of an answer back as plans, and its last. The scorers share no
// code with the solvers, and each must find its plan feasible, with the measures that the solver has claimed.
func ScoreSolutions(t testing.TB, name string, request []byte, a Answer) {
	t.Helper()
	var raw struct{ Solutions []json.RawMessage }
	if err := json.Unmarshal(a.text, &raw); err != nil {
		t.Fatal(err)
	}
	if a.Summary == "" || len(a.Summary) > 600 {
		t.Fatalf("the summary is %q", a.Summary)
	}
	for k, solution := range raw.Solutions {
		if k > 2 && k < len(raw.Solutions)-1 {
			continue
		}
		plan, claimed := Score(t, name, string(request), solution).Plan, a.Solutions[k].Measures
		if !plan.Feasible {
			t.Fatalf("the solution %.2000s breaks %v", solution, plan.Violations)
		}
		if level := map[string]string{"linear-program": "possibility", "fuzzy-program": "satisfaction"}[name]; level != "" {
			if plan.Measures[level] < claimed[level]-1e-4 { // It may hold at a higher level than it was solved for.
				t.Fatalf("the solution %.2000s scores %v", solution, plan.Measures)
			}
			continue
		}
		for measure, value := range claimed {
			if got, has := plan.Measures[measure]; !strings.HasSuffix(measure, "bound") && (!has || math.Abs(got-value) > 1e-6*max(1, math.Abs(value))) {
				t.Fatalf("the solution %.2000s scores %v", solution, plan.Measures)
			}
		}
	}
}
