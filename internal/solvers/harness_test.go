package solvers_test

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"iter"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"testing"

	jsonv2 "github.com/go-json-experiment/json"

	"alphacut/internal/memory"
	"alphacut/internal/model"
	"alphacut/internal/solvers"
)

type object = map[string]any

// answer is any model's answer, as a client reads it.
type answer struct {
	Status    string
	Reason    string
	Solutions []solution
}

type solution struct {
	Measures         map[string]float64
	Arcs, Edges, Cut []int
	Nodes, Order     []any
	Length           number
	Received         []float64
	Lateness         []float64
	Resource         []int
	Values           map[string]float64
	Flows            []struct {
		Arc  int
		Flow float64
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

func entryOf(t testing.TB, name string) solvers.Entry {
	t.Helper()
	for _, entry := range append(slices.Clone(solvers.Models), solvers.Calculator) {
		if entry.Name == name {
			return entry
		}
	}
	t.Fatalf("no model %s", name)
	return solvers.Entry{}
}

func bodyOf(t testing.TB, request any) []byte {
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

func roomyAccount() *memory.Account {
	return memory.NewBudget(1 << 40).Open()
}

func taskOf(t testing.TB, name string, request any) solvers.Task {
	t.Helper()
	task, err := entryOf(t, name).Decode(context.Background(), bodyOf(t, request), roomyAccount())
	if err != nil {
		t.Fatalf("%v in %.2000s", err, bodyOf(t, request))
	}
	return task
}

func run(ctx context.Context, t testing.TB, task solvers.Task, detail model.Detail) (a answer, err error) {
	t.Helper()
	reply, err := task(ctx, model.Options{Detail: detail, Memory: roomyAccount()})
	if err != nil {
		return a, err
	}
	text, err := jsonv2.Marshal(reply)
	if err == nil {
		err = json.Unmarshal(text, &a)
	}
	if err != nil {
		t.Fatal(err)
	}
	return a, nil
}

func solve(t testing.TB, name string, request any) answer {
	t.Helper()
	t.Cleanup(func() {
		if t.Failed() {
			t.Logf("%s %.3000s", name, bodyOf(t, request))
		}
	})
	a, err := run(context.Background(), t, taskOf(t, name, request), model.Full)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

// forSeeds runs a check on random problems. ALPHACUT_TEST_SEEDS multiplies their number.
func forSeeds(t *testing.T, count int, check func(t *testing.T, d dice)) {
	t.Helper()
	t.Parallel()
	if factor, err := strconv.Atoi(os.Getenv("ALPHACUT_TEST_SEEDS")); err == nil {
		count *= factor
	}
	for seed := range count {
		if !t.Run(fmt.Sprint(seed), func(t *testing.T) { check(t, dice{rand.New(rand.NewPCG(uint64(seed), 7))}) }) {
			return
		}
	}
}

// near checks a value to 1e-7 of its size, or of a unit.
func near(t testing.TB, what string, got, want, unit float64) {
	t.Helper()
	if got != want && !(math.Abs(got-want) <= 1e-7*max(math.Abs(want), unit)) {
		t.Fatalf("%s is %v, want %v", what, got, want)
	}
}

func wantStatus(t testing.TB, a answer, status string, solutions int) {
	t.Helper()
	if a.Status != status || len(a.Solutions) != solutions || (a.Reason == "") != (status == "optimal") {
		t.Fatalf("got %s with %d solutions (%s), want %s with %d", a.Status, len(a.Solutions), a.Reason, status, solutions)
	}
}

// point is a level, and a value of which more is better.
type point struct{ level, value float64 }

// frontOf keeps the points that none dominates by more than a margin, safest first.
func frontOf(points []point, margin float64) []point {
	slices.SortFunc(points, func(a, b point) int {
		if math.Abs(a.level-b.level) > 1e-12 {
			return cmp.Compare(b.level, a.level)
		}
		return cmp.Compare(b.value, a.value)
	})
	var front []point
	for _, p := range points {
		if len(front) == 0 || p.value > front[len(front)-1].value+margin {
			front = append(front, p)
		}
	}
	return front
}

// wantFront compares an answer with a front. The sign turns its measure into a value.
func wantFront(t testing.TB, a answer, front []point, level, name string, sign, unit float64) {
	t.Helper()
	if len(front) == 0 {
		wantStatus(t, a, "infeasible", 0)
		return
	}
	wantStatus(t, a, "optimal", len(front))
	for k, p := range front {
		near(t, level, a.Solutions[k].Measures[level], p.level, 1)
		near(t, name, a.Solutions[k].Measures[name], sign*p.value, unit)
	}
}

// tuples yields every list whose k-th item is below sizes[k].
func tuples(sizes []int) iter.Seq[[]int] {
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

func permutations(size int) iter.Seq[[]int] {
	sizes := make([]int, size)
	for k := range sizes {
		sizes[k] = k + 1
	}
	return func(yield func([]int) bool) {
		for places := range tuples(sizes) {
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

type link struct {
	From int `json:"from"`
	To   int `json:"to"`
}

// links returns arcs, loops and parallel ones among them, that name every node.
func (d dice) links(nodes, count int) []link {
	links := make([]link, count)
	for k := range links {
		if links[k] = (link{d.IntN(nodes), d.IntN(nodes)}); k < nodes-1 {
			links[k] = link{d.IntN(k + 1), k + 1}
		}
	}
	d.Shuffle(count, func(i, j int) { links[i], links[j] = links[j], links[i] })
	return links
}
