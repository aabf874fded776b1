package engine_test

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"alphacut/internal/engine"
	"alphacut/internal/formats/jsonsource"
	"alphacut/internal/memory"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/schema"
	st "alphacut/internal/solvers/solvertest"
)

var entries = append(slices.Clone(engine.Models), engine.Calculator)

// expected reports whether an error is one that a client gets explained, not as a 500.
func expected(err error) bool {
	_, syntax := errors.AsType[*jsonsource.SyntaxError](err)
	_, invalid := errors.AsType[*schema.Invalid](err)
	_, inaccurate := errors.AsType[*answer.InaccurateError](err)
	_, tooLarge := errors.AsType[*memory.TooLargeError](err)
	return syntax || invalid || inaccurate || tooLarge
}

// survive decodes and solves a body. It is small, so a solve that times out hangs.
func survive(t *testing.T, entry engine.Model, body []byte) {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 8*time.Second)
	defer cancel()
	account := memory.NewBudget(16 << 20).Open()
	task, err := entry.Decode(ctx, body, account)
	var reply answer.Reply
	if err == nil {
		reply, err = task(ctx, answer.Options{Detail: answer.Full, Memory: account})
	}
	if err == nil {
		reply.Report()
		_, err = json.Marshal(reply) // which refuses NaN, infinities and repeated keys
	}
	if err != nil && !expected(err) || ctx.Err() != nil {
		t.Fatalf("%s: %v, %v on %s", entry.Name, err, ctx.Err(), body)
	}
}

func FuzzDecode(f *testing.F) {
	for k, entry := range entries {
		f.Add(uint8(k), entry.Example)
	}
	for _, body := range []string{``, `null`, `[`, `{"arcs": [{"from": 1e400}]}`, `{"meta": [[{"a": 1, "a": 2}]]}`, "{\"\xff\": NaN}", `{"jobs": [null], "JOBS": 1}`} {
		f.Add(uint8(0), []byte(body))
	}
	f.Fuzz(func(t *testing.T, which uint8, body []byte) {
		entry := entries[int(which)%len(entries)]
		if _, err := entry.Decode(t.Context(), body, st.RoomyAccount()); err != nil && !expected(err) {
			t.Fatalf("%s: %v on %q", entry.Name, err, body)
		}
	})
}

func FuzzShortestPath(f *testing.F) {
	fuzzModel(f, "shortest-path", `"measure": "necessity"`, `"existence_rule": "product"`, `"directed": false`, `"min_existence": 0.6`, `"goal": 30`, someShape)
}

func FuzzSpanningTree(f *testing.F) {
	fuzzModel(f, "spanning-tree", `"measure": "possibility"`, `"interaction": "ellipsoid"`, `"front": false`, `"goal": 170`, someShape)
}

func FuzzRandomSpanningTree(f *testing.F) {
	fuzzModel(f, "random-spanning-tree", `"measure": "necessity"`, `"confidence": 0.5`, `"goal": 200`, someShape)
}

func FuzzParetoPath(f *testing.F) {
	fuzzModel(f, "pareto-path", `"level": 0.5`, `"slack": 0.1`, `"optimism": 0.3`, `"directed": true`, someShape)
}

func FuzzBottleneckTree(f *testing.F) {
	fuzzModel(f, "bottleneck-tree", `"measure": "necessity"`, `"confidence": 0.1`, `"goal": 25`, someShape)
}

func FuzzRationing(f *testing.F) {
	fuzzModel(f, "rationing", `"min_existence": 0.6`)
}

func FuzzAssignment(f *testing.F) {
	fuzzModel(f, "assignment", `"sense": "min"`, `"min_preference": 0.6`, someShape,
		`"tasks": [{"id": "North", "goal": {"full": 60, "zero": 20}}, {"id": "South", "goal": 50}, {"id": "Export", "goal": {"full": 90, "zero": 10}}]`)
}

