// Package solvertest is what the tests of all models share: a harness that solves a request
// as a client would, and the definitions of the measures, written apart from the service's own.
package solvertest

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"hash/crc32"
	"iter"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"testing"

	jsonv2 "github.com/go-json-experiment/json"

	"alphacut/internal/engine"
	"alphacut/internal/memory"
	"alphacut/internal/model/answer"
)

type Object = map[string]any

// Answer is any model's answer, as a client reads it.
type Answer struct {
	Status    string
	Reason    string
	Solutions []Solution
	Warnings  []struct{ Kind, Detail, Pointer string }
	Summary   string
	Plan      Solution
	Repair    []struct {
		Pointer, Name string
		From, To      json.RawMessage
	}

	text []byte
}

type Solution struct {
	Measures   map[string]float64
	Feasible   bool
	Violations []struct {
		Kind, Pointer, Detail string
		Excess                float64
	}
	Simulation        *answer.Simulation
	Finish            []float64
	Tasks, Operations []struct {
		Operation, Unit    int
		Start, End         []float64
		Float, Criticality float64
		WaitsFor           []int `json:"waits_for"`
	}
	Arcs, Edges, Cut []int
	Nodes, Order     []any
	Length           Number
	Received         []float64
	Lateness         []float64
	Resource         []int
	Values           map[string]float64
	Items            []int
	Assignments      []struct{ Pair int }
	Constraints      []struct{ Activity, Dual float64 }
	ReducedCosts     map[string]float64 `json:"reduced_costs"`
	Flows            []struct {
		Arc     int
		Flow    float64
		Reverse bool
	}
	Shipments []struct {
		From, To int
		Amount   float64
	}
	Jobs []struct {
		Periods               []int
		Satisfaction, Overdue float64
		Tardy                 bool
	}
}

func EntryOf(t testing.TB, name string) engine.Model {
	t.Helper()
	for _, entry := range append(slices.Clone(engine.Models), engine.Calculator) {
		if entry.Name == name {
			return entry
		}
	}
	t.Fatalf("no model %s", name)
	return engine.Model{}
}

func BodyOf(t testing.TB, request any) []byte {
	t.Helper()
	if text, ok := request.(string); ok {
		return []byte(text)
	}
	body, err := json.Marshal(request)
	if err != nil {
		t.Fatal(err)
	}
	return body
}

func RoomyAccount() *memory.Account {
	return memory.NewBudget(1 << 40).Open()
}

func TaskOf(t testing.TB, name string, request any) engine.Task {
	t.Helper()
	task, err := EntryOf(t, name).Decode(context.Background(), BodyOf(t, request), RoomyAccount())
	if err != nil {
		t.Fatalf("%v in %.2000s", err, BodyOf(t, request))
	}
	return task
}

func Run(ctx context.Context, t testing.TB, task engine.Task, detail answer.Detail) (a Answer, err error) {
	t.Helper()
	return runWith(ctx, t, task, answer.Options{Detail: detail, Memory: RoomyAccount()})
}

func runWith(ctx context.Context, t testing.TB, task engine.Task, options answer.Options) (a Answer, err error) {
	t.Helper()
	reply, err := task(ctx, options)
	if err != nil {
		return a, err
	}
	text, err := jsonv2.Marshal(reply)
	if err == nil {
		a.text = text
		err = json.Unmarshal(text, &a)
	}
	if err != nil {
		t.Fatal(err)
	}
	return a, nil
}

func Solve(t testing.TB, name string, request any) Answer {
	t.Helper()
	t.Cleanup(func() {
		if t.Failed() {
			t.Logf("%s %.3000s", name, BodyOf(t, request))
		}
	})
	// Half of the requests take the paths that are meant for large ones.
	body := BodyOf(t, request)
	options := answer.Options{Detail: answer.Full, Memory: RoomyAccount(), Eager: crc32.ChecksumIEEE(body)%2 == 0}
	a, err := runWith(context.Background(), t, TaskOf(t, name, request), options)
	if err != nil {
		t.Fatal(err)
	}
	ScoreSolutions(t, name, body, a)
	return a
}

