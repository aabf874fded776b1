package flow_test

import (
	"math"
	"testing"

	st "alphacut/internal/solvers/solvertest"
)

type twoWayPipe struct {
	st.Pipe
	TwoWay bool `json:"two_way"`
}

func TestTwoWayPipesAndSurplusMatchEveryFlow(t *testing.T) {
	st.ForSeeds(t, 300, func(t *testing.T, d st.Dice) {
		nodes, unit := 3+d.IntN(2), d.Unit()
		plain, pipes, back := randomPipes(d, nodes, nodes+d.IntN(2), unit, 0), []twoWayPipe{}, map[int]int{}
		for k := range plain {
			plain[k].Cost = new(d.Between(0, 9))
			if pipes = append(pipes, twoWayPipe{plain[k], d.Chance(0.4)}); pipes[k].TwoWay {
				plain, back[k] = append(plain, plain[k]), len(plain)
				plain[back[k]].Link = st.Link{From: plain[k].To, To: plain[k].From}
			}
		}
		supply, inner := []float64{d.Between(1, 3) * unit, d.Between(1, 2) * unit, -d.Between(1, 2) * unit, 0}[:nodes], make([]float64, nodes-2)
		serves := func(s flowState) bool {
			return balances(s.out[2:], supply[2:], unit) && min(s.out[0], s.out[1], supply[0]-s.out[0], supply[1]-s.out[1]) > -unit/2
		}
		var costs, values []st.Point
		everyFlow(nodes, plain, "always", unit, func(s flowState) {
			if serves(s) {
				costs = append(costs, st.Point{Level: s.existence, Value: -s.cost})
			}
			if balances(s.out[2:], inner, unit) {
				values = append(values, st.Point{Level: s.existence, Value: math.Round(s.out[1]/unit) * unit})
			}
		})
		a := st.Solve(t, "min-cost-flow", st.Object{"arcs": pipes, "supplies": st.Object{"0": supply[0], "1": supply[1], "2": supply[2]}, "surplus": true})
		st.WantFront(t, a, st.FrontOf(costs, unit/2), "existence", "cost", -1, unit)
		for _, solution := range a.Solutions {
			flow := make([]float64, len(plain))
			for k, f := range solution.Flows {
				if k > 0 && f.Arc == solution.Flows[k-1].Arc || f.Reverse && !pipes[f.Arc].TwoWay {
					t.Fatalf("arc %d is used in a way that it cannot be: %v", f.Arc, solution.Flows)
				}
				flow[map[bool]int{false: f.Arc, true: back[f.Arc]}[f.Reverse]] = f.Flow
			}
			if s := stateOf(nodes, plain, "always", flow); !s.lawful || !serves(s) {
				t.Fatalf("the flow does not serve the demand: %+v", s)
			}
		}

		for k := range pipes {
			pipes[k].Cost = nil
		}
		front := st.FrontOf(values, unit/2)
		if len(front) > 1 && front[0].Value == 0 {
			front = front[1:]
		}
		st.WantFront(t, st.Solve(t, "max-flow", st.Object{"arcs": pipes, "source": 1, "target": 0}), front, "existence", "value", 1, unit)
	})
}

// With this many levels, most are solved by cancelling cycles. A fresh solve uses the simplex method.
func TestAMinCostSweepMatchesFreshSolves(t *testing.T) {
	st.ForSeeds(t, 4, func(t *testing.T, d st.Dice) {
		const nodes = 150
		var pipes []st.Pipe
		price := st.Pick(d, 1, 0.01)
		for k, l := range d.Links(nodes, 8*nodes) {
			if k%12 == 0 {
				l = st.Pick(d, st.Link{From: 0, To: l.To}, st.Link{From: l.From, To: 1})
			}
			pipes = append(pipes, st.Pipe{Link: l, Capacity: d.Between(1, 30), Cost: new(d.Between(-20, 300) * price), Existence: st.FineExistence(d)})
		}
		supplies := st.Object{"0": 90, "1": -90}
		front := st.Solve(t, "min-cost-flow", st.Object{"arcs": pipes, "supplies": supplies}).Solutions
		if len(front) < 20 {
			t.Fatalf("only %d points", len(front))
		}
		for k := 1; k < len(front); k += 3 {
			for above, want := range map[float64]int{0: k, 1e-6: k - 1} {
				var level []st.Pipe
				for _, p := range pipes {
					p.Existence = max(0, math.Copysign(1, p.Existence-front[k].Measures["existence"]-above))
					level = append(level, p)
				}
				fresh := st.Solve(t, "min-cost-flow", st.Object{"arcs": level, "supplies": supplies})
				st.Near(t, "cost", front[want].Measures["cost"], fresh.Solutions[0].Measures["cost"], 1)
			}
		}
	})
}
