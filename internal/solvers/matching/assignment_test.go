package matching_test

import (
	"slices"
	"testing"

	st "alphacut/internal/solvers/solvertest"
)

type offer struct {
	Worker     int       `json:"worker"`
	Task       int       `json:"task"`
	Value      st.Number `json:"value"`
	Preference float64   `json:"preference"`
}

func pairsOf(s st.Solution) (pairs []int) {
	for _, a := range s.Assignments {
		pairs = append(pairs, a.Pair)
	}
	return pairs
}

func TestAssignmentMatchesEveryMatching(t *testing.T) {
	st.ForSeeds(t, 400, func(t *testing.T, d st.Dice) {
		workers, tasks, unit, sense, kind := 1+d.IntN(4), 1+d.IntN(3), d.Unit(), st.Pick(d, "max", "min"), st.Pick(d, "", "possibility", "necessity")
		var offers []offer
		for k := range workers * tasks {
			if w, task := k/tasks, k%tasks; w%tasks == task || task%workers == w || d.Chance(0.7) {
				offers = append(offers, offer{w, task, d.Number(unit), d.Existence()})
			}
		}
		request, sign, scale := st.Object{"pairs": offers, "sense": sense}, map[string]float64{"max": 1, "min": -1}[sense], unit
		worth := func(o offer) float64 { return sign * o.Value.Mean() }
		if kind != "" {
			goals, list := make([]st.Ramp, tasks), []st.Object{}
			for k := range goals {
				goals[k] = d.Ramp(-sign, d.Between(3, 8), 6, unit)
				list = append(list, st.Object{"id": k, "goal": goals[k]})
			}
			request["tasks"], request["measure"], sign, scale = list, kind, 1, 1
			worth = func(o offer) float64 {
				if sense == "max" {
					return st.Measure(kind, st.Linear, o.Value.Mirror(), goals[o.Task].Mirror())
				}
				return st.Measure(kind, st.Linear, o.Value, goals[o.Task])
			}
		}
		rate := func(chosen []int) (p st.Point) {
			p.Level = 1
			for n, k := range chosen {
				if slices.ContainsFunc(chosen[:n], func(j int) bool { return offers[j].Worker == offers[k].Worker || offers[j].Task == offers[k].Task }) {
					return st.Point{}
				}
				p.Level, p.Value = min(p.Level, offers[k].Preference), p.Value+worth(offers[k])
			}
			return p
		}
		var points []st.Point
		for chosen := range st.Subsets(len(offers)) {
			if len(chosen) == min(workers, tasks) && rate(chosen).Level > 0 {
				points = append(points, rate(chosen))
			}
		}
		a, front := st.Solve(t, "assignment", request), st.FrontOf(points, 1e-8*scale)
		st.WantFront(t, a, front, "preference", "total", sign, scale)
		for k, s := range a.Solutions {
			st.Near(t, "the number of pairs", float64(len(s.Assignments)), float64(min(workers, tasks)), 1)
			st.Near(t, "the pairs' preference", rate(pairsOf(s)).Level, front[k].Level, 1)
			st.Near(t, "the pairs' total", rate(pairsOf(s)).Value, front[k].Value, scale)
		}
	})
}

func TestCapacitiesAndRequiredPairsMatchEverySubset(t *testing.T) {
	st.ForSeeds(t, 400, func(t *testing.T, d st.Dice) {
		var capacities [2][]float64
		var lists [2][]st.Object
		for side := range lists {
			for range 1 + d.IntN(3) {
				capacity := d.Between(0, 3)
				capacities[side] = append(capacities[side], capacity)
				lists[side] = append(lists[side], st.Object{"capacity": capacity})
			}
		}
		type pair struct {
			offer
			Required bool `json:"required"`
		}
		var pairs []pair
		for ends := range st.Tuples([]int{len(lists[0]), len(lists[1])}) {
			if pairs == nil || d.Chance(0.9) {
				pairs = append(pairs, pair{offer{ends[0], ends[1], d.Number(1), d.Existence()}, d.Chance(0.1)})
			}
		}
		var points []st.Point
		for chosen := range st.Subsets(len(pairs)) {
			p := st.Point{Level: 1}
			workers, tasks := slices.Clone(capacities[0]), slices.Clone(capacities[1])
			for k, pair := range pairs {
				if slices.Contains(chosen, k) {
					workers[pair.Worker]--
					tasks[pair.Task]--
					p = st.Point{Level: min(p.Level, pair.Preference), Value: p.Value + pair.Value.Mean()}
				} else if pair.Required {
					p.Level = 0
				}
			}
			if p.Level > 0 && slices.Min(workers) >= 0 && slices.Min(tasks) >= 0 && min(slices.Max(workers), slices.Max(tasks)) == 0 {
				points = append(points, p)
			}
		}
		a := st.Solve(t, "assignment", st.Object{"pairs": pairs, "workers": lists[0], "tasks": lists[1]})
		st.WantFront(t, a, st.FrontOf(points, 1e-8), "preference", "total", 1, 1)
	})
}
