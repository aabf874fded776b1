package model_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"alphacut/internal/formats/jsonsource"
	"alphacut/internal/fuzzy"
	"alphacut/internal/memory"
	"alphacut/internal/model"
	"alphacut/internal/model/schema"
)

func decode(t *testing.T, q model.Request, body string) error {
	t.Helper()
	return decodeWithin(t, q, body, 1<<40).Err()
}

func decodeWithin(t *testing.T, q model.Request, body string, bytes int64) *schema.Reader {
	t.Helper()
	source := jsonsource.New(t.Context(), []byte(body))
	defer source.Close()
	r := schema.NewReader(t.Context(), source, schema.Options{Meter: memory.NewBudget(bytes).Open()})
	schema.NewObject("", "", q.Describe()...).Read(r)
	r.Finish()
	for _, step := range []func(*schema.Reader){q.Link, q.Check} {
		if r.Clean() {
			step(r)
		}
	}
	return r
}

// route is a valid shortest-path request, with more fields for its arc and its top.
func route(arc, top string) string {
	return `{"arcs": [{"from": "Oslo", "to": 7` + arc + `}], "source": "Oslo", "target": 7` + top + `}`
}

func withLength(length string) string { return route(`, "length": `+length, `, "goal": 1`) }
func withTop(top string) string       { return route(`, "length": [1, 2, 3]`, top) }

func TestEveryFormOfFuzzyNumber(t *testing.T) {
	for text, want := range map[string]fuzzy.Number{
		`5`: {Lo: 5, Hi: 5}, `" +2.5e0 "`: {Lo: 2.5, Hi: 2.5}, `0.1234567890123456789`: {Lo: 0.1234567890123456789, Hi: 0.1234567890123456789},
		`[3, 5, 9]`: {Lo: 5, Hi: 5, Left: 2, Right: 4}, `[3, "5", 6, 9]`: {Lo: 5, Hi: 6, Left: 2, Right: 3},
		`{"center": 5, "spread": 2}`: {Lo: 5, Hi: 5, Left: 2, Right: 2}, `{"Center": 5, "right": 4, "left": null}`: {Lo: 5, Hi: 5, Right: 4},
		`{"core": [5, 6], "left": 2, "right": 3}`: {Lo: 5, Hi: 6, Left: 2, Right: 3},
	} {
		var q model.ShortestPath
		if err := decode(t, &q, withLength(text)); err != nil || q.Lengths[0] != want {
			t.Errorf("%s: got %v, %v", text, q.Lengths, err)
		}
	}
}

func TestAnIDHasOneIndexAndItsFirstSpelling(t *testing.T) {
	var q model.MaxFlow
	err := decode(t, &q, `{"target": "7", "arcs": [{"from": 7.0, "to": "07"}, {"from": 7e0, "to": -3}, {"from": "-3", "to": "\u0037"},
		{"from": 1e15, "to": "1000000000000000"}], "source": "-3"}`)
	if got := fmt.Sprint(q.Nodes.IDs, q.From, q.To); err != nil || got != `["7" "07" -3 1000000000000000] [0 0 2 3] [1 2 0 3]` {
		t.Fatalf("got %s, %v", got, err)
	}
}

