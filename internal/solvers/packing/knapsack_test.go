package packing_test

import (
	"math"
	"slices"
	"testing"

	st "alphacut/internal/solvers/solvertest"
)

type item struct {
	Weight   float64   `json:"weight"`
	Value    st.Number `json:"value"`
	StdDev   float64   `json:"stddev"`
	Required bool      `json:"required"`
}

func withRequired(items []item, chosen []int) (all []int) {
	for k, it := range items {
		if it.Required || slices.Contains(chosen, k) {
			all = append(all, k)
		}
	}
	return all
}

func TestWithNoGoalTheMeanIsGreatest(t *testing.T) {
	st.ForSeeds(t, 100, func(t *testing.T, d st.Dice) {
		items := make([]item, 1+d.IntN(8))
		for k := range items {
			items[k] = item{Weight: d.Between(0, 9), Value: d.Number(1), Required: k == 0 && d.Chance(0.5)}
		}
		capacity, best := d.Between(9, 25), 0.0
		for chosen := range st.Subsets(len(items)) {
			weight, mean := 0.0, 0.0
			for _, k := range withRequired(items, chosen) {
				weight += items[k].Weight
				mean += items[k].Value.Mean()
			}
			if weight <= capacity {
				best = max(best, mean)
			}
		}
		a := st.Solve(t, "knapsack", st.Object{"items": items, "capacity": capacity})
		st.Near(t, "the mean", a.Solutions[0].Measures["mean"], best, 1)
	})
}

func TestKnapsackMatchesEverySubset(t *testing.T) {
	st.ForSeeds(t, 300, func(t *testing.T, d st.Dice) {
		items, mass, unit, kind, s := make([]item, 1+d.IntN(8)), d.Unit(), d.Unit(), st.Pick(d, "possibility", "necessity"), d.Shape(true)
		risk, confidence := st.Pick(d, 0, 4), st.Pick(d, 0.5, 0.9)
		for k := range items {
			items[k] = item{d.Between(0, 9) * mass, d.Number(unit), d.Between(0, risk) * unit, d.Chance(0.1)}
		}
		capacity, goal := d.Ramp(1, d.Between(0, 3*len(items)), 10, mass), d.Ramp(-1, d.Between(1, 5*len(items))+0.25, 25, unit)
		sum := func(chosen []int) (weight float64, loss st.Number) { // the loss is minus the value
			stddev := 0.0
			for _, k := range chosen {
				weight, loss, stddev = weight+items[k].Weight, loss.Plus(items[k].Value.Mirror()), math.Hypot(stddev, items[k].StdDev)
			}
			return weight, loss.Plus(st.Triangle(0, st.Quantile(confidence)*stddev, 0))
		}
		rate := func(chosen []int) float64 {
			weight, loss := sum(chosen)
			return min(capacity.Satisfaction(weight), st.Measure(kind, s, loss, goal.Mirror()))
		}
		a := st.Solve(t, "knapsack", st.Object{"items": items, "capacity": capacity, "goal": goal, "measure": kind, "confidence": confidence, "shape": s})
		if weight, _ := sum(withRequired(items, nil)); capacity.Satisfaction(weight) == 0 {
			st.WantStatus(t, a, "infeasible", 0)
			return
		}
		st.WantStatus(t, a, "optimal", 1)
		h, best, lowest := a.Solutions[0].Measures["satisfaction"], 0.0, math.Inf(1)
		for chosen := range st.Subsets(len(items)) {
			chosen = withRequired(items, chosen)
			if weight, loss := sum(chosen); st.AtMost(weight, capacity.Limit(math.Round(h))) {
				lowest = min(lowest, loss.CutEnd(kind, s, math.Round(h)))
			}
			best = max(best, rate(chosen))
		}
		st.Near(t, "satisfaction", h, best, 1)
		st.Near(t, "the items' satisfaction", rate(a.Solutions[0].Items), best, 1)
		if _, loss := sum(a.Solutions[0].Items); h == 0 || h == 1 {
			st.Near(t, "the cut end among ties", loss.CutEnd(kind, s, h), lowest, unit)
		}
	})
}
