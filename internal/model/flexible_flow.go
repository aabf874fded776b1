package model

import (
	"alphacut/internal/fuzzy"
	"alphacut/internal/model/parts"
	"alphacut/internal/model/schema"
)

// SoftPipe is an arc whose bounds can be stretched.
type SoftPipe struct {
	Lower, Capacity fuzzy.Ramp
}

// FlexibleFlow asks for the flow that best satisfies soft bounds and a goal.
type FlexibleFlow struct {
	parts.Graph
	parts.Terminals
	parts.Planned[parts.FlowPlan]
	Arcs    []SoftPipe
	Goal    fuzzy.Ramp
	Integer bool
}

// About implements Request.
func (*FlexibleFlow) About() About {
	return About{
		Name: "flexible-flow", Family: Flows, Summary: "The flow that best meets a goal when capacities can be stretched.",
		Measures: []Measure{
			satisfaction("the goal or the bound that fares worst"),
			always("value", higher, "How much gets through."),
		},
		Comparison: Comparison{JudgedBy: []string{"satisfaction"}, Plan: flowPlan},
		Solution:   parts.Flow{},
	}
}

// Describe implements Request.
func (q *FlexibleFlow) Describe() []schema.Field {
	var pipe SoftPipe
	need := schema.AtLeast.Checked(schema.NotNegative)
	arc := q.ArcObject("SoftPipe", "An arc whose bounds can be stretched.",
		schema.EditableIn(schema.Required("capacity", schema.Ceiling.Checked(schema.NotNegative), schema.To(&pipe.Capacity), "What it can carry."),
			&q.Arcs, &pipe, func(p *SoftPipe) *fuzzy.Ramp { return &p.Capacity }),
		schema.EditableIn(schema.Default("lower", need, schema.To(&pipe.Lower), fuzzy.Hard(fuzzy.NoLess, 0), "What it should carry."),
			&q.Arcs, &pipe, func(p *SoftPipe) *fuzzy.Ramp { return &p.Lower }))
	arcs := schema.List(arc, parts.AtLeastOne(parts.MaxArcs, parts.FlowArcBytes), func(schema.Given) { q.Arcs = schema.Append(q.Arcs, pipe) })
	return []schema.Field{
		schema.Required("arcs", arcs, schema.Discard, "The network. Arcs are one-way."), q.SourceField(&q.Graph), q.TargetField(&q.Graph),
		schema.Required("goal", need, schema.To(&q.Goal), "On the value of the flow."), parts.Integer(&q.Integer), q.IsolatedField(),
	}
}

// Link implements Request.
func (q *FlexibleFlow) Link(r *schema.Reader) {
	q.Graph.Link(r, "/arcs")
}

// Check implements Request.
func (q *FlexibleFlow) Check(r *schema.Reader) {
	q.ResolveDistinct(r, &q.Graph)
	if !q.Integer {
		return
	}
	schema.WarnIfNarrow(r, q.Goal, schema.Location{List: "/goal"})
	for k, pipe := range q.Arcs {
		schema.WarnIfNarrow(r, pipe.Capacity, schema.At("/arcs", k, "capacity"))
		schema.WarnIfNarrow(r, pipe.Lower, schema.At("/arcs", k, "lower"))
	}
}

// PlanField implements Solvable.
func (q *FlexibleFlow) PlanField() schema.Field {
	return parts.FlowPlanField(&q.Planned)
}

// CheckPlan implements Solvable.
func (q *FlexibleFlow) CheckPlan(r *schema.Reader) {
	q.CheckFlows(r, q.TakePlan(), len(q.Arcs))
}