func TestFaultsPointAtTheValueAndSayWhy(t *testing.T) {
	path := func() model.Request { return new(model.ShortestPath) }
	program := func(rest string) string { return `{"variables": [{"name": "doors"}], ` + rest + `}` }
	for _, c := range []struct {
		request    model.Request
		body, want string
	}{
		{path(), `[]`, `must be an object with the fields arcs, source`},
		{path(), route(`, "length": 1, "existence": 80`, `, "goal": 1`), `/arcs/0/existence: must be between 0 and 1, got 80`},
		{path(), route(`, "length": 1, "existance": 1`, `, "goal": 1`), `/arcs/0/existance: unknown field "existance"; did you mean "existence"?`},
		{path(), withTop(`, "goal": 1, "a/b": 1`), `/a~1b: unknown field "a/b"; the fields here are arcs,`},
		{path(), `{"arcs": [{"from": 1, "to": 2, "length": 1}], "source": 1}`, `/target: is required`},
		{new(model.MaxFlow), `{"arcs": [{"from": 1, "to": 2, "capacity": [1, 2, 3]}]}`, `/arcs/0/capacity: must be a plain number here; flexible-flow takes`},
		{new(model.MaxFlow), `{"arcs": [{"from": 1, "to": 2}, {"from": 1, "to": 2, "id": 0}]}`, `/arcs/1/id: 0 is already the id of item 0`},
		{path(), withLength(`null`), `/arcs/0/length: is required, and cannot be null`},
		{path(), withLength(`"2,5"`), `/arcs/0/length: must be a number with a point for decimals`},
		{path(), withLength(`"0x10"`), `/arcs/0/length: must be a number, got "0x10"`},
		{path(), withLength(`1e999`), `/arcs/0/length: must be at most 1e15 in size`},
		{path(), withLength(`[5, 3, 9]`), `/arcs/0/length: must run from lowest to highest, but 5 comes before 3`},
		{path(), withLength(`[3, 5]`), `/arcs/0/length: must have 3 numbers`},
		{path(), withLength(`[-1, 1, 2]`), `/arcs/0/length: reaches down to -1`},
		{path(), withLength(`{"center": 1, "core": [1, 2]}`), `/arcs/0/length: has both`},
		{path(), withTop(`, "goal": {"full": 9, "zero": 4}`), `/goal: is an "at most" limit, so "full" (9) must not be above "zero" (4)`},
		{path(), withTop(`, "goal": {"points": [[4, 1], [5, 0.2], [6, 0.5], [9, 0]]}`), `/goal/points: is an "at most" limit, so satisfaction must fall from 1 to 0, but it turns back at x = 6`},
		{path(), withTop(`, "goal": 1, "shape": "exponential"`), `/shape: has no left end`},
		{path(), withTop(`, "goal": 1, "shape": {"left": {"kind": "power", "p": 9}}`), `/shape/left/p: must be between 0.25 and 8, got 9`},
		{path(), withTop(`, "goal": 1, "measure": "probability"`), `/measure: must be "possibility" or "necessity", got "probability"`},
		{path(), withTop(`, "goal": 1, "min_existence": 50`), `/min_existence: must be at most 1, got 50`},
		{path(), withTop(`, "goal": 1, "directed": 0`), `/directed: must be true or false, got 0`},
		{path(), strings.Replace(withLength("1"), `"source": "Oslo"`, `"source": "oslo"`, 1), `/source: no arc names the node "oslo"; did you mean "Oslo"?`},
		{path(), `{"arcs": [{"from": 10, "to": 1, "length": 1}], "source": 10, "target": "1.0"}`, `/target: no arc names the node "1.0"; did you mean "1"?`},
		{new(model.MinCostFlow), `{"arcs": [{"from": 1, "to": 2, "cost": 1}], "supplies": {"1": 2, "2": -1.5}}`, `/supplies: must sum to 0, but 2 is given and 1.5 is taken: a difference of 0.5`},
		{new(model.Sharing), `{"arcs": [{"from": 1, "to": 2}], "sources": [{"node": 1}], "sinks": [{"node": "1"}]}`, `/sinks/0/node: "1" is already among the sources`},
		{new(model.Transportation), `{"sources": [{"supply": 1}], "sinks": [{"demand": 1}], "costs": [[1, 2]]}`, `/costs/0: must have a cost for each of the 1 sinks`},
		{new(model.LinearProgram), program(`"constraints": [{"terms": {"door": 1}, "relation": "=", "rhs": 1}]`), `/constraints/0/terms/door: no variable has the name "door"; did you mean "doors"?`},
		{new(model.LinearProgram), program(`"constraints": [], "shape": "rational", "levels": [1, 0]`), `/levels/1: must be above 0`},
		{new(model.LinearProgram), program(`"constraints": [], "levels": [` + strings.Repeat("1, ", 5000) + `1]`), `/levels: has 5001 items, above the limit of 1001`},
		{new(model.DueDates), `{"jobs": [{"id": "1", "duration": 1, "due": 1}, {"duration": 1, "due": 1}]}`, `/jobs/1/id: 1 is already the id of item 0`},
		{new(model.OpenShop), `{"machines": 1e15, "jobs": [{"end": 1}]}`, `/machines: 1000000000000000 machines times 1 jobs is above the limit`},
		{new(model.Evaluate), `{"expression": {"add": [` + strings.Repeat(`{"add": [1, 1]}, `, 4000) + `1]}}`, `/expression: the expressions have more than 10000 terms`},
	} {
		if invalid, ok := errors.AsType[*schema.Invalid](decode(t, c.request, c.body)); !ok || !strings.HasPrefix(invalid.Error(), c.want) {
			t.Errorf("%.200s\n got %v\nwant %s", c.body, decode(t, path(), c.body), c.want)
		}
	}
}

