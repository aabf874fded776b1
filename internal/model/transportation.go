package model

import (
	"math"
	"strconv"

	"alphacut/internal/fuzzy"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
	"alphacut/internal/model/schema"
)

// Transportation asks for the shipments that best satisfy soft supplies, demands and a budget.
type Transportation struct {
	Sources, Sinks parts.Parties
	Costs          []float64 // row by row; infinite where there is no route
	Budget         *fuzzy.Ramp
	Integer        bool

	rowLengths []int
}

// About implements Request.
func (*Transportation) About() About {
	return About{
		Name: "transportation", Family: Flows, Summary: "Shipments that spread a shortage of supply or money evenly.",
		Measures: []Measure{
			always("satisfaction", "The least over supplies, demands and the budget."), always("cost", "The total."),
		},
		Solution: Plan{},
	}
}

// Describe implements Request.
func (q *Transportation) Describe() []schema.Field {
	costs := schema.Matrix(schema.NonNegative.Or("fuzzy-program takes vague costs"), math.Inf(1), parts.AtLeastOne(parts.MaxArcs, parts.RouteBytes), func(r *schema.Reader, cost float64) {
		if len(q.Costs) == parts.MaxRoutes {
			r.Abandon("/costs", "has more than %d entries, the limit for sources times sinks; group nearby places, or use min-cost-flow if most routes are null", parts.MaxRoutes)
		}
		q.Costs = schema.Append(q.Costs, cost)
	}, "sources", "sinks")
	return []schema.Field{
		q.Sources.Field("sources", "Supplier", "A place that gives.",
			schema.EditableColumn(schema.Required("supply", parts.SoftAmount(schema.Ceiling), schema.Column(&q.Sources.Amounts), "What it can give."), &q.Sources.Amounts)),
		q.Sinks.Field("sinks", "Customer", "A place that takes.",
			schema.EditableColumn(schema.Required("demand", parts.SoftAmount(schema.AtLeast), schema.Column(&q.Sinks.Amounts), "What it wants."), &q.Sinks.Amounts)),
		schema.Required("costs", costs, schema.To(&q.rowLengths), "A row for each source, with a unit's cost to each sink. `null` means no route."),
		schema.Default("budget", parts.Nullable(schema.Ceiling), schema.To(&q.Budget), nil, "On the total cost."), parts.Integer(&q.Integer),
	}
}

// Link implements Request.
func (q *Transportation) Link(r *schema.Reader) {
	q.Sources.Review(r, schema.Use{List: "/sources", Field: "id"})
	q.Sinks.Review(r, schema.Use{List: "/sinks", Field: "id"})
	if rows := len(q.rowLengths); rows != q.Sources.Len() {
		r.FailAt("/costs", "must have a row for each of the %d sources, got %d", q.Sources.Len(), rows)
	}
	for k, length := range q.rowLengths {
		if length != q.Sinks.Len() {
			r.FailAt("/costs/"+strconv.Itoa(k), "must have a cost for each of the %d sinks (null where there is no route), got %d", q.Sinks.Len(), length)
		}
	}
}

// Check implements Request.
func (q *Transportation) Check(r *schema.Reader) {
	if q.Integer {
		q.Sources.WarnIfNarrow(r, "/sources", "supply")
		q.Sinks.WarnIfNarrow(r, "/sinks", "demand")
	}
	if q.Budget != nil && math.IsInf(q.Budget.Full, 0) {
		q.Budget = nil
	}
}

// Shipment is a positive amount on one route.
type Shipment struct {
	From   schema.ID `json:"from"`
	To     schema.ID `json:"to"`
	Amount float64   `json:"amount"`
}

// Plan is a solution of the transportation model.
type Plan struct {
	answer.Point
	Shipments []Shipment    `json:"shipments"`
	Sources   []parts.Party `json:"sources" doc:"What each gives, in the order of the request."`
	Sinks     []parts.Party `json:"sinks" doc:"What each gets, in the order of the request."`
}

// Entries implements answer.Solution.
func (p Plan) Entries() int { return len(p.Shipments) + len(p.Sources) + len(p.Sinks) }

// Tables implements answer.Solution.
func (p Plan) Tables() []answer.Table {
	return []answer.Table{{Title: "shipments", Columns: []string{"from", "to", "amount"}, Len: len(p.Shipments), Row: func(k int) []answer.Cell {
		s := p.Shipments[k]
		return []answer.Cell{answer.Name(s.From), answer.Name(s.To), answer.Number(s.Amount)}
	}}, parts.PartyTable("sources", p.Sources), parts.PartyTable("sinks", p.Sinks)}
}