func FuzzStaffing(f *testing.F) {
	fuzzModel(f, "staffing", `"min_suitability": 0.7`)
}

func FuzzKnapsack(f *testing.F) {
	fuzzModel(f, "knapsack", `"measure": "possibility"`, `"capacity": 90`, `"goal": 150`, someShape)
}

func FuzzFuzzyProgram(f *testing.F) {
	fuzzModel(f, "fuzzy-program", `"measure": "possibility"`, `"levels": null, "goal": "auto"`, `"levels": null, "goal": {"full": 2700, "zero": 2000}`, someShape,
		`"confidence": 0.9, "variables": [{"name": "chairs", "cost": 45, "stddev": 9}, {"name": "tables", "cost": [95, 120, 130], "stddev": 30}, {"name": "shelves", "cost": 30}]`)
}

func FuzzMaxFlow(f *testing.F) {
	fuzzModel(f, "max-flow", `"lower_bounds": "if_present"`, `"min_existence": 0.6`, `"source": 0, "target": 1, "arcs": `+boundedArcs(`"capacity": 4, "lower": 1`))
}

func FuzzSharing(f *testing.F) {
	fuzzModel(f, "sharing", `"criterion": "min-max"`, `"min_existence": 0.6`)
}

func FuzzMinCostFlow(f *testing.F) {
	fuzzModel(f, "min-cost-flow", `"lower_bounds": "if_present"`, `"min_existence": 0.6`,
		`"supplies": {"0": 3, "1": -3}, "arcs": `+boundedArcs(`"capacity": 4, "lower": 1, "cost": -2`))
}

func FuzzFlexibleFlow(f *testing.F) {
	fuzzModel(f, "flexible-flow", `"integer": false`, `"goal": {"full": 6, "zero": 1, "power": 2}`, `"source": 0, "target": 1, "arcs": `+
		strings.ReplaceAll(boundedArcs(`"capacity": {"full": 2, "zero": 5}, "lower": {"full": 1, "zero": 0}`), `, "existence": 0.5`, ""))
}

func FuzzTransportation(f *testing.F) {
	fuzzModel(f, "transportation", `"integer": false`, `"budget": 700`, `"budget": {"full": 500, "zero": 900, "power": 0.5}`)
}

func FuzzLinearProgram(f *testing.F) {
	fuzzModel(f, "linear-program", `"sense": "min"`, `"interaction": "ellipsoid"`, `"levels": null, "reward": {"weight": 900, "power": 0.5}`, someShape,
		`"levels": "all"`, `"sensitivity": true`)
}

func FuzzDueDates(f *testing.F) {
	fuzzModel(f, "due-dates", `"measure": "possibility"`, someShape)
}

func FuzzLateness(f *testing.F) {
	fuzzModel(f, "lateness", `"precedences": []`)
}

func FuzzTardyJobs(f *testing.F) {
	fuzzModel(f, "tardy-jobs", `"lambda": 0.5`, someShape)
}

func FuzzOpenShop(f *testing.F) {
	fuzzModel(f, "open-shop", `"machines": 2`, `"resource": null`)
}

func FuzzProject(f *testing.F) {
	fuzzModel(f, "project", `"goal": null`, `"measure": "possibility"`, `"samples": 100`, someShape)
}

func FuzzJobShop(f *testing.F) {
	fuzzModel(f, "job-shop", `"goal": 20`, `"measure": "possibility"`, `"machine_count": 2`, `"samples": 100`, someShape)
}

func FuzzEvaluate(f *testing.F) {
	fuzzModel(f, "evaluate", `"levels": [0, 0.5, 1]`, `"goal": 60`, `"expression": {"subtract": [[1, 2, 4], {"divide": [[3, 4, 5, 6], [1, 2, 3]]}]}`, someShape)
}

const someShape = `"shape": {"kind": "power", "p": 2}`