func TestFaultsAreFewAndShort(t *testing.T) {
	long := strings.Repeat("é\\n", 9000)
	err := decode(t, new(model.MaxFlow), `{"arcs": [`+strings.Repeat(`{"from": 1, "to": 2, "`+long+`": 1}, `, 50)+`{}]}`)
	invalid, ok := errors.AsType[*schema.Invalid](err)
	if !ok || len(invalid.Faults) != schema.MaxFaults || len(err.Error()) > 800 || strings.Contains(invalid.Faults[0].Detail, "\n") {
		t.Fatalf("got %.900v", err)
	}
}

func TestSyntaxErrorsHaveAPlaceAndAdvice(t *testing.T) {
	for body, want := range map[string]string{
		" \n":                                    "line 1, column 1: the body is empty",
		"{\n \"é\": NaN}":                        "line 2, column 7: NaN is not JSON",
		`{"goal": -Infinity}`:                    "Infinity is not JSON",
		`{"directed": False}`:                    "spells these words null, true and false",
		`{'goal': 1}`:                            "straight double quotes",
		`{“goal”: 1}`:                            "straight double quotes",
		"{\u00a0\"goal\": 1}":                    "non-breaking space",
		`{"goal": 1, }`:                          "no comma before a closing bracket",
		`{"goal": .5}`:                           "digits on both sides of the point",
		"{ // roads\n}":                          "no comments",
		`{"goal": 1`:                             "ends too early",
		"from,to\na,b\n":                         "looks like a table",
		`roads.json`:                             "looks like a file name",
		withLength("1") + "{}":                   "text after the JSON value",
		`{"goal": 1, "goal": 2}`:                 `the key "goal" appears twice`,
		`{"goal": 1, "Goal": 2}`:                 `the key "Goal" appears twice`,
		`{"meta": {"a": 1, "a": 2}}`:             `the key "a" appears twice`,
		"{\"source\": \"Z\xfcrich\"}":            "not UTF-8",
		`{"meta": ` + strings.Repeat("[", 2e4):   "nest more than 64 deep",
		`{"goal": "bad", "arcs": [1, 2] "x": 1}`: "not JSON: invalid character",
	} {
		err := decode(t, new(model.ShortestPath), body)
		if _, ok := errors.AsType[*jsonsource.SyntaxError](err); !ok || !strings.Contains(err.Error(), want) {
			t.Errorf("%.60s: got %v, want %s", body, err, want)
		}
	}
}

func TestALongListIsChargedAsItIsRead(t *testing.T) {
	body := `{"arcs": [` + strings.Repeat(`{"from": 1, "to": 2}, `, 20_000) + `{}]}`
	err := decodeWithin(t, new(model.MaxFlow), body, 1<<20).Err()
	if _, ok := errors.AsType[*memory.TooLargeError](err); !ok {
		t.Fatalf("got %v", err)
	}
}

func TestDoubtfulSpellingsGetAWarning(t *testing.T) {
	for id, want := range map[string]schema.WarningKind{
		"Zurich ": schema.SimilarIDs, "zurich": schema.SimilarIDs, "Zürich": schema.SimilarIDs, "Zu\u0308rich": schema.SimilarIDs, "Zurich.": schema.SimilarIDs,
		"Ｚｕｒｉｃｈ": schema.SimilarIDs, "Zu rich": schema.SimilarIDs, "７": schema.SimilarIDs, "": schema.EmptyID, " ": schema.EmptyID, "Zurich 2": "", "07": "",
	} {
		body := fmt.Sprintf(`{"source": "Zurich", "target": 7, "arcs": [{"from": %q, "to": 7}, {"from": "Zurich", "to": 7}, {"from": 7, "to": "Zurich"}]}`, id)
		got := decodeWithin(t, new(model.MaxFlow), body, 1<<30).Warnings
		if want == "" && len(got) > 0 || want != "" && (len(got) != 1 || got[0].Kind != want || got[0].Pointer != "/arcs/0/from") {
			t.Errorf("%q: got %v, want %s", id, got, want)
		}
	}
	for due, doubtful := range map[string]bool{`"0930"`: true, `"95.000"`: true, `"1.250"`: true, `"930"`: false, `"0.125"`: false, `95.000`: false} {
		if got := decodeWithin(t, new(model.TardyJobs), `{"jobs": [{"duration": 1, "due": `+due+`}]}`, 1<<30).Warnings; (len(got) == 1) != doubtful {
			t.Errorf("%s: got %v", due, got)
		}
	}
}
