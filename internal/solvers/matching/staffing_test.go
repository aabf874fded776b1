package matching_test

import (
	"math"
	"slices"
	"testing"

	st "alphacut/internal/solvers/solvertest"
)

type candidate struct {
	Person      int     `json:"person"`
	Post        int     `json:"post"`
	Suitability float64 `json:"suitability"`
	Cost        float64 `json:"cost"`
	Required    bool    `json:"required"`
}

func TestStaffingMatchesEveryRoster(t *testing.T) {
	st.ForSeeds(t, 400, func(t *testing.T, d st.Dice) {
		loads, needs, unit := make([]st.Ramp, 2+d.IntN(3)), make([]st.Ramp, 1+d.IntN(3)), d.Unit()
		people, posts, pairs := []st.Object{}, []st.Object{}, []candidate{{0, 0, 1, unit, false}}
		for k := range loads {
			loads[k] = d.Ramp(1, d.Between(0, 2), 3, 1)
			people = append(people, st.Object{"load": loads[k]})
		}
		for k := range needs {
			needs[k] = d.Ramp(-1, d.Between(1, 3), 4, 1)
			posts = append(posts, st.Object{"need": needs[k]})
		}
		for k := 1; k < len(loads)*len(needs); k++ {
			if d.Chance(0.8) {
				pairs = append(pairs, candidate{k / len(needs), k % len(needs), d.Existence(), d.Between(0, 9) * unit, d.Chance(0.08)})
			}
		}
		rate := func(chosen []int) (p st.Point, cost float64) {
			p = st.Point{Level: 1, Value: 1}
			for k, pair := range pairs {
				if pair.Required && !slices.Contains(chosen, k) {
					return st.Point{}, 0
				}
			}
			work, heads := make([]float64, len(loads)), make([]float64, len(needs))
			for _, k := range chosen {
				work[pairs[k].Person]++
				heads[pairs[k].Post]++
				p.Level, cost = min(p.Level, pairs[k].Suitability), cost+pairs[k].Cost
			}
			for k, load := range loads {
				p.Value = min(p.Value, load.Satisfaction(work[k]))
			}
			for k, need := range needs {
				p.Value = min(p.Value, need.Satisfaction(heads[k]))
			}
			return p, cost
		}
		var points []st.Point
		cheapest := map[st.Point]float64{}
		for chosen := range st.Subsets(len(pairs)) {
			if p, cost := rate(chosen); p.Level > 0 && p.Value > 0 {
				p.Value = math.Round(p.Value*1e10) / 1e10
				if old, seen := cheapest[p]; !seen || cost < old {
					points, cheapest[p] = append(points, p), cost
				}
			}
		}
		a, front := st.Solve(t, "staffing", st.Object{"people": people, "posts": posts, "pairs": pairs}), st.FrontOf(points, 1e-9)
		st.WantFront(t, a, front, "suitability", "satisfaction", 1, 1)
		for k, s := range a.Solutions {
			p, cost := rate(pairsOf(s))
			st.Near(t, "the roster's suitability", p.Level, front[k].Level, 1)
			st.Near(t, "the roster's satisfaction", p.Value, front[k].Value, 1)
			st.Near(t, "the roster's cost", cost, cheapest[front[k]], unit)
			st.Near(t, "cost", s.Measures["cost"], cost, unit)
		}
	})
}
