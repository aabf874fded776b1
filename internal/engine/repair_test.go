package engine_test

import (
	"fmt"
	"strings"
	"testing"

	st "alphacut/internal/solvers/solvertest"
)

func TestARepairIsEnoughAndNoLargerThanItNeedBe(t *testing.T) {
	for _, c := range []struct{ model, request, want string }{
		{"fuzzy-program", `{"variables": [{"name": "x", "lower": 354}], "constraints": [{"name": "FTE", "terms": {"x": 1}, "relation": "<=", "rhs": 330}]}`,
			`/constraints/0/rhs 330 354`},
		{"linear-program", `{"variables": [{"name": "x", "integer": true}], "constraints": [{"terms": {"x": 10}, "relation": "=", "rhs": 27}]}`,
			`/constraints/0/rhs 27 30`},
		{"transportation", `{"sources": [{"supply": 10}], "sinks": [{"demand": 8}], "costs": [[3]], "budget": 20}`, `/budget 20 24`},
		{"transportation", `{"sources": [{"supply": 5}], "sinks": [{"demand": 8}], "costs": [[3]]}`, `/sinks/0/demand 8 5`},
		{"min-cost-flow", `{"supplies": {"s": 7, "t": -7}, "arcs": [{"from": "s", "to": "t", "cost": 1, "capacity": 4}]}`, `/arcs/0/capacity 4 7`},
		{"flexible-flow", `{"source": 0, "target": 1, "goal": {"full": 30, "zero": 20}, "arcs": [{"from": 0, "to": 1, "capacity": 10}]}`,
			`/goal {"full":30,"zero":20} {"full":15,"zero":5}`},
		{"rationing", `{"sources": [{"node": 0}], "sinks": [{"node": 1, "demand": 9}], "arcs": [{"from": 0, "to": 1, "capacity": 6}]}`, `/sinks/0/demand 9 6`},
		{"staffing", `{"people": [{"load": 1}], "posts": [{"need": 3}], "pairs": [{"person": 0, "post": 0}]}`, `/posts/0/need 3 1`},
		{"project", `{"tasks": [{"duration": 1, "needs": {"crew": 4}}], "resources": [{"id": "crew", "capacity": 3}]}`, `/resources/0/capacity 3 4`},
	} {
		t.Run(c.model, func(t *testing.T) {
			a := st.Solve(t, c.model, c.request)
			if len(a.Repair) != 1 || fmt.Sprintf("%s %s %s", a.Repair[0].Pointer, a.Repair[0].From, a.Repair[0].To) != c.want {
				t.Fatalf("got %s with %s, want %s", a.Status, a.Repair, c.want)
			}
			repaired := st.With(t, c.request, "scenarios", []st.Object{{a.Repair[0].Pointer: a.Repair[0].To}})
			entry := st.EntryOf(t, c.model)
			scenarios, err := entry.OpenScenarios(t.Context(), []byte(repaired), st.RoomyAccount(), nil)
			if err != nil {
				t.Fatal(err)
			}
			if got := outcome(scenarios.Task(t.Context(), 0, st.RoomyAccount())); !strings.Contains(got, `"status":"optimal"`) {
				t.Errorf("the repaired problem gives %s", got)
			}
		})
	}
}
