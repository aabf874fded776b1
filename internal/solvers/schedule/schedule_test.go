package schedule_test

import (
	"math"
	"math/bits"
	"slices"
	"testing"

	st "alphacut/internal/solvers/solvertest"
)

func orderOf(t *testing.T, s st.Solution, jobs int) (order []int) {
	t.Helper()
	for _, id := range s.Order {
		order = append(order, int(id.(float64)))
	}
	if len(slices.Compact(slices.Sorted(slices.Values(order)))) != jobs || len(order) != jobs {
		t.Fatalf("%v does not hold each job once", order)
	}
	return order
}

func TestDueDatesMatchesEveryOrder(t *testing.T) {
	st.ForSeeds(t, 300, func(t *testing.T, d st.Dice) {
		jobs, unit, kind := make([]st.Job[*st.Ramp], 1+d.IntN(5)), d.Unit(), st.Pick(d, "possibility", "necessity")
		s := d.Shape(kind == "possibility")
		for k := range jobs {
			if jobs[k].Duration = d.Number(unit); k == 0 || d.Chance(0.85) {
				jobs[k].Due = new(d.Ramp(1, d.Between(0, 5*len(jobs)), st.Pick(d, 4, 25), unit))
			}
		}
		a := st.Solve(t, "due-dates", st.Object{"jobs": jobs, "measure": kind, "shape": s})
		known := map[[2]int]float64{} // by a job and the set that is done with it
		rate := func(order []int) (each []float64, hopeless, others float64) {
			completion, done := st.Number{}, 0
			each, others = make([]float64, len(jobs)), 1
			for _, k := range order {
				completion, done = completion.Plus(jobs[k].Duration), done|1<<k
				if _, found := known[[2]int{k, done}]; !found {
					if known[[2]int{k, done}] = 1; jobs[k].Due != nil {
						known[[2]int{k, done}] = st.Measure(kind, s, completion, *jobs[k].Due)
					}
				}
				if each[k] = known[[2]int{k, done}]; each[k] == 0 {
					hopeless++
				} else {
					others = min(others, each[k])
				}
			}
			return each, hopeless, others
		}
		fewest, best := math.Inf(1), 0.0
		for order := range st.Permutations(len(jobs)) {
			if _, hopeless, others := rate(order); hopeless < fewest || hopeless == fewest && others > best {
				fewest, best = hopeless, others
			}
		}
		if s.Kind == "exponential" && (fewest > 0 || best < 1e-9) {
			t.Skip("the oracle cannot tell a tail this thin from 0")
		}
		st.WantStatus(t, a, "optimal", 1)
		order, m := orderOf(t, a.Solutions[0], len(jobs)), a.Solutions[0].Measures
		each, hopeless, others := rate(order)
		st.Near(t, "the order's hopeless jobs", hopeless, fewest, 1)
		st.Near(t, "the order's other jobs", others, best, 1)
		st.Near(t, "hopeless", m["hopeless"], fewest, 1)
		st.Near(t, "others", m["others"], best, 1)
		st.Near(t, "satisfaction", m["satisfaction"], slices.Min(each), 1)
		for k := 1; k < len(order); k++ {
			swapped, i, j := slices.Clone(order), order[k-1], order[k]
			swapped[k-1], swapped[k] = j, i
			if then, _, _ := rate(swapped); then[i] >= each[i] && then[j] > each[j]+1e-7 {
				t.Fatalf("running %d before %d costs nothing, and helps it", j, i)
			}
		}
	})
}

func TestAJobWithNoDueDateIsNeverLate(t *testing.T) {
	st.ForSeeds(t, 100, func(t *testing.T, d st.Dice) {
		open, distant := make([]st.Job[*float64], 2+d.IntN(6)), []st.Job[float64]{}
		for k := range open {
			open[k].Duration = d.Number(1)
			if distant = append(distant, st.Job[float64]{Duration: open[k].Duration, Due: 1000}); k == 0 || d.Chance(0.6) {
				distant[k].Due = d.Between(0, 20)
				open[k].Due = new(distant[k].Due)
			}
		}
		for model, measure := range map[string]string{"lateness": "max_lateness", "tardy-jobs": "tardy"} {
			got, want := st.Solve(t, model, st.Object{"jobs": open}), st.Solve(t, model, st.Object{"jobs": distant})
			orderOf(t, got.Solutions[0], len(open))
			st.Near(t, measure, got.Solutions[0].Measures[measure], want.Solutions[0].Measures[measure], 1)
		}
	})
}

