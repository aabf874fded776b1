package model

import (
	"cmp"
	"iter"
	"math"
	"slices"
	"strconv"

	"alphacut/internal/approx"
	"alphacut/internal/fuzzy"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
	"alphacut/internal/model/schema"
)

// Transportation asks for the shipments that best satisfy soft supplies, demands and a budget.
type Transportation struct {
	parts.Planned[ShippingPlan]
	Sources, Sinks parts.Parties
	Costs          []float64 // row by row; infinite where there is no route
	Vague          parts.VagueCosts
	Budget         *fuzzy.Ramp
	Integer        bool

	rowLengths []int
}

// About implements Request.
func (*Transportation) About() About {
	return About{
		Name: "transportation", Family: Flows, Summary: "Shipments that spread a shortage of supply or money evenly.",
		Measures: []Measure{
			satisfaction("the supply, demand or budget that fares worst"),
			always("cost", lower, "The sum of each amount times the mean cost of its route."),
		},
		Comparison: Comparison{JudgedBy: []string{"satisfaction", "cost"}, Plan: shipmentsPlan},
		Solution:   Shipping{},
	}
}

// Describe implements Request.
func (q *Transportation) Describe() []schema.Field {
	mean := schema.Kind[float64]{Type: parts.NonNegativeCost.Type, Read: func(r *schema.Reader) float64 {
		if r.Peek() == '0' {
			return schema.NonNegative.Read(r)
		}
		return q.Vague.Note(r, len(q.Costs), parts.NonNegativeCost.Read(r))
	}}
	costs := schema.Matrix(mean, math.Inf(1), parts.AtLeastOne(parts.MaxArcs, parts.RouteBytes), func(r *schema.Reader, cost float64) {
		if len(q.Costs) == parts.MaxRoutes {
			r.Abandon("/costs", "has more than %d entries, the limit for sources times sinks; group nearby places, or use min-cost-flow if most routes are null", parts.MaxRoutes)
		}
		q.Costs = schema.Append(q.Costs, cost)
	}, "sources", "sinks")
	return []schema.Field{
		q.Sources.Field("sources", "Supplier", "The places that give, each with its supply.",
			schema.EditableColumn(schema.Required("supply", parts.SoftAmount(schema.Ceiling), schema.Column(&q.Sources.Amounts), "What it can give."), &q.Sources.Amounts)),
		q.Sinks.Field("sinks", "Customer", "The places that take, each with its demand.",
			schema.EditableColumn(schema.Required("demand", parts.SoftAmount(schema.AtLeast), schema.Column(&q.Sinks.Amounts), "What it wants."), &q.Sinks.Amounts)),
		schema.Required("costs", costs, schema.To(&q.rowLengths), "A unit's cost from each source to each sink: in JSON a row for each source, with `null` for no route. A vague cost counts by its mean."),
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
	Route  int32     `json:"-"` // its place in the costs
}

// Shipping is a solution of the transportation model.
type Shipping struct {
	answer.Point
	Shipments []Shipment    `json:"shipments"`
	Sources   []parts.Party `json:"sources" doc:"What each gives, in the order of the request."`
	Sinks     []parts.Party `json:"sinks" doc:"What each gets, in the order of the request."`
	Total     *answer.Fuzzy `json:"total,omitzero" doc:"If some cost is vague: the fuzzy sum."`
}

// NewShipment returns an amount on the route from one source to one sink.
func (q *Transportation) NewShipment(source, sink int32, amount float64) Shipment {
	return Shipment{From: q.Sources.IDs[source], To: q.Sinks.IDs[sink], Amount: approx.Tidy(amount), Route: source*int32(q.Sinks.Len()) + sink}
}

// NewShipping returns the solution of some shipments, given what each source gives and then what each sink gets.
func (q *Transportation) NewShipping(point answer.Point, shipments []Shipment, amounts []float64) Shipping {
	return Shipping{
		Point: point, Shipments: shipments, Total: q.Vague.Total(q.Purchases(shipments)),
		Sources: q.Sources.With(amounts), Sinks: q.Sinks.With(amounts[q.Sources.Len():]),
	}
}

// Purchases yields those of some shipments that have a route, with their costs.
func (q *Transportation) Purchases(shipments []Shipment) iter.Seq[parts.Purchase] {
	return func(yield func(parts.Purchase) bool) {
		for _, s := range shipments {
			mean := q.Costs[s.Route]
			if !math.IsInf(mean, 1) && !yield(parts.Purchase{Item: s.Route, Cost: q.Vague.Of(s.Route, mean), Amount: s.Amount}) {
				return
			}
		}
	}
}

// Digest implements answer.Solution.
func (p Shipping) Digest() []answer.Note { return parts.TotalNote(p.Total) }

// Entries implements answer.Solution.
func (p Shipping) Entries() int { return len(p.Shipments) + len(p.Sources) + len(p.Sinks) }

// Tables implements answer.Solution.
func (p Shipping) Tables() []answer.Table {
	return []answer.Table{{Title: "shipments", Columns: []string{"from", "to", "amount"}, Len: len(p.Shipments), Row: func(k int) []answer.Cell {
		s := p.Shipments[k]
		return []answer.Cell{answer.Name(s.From), answer.Name(s.To), answer.Number(s.Amount)}
	}}, parts.PartyTable("sources", p.Sources), parts.PartyTable("sinks", p.Sinks)}
}

// ShippingPlan is a caller's own shipments.
type ShippingPlan struct {
	Shipments []Shipment // positive, by rising route

	listed []Shipment
}

// PlanField implements Solvable.
func (q *Transportation) PlanField() schema.Field {
	shipment := schema.Record("PlanShipment", "An amount on one route.", func(s *Shipment) []schema.Field {
		return []schema.Field{
			schema.Required("from", schema.AnyID, schema.To(&s.From), "One of the sources."),
			schema.Required("to", schema.AnyID, schema.To(&s.To), "One of the sinks."),
			schema.Required("amount", schema.NonNegative, schema.To(&s.Amount), ""),
		}
	})
	return q.FieldOfPlan("ShippingPlan", "costs", func(p *ShippingPlan) []schema.Field {
		return []schema.Field{parts.PlanList("shipments", shipment, &p.listed, "A route that is left out carries nothing.")}
	})
}

// CheckPlan implements Solvable.
func (q *Transportation) CheckPlan(r *schema.Reader) {
	p := q.TakePlan()
	p.Shipments = make([]Shipment, len(p.listed))
	routes := make([]int32, len(p.listed))
	for k, s := range p.listed {
		source := q.Sources.Resolve(r, s.From, parts.InPlan("shipments", k, "from"), "no source has the id %s")
		sink := q.Sinks.Resolve(r, s.To, parts.InPlan("shipments", k, "to"), "no sink has the id %s")
		p.Shipments[k] = q.NewShipment(source, sink, s.Amount)
		routes[k] = p.Shipments[k].Route
	}
	parts.CheckOnce(r, routes, "shipments")
	p.Shipments = slices.DeleteFunc(p.Shipments, func(s Shipment) bool { return s.Amount == 0 })
	slices.SortFunc(p.Shipments, func(a, b Shipment) int { return cmp.Compare(a.Route, b.Route) })
}
