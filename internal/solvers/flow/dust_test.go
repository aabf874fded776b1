package flow_test

import (
	"fmt"
	"math"
	"testing"

	st "alphacut/internal/solvers/solvertest"
)

func dust(d st.Dice) float64 { return math.Pow(10, -10-8*d.Float64()) }

func TestDustNeverMakesAFlowInfeasible(t *testing.T) {
	st.ForSeeds(t, 200, func(t *testing.T, d st.Dice) {
		unit, size := d.Unit(), 2+d.IntN(3)
		var sources, sinks, roads, pipes []st.Object
		supplies, costs, total := st.Object{}, make([][]float64, size), 0.0
		for j := range size {
			demand := unit * st.Pick(d, dust(d), d.Float64())
			if j == 0 {
				demand = unit * (1 + d.Float64())
			}
			sinks, supplies[fmt.Sprint("t", j)], total = append(sinks, st.Object{"demand": demand}), -demand, total+demand
		}
		for i := range size {
			supply := total
			if i < size-1 {
				supply = st.Pick(d, unit*dust(d), total*d.Float64())
			}
			sources, supplies[fmt.Sprint("s", i)], total = append(sources, st.Object{"supply": supply}), supply, total-supply
			pipes = append(pipes, st.Object{"from": "in", "to": fmt.Sprint("s", i), "capacity": unit * (1 + d.Float64())},
				st.Object{"from": fmt.Sprint("t", i), "to": "out", "capacity": unit * (1 + d.Float64()), "lower": unit * st.Pick(d, 0.1, dust(d))})
			for j := range size {
				costs[i] = append(costs[i], d.Between(1, 9))
				roads = append(roads, st.Object{"from": fmt.Sprint("s", i), "to": fmt.Sprint("t", j), "cost": costs[i][j], "lower": unit * st.Pick(d, 0, 1e-18)})
				pipes = append(pipes, st.Object{"from": fmt.Sprint("s", i), "to": fmt.Sprint("t", j), "capacity": unit, "lower": unit * st.Pick(d, 0, 0.1, dust(d))})
			}
		}
		pipes = append(pipes, st.Object{"from": "in", "to": "a dead end", "capacity": unit, "lower": unit * 5e-17})
		for name, request := range map[string]st.Object{
			"transportation": {"sources": sources, "sinks": sinks, "costs": costs},
			"min-cost-flow":  {"arcs": roads, "supplies": supplies},
			"max-flow":       {"arcs": pipes, "source": "in", "target": "out"},
			"flexible-flow":  {"arcs": pipes, "source": "in", "target": "out", "goal": unit},
		} {
			a := st.Solve(t, name, request)
			st.WantStatus(t, a, "optimal", 1)
			if satisfaction, has := a.Solutions[0].Measures["satisfaction"]; has && satisfaction != 1 {
				t.Fatalf("%s has a satisfaction of %v", name, satisfaction)
			}
		}
	})
}
