package flow

import (
	"context"
	"fmt"
	"math"

	"alphacut/internal/approx"
	"alphacut/internal/fuzzy"
	"alphacut/internal/model"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
	"alphacut/internal/model/schema"
	"alphacut/internal/solvers/repair"
)

// repairLevel is the satisfaction that a repair makes possible.
const repairLevel = repair.Level

// RepairTransport raises the budget if that is enough, and else lowers demands too.
func RepairTransport(ctx context.Context, q *model.Transportation, options answer.Options, refusal *answer.Answer) error {
	l, sources := limits{q.Integer}, int32(q.Sources.Len())
	n := repair.Network{Nodes: q.Sources.Len() + q.Sinks.Len()}
	crisp := *q
	crisp.Budget, crisp.Sources.Amounts, crisp.Sinks.Amounts = nil, nil, nil
	for source := range sources {
		supply := l.at(&q.Sources.Amounts[source], repairLevel)
		if supply < 0 {
			return nil
		}
		n.Give(source, supply)
		crisp.Sources.Amounts = append(crisp.Sources.Amounts, fuzzy.Hard(fuzzy.NoMore, supply))
	}
	for route, cost := range q.Costs {
		if !math.IsInf(cost, 1) {
			n.Add(int32(route/q.Sinks.Len()), sources+int32(route%q.Sinks.Len()), math.Inf(1))
		}
	}
	for k, id := range q.Sinks.IDs {
		ramp := q.Sinks.Amounts[k]
		n.Want(repair.Demand{Node: sources + int32(k), Amount: l.at(&ramp, repairLevel), Ramp: ramp, At: schema.At("/sinks", k, "demand"), Name: "the demand of " + id.Text()})
	}
	changes, received, err := n.LowerDemands(ctx)
	if err != nil || q.Budget == nil {
		refusal.Repair = changes
		return err
	}
	for _, amount := range received {
		crisp.Sinks.Amounts = append(crisp.Sinks.Amounts, fuzzy.Hard(fuzzy.NoLess, amount))
	}
	cheapest, err := Transport(ctx, &crisp, repair.Options(options, answer.Values))
	if err != nil || cheapest.Status != answer.Optimal {
		return err
	}
	if cost, budget := cheapest.Solutions[0].AsPoint().Measures.Get("cost"), q.Budget.Limit(repairLevel); !approx.AtMost(cost, budget) {
		if changes == nil {
			refusal.Reason += fmt.Sprintf("; at satisfaction %s it costs %s, and the budget is %s", schema.Figure(repairLevel), rough(cost), rough(budget))
		}
		changes = append(changes, answer.RampChange(schema.Location{List: "/budget"}, "the budget", *q.Budget, repairLevel, cost))
	}
	refusal.Repair = changes
	return nil
}

// RepairRations lowers demands.
func RepairRations(ctx context.Context, q *model.Rationing, _ answer.Options, refusal *answer.Answer) (err error) {
	n := repair.Network{Nodes: q.Nodes.Len()}
	for arc, pipe := range q.Arcs {
		if isThere(&q.Network, arc) {
			n.Add(q.From[arc], q.To[arc], pipe.Capacity)
		}
	}
	for _, source := range q.Sources {
		n.Give(source.Node, source.Amount)
	}
	for k, sink := range q.Sinks {
		ramp := q.Demands[k]
		n.Want(repair.Demand{Node: sink.Node, Amount: max(0, ramp.Limit(repairLevel)), Ramp: ramp, At: schema.At("/sinks", k, "demand"), Name: "the demand of " + sink.ID.Text()})
	}
	refusal.Repair, _, err = n.LowerDemands(ctx)
	return err
}

func isThere(q *parts.Network, arc int) bool {
	return q.Existence[arc] > 0 && approx.AtMost(q.MinExistence, q.Existence[arc])
}

// RepairFlexible lowers the goal to the greatest flow.
func RepairFlexible(ctx context.Context, q *model.FlexibleFlow, options answer.Options, refusal *answer.Answer) error {
	l, crisp := limits{q.Integer}, *q
	crisp.Goal, crisp.Arcs = fuzzy.Hard(fuzzy.NoLess, 0), make([]model.SoftPipe, len(q.Arcs))
	for arc := range q.Arcs {
		pipe := &q.Arcs[arc]
		crisp.Arcs[arc] = model.SoftPipe{Lower: fuzzy.Hard(fuzzy.NoLess, l.at(&pipe.Lower, repairLevel)), Capacity: fuzzy.Hard(fuzzy.NoMore, l.at(&pipe.Capacity, repairLevel))}
	}
	greatest, err := Flexible(ctx, &crisp, repair.Options(options, answer.Values))
	if err != nil || greatest.Status != answer.Optimal {
		return err
	}
	value := greatest.Solutions[0].AsPoint().Measures.Get("value")
	change := answer.RampChange(schema.Location{List: "/goal"}, "the goal", q.Goal, repairLevel, value)
	if q.Goal.Zero+change.By < 0 {
		change.To = answer.NumberChange(schema.Location{}, "", value, value).To
	}
	refusal.Repair = []answer.Change{change}
	return nil
}

// RepairCapacities raises capacities by the least sum. Each full arc gets an overflow beside it, at a cost of 1.
func RepairCapacities(ctx context.Context, q *model.MinCostFlow, options answer.Options, refusal *answer.Answer) error {
	eased := *q
	eased.Network = parts.Network{Graph: parts.Graph{Nodes: q.Nodes}, LowerBounds: q.LowerBounds}
	var overflows []int32 // by arc of the eased network: the arc whose overflow it is, or −1
	add := func(arc int, pipe parts.Pipe, overflow int32) {
		existence := 0.0
		if isThere(&q.Network, arc) {
			existence = 1
		}
		eased.From, eased.To = append(eased.From, q.From[arc]), append(eased.To, q.To[arc])
		eased.Arcs, eased.Existence = append(eased.Arcs, pipe), append(eased.Existence, existence)
		overflows = append(overflows, overflow)
	}
	if err := options.Memory.Charge(parts.FlowArcBytes * int64(len(q.Arcs))); err != nil {
		return err
	}
	for arc, pipe := range q.Arcs {
		add(arc, parts.Pipe{Lower: pipe.Lower, Capacity: pipe.Capacity}, -1)
		if position, _ := q.Requested(int32(arc)); !math.IsInf(pipe.Capacity, 1) {
			add(arc, parts.Pipe{Capacity: math.Inf(1), Cost: 1}, position)
		}
	}
	least, err := Cheapest(ctx, &eased, repair.Options(options, answer.Full))
	if err != nil || least.Status != answer.Optimal {
		return err
	}
	flow, _ := least.Solutions[0].(model.CostedFlow)
	for _, f := range flow.Flows {
		if arc := overflows[f.Arc]; arc >= 0 {
			name := "the capacity from " + q.Name(q.From[arc]).Text() + " to " + q.Name(q.To[arc]).Text()
			refusal.Repair = append(refusal.Repair, answer.NumberChange(schema.At("/arcs", int(arc), "capacity"), name, q.Arcs[arc].Capacity, q.Arcs[arc].Capacity+f.Flow))
		}
	}
	return nil
}
