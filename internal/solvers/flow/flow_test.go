package flow_test

import (
	"math"
	"slices"
	"testing"

	st "alphacut/internal/solvers/solvertest"
)

func randomPipes(d st.Dice, nodes, count int, unit, lowerChance float64) (pipes []st.Pipe) {
	for _, l := range d.Links(nodes, count) {
		p := st.Pipe{Link: l, Capacity: st.Pick(d, 0., 1, 1, 2, 2, 3) * unit, Existence: d.Existence()}
		if p.Capacity > 0 && d.Chance(lowerChance) {
			p.Lower = unit
		}
		pipes = append(pipes, p)
	}
	return pipes
}

// flowState is a flow's net outflows, cost and existence, and whether it keeps its bounds.
type flowState struct {
	out             []float64
	cost, existence float64
	lawful          bool
}

func stateOf(nodes int, pipes []st.Pipe, rule string, flow []float64) flowState {
	s := flowState{out: make([]float64, nodes), existence: 1, lawful: true}
	for k, p := range pipes {
		if flow[k] > 0 {
			s.existence = min(s.existence, p.Existence)
		}
		if s.out[p.From] += flow[k]; p.Cost != nil {
			s.cost += *p.Cost * flow[k]
		}
		s.out[p.To] -= flow[k]
	}
	for k, p := range pipes {
		binds := rule == "always" || p.Existence >= s.existence
		s.lawful = s.lawful && s.existence > 0 && st.AtMost(flow[k], p.Capacity) && (!binds || st.AtMost(p.Lower, flow[k]))
	}
	return s
}

// everyFlow visits the lawful flows in whole units, among which is an optimal one.
func everyFlow(nodes int, pipes []st.Pipe, rule string, unit float64, visit func(flowState)) {
	sizes, flow := make([]int, len(pipes)), make([]float64, len(pipes))
	for k, p := range pipes {
		sizes[k] = int(math.Round(p.Capacity/unit)) + 1
	}
	for units := range st.Tuples(sizes) {
		for k, u := range units {
			flow[k] = float64(u) * unit
		}
		if s := stateOf(nodes, pipes, rule, flow); s.lawful {
			visit(s)
		}
	}
}

func balances(out, want []float64, unit float64) bool {
	return slices.EqualFunc(out, want, func(a, b float64) bool { return math.Abs(a-b) < 1e-9*unit })
}

// flowOf reads a solution's flow. Each amount must be a whole number of units if whole is set.
func flowOf(t *testing.T, s st.Solution, arcs int, unit float64, whole bool) []float64 {
	t.Helper()
	flow := make([]float64, arcs)
	for k, f := range s.Flows {
		if f.Flow < 1e-6*unit || k > 0 && f.Arc <= s.Flows[k-1].Arc || whole && unit == 1 && f.Flow != math.Round(f.Flow) {
			t.Fatalf("the flows hold dust or a fraction, or are out of order: %v", s.Flows)
		}
		flow[f.Arc] = f.Flow
	}
	return flow
}

func TestMaxFlowMatchesEveryFlow(t *testing.T) {
	st.ForSeeds(t, 400, func(t *testing.T, d st.Dice) {
		nodes, unit, rule := 2+d.IntN(3), d.Unit(), st.Pick(d, "always", "if_present")
		pipes, inner := randomPipes(d, nodes, nodes+1+d.IntN(3), unit, st.Pick(d, 0, 0.25)), make([]float64, nodes-2)
		a := st.Solve(t, "max-flow", st.Object{"arcs": pipes, "source": 0, "target": nodes - 1, "lower_bounds": rule})

		var points []st.Point
		everyFlow(nodes, pipes, rule, unit, func(s flowState) {
			if balances(s.out[1:nodes-1], inner, unit) && s.out[0] > -unit/2 {
				points = append(points, st.Point{Level: s.existence, Value: math.Round(s.out[0]/unit) * unit})
			}
		})
		front := st.FrontOf(points, unit/2)
		if len(front) > 1 && front[0].Value == 0 {
			front = front[1:]
		}
		st.WantFront(t, a, front, "existence", "value", 1, unit)
		for k, solution := range a.Solutions {
			flow := flowOf(t, solution, len(pipes), unit, true)
			s := stateOf(nodes, pipes, rule, flow)
			if !s.lawful || s.existence != front[k].Level || !balances(s.out[:nodes-1], append([]float64{front[k].Value}, inner...), unit) {
				t.Fatalf("solution %d is not what its measures say: %+v", k, s)
			}
			reached := []int{0}
			for range nodes {
				for arc, p := range pipes {
					if slices.Contains(solution.Cut, arc) {
						st.Near(t, "a cut arc's flow", flow[arc], p.Capacity, unit)
					} else if p.Existence >= s.existence && slices.Contains(reached, p.From) {
						reached = append(reached, p.To)
					}
				}
			}
			if slices.Contains(reached, nodes-1) {
				t.Fatalf("the cut %v does not cut", solution.Cut)
			}
		}
	})
}

