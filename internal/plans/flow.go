package plans

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"alphacut/internal/approx"
	"alphacut/internal/model"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
	"alphacut/internal/model/schema"
)

// balances are what the nodes of a flow take in and give out.
type balances struct {
	*parts.Graph
	in, out []float64
	largest float64 // of the flows
}

func balancesOf(g *parts.Graph, flows []parts.ArcFlow) *balances {
	b := &balances{Graph: g, in: make([]float64, g.Nodes.Len()), out: make([]float64, g.Nodes.Len())}
	for _, f := range flows {
		from, to := g.From[f.Arc], g.To[f.Arc]
		if f.Reverse {
			from, to = to, from
		}
		b.out[from] += f.Flow
		b.in[to] += f.Flow
		b.largest = max(b.largest, f.Flow)
	}
	return b
}

// rounding returns by how much a node's balance may be off: by its own rounding, and by the last digits of the largest flow.
func (b *balances) rounding(node int32) float64 {
	return approx.Tolerance*max(b.in[node], b.out[node]) + 10*approx.Noise*b.largest
}

// gives returns a node's net outflow.
func (b *balances) gives(node int32) float64 {
	if approx.Within(b.out[node], b.in[node], 10*approx.Noise) {
		return 0
	}
	return approx.Tidy(b.out[node] - b.in[node])
}

// allowance is the range of a node's net outflow, and the rule that says so.
type allowance struct {
	least, most float64
	rule        schema.Location
}

// conserve checks each node's net outflow. It is 0 unless the node has an allowance.
func (a *audit) conserve(b *balances, allowances map[int32]allowance) {
	for node := range int32(len(b.in)) {
		allowed, isSpecial := allowances[node]
		net := b.gives(node)
		nearest := min(max(net, allowed.least), allowed.most)
		if math.Abs(net-nearest) <= b.rounding(node) {
			continue
		}
		kind := tooMuch
		if math.Abs(net) < math.Abs(nearest) {
			kind = tooLittle
		}
		detail := fmt.Sprintf("%s takes in %s and gives out %s", b.Name(node), answer.Brief(b.in[node]), answer.Brief(b.out[node]))
		switch {
		case !isSpecial:
			kind, allowed.rule = "unbalanced", at("/arcs")
		case nearest < 0:
			detail += ", but should keep " + answer.Brief(-nearest)
		default:
			detail += ", but should give " + answer.Brief(nearest) + " of its own"
		}
		a.add(kind, allowed.rule, math.Abs(net-nearest), detail)
	}
}

func terminals(t parts.Terminals) map[int32]allowance {
	return map[int32]allowance{t.Source: {0, math.Inf(1), at("/source")}, t.Target: {math.Inf(-1), math.Inf(1), at("/target")}}
}

func (a *audit) oneWay(g *parts.Graph, f parts.ArcFlow) {
	if f.Reverse {
		a.add(wrongWay, item("/arcs", f.Arc), f.Flow, arcNamed(g, f.Arc, " is one-way, and carries "+answer.Brief(f.Flow)+" against its direction")())
	}
}

// carry checks the arcs of a network, and returns the plan's existence.
func (a *audit) carry(q *parts.Network) (existence float64) {
	existence = 1
	carried := make([]float64, q.Listed())
	for _, f := range q.Plan.Flows {
		if !q.TwoWay(f.Arc) {
			a.oneWay(&q.Graph, f)
		}
		a.present(field("/arcs", f.Arc, "existence"), q.Existence[f.Arc], q.MinExistence, arcNamed(&q.Graph, f.Arc, ""))
		a.atMost(field("/arcs", f.Arc, "capacity"), f.Flow, q.Arcs[f.Arc].Capacity, arcNamed(&q.Graph, f.Arc, " carries"))
		existence = min(existence, q.Existence[f.Arc])
		carried[f.Arc] = f.Flow
	}
	for arc, flow := range carried {
		if lower := q.Arcs[arc].Lower; lower > 0 && (q.LowerBounds != parts.IfPresent || approx.AtMost(existence, q.Existence[arc])) {
			a.atLeast(field("/arcs", arc, "lower"), flow, lower, arcNamed(&q.Graph, int32(arc), " carries"))
		}
	}
	return existence
}

// MaxFlow scores a flow. It gives no cut.
func MaxFlow(_ context.Context, q *model.MaxFlow) (model.CutFlow, error) {
	var a audit
	existence, b := a.carry(&q.Network), balancesOf(&q.Graph, q.Plan.Flows)
	a.conserve(b, terminals(q.Terminals))
	point := answer.NewPoint("value", b.gives(q.Source)).At("existence", existence)
	return model.CutFlow{Flow: q.Graph.NewFlow(a.rate(point), q.Plan.Flows), Request: q}, nil
}

