package solvers_test

import (
	"math"
	"math/bits"
	"slices"
	"testing"
)

type job[Due any] struct {
	Duration number `json:"duration"`
	Due      Due    `json:"due"`
}

func orderOf(t *testing.T, s solution, jobs int) (order []int) {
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
	forSeeds(t, 150, func(t *testing.T, d dice) {
		jobs, unit, kind := make([]job[ramp], 1+d.IntN(5)), d.unit(), pick(d, "possibility", "necessity")
		s := d.shape(kind == "possibility")
		for k := range jobs {
			jobs[k] = job[ramp]{d.number(unit), d.ramp(1, d.between(0, 6*len(jobs)), 25, unit)}
		}
		a := solve(t, "due-dates", object{"jobs": jobs, "measure": kind, "shape": s})
		known := map[[2]int]float64{} // by a job and the set that is done with it
		rate := func(order []int) float64 {
			least, completion, done := 1.0, number{}, 0
			for _, k := range order {
				completion, done = completion.plus(jobs[k].Duration), done|1<<k
				if _, found := known[[2]int{k, done}]; !found {
					known[[2]int{k, done}] = measure(kind, s, completion, jobs[k].Due)
				}
				least = min(least, known[[2]int{k, done}])
			}
			return least
		}
		best := 0.0
		for order := range permutations(len(jobs)) {
			best = max(best, rate(order))
		}
		wantStatus(t, a, "optimal", 1)
		near(t, "satisfaction", a.Solutions[0].Measures["satisfaction"], best, 1)
		near(t, "the order's satisfaction", rate(orderOf(t, a.Solutions[0], len(jobs))), best, 1)
	})
}

type precedence struct {
	Before   int     `json:"before"`
	After    int     `json:"after"`
	Reversed float64 `json:"reversed"`
}

func TestLatenessMatchesEveryOrder(t *testing.T) {
	forSeeds(t, 200, func(t *testing.T, d dice) {
		jobs, unit, precedences := make([]job[float64], 2+d.IntN(5)), d.unit(), []precedence{}
		for k := range jobs {
			jobs[k] = job[float64]{d.number(unit), d.between(0, 5*len(jobs)) * unit}
		}
		for range d.IntN(9) {
			pair := d.Perm(len(jobs))
			precedences = append(precedences, precedence{pair[0], pair[1], d.existence()})
		}
		a := solve(t, "lateness", object{"jobs": jobs, "precedences": precedences})
		rate := func(order []int) (satisfaction, lateness, atWorst float64) {
			satisfaction, lateness, atWorst = 1, math.Inf(-1), math.Inf(-1)
			var completion number
			for _, k := range order {
				completion = completion.plus(jobs[k].Duration)
				lateness, atWorst = max(lateness, completion.Core[1]-jobs[k].Due), max(atWorst, completion.Core[1]+completion.Right-jobs[k].Due)
			}
			for _, p := range precedences {
				if slices.Index(order, p.Before) > slices.Index(order, p.After) {
					satisfaction = min(satisfaction, p.Reversed)
				}
			}
			return satisfaction, lateness, atWorst
		}
		var points []point
		for order := range permutations(len(jobs)) {
			if satisfaction, lateness, _ := rate(order); satisfaction > 0 {
				points = append(points, point{satisfaction, -lateness})
			}
		}
		wantFront(t, a, frontOf(points, unit/2), "satisfaction", "max_lateness", -1, unit)
		for _, s := range a.Solutions {
			satisfaction, lateness, atWorst := rate(orderOf(t, s, len(jobs)))
			near(t, "the order's satisfaction", satisfaction, s.Measures["satisfaction"], 1)
			near(t, "the order's lateness", lateness, s.Measures["max_lateness"], unit)
			near(t, "the last corner", s.Lateness[3], atWorst, unit)
		}
	})
}

