package solvers_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"sync"
	"testing"

	jsonv2 "github.com/go-json-experiment/json"

	"alphacut/internal/crisp/shared"
	"alphacut/internal/model/answer"
	"alphacut/internal/solvers"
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
}

// These have no graph, and their order of jobs or items depends on the level.
var nothingToShare = []string{"knapsack", "due-dates", "open-shop"}

func TestScenariosShareTheirSetupAndAnswerAsPlainSolves(t *testing.T) {
	for _, entry := range solvers.Models {
		t.Run(entry.Name, func(t *testing.T) { checkScenarios(t, entry, entry.Example) })
	}
	for _, w := range workloads {
		t.Run("generated "+w.name, func(t *testing.T) {
			checkScenarios(t, st.EntryOf(t, w.model), st.BodyOf(t, w.request(fixedDice(), 0.003)))
		})
	}
}

// checkScenarios changes each option, and then random pairs of them, on several goroutines.
func checkScenarios(t *testing.T, entry solvers.Entry, body []byte) {
	t.Parallel()
	var problem st.Object
	if err := json.Unmarshal(body, &problem); err != nil {
		t.Fatal(err)
	}
	list := []st.Object{{}, {}}
	for _, f := range entry.Request.Fields {
		if !f.Type.IsTable() && otherValues[f.Name] == nil {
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
	store := shared.NewStore(st.RoomyAccount().Charge)
	scenarios, err := entry.OpenScenarios(t.Context(), st.BodyOf(t, with(maps.Clone(problem), "scenarios", list)), st.RoomyAccount(), store)
	if err != nil {
		t.Fatal(err)
	}
	outcome := func(task solvers.Task, err error) string {
		var reply answer.Reply
		if err == nil {
			reply, err = task(t.Context(), answer.Options{Detail: answer.Full, Memory: st.RoomyAccount()})
		}
		if err != nil {
			return "refused"
		}
		text, err := jsonv2.Marshal(reply)
		return fmt.Sprint(string(text), err)
	}
	const goroutines = 3
	var group sync.WaitGroup
	for first := range goroutines {
		group.Go(func() {
			for k := first; k < len(list); k += goroutines {
				plain := maps.Clone(problem)
				maps.Copy(plain, list[k])
				got, want := outcome(scenarios.Task(t.Context(), k, st.RoomyAccount())), outcome(entry.Decode(t.Context(), st.BodyOf(t, plain), st.RoomyAccount()))
				if got != want || len(list[k]) == 0 && got == "refused" {
					t.Errorf("with %v:\ngot  %.400s\nwant %.400s", list[k], got, want)
				}
			}
		})
	}
	if group.Wait(); (store.Counts().Reused == 0) != slices.Contains(nothingToShare, entry.Name) {
		t.Errorf("the store's counts are %+v", store.Counts())
	}
}
