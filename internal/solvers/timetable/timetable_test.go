package timetable_test

import (
	"context"
	"iter"
	"slices"
	"strings"
	"testing"
	"time"

	"alphacut/internal/memory"
	"alphacut/internal/model/answer"
	st "alphacut/internal/solvers/solvertest"
)

type link struct {
	Task int     `json:"task"`
	From string  `json:"from"`
	Lag  float64 `json:"lag"`
}

// row is a task or an operation.
type row struct {
	Duration st.Number          `json:"duration"`
	Release  float64            `json:"release"`
	Due      *st.Ramp           `json:"due,omitempty"`
	After    []link             `json:"after,omitempty"`
	Needs    map[string]float64 `json:"needs,omitempty"`
	Job      *int               `json:"job,omitempty"`
	Step     *int               `json:"step,omitempty"`
	Machine  *int               `json:"machine,omitempty"`
}

// question is what is asked of some rows.
type question struct {
	measure string
	shape   st.Shape
	goal    *st.Ramp
	hasDues bool
	unit    float64
}

func newQuestion(d st.Dice) *question {
	q := &question{measure: st.Pick(d, "necessity", "possibility"), shape: st.Linear, unit: d.Unit(), hasDues: d.Chance(0.4)}
	if d.Chance(0.5) {
		q.goal = new(d.Ramp(1, d.Between(5, 25), 15, q.unit))
		q.shape = d.Shape(true)
	}
	return q
}

func (q *question) newRow(d st.Dice, first bool) row {
	r := row{Duration: d.Number(q.unit), Release: st.Pick(d, 0., 0, 0, 2, 5) * q.unit}
	if q.hasDues && (first || d.Chance(0.5)) {
		r.Due = new(d.Ramp(1, d.Between(2, 25), 12, q.unit))
	}
	return r
}

func (q *question) request(fields st.Object) st.Object {
	fields["measure"], fields["shape"], fields["goal"] = q.measure, q.shape, q.goal
	return fields
}

// plan is some rows, each after those that its links name.
type plan []row

func (p plan) ends(duration func(st.Number) float64) []float64 {
	starts, ends := make([]float64, len(p)), make([]float64, len(p))
	for range p { // The rows are in any order, so it takes as many passes.
		for k, r := range p {
			starts[k] = r.Release
			for _, l := range r.After {
				starts[k] = max(starts[k], map[string]float64{"start": starts[l.Task], "end": ends[l.Task]}[l.From]+l.Lag)
			}
			ends[k] = starts[k] + duration(r.Duration)
		}
	}
	return ends
}

// against returns each end with its limit at a level, and the finish.
func (q *question) against(p plan, h float64) (pairs [][2]float64, finish float64) {
	ends := p.ends(func(n st.Number) float64 { return n.CutEnd(q.measure, q.shape, h) })
	for k, r := range p {
		if r.Due != nil {
			pairs = append(pairs, [2]float64{ends[k], r.Due.Limit(h)})
		}
	}
	if q.goal != nil {
		pairs = append(pairs, [2]float64{slices.Max(ends), q.goal.Limit(h)})
	}
	return pairs, slices.Max(ends)
}

// rank returns the satisfaction, and what is least among the plans that tie in it.
func (q *question) rank(p plan) (satisfaction, tie float64) {
	if q.goal == nil && !q.hasDues {
		return 1, slices.Max(p.ends(st.Number.Mean))
	}
	holds := func(h float64) bool {
		pairs, _ := q.against(p, h)
		return !slices.ContainsFunc(pairs, func(x [2]float64) bool { return x[0] > x[1]*(1+1e-12) })
	}
	if holds(1) {
		_, finish := q.against(p, 1)
		return 1, finish
	}
	if holds(1e-5) {
		return st.Greatest(holds), 0
	}
	pairs, _ := q.against(p, 0)
	for _, x := range pairs {
		tie = max(tie, x[0]-x[1])
	}
	return 0, tie
}

func (q *question) check(t *testing.T, solved plan, all iter.Seq[plan]) {
	t.Helper()
	best, least := -1.0, 0.0
	for p := range all {
		if h, tie := q.rank(p); h > best || h == best && tie < least {
			best, least = h, tie
		}
	}
	h, tie := q.rank(solved)
	st.Near(t, "the satisfaction", h, best, 1)
	st.Near(t, "what breaks ties", tie, least, q.unit)
}

func (p plan) waiting(waits [][2]int) plan {
	p = slices.Clone(p)
	for _, w := range waits {
		p[w[1]].After = append(slices.Clip(p[w[1]].After), link{w[0], "end", 0})
	}
	return p
}

