package plans

import (
	"context"
	"math"
	"strconv"

	"alphacut/internal/approx"
	"alphacut/internal/model"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
)

// satisfy checks each party's amount, and returns the least satisfaction. The verb follows its id.
func (a *audit) satisfy(p *parts.Parties, amounts []float64, list, name, verb string) float64 {
	least, rounding := 1.0, 0.0
	for _, amount := range amounts {
		rounding = max(rounding, approx.Noise*amount)
	}
	for k, id := range p.IDs {
		// An amount that is only rounding beside the others need not be moved.
		if math.Abs(amounts[k]-p.Amounts[k].Full) > rounding || p.Amounts[k].Full > rounding {
			least = min(least, a.within(field(list, k, name), amounts[k], p.Amounts[k], named("", id, verb)))
		}
	}
	return least
}

// Transportation scores some shipments.
func Transportation(_ context.Context, q *model.Transportation) (model.Shipping, error) {
	var a audit
	sources, sinks := q.Sources.Len(), q.Sinks.Len()
	amounts, cost := make([]float64, sources+sinks), 0.0
	for _, s := range q.Plan.Shipments {
		source, sink := int(s.Route)/sinks, int(s.Route)%sinks
		amounts[source] += s.Amount
		amounts[sources+sink] += s.Amount
		route := func() string { return s.From.String() + " sends " + s.To.String() }
		if math.IsInf(q.Costs[s.Route], 1) {
			a.add(absent, field("/costs", source, strconv.Itoa(sink)), s.Amount, route()+" "+answer.Brief(s.Amount)+", but there is no route")
		} else {
			cost += s.Amount * q.Costs[s.Route]
		}
		if q.Integer {
			a.whole(at("/integer"), s.Amount, route)
		}
	}
	satisfaction := min(a.satisfy(&q.Sources, amounts, "/sources", "supply", " gives"), a.satisfy(&q.Sinks, amounts[sources:], "/sinks", "demand", " gets"))
	if q.Budget != nil {
		satisfaction = min(satisfaction, a.within(at("/budget"), cost, *q.Budget, said("the plan costs")))
	}
	return q.NewShipping(a.rate(answer.NewPoint("satisfaction", satisfaction).And("cost", cost)), q.Plan.Shipments, amounts), nil
}

// TransportationChances draws the cost.
func TransportationChances(q *model.Transportation) Chances[model.Shipping] {
	return Chances[model.Shipping]{Figures: q.Sources.Len() + q.Sinks.Len(), trial: func(s *model.Shipping) trial {
		return against(q.Budget, costOf(q.Purchases(s.Shipments)))
	}}
}