func TestMinCostFlowMatchesEveryFlow(t *testing.T) {
	st.ForSeeds(t, 500, func(t *testing.T, d st.Dice) {
		nodes, unit, price, rule := 2+d.IntN(3), d.Unit(), d.Unit(), st.Pick(d, "always", "if_present")
		pipes, supply := randomPipes(d, nodes, nodes+1+d.IntN(3), unit, st.Pick(d, 0, 0.2)), make([]float64, nodes)
		for k := range pipes {
			pipes[k].Cost = new(d.Between(-3, 9) * price)
		}
		for range d.IntN(3) {
			supply[0] += unit
			supply[1+d.IntN(nodes-1)] -= unit
		}
		supplies := map[int]float64{}
		for v, amount := range supply {
			supplies[v] = amount
		}
		a := st.Solve(t, "min-cost-flow", st.Object{"arcs": pipes, "supplies": supplies, "lower_bounds": rule})

		var points []st.Point
		everyFlow(nodes, pipes, rule, unit, func(s flowState) {
			if balances(s.out, supply, unit) {
				points = append(points, st.Point{Level: s.existence, Value: -s.cost})
			}
		})
		front := st.FrontOf(points, unit*price/2)
		st.WantFront(t, a, front, "existence", "cost", -1, unit*price)
		for k, solution := range a.Solutions {
			s := stateOf(nodes, pipes, rule, flowOf(t, solution, len(pipes), unit, true))
			if !s.lawful || s.existence != front[k].Level || !balances(s.out, supply, unit) {
				t.Fatalf("solution %d is not what its measures say: %+v", k, s)
			}
			st.Near(t, "the flow's cost", s.cost, -front[k].Value, unit*price)
		}
	})
}

// cheapestCut returns the most that a set of sinks can get. The sources are the first nodes, and the sinks follow.
func cheapestCut(nodes int, pipes []st.Pipe, level float64, supplies []float64, sinks int) float64 {
	least := math.Inf(1)
	for side := range 1 << nodes { // the nodes on the sinks' side
		if side>>len(supplies)&sinks != sinks {
			continue
		}
		cut := 0.0
		for v, supply := range supplies {
			cut += supply * float64(side>>v&1)
		}
		for _, p := range pipes {
			if p.Existence >= level && side>>p.From&1 == 0 && side>>p.To&1 == 1 {
				cut += p.Capacity
			}
		}
		least = min(least, cut)
	}
	return least
}

// fairest returns what each sink receives at a level. A set of sinks can get what its
// cheapest cut lets through, and the set that gets least for its weight is served first.
func fairest(nodes int, pipes []st.Pipe, level float64, supplies, weights []float64) []float64 {
	most := func(sinks int) float64 { return cheapestCut(nodes, pipes, level, supplies, sinks) }
	received := make([]float64, len(weights))
	for served := 0; served != 1<<len(weights)-1; {
		poorest, share := 0, math.Inf(1)
		for set := 1; set < 1<<len(weights); set++ {
			weight := 0.0
			for k, w := range weights {
				weight += w * float64(set>>k&1)
			}
			if s := (most(set|served) - most(served)) / weight; set&served == 0 && s < share {
				poorest, share = set, s
			}
		}
		for k, w := range weights {
			received[k] += share * w * float64(poorest>>k&1)
		}
		served |= poorest
	}
	return received
}

func TestSharingIsTheFairestMaximalFlow(t *testing.T) {
	st.ForSeeds(t, 200, func(t *testing.T, d st.Dice) {
		supplies, weights, unit := make([]float64, 1+d.IntN(2)), make([]float64, 1+d.IntN(3)), d.Unit()
		nodes, criterion := len(supplies)+len(weights)+d.IntN(2), st.Pick(d, "min-max", "max-min")
		pipes := randomPipes(d, nodes, 2*nodes+d.IntN(4), unit, 0)
		var sources, sinks []st.Object
		for v := range supplies {
			supplies[v] = d.Between(1, 9) * unit
			sources = append(sources, st.Object{"node": v, "supply": supplies[v]})
		}
		for k := range weights {
			weights[k] = d.Between(1, 3)
			sinks = append(sinks, st.Object{"node": len(supplies) + k, "weight": weights[k]})
		}
		a := st.Solve(t, "sharing", st.Object{"arcs": pipes, "sources": sources, "sinks": sinks, "criterion": criterion})

		var points []st.Point
		name, sign, scale := "min_amount", 1.0, unit
		if criterion == "min-max" {
			name, sign, scale = "max_share", -1, 1
		}
		for _, level := range []float64{1, 0.9, 0.7, 0.5, 0.2} {
			total, least, most := 0.0, math.Inf(1), 0.0
			for k, amount := range fairest(nodes, pipes, level, supplies, weights) {
				total, least, most = total+amount, min(least, amount/weights[k]), max(most, amount/weights[k])
			}
			if total > 1e-9*unit {
				points = append(points, st.Point{Level: level, Value: map[string]float64{"min_amount": least, "max_share": -most / total}[name]})
			}
		}
		if points == nil {
			points = []st.Point{{Level: 1, Value: 0}}
		}
		st.WantFront(t, a, st.FrontOf(points, 1e-9*scale), "existence", name, sign, scale)
		for _, solution := range a.Solutions {
			want := fairest(nodes, pipes, solution.Measures["existence"], supplies, weights)
			whole := !slices.ContainsFunc(want, func(x float64) bool { return math.Abs(x-math.Round(x)) > 1e-9 })
			s := stateOf(nodes, pipes, "always", flowOf(t, solution, len(pipes), unit, whole))
			for k, amount := range want {
				st.Near(t, "received", solution.Received[k], amount, unit)
				st.Near(t, "a sink's inflow", -s.out[len(supplies)+k], amount, unit)
			}
			if !s.lawful || s.existence != solution.Measures["existence"] {
				t.Fatalf("the flow is not what its measures say: %+v", s)
			}
		}
	})
}