// overdue integrates the membership of a power shape on each side of the due date.
func overdue(n number, p, due float64) float64 {
	side := func(spread, from float64) float64 { // the area more than from beyond the core
		if from >= spread {
			return 0
		}
		r := max(from, 0) / spread
		return spread * (1 - r - (1-math.Pow(r, p+1))/(p+1))
	}
	if n.Left+n.Right == 0 && n.Core[0] == n.Core[1] {
		return map[bool]float64{false: 1}[atMost(n.Core[0], due)]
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
	forSeeds(t, 300, func(t *testing.T, d dice) {
		jobs, unit, p, lambda := make([]job[float64], 1+d.IntN(10)), d.unit(), pick(d, 1., 1, 2, 5), pick(d, 0.5, 0.5, 0.05, 0.3, 0.9, 1)
		proportional := d.chance(0.3)
		for k := range jobs {
			if jobs[k] = (job[float64]{d.number(unit), d.between(0, 3*len(jobs)) * unit}); proportional {
				n := &jobs[k].Duration
				n.Core[1], n.Right = n.Core[0], 2*n.Left
			}
		}
		a := solve(t, "tardy-jobs", object{"jobs": jobs, "lambda": lambda, "shape": shape{"power", p}})
		// most[set] is the most jobs on time in any order of that set.
		most, sums := make([]int, 1<<len(jobs)), make([]number, 1<<len(jobs))
		for set := 1; set < len(most); set++ {
			sums[set] = sums[set&(set-1)].plus(jobs[bits.TrailingZeros(uint(set))].Duration)
			for last := range jobs {
				if before := most[set&^(1<<last)]; set>>last&1 == 1 && atMost(lambda, overdue(sums[set], p, jobs[last].Due)) {
					most[set] = max(most[set], before)
				} else if set>>last&1 == 1 {
					most[set] = max(most[set], before+1)
				}
			}
		}
		wantStatus(t, a, "optimal", 1)
		tardy, done := 0, 0
		for place, k := range orderOf(t, a.Solutions[0], len(jobs)) {
			done |= 1 << k
			share, entry := overdue(sums[done], p, jobs[k].Due), a.Solutions[0].Jobs[place]
			if near(t, "overdue", entry.Overdue, share, 1); entry.Tardy {
				tardy++
			}
		}
		near(t, "tardy", a.Solutions[0].Measures["tardy"], float64(len(jobs)-most[len(most)-1]), 1)
		near(t, "the jobs marked tardy", float64(tardy), a.Solutions[0].Measures["tardy"], 1)
	})
}

type window struct {
	Start ramp `json:"start"`
	End   ramp `json:"end"`
}

// timetableSatisfaction checks a solution, and returns its true satisfaction.
func timetableSatisfaction(t *testing.T, s solution, machines int, jobs []window, resource []ramp) float64 {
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
		least = min(least, job.Start.satisfaction(float64(slices.Min(periods))), job.End.satisfaction(float64(slices.Max(periods)+1)))
	}
	stock := 0
	for period, r := range resource {
		if stock += s.Resource[period] - load[period]; stock < 0 || s.Resource[period] < 0 {
			t.Fatalf("the resource runs out in period %d", period)
		}
		least = min(least, r.satisfaction(float64(s.Resource[period])))
	}
	return least
}

func TestOpenShopMatchesEveryTimetable(t *testing.T) {
	const horizon = 6
	forSeeds(t, 200, func(t *testing.T, d dice) {
		machines, jobs := 1+d.IntN(3), make([]window, 1+d.IntN(4))
		var resource []ramp
		for k := range jobs {
			jobs[k] = window{d.ramp(-1, d.between(0, 3), 4, 1), d.ramp(1, d.between(2, 4), 3, 1)}
		}
		request := object{"machines": machines, "jobs": jobs}
		if d.chance(0.5) {
			for range horizon {
				resource = append(resource, d.ramp(1, d.between(0, 2), 3, 1))
			}
			request["resource"] = resource
		}
		a := solve(t, "open-shop", request)

		// By König's theorem, periods that are not overfull can be given machines.
		var fits func(h float64, job int, load [horizon]int) bool
		fits = func(h float64, job int, load [horizon]int) bool {
			stock := 0
			for period, r := range resource {
				if stock += int(r.limit(h)+1e-11) - load[period]; stock < 0 {
					return false
				}
			}
			if slices.Max(load[:]) > machines || job == len(jobs) {
				return slices.Max(load[:]) <= machines
			}
			for set := range uint(1 << horizon) {
				if bits.OnesCount(set) != machines ||
					min(jobs[job].Start.satisfaction(float64(bits.TrailingZeros(set))), jobs[job].End.satisfaction(float64(bits.Len(set)))) < h {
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
			wantStatus(t, a, "optimal", 1)
			h = a.Solutions[0].Measures["satisfaction"]
			near(t, "the timetable's satisfaction", timetableSatisfaction(t, a.Solutions[0], machines, jobs, resource), h, 1)
		}
		if higher := h + 1e-4; higher <= 1 && fits(higher, 0, [horizon]int{}) {
			t.Fatalf("a satisfaction of %v is possible, and %v was found", higher, h)
		}
	})
}

// With many jobs the greedy pass fails, and the flow has to look ever further. A
// maximum flow over every pair of a job and a period says what is possible.
func TestOpenShopMatchesAFullFlow(t *testing.T) {
	forSeeds(t, 20, func(t *testing.T, d dice) {
		machines, jobs := 2+d.IntN(4), make([]window, 40)
		for k := range jobs {
			start := d.between(0, 30)
			jobs[k] = window{d.ramp(-1, start, 20, 1), d.ramp(1, start+d.between(machines, 12), 30, 1)}
		}
		a, h := solve(t, "open-shop", object{"machines": machines, "jobs": jobs}), 0.0
		if a.Status != "infeasible" {
			h = a.Solutions[0].Measures["satisfaction"]
			near(t, "the timetable's satisfaction", timetableSatisfaction(t, a.Solutions[0], machines, jobs, nil), h, 1)
		}
		var arcs []object
		for period := range 80 {
			arcs = append(arcs, object{"from": period, "to": "t", "capacity": machines})
		}
		for j, job := range jobs {
			arcs = append(arcs, object{"from": "s", "to": 100 + j, "capacity": machines})
			for period := range 80 {
				if min(job.Start.satisfaction(float64(period)), job.End.satisfaction(float64(period+1))) > h+1e-7 {
					arcs = append(arcs, object{"from": 100 + j, "to": period, "capacity": 1})
				}
			}
		}
		if flow := solve(t, "max-flow", object{"arcs": arcs, "source": "s", "target": "t"}); flow.Solutions[0].Measures["value"] == float64(machines*len(jobs)) {
			t.Fatalf("more than %v is possible", h)
		}
	})
}