// boundedArcs is a network of four nodes, with cycles, whose arcs have the given fields.
func boundedArcs(fields string) string {
	var arcs []string
	for _, ends := range []string{"0 2", "0 3", "2 3", "3 2", "2 1", "3 1"} {
		arcs = append(arcs, fmt.Sprintf(`{"from": %c, "to": %c, %s, "existence": 0.5}`, ends[0], ends[2], fields))
	}
	return "[" + strings.Join(arcs, ", ") + "]"
}

// fuzzModel decodes and solves two bodies for each schema. One is free text, of which
// little gets past the decoder. The other is a valid request with some of its values
// replaced, which mostly reaches the solver.
func fuzzModel(f *testing.F, name string, options ...string) {
	entry := st.EntryOf(f, name)
	bodies := [][]byte{entry.Example}
	for _, w := range workloads {
		if w.model == name {
			bodies = append(bodies, st.BodyOf(f, w.request(fixedDice(), 1e-6)))
		}
	}
	forms, used := []form{}, 0
	for _, body := range bodies {
		for chosen := range 1 << len(options) {
			request := withOptions(f, body, options, chosen)
			if _, err := entry.Decode(f.Context(), request, st.RoomyAccount()); err == nil {
				forms, used = append(forms, formOf(request)), used|chosen
			}
		}
	}
	if used != 1<<len(options)-1 {
		f.Fatalf("only the options %b give a valid request", used)
	}
	for k := range forms {
		f.Add(entry.Example, uint16(k), []byte{byte(k), 15, byte(3 * k), 13, 9, 0}[:2*(k%4)])
	}
	f.Fuzz(func(t *testing.T, text []byte, which uint16, edits []byte) {
		survive(t, entry, text)
		survive(t, entry, forms[int(which)%len(forms)].fill(edits))
	})
}

// withOptions sets the fields of the options whose bits are chosen. A null removes one.
func withOptions(t testing.TB, body []byte, options []string, chosen int) []byte {
	t.Helper()
	fields := map[string]jsontext.Value{}
	err := json.Unmarshal(body, &fields)
	for k, option := range options {
		if chosen>>k&1 == 1 {
			err = errors.Join(err, json.Unmarshal([]byte("{"+option+"}"), &fields))
		}
	}
	if err != nil {
		t.Fatal(err)
	}
	maps.DeleteFunc(fields, func(_ string, value jsontext.Value) bool { return value.Kind() == 'n' })
	return st.BodyOf(t, fields)
}

// form is a request, cut up at its numbers and at its strings that are not keys.
type form struct {
	between, values []string
}

var (
	token    = regexp.MustCompile(`"[^"]*":?|-?\d[\d.e+-]*`)
	extremes = []string{
		"0", "1", "2", "3", "-1", "0.5", "0.1", "0.30000000000000004", "0.3333333333333333", "0.999999999999", "1e-9", "1e-15", "1e-200", "5e-324",
		"1e20", "5.551115123125783e-17", "1e6", "1e15", "-1e15", "999999999999999.9", "0.25", "8", `"exponential"`, `"rational"`, `">="`, `"="`,
	}
)

func formOf(body []byte) (f form) {
	done := 0
	for _, at := range token.FindAllIndex(body, -1) {
		if body[at[1]-1] != ':' {
			f.between, f.values, done = append(f.between, string(body[done:at[0]])), append(f.values, string(body[at[0]:at[1]])), at[1]
		}
	}
	f.between = append(f.between, string(body[done:]))
	return f
}

// fill returns the request with some values replaced. Each pair of bytes picks a value,
// and for it an extreme or, from 128 on, another of the request's values.
func (f form) fill(edits []byte) (body []byte) {
	values := slices.Clone(f.values)
	for ; len(edits) >= 2; edits = edits[2:] {
		from := extremes
		if edits[1] >= 128 {
			from = f.values
		}
		values[int(edits[0])%len(values)] = from[int(edits[1])%len(from)]
	}
	for k, value := range append(values, "") {
		body = append(append(body, f.between[k]...), value...)
	}
	return body
}
