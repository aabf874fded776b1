package engine_test

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"strings"
	"sync"
	"testing"

	"alphacut/internal/memory"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/schema"
	st "alphacut/internal/solvers/solvertest"
)

func TestReasonsNameTheCause(t *testing.T) {
	for _, c := range []struct{ name, model, request, status, reason string }{
		{"islands", "spanning-tree", `{"goal": 9, "edges": [{"from": "a", "to": "b", "cost": 1}, {"from": "c", "to": 7, "cost": 1}]}`,
			"infeasible", `no edges join "a" and "c"; the graph falls into 2 parts`},
		{"no route", "shortest-path", `{"source": "b", "target": "a", "goal": 9, "arcs": [{"from": "a", "to": "b", "length": 1}]}`,
			"infeasible", `no path leads from "b" to "a"`},
		{"unlimited path", "max-flow", `{"source": "s", "target": "t", "arcs": [{"from": "s", "to": "a"}, {"from": "a", "to": "t", "existence": 0.5}]}`,
			"unbounded", `from existence 0.5 down, nothing limits the flow along "s" → "a" → "t"`},
		{"lower bound", "max-flow", `{"source": "s", "target": "t", "arcs": [{"from": "s", "to": "a", "capacity": 1}, {"from": "a", "to": "t", "lower": 3}]}`,
			"infeasible", `the need at "a" is 3, counting the lower bounds of the arcs that leave, but at most 1 can get there: 2 short`},
		{"bound on an absent arc", "max-flow", `{"source": "s", "target": "t", "arcs": [{"from": "s", "to": "t", "lower": 1, "existence": 0}]}`,
			"infeasible", `arc 0 ("s" → "t") must carry 1`},
		{"demand", "min-cost-flow", `{"supplies": {"s": 9, "t": -5, "u": -4}, "arcs": [{"from": "s", "to": "t", "cost": 1, "capacity": 3.5}, {"from": "s", "to": "u", "cost": 1}]}`,
			"infeasible", `the need at "t" is 5, but at most 3.5 can get there: 1.5 short`},
		{"negative cycle", "min-cost-flow", `{"arcs": [{"from": 1, "to": 2, "cost": -3}, {"from": 2, "to": 1, "cost": 1, "existence": 0.4}]}`,
			"unbounded", `arc 1 (2 → 1)`},
		{"goal", "flexible-flow", `{"source": "s", "target": "t", "goal": {"full": 9, "zero": 8}, "arcs": [{"from": "s", "to": "t", "capacity": {"full": 2, "zero": 5}}]}`,
			"infeasible", `the goal needs a flow of 8, but arc 0 ("s" → "t") can carry only 5`},
		{"no soft limit", "flexible-flow", `{"source": "s", "target": "t", "goal": 9, "arcs": [{"from": "s", "to": "t", "capacity": 1e20}]}`, "unbounded", `nothing limits the flow along "s" → "t"`},
		{"supply that is only touched", "transportation", `{"sources": [{"supply": {"full": 2, "zero": 3}}], "sinks": [{"id": "Oslo", "demand": 3}], "costs": [[1]]}`,
			"infeasible", `the demand of "Oslo", 3, takes all that the sources with a route there have`},
		{"starved sink", "transportation", `{"sources": [{"supply": 2}, {"supply": 9}], "sinks": [{"id": "Oslo", "demand": 3}, {"demand": 1}], "costs": [[1, 1], [null, 1]]}`,
			"infeasible", `the demand of "Oslo" is 3, but the sources with a route there have only 2: 1 short`},
		{"budget", "transportation", `{"sources": [{"supply": 5}], "sinks": [{"demand": 3}], "costs": [[2]], "budget": {"full": 1, "zero": 6}}`,
			"infeasible", `budget of 6`},
		{"conflict", "linear-program", `{"variables": [{"name": "x"}, {"name": "y"}], "constraints": [{"name": "loose", "terms": {"x": 1, "y": 2}, "relation": "<=", "rhs": 90},
			{"name": "much", "terms": {"x": 1, "y": 1}, "relation": ">=", "rhs": [8, 9, 10]}, {"terms": {"x": 1, "y": 1}, "relation": "<=", "rhs": 7}]}`,
			"infeasible", `even at possibility 0, these constraints cannot all hold within the variables' bounds: "much", /constraints/2`},
		{"runaway", "linear-program", `{"sense": "max", "variables": [{"name": "x", "cost": 1}, {"name": "y"}, {"name": "z", "cost": 1, "upper": 3}],
			"constraints": [{"terms": {"x": 1, "y": -1}, "relation": "=", "rhs": 2}, {"terms": {"z": 1}, "relation": ">=", "rhs": [1, 5, 6]}]}`,
			"unbounded", `from possibility 0.5 down, the objective improves without end as "x" rises, "y" rises;`},
		{"cycle", "lateness", `{"jobs": [{"id": "z", "duration": 1, "due": 1}, {"id": "a", "duration": 1, "due": 1}, {"id": "b", "duration": 1, "due": 1}],
			"precedences": [{"before": "a", "after": "z"}, {"before": "a", "after": "b"}, {"before": "b", "after": "a"}]}`,
			"infeasible", `cycle: "a" → "b" → "a";`},
		{"crowded", "open-shop", `{"machines": 2, "jobs": [{"id": "a", "end": 2}, {"id": "b", "end": 2}, {"id": "c", "end": 2}, {"id": "d", "start": 5, "end": 9}]}`,
			"infeasible", `the jobs "a", "b", "c" hold too few`},
	} {
		t.Run(c.name, func(t *testing.T) {
			if a := st.Solve(t, c.model, c.request); a.Status != c.status || !strings.Contains(a.Reason, c.reason) {
				t.Fatalf("got %s: %s\nwant %s: %s", a.Status, a.Reason, c.status, c.reason)
			}
		})
	}
}