// MinCostFlow scores a flow.
func MinCostFlow(_ context.Context, q *model.MinCostFlow) (model.CostedFlow, error) {
	var a audit
	existence := a.carry(&q.Network)
	allowances := map[int32]allowance{}
	for _, s := range q.Supplies {
		least := s.Amount
		if q.Surplus {
			least = min(least, 0)
		}
		allowances[s.Node] = allowance{least, s.Amount, at("/supplies" + schema.Step(s.ID.Text()))}
	}
	a.conserve(balancesOf(&q.Graph, q.Plan.Flows), allowances)
	cost := 0.0
	for _, f := range q.Plan.Flows {
		cost += f.Flow * q.Arcs[f.Arc].Cost
	}
	point := answer.NewPoint("cost", cost).At("existence", existence)
	return q.NewCostedFlow(q.Graph.NewFlow(a.rate(point), q.Plan.Flows)), nil
}

// MinCostFlowChances draws the cost.
func MinCostFlowChances(q *model.MinCostFlow) Chances[model.CostedFlow] {
	return Chances[model.CostedFlow]{Figures: len(q.Arcs), trial: func(f *model.CostedFlow) trial { return against(nil, costOf(q.Purchases(f.Flows))) }}
}

// deliver checks a flow from sources to sinks, and returns what each sink gets.
func (a *audit) deliver(q *parts.Supply) (received []float64, existence float64) {
	existence = a.carry(&q.Network)
	b, allowances := balancesOf(&q.Graph, q.Plan.Flows), map[int32]allowance{}
	for k, source := range q.Sources {
		allowances[source.Node] = allowance{0, source.Amount, field("/sources", k, "supply")}
	}
	for k, sink := range q.Sinks {
		allowances[sink.Node] = allowance{math.Inf(-1), 0, item("/sinks", k)}
		received = append(received, 0-b.gives(sink.Node))
	}
	a.conserve(b, allowances)
	return received, existence
}

// Sharing scores a flow.
func Sharing(_ context.Context, q *model.Sharing) (model.Shares, error) {
	var a audit
	received, existence := a.deliver(&q.Supply)
	perWeight, total := make([]float64, len(received)), floats.Sum(received)
	for k, sink := range q.Sinks {
		perWeight[k] = received[k] / sink.Amount
	}
	share := 0.0
	if total > 0 {
		share = slices.Max(perWeight) / total
	}
	point := answer.NewPoint("max_share", share).And("min_amount", slices.Min(perWeight)).And("total", total).At("existence", existence)
	return model.Shares{Delivery: parts.Delivery{Flow: q.Graph.NewFlow(a.rate(point), q.Plan.Flows), Received: received}, Sinks: q.Sinks}, nil
}

// Rationing scores a flow.
func Rationing(_ context.Context, q *model.Rationing) (model.Rations, error) {
	var a audit
	received, existence := a.deliver(&q.Supply)
	satisfactions := make([]float64, len(received))
	for k, sink := range q.Sinks {
		satisfactions[k] = approx.Tidy(a.within(field("/sinks", k, "demand"), received[k], q.Demands[k], named("", sink.ID, " gets")))
	}
	point := answer.NewPoint("satisfaction", slices.Min(satisfactions)).And("total", floats.Sum(received)).At("existence", existence)
	delivery := parts.Delivery{Flow: q.Graph.NewFlow(a.rate(point), q.Plan.Flows), Received: received}
	return model.Rations{Delivery: delivery, Satisfactions: satisfactions, Sinks: q.Sinks}, nil
}

// FlexibleFlow scores a flow.
func FlexibleFlow(_ context.Context, q *model.FlexibleFlow) (parts.Flow, error) {
	var a audit
	carried := make([]float64, len(q.Arcs))
	for _, f := range q.Plan.Flows {
		a.oneWay(&q.Graph, f)
		carried[f.Arc] = f.Flow
	}
	b := balancesOf(&q.Graph, q.Plan.Flows)
	a.conserve(b, terminals(q.Terminals))
	value := b.gives(q.Source)
	satisfaction := a.within(at("/goal"), value, q.Goal, said("the flow's value is"))
	for arc, flow := range carried {
		carries := arcNamed(&q.Graph, int32(arc), " carries")
		satisfaction = min(satisfaction,
			a.within(field("/arcs", arc, "capacity"), flow, q.Arcs[arc].Capacity, carries),
			a.within(field("/arcs", arc, "lower"), flow, q.Arcs[arc].Lower, carries))
		if q.Integer {
			a.whole(at("/integer"), flow, carries)
		}
	}
	return q.NewFlow(a.rate(answer.NewPoint("satisfaction", satisfaction).And("value", value)), q.Plan.Flows), nil
}
