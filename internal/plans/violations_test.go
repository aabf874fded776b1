package plans_test

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"
	"testing"

	st "alphacut/internal/solvers/solvertest"
)

const (
	roads    = `{"source": "a", "target": "c", "arcs": [{"from": "a", "to": "b", "length": 1}, {"from": "b", "to": "c", "length": 1, "existence": 0}, {"from": "c", "to": "a", "length": 1}]}`
	triangle = `{"edges": [{"from": 0, "to": 1, "cost": 1}, {"from": 1, "to": 2, "cost": 2}, {"from": 0, "to": 2, "cost": 4}]}`
	pipes    = `{"source": "s", "target": "t", "arcs": [{"from": "s", "to": "a", "capacity": 5}, {"from": "a", "to": "t", "capacity": 9, "lower": 2}]}`
	freight  = `{"sources": [{"supply": 10}], "sinks": [{"demand": {"full": 8, "zero": 4}}, {"demand": 0}], "costs": [[3, null]], "budget": 27}`
	pairs    = `{"pairs": [{"worker": "a", "task": "x", "value": 1}, {"worker": "b", "task": "x", "value": 1}, {"worker": "b", "task": "y", "value": 1}]}`
	sack     = `{"capacity": {"full": 5, "zero": 6}, "items": [{"weight": 4, "value": 1}, {"weight": 3, "value": 1}, {"weight": 1, "value": 1, "required": true}]}`
	program  = `{"variables": [{"name": "x", "integer": true, "upper": 9}], "constraints": [{"terms": {"x": 2}, "relation": "<=", "rhs": 10}]}`
	ordered  = `{"jobs": [{"duration": 1, "due": 1}, {"duration": 1}], "precedences": [{"before": 0, "after": 1}]}`
	crew     = `{"tasks": [{"duration": 1, "needs": {"crew": 2}}, {"duration": 1, "needs": {"crew": 2}}, {"duration": 1, "after": [0]}], "resources": [{"id": "crew", "capacity": 3}]}`
	shop     = `{"operations": [{"job": 1, "machine": "saw", "duration": 1}, {"job": 1, "machine": "saw", "duration": 1}]}`
)

func TestEachBrokenRuleIsNamedWithItsExcess(t *testing.T) {
	for _, c := range []struct{ model, request, plan, want string }{
		{"shortest-path", roads, `{"arcs": [0]}`, "disconnected /target 0"},
		{"shortest-path", roads, `{"arcs": [0, 1]}`, "absent /arcs/1/existence 0"},
		{"spanning-tree", triangle, `{"edges": [0]}`, "disconnected /edges 1"},
		{"spanning-tree", triangle, `{"edges": [0, 1, 2]}`, "cycle /edges/2 0"},
		{"max-flow", pipes, `{"flows": [{"arc": 0, "flow": 7}, {"arc": 1, "flow": 7}]}`, "too-much /arcs/0/capacity 2"},
		{"max-flow", pipes, `{"flows": [{"arc": 0, "flow": 1.5}, {"arc": 1, "flow": 1.5}]}`, "too-little /arcs/1/lower 0.5"},
		{"transportation", freight, `{"shipments": [{"from": 0, "to": 0, "amount": 3}]}`, "too-little /sinks/0/demand 1"},
		{"transportation", freight, `{"shipments": [{"from": 0, "to": 0, "amount": 11}]}`, "too-much /budget 6, too-much /sources/0/supply 1"},
		{"transportation", freight, `{"shipments": [{"from": 0, "to": 0, "amount": 8}, {"from": 0, "to": 1, "amount": 2}]}`, "absent /costs/0/1 2"},
		{"assignment", pairs, `{"assignments": [{"pair": 0}, {"pair": 1}]}`, "too-much /pairs 1"},
		{"knapsack", sack, `{"items": [0, 1, 2]}`, "too-much /capacity 2"},
		{"knapsack", sack, `{"items": [0]}`, "missing /items/2/required 0"},
		{"fuzzy-program", program, `{"values": {"x": 6}}`, "too-much /constraints/0 2"},
		{"linear-program", program, `{"values": {"x": 2.25}}`, "not-whole /variables/0/integer 0.25"},
		{"lateness", ordered, `{"order": [1, 0]}`, "wrong-way /precedences/0 0"},
		{"project", crew, `{"tasks": [{"id": 2, "waits_for": [1]}]}`, "too-much /resources/0/capacity 1"},
		{"project", crew, `{"tasks": [{"id": 1, "waits_for": [2]}]}`, ""},
		{"job-shop", shop, `{"operations": [{"operation": 1, "unit": 0}, {"operation": 0, "unit": 0}]}`, "cycle /operations/0 0"},
	} {
		plan := st.Score(t, c.model, c.request, json.RawMessage(c.plan)).Plan
		var got []string
		for _, v := range plan.Violations {
			got = append(got, fmt.Sprint(v.Kind, " ", v.Pointer, " ", v.Excess))
		}
		if strings.Join(got, ", ") != c.want || plan.Feasible != (c.want == "") {
			t.Errorf("%s with %s: got %v, want %s", c.model, c.plan, plan.Violations, c.want)
		}
	}
}

func TestATreeReliesOnlyOnTheBuiltEdgesThatItNeeds(t *testing.T) {
	const request = `{"edges": [{"from": 0, "to": 1, "cost": 1}, {"from": 1, "to": 2, "cost": 2}, {"from": 0, "to": 2, "built": true, "existence": 0.4}]}`
	for plan, existence := range map[string]float64{`{"edges": [0, 1]}`: 1, `{"edges": [0]}`: 0.4} {
		if got := st.Score(t, "spanning-tree", request, json.RawMessage(plan)).Plan; !got.Feasible || got.Measures["existence"] != existence {
			t.Errorf("%s: got %v, and %v", plan, got.Measures, got.Violations)
		}
	}
}

func TestOnlyTheHundredLargestViolationsAreListed(t *testing.T) {
	var variables []st.Object
	values := st.Object{}
	for k := range 500 {
		variables = append(variables, st.Object{"name": k, "upper": 0})
		values[strconv.Itoa(k)] = k * 7 % 500
	}
	got := st.Score(t, "linear-program", st.Object{"variables": variables, "constraints": []int{}}, st.Object{"values": values}).Plan.Violations
	if len(got) != 100 || got[0].Excess != 499 || got[99].Excess != 400 {
		t.Errorf("got %d, from %v", len(got), got[0])
	}
}