func TestAwkwardDataGiveExactValues(t *testing.T) {
	for _, c := range []struct {
		name, model, request, measure string
		want                          []float64
	}{
		{"one node", "spanning-tree", `{"goal": 0, "interaction": "ellipsoid", "edges": [{"from": 1, "to": 1, "cost": 5}]}`, "necessity", []float64{1}},
		{"a crisp path just meets a hard goal", "shortest-path", `{"source": 1, "target": 2, "goal": 5, "measure": "necessity", "shape": {"kind": "power", "p": 0.25},
			"arcs": [{"from": 1, "to": 2, "length": [5, 5, 6]}, {"from": 1, "to": 2, "length": 5, "existence": 0.5}]}`, "necessity", []float64{0, 1}},
		{"small beside unlimited", "max-flow", `{"source": 1, "target": 3, "arcs": [{"from": 1, "to": 2, "capacity": 1e15},
			{"from": 2, "to": 3, "capacity": 0.007}, {"from": 2, "to": 3, "capacity": 0.1, "existence": 0.5}]}`, "value", []float64{0.007, 0.107}},
		{"a cycle that costs 0 but for rounding", "min-cost-flow", `{"arcs": [{"from": 1, "to": 2, "cost": 0.3}, {"from": 2, "to": 3, "cost": -0.1},
			{"from": 3, "to": 1, "cost": -0.2}]}`, "cost", []float64{0}},
		{"cents beside the largest penalty", "min-cost-flow", `{"supplies": {"s": 1, "t": -1}, "arcs": [{"from": "s", "to": "t", "cost": 1e15},
			{"from": "s", "to": "a", "cost": 0.03, "capacity": 1, "existence": 0.9}, {"from": "a", "to": "t", "cost": 0, "capacity": 1},
			{"from": "s", "to": "a", "cost": 0.02, "capacity": 1, "existence": 0.5}]}`, "cost", []float64{1e15, 0.03, 0.02}},
		{"a supply that means unlimited", "transportation", `{"sources": [{"supply": 1e15}], "sinks": [{"demand": 0.007}], "costs": [[2]]}`, "cost", []float64{0.014}},
		{"a steep ramp that is only touched", "flexible-flow", `{"source": 1, "target": 2, "goal": {"full": 0.7, "zero": 0.3, "power": 0.25},
			"arcs": [{"from": 1, "to": 2, "capacity": 0.1}, {"from": 1, "to": 2, "capacity": 0.2}]}`, "satisfaction", nil},
		{"only level 0 is feasible", "linear-program", `{"reward": {"weight": 19, "power": 0.5}, "variables": [{"name": "x", "upper": 2}, {"name": "y", "cost": -5}], "constraints": [
			{"terms": {"x": 2, "y": -1}, "relation": ">=", "rhs": [3, 4, 5]}, {"terms": {"x": 1, "y": -1}, "relation": "<=", "rhs": 1}]}`, "score", []float64{-5}},
		{"huge slack rows", "linear-program", `{"sense": "max", "variables": [{"name": "x", "cost": 5}, {"name": "y", "cost": 13, "upper": 1e30}], "constraints": [
			{"terms": {"x": 9, "y": 5}, "relation": "<=", "rhs": 56}, {"terms": {"x": 3, "y": 5}, "relation": "<=", "rhs": 1e15},
			{"terms": {"x": 5, "y": 3}, "relation": ">=", "rhs": -1e20}]}`, "objective", []float64{145.6}},
		{"a right-hand side of dust", "linear-program", `{"variables": [{"name": "x", "cost": 1}, {"name": "y", "cost": 1}], "constraints": [
			{"terms": {"x": 1, "y": 1}, "relation": ">=", "rhs": 40}, {"terms": {"y": 1}, "relation": "<=", "rhs": -5.6e-17}]}`, "objective", []float64{40}},
		{"thirds as people type them", "linear-program", `{"variables": [{"name": "x", "cost": 1, "upper": 0.3333333333}], "constraints": [
			{"terms": {"x": 3}, "relation": "=", "rhs": 1}]}`, "possibility", []float64{1}},
		{"no limit, as other solvers write it", "max-flow", `{"source": 1, "target": 3, "arcs": [{"from": 1, "to": 2, "capacity": 1e20}, {"from": 2, "to": 3, "capacity": 4}]}`, "value", []float64{4}},
		{"a supply and a budget with no limit", "transportation", `{"sources": [{"supply": 1e30}], "sinks": [{"demand": 3}], "costs": [[2]], "budget": 1e20}`, "cost", []float64{6}},
		{"a demand of dust with no route", "transportation", `{"sources": [{"supply": 100}], "sinks": [{"demand": 40}, {"demand": 5.6e-17}], "costs": [[1, null]]}`, "cost", []float64{40}},
		{"no fuzzy data", "linear-program", `{"variables": [{"name": "x", "cost": 1, "lower": 2}], "constraints": []}`, "possibility", []float64{1}},
		{"an empty horizon", "open-shop", `{"machines": 3, "jobs": [{"end": 1e9}, {"start": 999999990, "end": 1e9}]}`, "satisfaction", []float64{1}},
	} {
		t.Run(c.name, func(t *testing.T) {
			var got []float64
			for _, s := range st.Solve(t, c.model, c.request).Solutions {
				got = append(got, s.Measures[c.measure])
			}
			if !reflect.DeepEqual(got, c.want) {
				t.Fatalf("got %v, want %v", got, c.want)
			}
		})
	}
}

