package engine_test

import (
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"sync"
	"testing"

	jsonv2 "github.com/go-json-experiment/json"

	"alphacut/internal/engine"
	"alphacut/internal/memo"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/schema"
	st "alphacut/internal/solvers/solvertest"
)

// otherValues has some values for each option of any model. One that a model refuses must be
// refused in a scenario too.
var otherValues = map[string][]any{
	"source": {2, "Chur"}, "target": {3, "Lugano"}, "directed": {false}, "existence_rule": {"product", "min"},
	"goal":    {nil, 30, st.Object{"full": 100, "zero": 90_000}, st.Object{"full": 900, "zero": 2}},
	"measure": {"possibility", "necessity"}, "shape": {"exponential", st.Object{"left": "power", "right": "linear"}},
	"min_existence": {0.1, 0.3, 0.5, 0.7, 0.9, 1}, "min_preference": {0.2, 0.6, 1}, "min_suitability": {0.2, 0.6, 1},
	"level": {0.5}, "optimism": {0.2}, "slack": {0.1}, "interaction": {"ellipsoid", "none"}, "front": {true, false},
	"confidence": {0.7}, "lower_bounds": {"always", "if_present"}, "criterion": {"min-max", "max-min"}, "surplus": {true, false},
	"integer": {true, false}, "budget": {nil, st.Object{"full": 10, "zero": 1e7}}, "sense": {"min", "max"}, "capacity": {25},
	"offset": {7}, "levels": {[]float64{1, 0.25}, []float64{0.5}, "all"}, "reward": {nil, st.Object{"weight": 5}}, "sensitivity": {true},
	"lambda": {0.2}, "machines": {1},
	"plan": {nil}, "samples": {100}, "correlation": {0.5}, "gap": {0}, "machine_count": {2},
}

// These have no graph, or one whose figures all depend on the level.
var nothingToShare = []string{"knapsack", "due-dates", "open-shop", "project", "job-shop"}

func TestScenariosShareTheirSetupAndAnswerAsPlainSolves(t *testing.T) {
	for _, entry := range engine.Models {
		t.Run(entry.Name, func(t *testing.T) { checkScenarios(t, entry, entry.Example) })
	}
	for _, w := range workloads {
		t.Run("generated "+w.name, func(t *testing.T) {
			checkScenarios(t, st.EntryOf(t, w.model), st.BodyOf(t, w.request(fixedDice(), 0.003)))
		})
	}
}

// checkScenarios changes each option, and then random pairs of them, on several goroutines.
func checkScenarios(t *testing.T, entry engine.Model, body []byte) {
	t.Parallel()
	var problem st.Object
	if err := json.Unmarshal(body, &problem); err != nil {
		t.Fatal(err)
	}
	list := []st.Object{{}, {}}
	for _, f := range entry.Request.Fields {
		if !f.Type.IsData() && otherValues[f.Name] == nil {
			t.Fatalf("otherValues lacks the option %q", f.Name)
		}
		for _, value := range otherValues[f.Name] {
			list = append(list, st.Object{f.Name: value})
		}
	}
	for d, singles := fixedDice(), len(list); len(list) < 2*singles; {
		pair := maps.Clone(list[d.IntN(singles)])
		maps.Copy(pair, list[d.IntN(singles)])
		list = append(list, pair)
	}
	store := memo.NewStore(st.RoomyAccount().Charge)
	scenarios, err := entry.OpenScenarios(t.Context(), st.BodyOf(t, with(maps.Clone(problem), "scenarios", list)), st.RoomyAccount(), store)
	if err != nil {
		t.Fatal(err)
	}
	const goroutines = 3
	var group sync.WaitGroup
	for first := range goroutines {
		group.Go(func() {
			for k := first; k < len(list); k += goroutines {
				plain := maps.Clone(problem)
				maps.Copy(plain, list[k])
				got, want := outcome(scenarios.Task(t.Context(), k, st.RoomyAccount())), outcome(entry.Decode(t.Context(), st.BodyOf(t, plain), st.RoomyAccount()))
				if got != want || len(list[k]) == 0 && got == refused {
					t.Errorf("with %v:\ngot  %.400s\nwant %.400s", list[k], got, want)
				}
			}
		})
	}
	if group.Wait(); (store.Counts().Reused == 0) != slices.Contains(nothingToShare, entry.Name) {
		t.Errorf("the store's counts are %+v", store.Counts())
	}
}

const refused = "refused"

// outcome returns a task's answer as JSON.
func outcome(task engine.Task, err error) string {
	var reply answer.Reply
	if err == nil {
		reply, err = task(context.Background(), answer.Options{Detail: answer.Full, Memory: st.RoomyAccount()})
	}
	if err != nil {
		return refused
	}
	text, err := jsonv2.Marshal(reply)
	return fmt.Sprint(string(text), err)
}

var cellValues = []any{
	0, 0.5, 1, 3, 40, -2, 1e30, "7", "1.500", "", nil, true, "Chur", []float64{1, 2, 9}, []float64{-4, 1, 2},
	st.Object{"full": 2, "zero": 30}, st.Object{"full": 30, "zero": 2},
}