func TestLatenessMatchesEveryOrder(t *testing.T) {
	st.ForSeeds(t, 200, func(t *testing.T, d st.Dice) {
		jobs, unit, precedences := make([]st.Job[float64], 2+d.IntN(5)), d.Unit(), []st.Precedence{}
		for k := range jobs {
			jobs[k] = st.Job[float64]{Duration: d.Number(unit), Due: d.Between(0, 5*len(jobs)) * unit}
		}
		for range d.IntN(9) {
			pair := d.Perm(len(jobs))
			precedences = append(precedences, st.Precedence{Before: pair[0], After: pair[1], Reversed: d.Existence()})
		}
		a := st.Solve(t, "lateness", st.Object{"jobs": jobs, "precedences": precedences})
		rate := func(order []int) (satisfaction, lateness, atWorst float64) {
			satisfaction, lateness, atWorst = 1, math.Inf(-1), math.Inf(-1)
			var completion st.Number
			for _, k := range order {
				completion = completion.Plus(jobs[k].Duration)
				lateness, atWorst = max(lateness, completion.Core[1]-jobs[k].Due), max(atWorst, completion.Core[1]+completion.Right-jobs[k].Due)
			}
			for _, p := range precedences {
				if slices.Index(order, p.Before) > slices.Index(order, p.After) {
					satisfaction = min(satisfaction, p.Reversed)
				}
			}
			return satisfaction, lateness, atWorst
		}
		var points []st.Point
		for order := range st.Permutations(len(jobs)) {
			if satisfaction, lateness, _ := rate(order); satisfaction > 0 {
				points = append(points, st.Point{Level: satisfaction, Value: -lateness})
			}
		}
		st.WantFront(t, a, st.FrontOf(points, unit/2), "satisfaction", "max_lateness", -1, unit)
		for _, s := range a.Solutions {
			satisfaction, lateness, atWorst := rate(orderOf(t, s, len(jobs)))
			st.Near(t, "the order's satisfaction", satisfaction, s.Measures["satisfaction"], 1)
			st.Near(t, "the order's lateness", lateness, s.Measures["max_lateness"], unit)
			st.Near(t, "the last corner", s.Lateness[3], atWorst, unit)
		}
	})
}

// overdue integrates the membership of a power shape on each side of the due date.
func overdue(n st.Number, p, due float64) float64 {
	side := func(spread, from float64) float64 { // the area more than from beyond the core
		if from >= spread {
			return 0
		}
		r := max(from, 0) / spread
		return spread * (1 - r - (1-math.Pow(r, p+1))/(p+1))
	}
	if n.Left+n.Right == 0 && n.Core[0] == n.Core[1] {
		return map[bool]float64{false: 1}[st.AtMost(n.Core[0], due)]
	}
	left, right := side(n.Left, 0), side(n.Right, 0)
	if n.Left == 0 {
		left = 0
	}
	past := max(0, n.Core[1]-max(n.Core[0], due))
	if n.Left > 0 {
		past += left - side(n.Left, n.Core[0]-due)
	}
	if n.Right > 0 {
		past += side(n.Right, due-n.Core[1])
	}
	return past / (left + n.Core[1] - n.Core[0] + right)
}