func TestDetailChangesOnlyHowMuchIsShown(t *testing.T) {
	for _, w := range workloads {
		t.Run(w.name, func(t *testing.T) {
			t.Parallel()
			task := st.TaskOf(t, w.model, w.request(fixedDice(), 0.01))
			full, err := st.Run(t.Context(), t, task, answer.Full)
			if err != nil || full.Status != "optimal" {
				t.Fatal(err, full.Status, full.Reason)
			}
			for detail, inFull := range map[answer.Detail]int{answer.Full: len(full.Solutions), answer.Last: 1, answer.Values: 0} {
				got, err := st.Run(t.Context(), t, task, detail)
				if err != nil || len(got.Solutions) != len(full.Solutions) {
					t.Fatal(detail, err)
				}
				for k, want := range full.Solutions {
					if k < len(full.Solutions)-inFull {
						want = st.Solution{Measures: want.Measures}
					}
					if !reflect.DeepEqual(got.Solutions[k], want) {
						t.Fatalf("with detail=%s, solution %d differs", detail, k)
					}
				}
			}
		})
	}
}

// countdown is a context whose deadline passes after it has been asked some number
// of times, so that a test can interrupt a solve anywhere without a clock.
type countdown struct {
	context.Context
	mu          sync.Mutex
	left, asked int
}

func (c *countdown) Err() error {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.asked++; c.asked > c.left {
		return context.DeadlineExceeded
	}
	return nil
}

func TestAnInterruptedSolveIsPartialOrFails(t *testing.T) {
	for _, w := range workloads {
		t.Run(w.name, func(t *testing.T) {
			t.Parallel()
			task, whole := st.TaskOf(t, w.model, w.request(fixedDice(), 0.01)), &countdown{Context: context.Background(), left: 1 << 60}
			full, _ := st.Run(whole, t, task, answer.Values)
			measures := map[string]bool{}
			for _, s := range full.Solutions {
				measures[fmt.Sprint(s.Measures)] = true
			}
			for looks := 0; looks < whole.asked; looks += 1 + looks/20 + whole.asked/8*min(1, looks/40) { // each of the first, then a few
				a, err := st.Run(&countdown{Context: context.Background(), left: looks}, t, task, answer.Last)
				if errors.Is(err, context.DeadlineExceeded) || err == nil && a.Status == "optimal" && len(a.Solutions) == len(full.Solutions) && looks > 0 {
					continue
				}
				if err != nil || a.Status != "partial" || len(a.Solutions) == 0 || a.Reason == "" {
					t.Fatalf("after %d looks: %v, %s with %d solutions", looks, err, a.Status, len(a.Solutions))
				}
				for _, s := range a.Solutions {
					if len(full.Solutions) > 1 && !measures[fmt.Sprint(s.Measures)] {
						t.Fatalf("after %d looks, %v is not on the front", looks, s.Measures)
					}
				}
			}
		})
	}
}

