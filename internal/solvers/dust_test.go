package solvers_test

import (
	"fmt"
	"math"
	"testing"
)

func (d dice) dust() float64 { return math.Pow(10, -10-8*d.Float64()) }

func TestDustNeverMakesAFlowInfeasible(t *testing.T) {
	forSeeds(t, 200, func(t *testing.T, d dice) {
		unit, size := d.unit(), 2+d.IntN(3)
		var sources, sinks, roads, pipes []object
		supplies, costs, total := object{}, make([][]float64, size), 0.0
		for j := range size {
			demand := unit * pick(d, d.dust(), d.Float64())
			if j == 0 {
				demand = unit * (1 + d.Float64())
			}
			sinks, supplies[fmt.Sprint("t", j)], total = append(sinks, object{"demand": demand}), -demand, total+demand
		}
		for i := range size {
			supply := total
			if i < size-1 {
				supply = pick(d, unit*d.dust(), total*d.Float64())
			}
			sources, supplies[fmt.Sprint("s", i)], total = append(sources, object{"supply": supply}), supply, total-supply
			pipes = append(pipes, object{"from": "in", "to": fmt.Sprint("s", i), "capacity": unit * (1 + d.Float64())},
				object{"from": fmt.Sprint("t", i), "to": "out", "capacity": unit * (1 + d.Float64()), "lower": unit * pick(d, 0.1, d.dust())})
			for j := range size {
				costs[i] = append(costs[i], d.between(1, 9))
				roads = append(roads, object{"from": fmt.Sprint("s", i), "to": fmt.Sprint("t", j), "cost": costs[i][j], "lower": unit * pick(d, 0, 1e-18)})
				pipes = append(pipes, object{"from": fmt.Sprint("s", i), "to": fmt.Sprint("t", j), "capacity": unit, "lower": unit * pick(d, 0, 0.1, d.dust())})
			}
		}
		pipes = append(pipes, object{"from": "in", "to": "a dead end", "capacity": unit, "lower": unit * 5e-17})
		for name, request := range map[string]object{
			"transportation": {"sources": sources, "sinks": sinks, "costs": costs},
			"min-cost-flow":  {"arcs": roads, "supplies": supplies},
			"max-flow":       {"arcs": pipes, "source": "in", "target": "out"},
			"flexible-flow":  {"arcs": pipes, "source": "in", "target": "out", "goal": unit},
		} {
			a := solve(t, name, request)
			wantStatus(t, a, "optimal", 1)
			if satisfaction, has := a.Solutions[0].Measures["satisfaction"]; has && satisfaction != 1 {
				t.Fatalf("%s has a satisfaction of %v", name, satisfaction)
			}
		}
	})
}
