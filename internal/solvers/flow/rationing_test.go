package flow_test

import (
	"slices"
	"testing"

	st "alphacut/internal/solvers/solvertest"
)

// rations returns each sink's satisfaction at a level of existence. All rise together until
// some set of sinks takes what its cheapest cut lets through; those stay, and the others go on.
func rations(most func(sinks int) float64, demands []st.Ramp) []float64 {
	capacity, levels, open := make([]float64, 1<<len(demands)), make([]float64, len(demands)), 1<<len(demands)-1
	for set := range capacity {
		capacity[set] = most(set)
	}
	for open != 0 {
		tightest, lowest := open, 1.0
		for set := range capacity {
			h := st.Greatest(func(h float64) bool {
				need := 0.0
				for k, demand := range demands {
					need += float64(set>>k&1) * demand.Limit([]float64{levels[k], h}[open>>k&1])
				}
				return st.AtMost(need, capacity[set])
			})
			if set&open != 0 && h < lowest {
				tightest, lowest = set&open, h
			}
		}
		for k := range demands {
			if tightest>>k&1 == 1 {
				levels[k] = lowest
			}
		}
		open &^= tightest
	}
	return levels
}

func TestRationingIsTheFairestFlow(t *testing.T) {
	st.ForSeeds(t, 300, func(t *testing.T, d st.Dice) {
		demands, unit := make([]st.Ramp, 1+d.IntN(3)), d.Unit()
		nodes, supplies := 1+len(demands)+d.IntN(2), []float64{d.Between(2, 9) * unit}
		pipes, sinks := randomPipes(d, nodes, 3*nodes+d.IntN(4), unit, 0), []st.Object{}
		for k := range demands {
			zero := st.Pick(d, 0, 0, 0.3)
			demands[k] = st.Ramp{Sign: -1, Power: st.Pick(d, 1, 1, 2, 0.5), Points: [][2]float64{{-(zero + d.Between(1, 5)) * unit, 1}, {-zero * unit, 0}}}
			sinks = append(sinks, st.Object{"node": 1 + k, "demand": demands[k]})
		}
		at := func(level float64) []float64 {
			return rations(func(sinks int) float64 { return cheapestCut(nodes, pipes, level, supplies, sinks) }, demands)
		}
		var points []st.Point
		for _, level := range []float64{1, 0.9, 0.7, 0.5, 0.2} {
			if least := slices.Min(at(level)); least > 1e-4 {
				points = append(points, st.Point{Level: level, Value: least})
			}
		}
		a := st.Solve(t, "rationing", st.Object{"arcs": pipes, "sources": []st.Object{{"node": 0, "supply": supplies[0]}}, "sinks": sinks})
		st.WantFront(t, a, st.FrontOf(points, 1e-8), "existence", "satisfaction", 1, 1)
		for _, solution := range a.Solutions {
			s := stateOf(nodes, pipes, "always", flowOf(t, solution, len(pipes), unit, false))
			for k, h := range at(solution.Measures["existence"]) {
				st.Near(t, "received", solution.Received[k], demands[k].Limit(h), unit)
				st.Near(t, "a sink's inflow", -s.out[1+k], solution.Received[k], unit)
			}
			if !s.lawful || s.existence != solution.Measures["existence"] {
				t.Fatalf("the flow is not what its measures say: %+v", s)
			}
		}
	})
}