// awkward are requests with what the examples lack: twins, lower bounds, and a value with a warning.
var awkward = map[string][]string{
	"min-cost-flow": {`{"supplies": {"s": 4, "t": -4}, "arcs": [{"from": "s", "to": "a", "cost": 1, "capacity": 3, "lower": 3},
		{"from": "t", "to": "a", "cost": 2, "capacity": 3, "two_way": true}, {"from": "t", "to": "s", "cost": 9, "two_way": true, "existence": 0.9}]}`},
	"shortest-path": {`{"source": 0, "target": 1, "goal": 5, "measure": "possibility", "arcs": [{"from": 0, "to": 1, "length": [1, 2, 3]}]}`},
	"spanning-tree": {`{"goal": 9, "edges": [{"from": 1, "to": 2, "cost": 5, "existence": 0.7}, {"from": 1, "to": 2, "cost": 8}, {"from": 2, "to": 3, "built": true}]}`},
	"knapsack":      {`{"capacity": 5, "goal": 1, "items": [{"weight": "1.250", "value": 3}, {"weight": 2, "value": 1}]}`},
	"lateness":      {`{"jobs": [{"duration": 3, "due": 2}, {"duration": 1}]}`},
}

func TestAChangedCellIsAsIfItHadBeenSent(t *testing.T) {
	for _, entry := range engine.Models {
		t.Run(entry.Name, func(t *testing.T) {
			t.Parallel()
			for _, body := range append([]string{string(entry.Example)}, awkward[entry.Name]...) {
				checkCells(t, entry, body)
			}
		})
	}
}

// checkCells gives each field of each list every value, in its first items and one beyond its last.
func checkCells(t *testing.T, entry engine.Model, body string) {
	t.Helper()
	parse := func() (problem st.Object) {
		if err := json.Unmarshal([]byte(body), &problem); err != nil {
			t.Fatal(err)
		}
		return problem
	}
	var list []st.Object
	var wanted []string
	for _, table := range entry.Request.Fields {
		items, _ := parse()[table.Name].([]any)
		if len(items) == 0 || table.Type.Item.Class != schema.ObjectClass {
			continue
		}
		for _, f := range table.Type.Item.Fields {
			list, wanted = append(list, st.Object{fmt.Sprintf("/%s/%d/%s", table.Name, len(items), f.Name): 1}), append(wanted, refused)
			for k := range min(len(items), 3) {
				for _, value := range cellValues {
					plain := parse()
					plain[table.Name].([]any)[k].(st.Object)[f.Name] = value
					list = append(list, st.Object{fmt.Sprintf("/%s/%d/%s", table.Name, k, f.Name): value})
					wanted = append(wanted, outcome(entry.Decode(t.Context(), st.BodyOf(t, plain), st.RoomyAccount())))
				}
			}
		}
	}
	scenarios, err := entry.OpenScenarios(t.Context(), st.BodyOf(t, with(parse(), "scenarios", list)), st.RoomyAccount(), nil)
	if err != nil {
		t.Fatal(err)
	}
	for k, want := range wanted {
		if got := outcome(scenarios.Task(t.Context(), k, st.RoomyAccount())); got != want {
			t.Errorf("with %v:\ngot  %.400s\nwant %.400s", list[k], got, want)
		}
	}
}

func TestAShutRoadCostsNoDecodingAndATaskBesideAnotherPays(t *testing.T) {
	request, whole := st.GridRoutes(fixedDice(), 40), st.RoomyAccount()
	request["scenarios"] = []st.Object{{"/arcs/3/existence": 0, "/ARCS/9/Existence": 0, "measure": "necessity"}, {"/arcs/3/to": 7}, {}}
	scenarios, err := new(st.EntryOf(t, "shortest-path")).OpenScenarios(t.Context(), st.BodyOf(t, request), whole, nil)
	if err != nil {
		t.Fatal(err)
	}
	shut, moved, inner := st.RoomyAccount(), st.RoomyAccount(), st.RoomyAccount()
	task, _ := scenarios.Task(t.Context(), 0, shut)
	if _, err := scenarios.Task(t.Context(), 1, moved); err != nil || task == nil || 10*shut.Held() > moved.Held() {
		t.Fatalf("%v; shutting took %d bytes, and moving %d", err, shut.Held(), moved.Held())
	}
	other, _ := scenarios.Task(t.Context(), 2, inner)
	meanwhile := sync.OnceFunc(func() { _, err = other(t.Context(), answer.Options{Memory: inner, Detail: answer.Values}) })
	if _, err := task(t.Context(), answer.Options{Memory: meterFunc(meanwhile)}); err != nil {
		t.Fatal(err)
	}
	if err != nil || inner.Held() < whole.Held()/2 {
		t.Errorf("%v; the second task paid %d bytes of %d", err, inner.Held(), whole.Held())
	}
}

// meterFunc is called at each charge.
type meterFunc func()

func (f meterFunc) Charge(int64) error {
	f()
	return nil
}

// Trips from one depot share a search. Whole lengths make many routes tie, and each must still be the same.
func TestATableOfTripsAnswersAsPlainSolves(t *testing.T) {
	d := fixedDice()
	arcs := st.GridRoutes(d, 8)["arcs"].([]st.Road)
	for k := range arcs {
		arcs[k].Length, arcs[k].Existence = st.Triangle(0, d.Between(0, 2), 0), 1
	}
	var trips []st.Object
	for range 100 {
		trips = append(trips, st.Object{"source": 9 * d.IntN(4), "target": d.IntN(64)})
	}
	entry, store := st.EntryOf(t, "shortest-path"), memo.NewStore(st.RoomyAccount().Charge)
	scenarios, err := entry.OpenScenarios(t.Context(), st.BodyOf(t, st.Object{"arcs": arcs, "scenarios": trips}), st.RoomyAccount(), store)
	if err != nil {
		t.Fatal(err)
	}
	for k, trip := range trips {
		got := outcome(scenarios.Task(t.Context(), k, st.RoomyAccount()))
		if want := outcome(entry.Decode(t.Context(), st.BodyOf(t, with(trip, "arcs", arcs)), st.RoomyAccount())); got != want || got == refused {
			t.Fatalf("trip %d:\ngot  %.400s\nwant %.400s", k, got, want)
		}
	}
}
