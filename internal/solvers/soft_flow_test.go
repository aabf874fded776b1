package solvers_test

import (
	"fmt"
	"math"
	"testing"
)

type softPipe struct {
	link
	Capacity ramp `json:"capacity"`
	Lower    ramp `json:"lower"`
}

// greatestValue applies Hoffman's condition to every cut. It is −1 with no flow.
func greatestValue(nodes int, pipes []softPipe, goal ramp, h float64, round func(x, sign float64) float64) float64 {
	value := math.Inf(1)
	for side := range 1 << nodes {
		need, room := 0.0, 0.0
		for _, p := range pipes {
			lower, upper := round(p.Lower.limit(h), -1), round(p.Capacity.limit(h), 1)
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
			need += round(goal.limit(h), -1)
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
	forSeeds(t, 500, func(t *testing.T, d dice) {
		nodes, integer, unit := 2+d.IntN(4), d.chance(0.5), d.unit()
		if integer {
			unit = pick(d, 1, 0.7)
		}
		var pipes []softPipe
		for _, l := range d.links(nodes, 2*nodes+d.IntN(3)) {
			pipes = append(pipes, softPipe{l, d.ramp(1, d.between(0, 6), 6, unit), d.ramp(-1, pick(d, 0., 0, 0, 0, 0, 2), 4, unit)})
		}
		goal := d.ramp(-1, d.between(1, 14), 14, unit)
		a := solve(t, "flexible-flow", object{"arcs": pipes, "source": 0, "target": nodes - 1, "goal": goal, "integer": integer})

		best := greatest(func(h float64) bool { return greatestValue(nodes, pipes, goal, h, rounding(integer)) > -0.5 })
		if best < 1e-4 && a.Status == "infeasible" { // a ramp's power stretches the reference's own tolerance
			wantStatus(t, a, "infeasible", 0)
			return
		}
		wantStatus(t, a, "optimal", 1)
		m := a.Solutions[0].Measures
		near(t, "satisfaction", m["satisfaction"], best, 1)
		near(t, "value", m["value"], greatestValue(nodes, pipes, goal, m["satisfaction"]-1e-10, rounding(integer)), unit)
		out, least := make([]float64, nodes), goal.satisfaction(m["value"])
		for k, flow := range flowOf(t, a.Solutions[0], len(pipes), unit, integer) {
			out[pipes[k].From] += flow
			out[pipes[k].To] -= flow
			least = min(least, pipes[k].Capacity.satisfaction(flow), pipes[k].Lower.satisfaction(flow))
		}
		out[0] -= m["value"]
		if near(t, "the flow's satisfaction", least, best, 1); !balances(out[:nodes-1], make([]float64, nodes-1), unit) {
			t.Fatalf("the flow is out of balance by %v", out)
		}
	})
}

type shipping struct {
	supplies, demands []ramp
	costs             [][]*float64
	budget            ramp
}

func randomShipping(d dice, sources, sinks, size int, unit float64) shipping {
	s := shipping{budget: d.ramp(1, d.between(0, 4*sinks*size), 30, unit)}
	for range sinks {
		s.demands = append(s.demands, d.ramp(-1, d.between(1, size), size, unit))
	}
	for range sources {
		row := make([]*float64, sinks)
		for j := range row {
			if d.chance(0.85) {
				row[j] = new(d.between(0, 6))
			}
		}
		s.supplies, s.costs = append(s.supplies, d.ramp(1, d.between(0, size), size+1, unit)), append(s.costs, row)
	}
	return s
}

func (s shipping) request(integer bool) object {
	var sources, sinks []object
	for _, r := range s.supplies {
		sources = append(sources, object{"supply": r})
	}
	for _, r := range s.demands {
		sinks = append(sinks, object{"demand": r})
	}
	return object{"sources": sources, "sinks": sinks, "costs": s.costs, "budget": s.budget, "integer": integer}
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
		satisfaction = min(satisfaction, s.supplies[i].satisfaction(sent))
	}
	for j, x := range got {
		satisfaction = min(satisfaction, s.demands[j].satisfaction(x))
	}
	return min(satisfaction, s.budget.satisfaction(cost)), cost
}

func (s shipping) check(t *testing.T, got solution, satisfaction, cost, unit float64) {
	t.Helper()
	amounts := map[link]float64{}
	for _, shipment := range got.Shipments {
		amounts[link{shipment.From, shipment.To}] = shipment.Amount
	}
	trueSatisfaction, trueCost := s.rate(func(i, j int) float64 { return amounts[link{i, j}] })
	near(t, "satisfaction", got.Measures["satisfaction"], satisfaction, 1)
	near(t, "the plan's satisfaction", trueSatisfaction, satisfaction, 1)
	near(t, "cost", got.Measures["cost"], cost, unit)
	near(t, "the plan's cost", trueCost, cost, unit)
}

func TestWholeTransportationMatchesEveryPlan(t *testing.T) {
	forSeeds(t, 200, func(t *testing.T, d dice) {
		sinks := 1 + d.IntN(3)
		s, sizes := randomShipping(d, 2, sinks, 3, pick(d, 1, 0.9)), []int{4, 4, 4, 4, 4, 4}[:2*sinks]
		a := solve(t, "transportation", s.request(true))
		best, least := 0.0, 0.0
		for amounts := range tuples(sizes) {
			if h, cost := s.rate(func(i, j int) float64 { return float64(amounts[i*sinks+j]) }); h > best+1e-12 || h > best-1e-12 && cost < least {
				best, least = h, cost
			}
		}
		if best == 0 {
			wantStatus(t, a, "infeasible", 0)
			return
		}
		wantStatus(t, a, "optimal", 1)
		s.check(t, a.Solutions[0], best, least, 1)
	})
}

// leastCost solves one level as a linear program, which shares no code with the flows.
func (s shipping) leastCost(t *testing.T, h float64) float64 {
	t.Helper()
	variables, rows := []object{{"name": "unused"}}, []object{}
	for _, r := range s.supplies {
		rows = append(rows, object{"terms": object{}, "relation": "<=", "rhs": r.limit(h)})
	}
	for j, r := range s.demands {
		rows = append(rows, object{"terms": object{}, "relation": ">=", "rhs": r.limit(h)})
		for i, row := range s.costs {
			if name := fmt.Sprint(i, "-", j); row[j] != nil {
				variables = append(variables, object{"name": name, "cost": *row[j]})
				rows[i]["terms"].(object)[name], rows[len(rows)-1]["terms"].(object)[name] = 1, 1
			}
		}
	}
	if a := solve(t, "linear-program", object{"variables": variables, "constraints": rows}); a.Status == "optimal" {
		return a.Solutions[0].Measures["objective"]
	}
	return math.Inf(1)
}

func TestTransportationMatchesLinearPrograms(t *testing.T) {
	forSeeds(t, 200, func(t *testing.T, d dice) {
		unit := d.unit()
		s := randomShipping(d, 2+d.IntN(4), 1+d.IntN(5), 9, unit)
		a, h := solve(t, "transportation", s.request(false)), 0.0
		if a.Status != "infeasible" {
			h = a.Solutions[0].Measures["satisfaction"]
			s.check(t, a.Solutions[0], h, s.leastCost(t, h), unit)
		}
		if higher := h + 1e-3; higher <= 1 && s.leastCost(t, higher) <= s.budget.limit(higher) {
			t.Fatalf("a satisfaction of %v is possible, and %v was found", higher, h)
		}
	})
}
