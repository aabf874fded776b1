package flow_test

import (
	"fmt"
	"math"
	"testing"

	st "alphacut/internal/solvers/solvertest"
)

type softPipe struct {
	st.Link
	Capacity st.Ramp `json:"capacity"`
	Lower    st.Ramp `json:"lower"`
}

// greatestValue applies Hoffman's condition to every cut. It is −1 with no flow.
func greatestValue(nodes int, pipes []softPipe, goal st.Ramp, h float64, round func(x, sign float64) float64) float64 {
	value := math.Inf(1)
	for side := range 1 << nodes {
		need, room := 0.0, 0.0
		for _, p := range pipes {
			lower, upper := round(p.Lower.Limit(h), -1), round(p.Capacity.Limit(h), 1)
			switch from, to := side>>p.From&1, side>>p.To&1; {
			case lower > upper*(1+1e-12):
				return -1
			case from > to:
				room += upper
			case from < to:
				need += lower
			}
		}
		switch source, target := side&1, side>>(nodes-1)&1; {
		case source > target:
			value = min(value, room-need)
			need += round(goal.Limit(h), -1)
		case source < target:
			continue
		}
		if need > room*(1+1e-12) {
			return -1
		}
	}
	return value
}

func rounding(integer bool) func(x, sign float64) float64 {
	return func(x, sign float64) float64 {
		if integer {
			return sign * math.Floor(sign*x+1e-11)
		}
		return x
	}
}

func TestFlexibleFlowMatchesEveryCut(t *testing.T) {
	st.ForSeeds(t, 500, func(t *testing.T, d st.Dice) {
		nodes, integer, unit := 2+d.IntN(4), d.Chance(0.5), d.Unit()
		if integer {
			unit = st.Pick(d, 1, 0.7)
		}
		var pipes []softPipe
		for _, l := range d.Links(nodes, 2*nodes+d.IntN(3)) {
			pipes = append(pipes, softPipe{l, d.Ramp(1, d.Between(0, 6), 6, unit), d.Ramp(-1, st.Pick(d, 0., 0, 0, 0, 0, 2), 4, unit)})
		}
		goal := d.Ramp(-1, d.Between(1, 14), 14, unit)
		a := st.Solve(t, "flexible-flow", st.Object{"arcs": pipes, "source": 0, "target": nodes - 1, "goal": goal, "integer": integer})

		best := st.Greatest(func(h float64) bool { return greatestValue(nodes, pipes, goal, h, rounding(integer)) > -0.5 })
		if best < 1e-4 && a.Status == "infeasible" { // a ramp's power stretches the reference's own tolerance
			st.WantStatus(t, a, "infeasible", 0)
			return
		}
		st.WantStatus(t, a, "optimal", 1)
		m := a.Solutions[0].Measures
		st.Near(t, "satisfaction", m["satisfaction"], best, 1)
		st.Near(t, "value", m["value"], greatestValue(nodes, pipes, goal, m["satisfaction"]-1e-10, rounding(integer)), unit)
		out, least := make([]float64, nodes), goal.Satisfaction(m["value"])
		for k, flow := range flowOf(t, a.Solutions[0], len(pipes), unit, integer) {
			out[pipes[k].From] += flow
			out[pipes[k].To] -= flow
			least = min(least, pipes[k].Capacity.Satisfaction(flow), pipes[k].Lower.Satisfaction(flow))
		}
		out[0] -= m["value"]
		if st.Near(t, "the flow's satisfaction", least, best, 1); !balances(out[:nodes-1], make([]float64, nodes-1), unit) {
			t.Fatalf("the flow is out of balance by %v", out)
		}
	})
}

// Each pipe becomes a row of equal ones, which changes no cut, but makes the solver start with rounded capacities.
func TestFlexibleFlowOverLongPathsMatchesEveryCut(t *testing.T) {
	const row = 35
	st.ForSeeds(t, 200, func(t *testing.T, d st.Dice) {
		nodes, integer, unit := 3+d.IntN(4), d.Chance(0.5), d.Unit()
		if integer {
			unit = st.Pick(d, 1, 0.7, 30)
		}
		var pipes, long []softPipe
		for k, l := range d.Links(nodes, 4*nodes) {
			pipe := softPipe{l, d.Ramp(1, d.Between(0, 20), 20, unit), d.Ramp(-1, 0, 0, unit)}
			pipes = append(pipes, pipe)
			for step := range row {
				if pipe.To = nodes + k*row + step; step == row-1 {
					pipe.To = l.To
				}
				long, pipe.From = append(long, pipe), pipe.To
			}
		}
		goal := d.Ramp(-1, d.Between(10, 70), 70, unit)
		a := st.Solve(t, "flexible-flow", st.Object{"arcs": long, "source": 0, "target": nodes - 1, "goal": goal, "integer": integer})
		best := st.Greatest(func(h float64) bool { return greatestValue(nodes, pipes, goal, h, rounding(integer)) > -0.5 })
		if best < 1e-4 && a.Status == "infeasible" {
			return
		}
		st.WantStatus(t, a, "optimal", 1)
		m := a.Solutions[0].Measures
		st.Near(t, "satisfaction", m["satisfaction"], best, 1)
		st.Near(t, "value", m["value"], greatestValue(nodes, pipes, goal, m["satisfaction"]-1e-10, rounding(integer)), unit)
		flowOf(t, a.Solutions[0], len(long), unit, integer)
	})
}