// isValid reports whether there is no cycle, and no tasks that could run at once need too much.
func (p plan) isValid(capacities map[string]float64) bool {
	reached, ended := make([]uint, len(p)), make([]uint, len(p))
	for range len(p) + 1 {
		for k, r := range p {
			for _, l := range r.After {
				reached[k] |= reached[l.Task] | 1<<l.Task
				ended[k] |= ended[l.Task]
				if l.From == "end" {
					ended[k] |= 1 << l.Task
				}
			}
			if reached[k]>>k&1 == 1 {
				return false
			}
		}
	}
	for set := range uint(1) << len(p) {
		needed, atOnce := map[string]float64{}, true
		for k := 0; k < len(p) && atOnce && capacities != nil; k++ {
			for resource, amount := range p[k].Needs {
				needed[resource] += amount * float64(set>>k&1)
			}
			atOnce = set>>k&1 == 0 || ended[k]&set == 0
		}
		for resource, amount := range needed {
			if atOnce && !st.AtMost(amount, capacities[resource]) {
				return false
			}
		}
	}
	return true
}

func TestProjectMatchesEveryOrder(t *testing.T) {
	st.ForSeeds(t, 150, func(t *testing.T, d st.Dice) {
		q, tasks, size := newQuestion(d), make(plan, 2+d.IntN(3)), d.Unit()
		capacities := map[string]float64{"0": d.Between(2, 4) * size, "1": d.Between(2, 3)}
		var pairs [][2]int
		for k := range tasks {
			tasks[k] = q.newRow(d, k == 0)
			tasks[k].Needs = map[string]float64{"0": d.Between(0, 2) * size, "1": d.Between(0, 2)}
			for other := range k {
				pairs = append(pairs, [2]int{other, k})
				if d.Chance(0.2) {
					tasks[k].After = append(tasks[k].After, link{other, st.Pick(d, "end", "start"), st.Pick(d, 0., 0, 3) * q.unit})
				}
			}
		}
		a := st.Solve(t, "project", q.request(st.Object{"tasks": tasks, "resources": []st.Object{{"capacity": capacities["0"]}, {"capacity": capacities["1"]}}}))
		st.WantStatus(t, a, "optimal", 1)
		var waits [][2]int
		for k, task := range a.Solutions[0].Tasks {
			for _, other := range task.WaitsFor {
				waits = append(waits, [2]int{other, k})
			}
		}
		if !tasks.waiting(waits).isValid(capacities) {
			t.Fatalf("the waits %v are not enough", waits)
		}
		q.check(t, tasks.waiting(waits), func(yield func(plan) bool) {
			for ways := range st.Tuples(slices.Repeat([]int{3}, len(pairs))) {
				var waits [][2]int
				for k, way := range ways {
					if way < 2 {
						waits = append(waits, [2]int{pairs[k][way], pairs[k][1-way]})
					}
				}
				if p := tasks.waiting(waits); p.isValid(capacities) && !yield(p) {
					return
				}
			}
		})
	})
}

// shopPlan returns the plan in which each unit runs some rows in the order given.
func shopPlan(rows []row, done, units []int) plan {
	p := make(plan, len(done))
	for k, r := range done {
		p[k] = rows[r]
		for other, o := range done {
			sharesUnit := other < k && *rows[o].Machine == *p[k].Machine && units[other] == units[k]
			if sharesUnit || *rows[o].Job == *p[k].Job && *rows[o].Step < *p[k].Step {
				p[k].After = append(p[k].After, link{other, "end", 0})
			}
		}
	}
	return p
}

func TestJobShopMatchesEveryOrder(t *testing.T) {
	st.ForSeeds(t, 150, func(t *testing.T, d st.Dice) {
		q, units := newQuestion(d), st.Pick(d, 1, 1, 2)
		var rows []row
		var first, choices []int // by step
		for step := range 2 + d.IntN(5-units) {
			job := d.IntN(3)
			first, choices = append(first, len(rows)), append(choices, st.Pick(d, 1, 1, 1, 2))
			for range choices[step] {
				r := q.newRow(d, rows == nil)
				r.Job, r.Step, r.Machine = &job, &step, new(d.IntN(2))
				rows = append(rows, r)
			}
		}
		a := st.Solve(t, "job-shop", q.request(st.Object{"operations": rows, "machine_count": units}))
		st.WantStatus(t, a, "optimal", 1)
		var done, on []int
		for _, o := range a.Solutions[0].Operations {
			done, on = append(done, o.Operation), append(on, o.Unit)
		}
		q.check(t, shopPlan(rows, done, on), func(yield func(plan) bool) {
			for order := range st.Permutations(len(first)) {
				for picks := range st.Tuples(slices.Concat(choices, slices.Repeat([]int{units}, len(first)))) {
					for k, step := range order {
						done[k] = first[step] + picks[step]
					}
					if p := shopPlan(rows, done, picks[len(first):]); p.isValid(nil) && !yield(p) {
						return
					}
				}
			}
		})
	})
}