func TestTardyJobsMatchesEverySubset(t *testing.T) {
	st.ForSeeds(t, 300, func(t *testing.T, d st.Dice) {
		jobs, unit, p, lambda := make([]st.Job[float64], 1+d.IntN(10)), d.Unit(), st.Pick(d, 1., 1, 2, 5), st.Pick(d, 0.5, 0.5, 0.05, 0.3, 0.9, 1)
		proportional := d.Chance(0.3)
		for k := range jobs {
			if jobs[k] = (st.Job[float64]{Duration: d.Number(unit), Due: d.Between(0, 3*len(jobs)) * unit}); proportional {
				n := &jobs[k].Duration
				n.Core[1], n.Right = n.Core[0], 2*n.Left
			}
		}
		a := st.Solve(t, "tardy-jobs", st.Object{"jobs": jobs, "lambda": lambda, "shape": st.Shape{Kind: "power", P: p}})
		// most[set] is the most jobs on time in any order of that set.
		most, sums := make([]int, 1<<len(jobs)), make([]st.Number, 1<<len(jobs))
		for set := 1; set < len(most); set++ {
			sums[set] = sums[set&(set-1)].Plus(jobs[bits.TrailingZeros(uint(set))].Duration)
			for last := range jobs {
				if before := most[set&^(1<<last)]; set>>last&1 == 1 && st.AtMost(lambda, overdue(sums[set], p, jobs[last].Due)) {
					most[set] = max(most[set], before)
				} else if set>>last&1 == 1 {
					most[set] = max(most[set], before+1)
				}
			}
		}
		st.WantStatus(t, a, "optimal", 1)
		tardy, done := 0, 0
		for place, k := range orderOf(t, a.Solutions[0], len(jobs)) {
			done |= 1 << k
			share, entry := overdue(sums[done], p, jobs[k].Due), a.Solutions[0].Jobs[place]
			if st.Near(t, "overdue", entry.Overdue, share, 1); entry.Tardy {
				tardy++
			}
		}
		st.Near(t, "tardy", a.Solutions[0].Measures["tardy"], float64(len(jobs)-most[len(most)-1]), 1)
		st.Near(t, "the jobs marked tardy", float64(tardy), a.Solutions[0].Measures["tardy"], 1)
	})
}

type window struct {
	Start st.Ramp `json:"start"`
	End   st.Ramp `json:"end"`
}

// timetableSatisfaction checks a solution, and returns its true satisfaction.
func timetableSatisfaction(t *testing.T, s st.Solution, machines int, jobs []window, resource []st.Ramp) float64 {
	t.Helper()
	least, busy, load := 1.0, map[[2]int]bool{}, map[int]int{}
	for j, job := range jobs {
		periods := s.Jobs[j].Periods
		for machine, period := range periods {
			if busy[[2]int{machine, period}] || slices.Index(periods, period) != machine || period < 0 || len(periods) != machines {
				t.Fatalf("job %d cannot have the periods %v", j, periods)
			}
			busy[[2]int{machine, period}] = true
			load[period]++
		}
		least = min(least, job.Start.Satisfaction(float64(slices.Min(periods))), job.End.Satisfaction(float64(slices.Max(periods)+1)))
	}
	stock := 0
	for period, r := range resource {
		if stock += s.Resource[period] - load[period]; stock < 0 || s.Resource[period] < 0 {
			t.Fatalf("the resource runs out in period %d", period)
		}
		least = min(least, r.Satisfaction(float64(s.Resource[period])))
	}
	return least
}

func TestOpenShopMatchesEveryTimetable(t *testing.T) {
	const horizon = 6
	st.ForSeeds(t, 200, func(t *testing.T, d st.Dice) {
		machines, jobs := 1+d.IntN(3), make([]window, 1+d.IntN(4))
		var resource []st.Ramp
		for k := range jobs {
			jobs[k] = window{d.Ramp(-1, d.Between(0, 3), 4, 1), d.Ramp(1, d.Between(2, 4), 3, 1)}
		}
		request := st.Object{"machines": machines, "jobs": jobs}
		if d.Chance(0.5) {
			for range horizon {
				resource = append(resource, d.Ramp(1, d.Between(0, 2), 3, 1))
			}
			request["resource"] = resource
		}
		a := st.Solve(t, "open-shop", request)

		// By König's theorem, periods that are not overfull can be given machines.
		var fits func(h float64, job int, load [horizon]int) bool
		fits = func(h float64, job int, load [horizon]int) bool {
			stock := 0
			for period, r := range resource {
				if stock += int(r.Limit(h)+1e-11) - load[period]; stock < 0 {
					return false
				}
			}
			if slices.Max(load[:]) > machines || job == len(jobs) {
				return slices.Max(load[:]) <= machines
			}
			for set := range uint(1 << horizon) {
				if bits.OnesCount(set) != machines ||
					min(jobs[job].Start.Satisfaction(float64(bits.TrailingZeros(set))), jobs[job].End.Satisfaction(float64(bits.Len(set)))) < h {
					continue
				}
				more := load
				for period := range more {
					more[period] += int(set >> period & 1)
				}
				if fits(h, job+1, more) {
					return true
				}
			}
			return false
		}
		h := 0.0
		if a.Status != "infeasible" {
			st.WantStatus(t, a, "optimal", 1)
			h = a.Solutions[0].Measures["satisfaction"]
			st.Near(t, "the timetable's satisfaction", timetableSatisfaction(t, a.Solutions[0], machines, jobs, resource), h, 1)
		}
		if higher := h + 1e-4; higher <= 1 && fits(higher, 0, [horizon]int{}) {
			t.Fatalf("a satisfaction of %v is possible, and %v was found", higher, h)
		}
	})
}