func TestTardyJobsBeyondTheSearchLimitHaveALowerBound(t *testing.T) {
	d := fixedDice()
	a := st.Solve(t, "tardy-jobs", bigJobs(d, 5000, true, func() any { return d.Between(0, 35_000) }))
	st.WantStatus(t, a, "partial", 1)
	if m := a.Solutions[0].Measures; m["lower_bound"] > m["tardy"] || m["lower_bound"] < 0.9*m["tardy"] {
		t.Fatalf("got %v", m)
	}
}

func TestAFullAnswerAboveTheLimitNamesDetail(t *testing.T) {
	const size = 3300 // as many points, with half as many flows each
	arcs := make([]st.Object, size)
	for k := range arcs {
		arcs[k] = st.Object{"from": 0, "to": 1, "capacity": 1, "existence": float64(k+1) / size}
	}
	task := st.TaskOf(t, "max-flow", st.Object{"arcs": arcs, "source": 0, "target": 1})
	var invalid *schema.Invalid
	if _, err := task(t.Context(), answer.Options{Detail: answer.Full, Memory: st.RoomyAccount()}); !errors.As(err, &invalid) || invalid.Faults[0].Advice != schema.LessDetail {
		t.Fatalf("got %v", err)
	}
	if a, err := st.Run(t.Context(), t, task, answer.Last); err != nil || len(a.Solutions) != size {
		t.Fatalf("got %v and %d points", err, len(a.Solutions))
	}
}

func TestAFactorAboveTheBudgetIsRefused(t *testing.T) {
	const size = 1500
	d, variables, rows := fixedDice(), []st.Object{}, []st.Object{}
	for k := range size {
		terms := st.Object{}
		for range 6 {
			terms[fmt.Sprint(d.IntN(size))] = d.Between(1, 9)
		}
		variables, rows = append(variables, st.Object{"name": k, "cost": 1}), append(rows, st.Object{"terms": terms, "relation": ">=", "rhs": st.Triangle(0.5, 1, 0)})
	}
	task := st.TaskOf(t, "linear-program", st.Object{"variables": variables, "constraints": rows, "interaction": "ellipsoid"})
	var tooLarge *memory.TooLargeError
	if _, err := task(t.Context(), answer.Options{Memory: memory.NewBudget(4 << 20).Open()}); !errors.As(err, &tooLarge) {
		t.Fatalf("got %v", err)
	}
}

// No solver may recurse as deep as its input is long, or take quadratic time on it.
func TestLongChainsJustWork(t *testing.T) {
	const size = 50_000
	list := func(item string) string {
		var text strings.Builder
		for k := range size {
			text.WriteString(strings.NewReplacer("$0", fmt.Sprint(k), "$1", fmt.Sprint(k+1)).Replace(item) + ",")
		}
		return strings.TrimSuffix(text.String(), ",")
	}
	ends := fmt.Sprintf(`"source": 0, "target": %d`, size)
	for _, c := range []struct {
		model, request, measure string
		want                    float64
	}{
		{"shortest-path", `{` + ends + `, "goal": {"full": 0, "zero": 200000}, "arcs": [` + list(`{"from": $0, "to": $1, "length": 1}`) + `]}`, "possibility", 0.75},
		{"max-flow", `{` + ends + `, "arcs": [` + list(`{"from": $0, "to": $1, "capacity": 2}`) + `]}`, "value", 2},
		{"min-cost-flow", `{"supplies": {"0": 2, "50000": -2}, "arcs": [` + list(`{"from": $0, "to": $1, "cost": 1, "capacity": 2}`) + `]}`, "cost", 2 * size},
		{"lateness", `{"jobs": [{"duration": 0, "due": 0}, ` + list(`{"duration": 1, "due": 1}`) + `], "precedences": [` + list(`{"before": $0, "after": $1}`) + `]}`, "max_lateness", size - 1},
	} {
		t.Run(c.model, func(t *testing.T) {
			t.Parallel()
			a, err := st.Run(t.Context(), t, st.TaskOf(t, c.model, c.request), answer.Values)
			if err != nil {
				t.Fatal(err)
			}
			st.Near(t, c.measure, a.Solutions[0].Measures[c.measure], c.want, 1)
		})
	}
}

// A row of plain numbers is read at once, and any other cell by cell.
func TestARowOfAMatrixReadsTheSameEitherWay(t *testing.T) {
	for _, row := range []string{`[12.5, 0, 7]`, `[12.5,0,7]`, "[12.5 , 0,\n7 ]", `[12.5, 0, "7"]`, `[12.5, 0, 7.0000000000000000]`, `[1.25e1, 0, 7.0000000000000000]`} {
		a := st.Solve(t, "transportation", `{"sources": [{"supply": 9}], "sinks": [{"demand": 2}, {"demand": 3}, {"demand": 1}], "costs": [`+row+`]}`)
		st.Near(t, "the cost with "+row, a.Solutions[0].Measures["cost"], 32, 1)
	}
}