type shipping struct {
	supplies, demands []st.Ramp
	costs             [][]*float64
	budget            st.Ramp
}

func randomShipping(d st.Dice, sources, sinks, size int, unit float64) shipping {
	s := shipping{budget: d.Ramp(1, d.Between(0, 4*sinks*size), 30, unit)}
	for range sinks {
		s.demands = append(s.demands, d.Ramp(-1, d.Between(1, size), size, unit))
	}
	for range sources {
		row := make([]*float64, sinks)
		for j := range row {
			if d.Chance(0.85) {
				row[j] = new(d.Between(0, 6))
			}
		}
		s.supplies, s.costs = append(s.supplies, d.Ramp(1, d.Between(0, size), size+1, unit)), append(s.costs, row)
	}
	return s
}

func (s shipping) request(integer bool) st.Object {
	var sources, sinks []st.Object
	for _, r := range s.supplies {
		sources = append(sources, st.Object{"supply": r})
	}
	for _, r := range s.demands {
		sinks = append(sinks, st.Object{"demand": r})
	}
	return st.Object{"sources": sources, "sinks": sinks, "costs": s.costs, "budget": s.budget, "integer": integer}
}

func (s shipping) rate(amount func(i, j int) float64) (satisfaction, cost float64) {
	satisfaction, got := 1.0, make([]float64, len(s.demands))
	for i, row := range s.costs {
		sent := 0.0
		for j, c := range row {
			if x := amount(i, j); x > 0 && c == nil {
				return -1, 0
			} else if x > 0 {
				sent, got[j], cost = sent+x, got[j]+x, cost+x**c
			}
		}
		satisfaction = min(satisfaction, s.supplies[i].Satisfaction(sent))
	}
	for j, x := range got {
		satisfaction = min(satisfaction, s.demands[j].Satisfaction(x))
	}
	return min(satisfaction, s.budget.Satisfaction(cost)), cost
}

func (s shipping) check(t *testing.T, got st.Solution, satisfaction, cost, unit float64) {
	t.Helper()
	amounts := map[st.Link]float64{}
	for _, shipment := range got.Shipments {
		amounts[st.Link{From: shipment.From, To: shipment.To}] = shipment.Amount
	}
	trueSatisfaction, trueCost := s.rate(func(i, j int) float64 { return amounts[st.Link{From: i, To: j}] })
	st.Near(t, "satisfaction", got.Measures["satisfaction"], satisfaction, 1)
	st.Near(t, "the plan's satisfaction", trueSatisfaction, satisfaction, 1)
	st.Near(t, "cost", got.Measures["cost"], cost, unit)
	st.Near(t, "the plan's cost", trueCost, cost, unit)
}

func TestWholeTransportationMatchesEveryPlan(t *testing.T) {
	st.ForSeeds(t, 200, func(t *testing.T, d st.Dice) {
		sinks := 1 + d.IntN(3)
		s, sizes := randomShipping(d, 2, sinks, 3, st.Pick(d, 1, 0.9)), []int{4, 4, 4, 4, 4, 4}[:2*sinks]
		a := st.Solve(t, "transportation", s.request(true))
		best, least := 0.0, 0.0
		for amounts := range st.Tuples(sizes) {
			if h, cost := s.rate(func(i, j int) float64 { return float64(amounts[i*sinks+j]) }); h > best+1e-12 || h > best-1e-12 && cost < least {
				best, least = h, cost
			}
		}
		if best == 0 {
			st.WantStatus(t, a, "infeasible", 0)
			return
		}
		st.WantStatus(t, a, "optimal", 1)
		s.check(t, a.Solutions[0], best, least, 1)
	})
}

// leastCost solves one level as a linear program, which shares no code with the flows.
func (s shipping) leastCost(t *testing.T, h float64) float64 {
	t.Helper()
	variables, rows := []st.Object{{"name": "unused"}}, []st.Object{}
	for _, r := range s.supplies {
		rows = append(rows, st.Object{"terms": st.Object{}, "relation": "<=", "rhs": r.Limit(h)})
	}
	for j, r := range s.demands {
		rows = append(rows, st.Object{"terms": st.Object{}, "relation": ">=", "rhs": r.Limit(h)})
		for i, row := range s.costs {
			if name := fmt.Sprint(i, "-", j); row[j] != nil {
				variables = append(variables, st.Object{"name": name, "cost": *row[j]})
				rows[i]["terms"].(st.Object)[name], rows[len(rows)-1]["terms"].(st.Object)[name] = 1, 1
			}
		}
	}
	if a := st.Solve(t, "linear-program", st.Object{"variables": variables, "constraints": rows}); a.Status == "optimal" {
		return a.Solutions[0].Measures["objective"]
	}
	return math.Inf(1)
}

func TestTransportationMatchesLinearPrograms(t *testing.T) {
	st.ForSeeds(t, 200, func(t *testing.T, d st.Dice) {
		unit := d.Unit()
		s := randomShipping(d, 2+d.IntN(4), 1+d.IntN(5), 9, unit)
		a, h := st.Solve(t, "transportation", s.request(false)), 0.0
		if a.Status != "infeasible" {
			h = a.Solutions[0].Measures["satisfaction"]
			s.check(t, a.Solutions[0], h, s.leastCost(t, h), unit)
		}
		if higher := h + 1e-3; higher <= 1 && s.leastCost(t, higher) <= s.budget.Limit(higher) {
			t.Fatalf("a satisfaction of %v is possible, and %v was found", higher, h)
		}
	})
}