// With more steps than brute force can take, the proof alone and the whole portfolio must still agree.
func TestTheProofAloneAgreesWithTheLocalSearch(t *testing.T) {
	st.ForSeeds(t, 40, func(t *testing.T, d st.Dice) {
		q, rows, name := newQuestion(d), make([]row, 9+d.IntN(6)), st.Pick(d, "project", "job-shop")
		flexible := d.Chance(0.5)
		if q.goal != nil {
			q.goal = new(d.Ramp(1, d.Between(20, 40), 40, q.unit))
		}
		for k := range rows {
			rows[k] = q.newRow(d, k == 0)
			if name == "job-shop" {
				rows[k].Job, rows[k].Step, rows[k].Machine = new(k%4), new(map[bool]int{false: k, true: d.IntN(3)}[flexible]), new(d.IntN(3))
				continue
			}
			rows[k].Needs = map[string]float64{"0": d.Between(0, 4), "1": d.Between(0, 3)}
			if k > 0 && d.Chance(0.6) {
				rows[k].After = []link{{d.IntN(k), st.Pick(d, "end", "end", "start"), st.Pick(d, 0., 0, 2) * q.unit}}
			}
		}
		request := q.request(st.Object{"operations": rows, "machine_count": st.Pick(d, 1, 1, 2)})
		if name == "project" {
			request = q.request(st.Object{"tasks": rows, "resources": []st.Object{{"capacity": 6}, {"capacity": 5}}})
		}
		// The harness forces the proof on by a checksum of the request, which the spaces change.
		first, measure := st.Solve(t, name, request), "satisfaction"
		if q.goal == nil && !q.hasDues {
			measure = "makespan"
		}
		for spaces := range 4 {
			again := st.Solve(t, name, string(st.BodyOf(t, request))+strings.Repeat(" ", spaces+1))
			st.WantStatus(t, again, "optimal", 1)
			st.Near(t, measure, again.Solutions[0].Measures[measure], first.Solutions[0].Measures[measure], min(1, q.unit))
		}
	})
}

func TestAHopelessJobDoesNotSpoilTheOthers(t *testing.T) {
	a := st.Solve(t, "job-shop", `{"operations": [{"job": "lost", "duration": 50, "due": 1},
		{"job": 1, "duration": 4, "due": 62}, {"job": 2, "duration": 4, "due": 54}, {"job": 3, "duration": 4, "due": 58}]}`)
	var order []int
	for _, o := range a.Solutions[0].Operations {
		order = append(order, o.Operation)
	}
	if !slices.Equal(order, []int{0, 2, 3, 1}) {
		t.Errorf("the order is %v", order)
	}
}

func TestAnInfeasibleProjectSaysWhy(t *testing.T) {
	for request, want := range map[string]string{
		`{"tasks": [{"id": "a", "duration": 0, "after": ["b"]}, {"id": "b", "duration": 0, "after": ["a"]}]}`: `"a" → "b" → "a"`,
		`{"tasks": [{"id": "a", "duration": 1, "after": ["a"]}]}`:                                             `"a" waits for itself`,
		`{"tasks": [{"id": "a", "duration": 1, "needs": {"crane": 2}}]}`:                                      `needs 2 of "crane", but there is only 1`,
	} {
		if a := st.Solve(t, "project", request); a.Status != "infeasible" || !strings.Contains(a.Reason, want) {
			t.Errorf("%s: %s, want %s", a.Status, a.Reason, want)
		}
	}
}

// A search takes what memory it can get. That must not leave too little for its answer.
func TestMoreMemoryNeverCostsTheAnswer(t *testing.T) {
	var tasks []st.Object
	for k := range 400 {
		tasks = append(tasks, st.Object{"duration": 1 + k*k%9, "needs": st.Object{"crew": 1 + k%7, "van": 1 + k%5}})
	}
	task := st.TaskOf(t, "project", st.Object{"tasks": tasks, "resources": []st.Object{{"id": "crew", "capacity": 10}, {"id": "van", "capacity": 7}}})
	answered := false
	for size := int64(100_000); size < 8_000_000; size += size / 8 {
		ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
		_, err := task(ctx, answer.Options{Detail: answer.Full, Memory: memory.NewBudget(size).Open()})
		cancel()
		if err != nil && answered {
			t.Fatalf("with %d bytes: %v", size, err)
		}
		answered = err == nil
	}
	if !answered {
		t.Error("no budget was enough")
	}
}

// Tasks that are listed after their predecessors are walked as they stand, and any others are sorted first.
func TestAProjectWithNoResourcesMayListItsTasksInAnyOrder(t *testing.T) {
	for places := range st.Permutations(4) {
		tasks := make([]st.Object, len(places))
		for k, place := range places {
			tasks[place] = st.Object{"duration": 1 << k, "after": places[max(0, k-1):k]}
		}
		st.Near(t, "the makespan", st.Solve(t, "project", st.Object{"tasks": tasks}).Solutions[0].Measures["makespan"], 15, 1)
	}
}
