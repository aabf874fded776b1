package model

import (
	"math"
	"strconv"

	"alphacut/internal/fuzzy"
	"alphacut/internal/model/input"
)

// Transportation asks for the shipments that best satisfy soft supplies,
// demands and a budget.
type Transportation struct {
	Sources, Sinks Parties     `validate:"-"`
	Costs          []float64   // row by row; infinite where there is no route
	Budget         *fuzzy.Ramp `validate:"-"`
	Integer        bool

	rowLengths []int
}

// Parties are the sources or the sinks, with their supplies or demands.
type Parties struct {
	Names
	Amounts []fuzzy.Ramp
}

var (
	transportationSchema = input.NewSchema("sources sinks costs", "budget integer")
	sourceSchema         = input.NewSchema("supply", "id")
	sinkSchema           = input.NewSchema("demand", "id")
)

func (q *Transportation) decode(r *input.Reader) {
	for f := r.Object(transportationSchema); f.Next(); {
		switch f.Name {
		case "sources":
			q.Sources.readAll(r, sourceSchema, fuzzy.NoMore)
		case "sinks":
			q.Sinks.readAll(r, sinkSchema, fuzzy.NoLess)
		case "costs":
			q.rowLengths = input.Slice(r, atLeastOne(MaxArcs, routeBytes), func(int) int { return q.readRow(r) })
		case "budget":
			if q.Budget = new(readCeiling(r)); math.IsInf(q.Budget.Full, 0) {
				q.Budget = nil
			}
		case "integer":
			q.Integer = r.Bool()
		}
	}
}

func (p *Parties) readAll(r *input.Reader, schema *input.Schema, sense fuzzy.Sense) {
	p.Amounts = input.Slice(r, atLeastOne(MaxArcs, terminalBytes), func(k int) (amount fuzzy.Ramp) {
		id := position(k)
		for f := r.Object(schema); f.Next(); {
			switch {
			case f.Name == "id":
				id = readID(r)
			case sense == fuzzy.NoMore:
				amount = readCeiling(r)
			default:
				amount = readRamp(r, sense)
			}
			if max(amount.Full, amount.Zero) < 0 && f.Name != "id" {
				r.Fail("must be 0 or more, got %s", input.Figure(amount.Full))
			}
		}
		p.define(r, id, "id")
		return amount
	})
}

// readRow appends a row of costs, and returns its length.
func (q *Transportation) readRow(r *input.Reader) int {
	l := r.List(input.Limit{Max: MaxArcs, Bytes: routeBytes})
	for l.Next() {
		cost := math.Inf(1)
		if r.Peek() == 'n' {
			r.Skip()
		} else {
			cost = r.NonNegative()
		}
		if len(q.Costs) == MaxRoutes {
			r.Abandon("/costs", "has more than %d entries, the limit for sources times sinks; group nearby places, or use min-cost-flow if most routes are null", MaxRoutes)
		}
		q.Costs = input.Append(q.Costs, cost)
	}
	return l.Index
}

func (q *Transportation) check(r *input.Reader) {
	if rows := len(q.rowLengths); rows != q.Sources.Len() {
		r.FailAt("/costs", "must have a row for each of the %d sources, got %d", q.Sources.Len(), rows)
	}
	for k, length := range q.rowLengths {
		if length != q.Sinks.Len() {
			r.FailAt("/costs/"+strconv.Itoa(k), "must have a cost for each of the %d sinks (null where there is no route), got %d", q.Sinks.Len(), length)
		}
	}
}

// Shipment is a positive amount on one route.
type Shipment struct {
	From   ID      `json:"from"`
	To     ID      `json:"to"`
	Amount float64 `json:"amount"`
}

// Plan is a solution of the transportation model.
type Plan struct {
	Point
	Shipments []Shipment `json:"shipments"`
}

// Entries implements Solution.
func (p Plan) Entries() int { return len(p.Shipments) }

func (p Plan) describe() (heading, text string) {
	return "shipments", enumerate(len(p.Shipments), inReport, ", ", func(k int) string {
		s := p.Shipments[k]
		return s.From.Text() + " → " + s.To.Text() + " " + brief(s.Amount)
	})
}