// ForSeeds runs a check on random problems. ALPHACUT_TEST_SEEDS multiplies their number.
func ForSeeds(t *testing.T, count int, check func(t *testing.T, d Dice)) {
	t.Helper()
	t.Parallel()
	if factor, err := strconv.Atoi(os.Getenv("ALPHACUT_TEST_SEEDS")); err == nil {
		count *= factor
	}
	for seed := range count {
		if !t.Run(fmt.Sprint(seed), func(t *testing.T) { check(t, Dice{rand.New(rand.NewPCG(uint64(seed), 7))}) }) {
			return
		}
	}
}

// Near checks a value to 1e-7 of its size, or of a unit.
func Near(t testing.TB, what string, got, want, unit float64) {
	t.Helper()
	if got != want && !(math.Abs(got-want) <= 1e-7*max(math.Abs(want), unit)) {
		t.Fatalf("%s is %v, want %v", what, got, want)
	}
}

func WantStatus(t testing.TB, a Answer, status string, solutions int) {
	t.Helper()
	if a.Status != status || len(a.Solutions) != solutions || (a.Reason == "") != (status == "optimal") {
		t.Fatalf("got %s with %d solutions (%s), want %s with %d", a.Status, len(a.Solutions), a.Reason, status, solutions)
	}
}

// Point is a level, and a value of which more is better.
type Point struct{ Level, Value float64 }

// FrontOf keeps the points that none dominates by more than a margin, safest first.
func FrontOf(points []Point, margin float64) []Point {
	slices.SortFunc(points, func(a, b Point) int {
		if math.Abs(a.Level-b.Level) > 1e-12 {
			return cmp.Compare(b.Level, a.Level)
		}
		return cmp.Compare(b.Value, a.Value)
	})
	var front []Point
	for _, p := range points {
		if len(front) == 0 || p.Value > front[len(front)-1].Value+margin {
			front = append(front, p)
		}
	}
	return front
}

// WantFront compares an answer with a front. The sign turns its measure into a value.
func WantFront(t testing.TB, a Answer, front []Point, level, name string, sign, unit float64) {
	t.Helper()
	if len(front) == 0 {
		WantStatus(t, a, "infeasible", 0)
		return
	}
	WantStatus(t, a, "optimal", len(front))
	for k, p := range front {
		Near(t, level, a.Solutions[k].Measures[level], p.Level, 1)
		Near(t, name, a.Solutions[k].Measures[name], sign*p.Value, unit)
	}
}

// Tuples yields every list whose k-th item is below sizes[k].
func Tuples(sizes []int) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		for tuple := make([]int, len(sizes)); yield(tuple); {
			k := 0
			for ; k < len(sizes) && tuple[k] == sizes[k]-1; k++ {
				tuple[k] = 0
			}
			if k == len(sizes) {
				return
			}
			tuple[k]++
		}
	}
}

// Subsets yields every set of the numbers below a size, each in rising order.
func Subsets(size int) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		for set := range 1 << size {
			var chosen []int
			for k := range size {
				if set>>k&1 == 1 {
					chosen = append(chosen, k)
				}
			}
			if !yield(chosen) {
				return
			}
		}
	}
}

func Permutations(size int) iter.Seq[[]int] {
	sizes := make([]int, size)
	for k := range sizes {
		sizes[k] = k + 1
	}
	return func(yield func([]int) bool) {
		for places := range Tuples(sizes) {
			var order []int
			for item, place := range places {
				order = slices.Insert(order, place, item)
			}
			if !yield(order) {
				return
			}
		}
	}
}

type Link struct {
	From int `json:"from"`
	To   int `json:"to"`
}

// Links returns arcs, loops and parallel ones among them, that name every node.
func (d Dice) Links(nodes, count int) []Link {
	links := make([]Link, count)
	for k := range links {
		if links[k] = (Link{d.IntN(nodes), d.IntN(nodes)}); k < nodes-1 {
			links[k] = Link{d.IntN(k + 1), k + 1}
		}
	}
	d.Shuffle(count, func(i, j int) { links[i], links[j] = links[j], links[i] })
	return links
}