// With many jobs the greedy pass fails, and the flow has to look ever further. A
// maximum flow over every pair of a job and a period says what is possible.
func TestOpenShopMatchesAFullFlow(t *testing.T) {
	st.ForSeeds(t, 20, func(t *testing.T, d st.Dice) {
		machines, jobs := 2+d.IntN(4), make([]window, 40)
		for k := range jobs {
			start := d.Between(0, 30)
			jobs[k] = window{d.Ramp(-1, start, 20, 1), d.Ramp(1, start+d.Between(machines, 12), 30, 1)}
		}
		a, h := st.Solve(t, "open-shop", st.Object{"machines": machines, "jobs": jobs}), 0.0
		if a.Status != "infeasible" {
			h = a.Solutions[0].Measures["satisfaction"]
			st.Near(t, "the timetable's satisfaction", timetableSatisfaction(t, a.Solutions[0], machines, jobs, nil), h, 1)
		}
		var arcs []st.Object
		for period := range 80 {
			arcs = append(arcs, st.Object{"from": period, "to": "t", "capacity": machines})
		}
		for j, job := range jobs {
			arcs = append(arcs, st.Object{"from": "s", "to": 100 + j, "capacity": machines})
			for period := range 80 {
				if min(job.Start.Satisfaction(float64(period)), job.End.Satisfaction(float64(period+1))) > h+1e-7 {
					arcs = append(arcs, st.Object{"from": 100 + j, "to": period, "capacity": 1})
				}
			}
		}
		if flow := st.Solve(t, "max-flow", st.Object{"arcs": arcs, "source": "s", "target": "t"}); flow.Solutions[0].Measures["value"] == float64(machines*len(jobs)) {
			t.Fatalf("more than %v is possible", h)
		}
	})
}

// The front keeps its order from level to level. Each level alone starts afresh, with its precedences hard.
func TestLatenessOverLongChainsMatchesEachLevelAlone(t *testing.T) {
	const levels = 20
	st.ForSeeds(t, 40, func(t *testing.T, d st.Dice) {
		jobs, precedences := make([]st.Job[float64], 20+d.IntN(30)), []st.Precedence{}
		for k := range jobs {
			jobs[k] = st.Job[float64]{Duration: d.Number(1), Due: st.Pick(d, float64(5*(len(jobs)-k)), d.Between(0, 5*len(jobs)))}
			if k > 0 && d.Chance(0.9) {
				precedences = append(precedences, st.Precedence{Before: st.Pick(d, k-1, k-1, k-1, d.IntN(k)), After: k, Reversed: d.Between(0, levels) / levels})
			}
		}
		var points []st.Point
		for step := levels; step > 0; step-- {
			level, hard := float64(step)/levels, []st.Precedence{}
			for _, p := range precedences {
				if p.Reversed < level {
					hard = append(hard, st.Precedence{Before: p.Before, After: p.After})
				}
			}
			alone := st.Solve(t, "lateness", st.Object{"jobs": jobs, "precedences": hard})
			points = append(points, st.Point{Level: level, Value: -alone.Solutions[0].Measures["max_lateness"]})
		}
		a := st.Solve(t, "lateness", st.Object{"jobs": jobs, "precedences": precedences})
		st.WantFront(t, a, st.FrontOf(points, 0.5), "satisfaction", "max_lateness", -1, 1)
	})
}
