package model

import (
	"math"

	"alphacut/internal/approx"
	"alphacut/internal/model/parts"
	"alphacut/internal/model/schema"
)

// MinCostFlow asks for the front of cost against existence.
type MinCostFlow struct {
	parts.Network
	Supplies []parts.Terminal // positive gives, negative takes
	Surplus  bool
	// Spare is what is given beyond what is taken. It is 0 unless there is a Surplus.
	Spare float64

	given, taken float64
}

// About implements Request.
func (*MinCostFlow) About() About {
	return About{
		Name: "min-cost-flow", Family: Flows, Summary: "The cheapest way to meet every demand, against how surely the arcs used exist.",
		Measures: []Measure{always("cost", "The sum of each flow times its arc's cost."), existence},
		Solution: parts.Flow{},
	}
}

// Describe implements Request.
func (q *MinCostFlow) Describe() []schema.Field {
	var seen schema.Names
	node := func(r *schema.Reader, key schema.Spelling) bool {
		_, fresh := seen.Intern(r, key)
		return fresh
	}
	supplies := schema.Map(schema.Number.Or("transportation takes supplies and demands that are soft"), `{"depot": 5, "shop": -5}`, node, func(amount float64) {
		q.Supplies = schema.Append(q.Supplies, parts.Terminal{ID: q.Mention(seen.IDs[seen.Len()-1]), Amount: amount})
	}, "node", "amount")
	return []schema.Field{
		q.ArcsField("CostedPipe", "An arc with a cost for each unit of flow.", parts.PipeFields{Lower: true, Cost: true}),
		schema.Optional("supplies", supplies, schema.Discard, "By node: positive gives, negative takes. They sum to 0, unless there is a `surplus`."),
		schema.Default("surplus", schema.Bool, schema.To(&q.Surplus), false, "A node may give less than its supply."),
		q.LowerBoundsField(), parts.Least("min_existence", &q.MinExistence),
	}
}

// Settle implements Request.
func (q *MinCostFlow) Settle(r *schema.Reader) {
	q.Network.Settle(r)
	largest := 0
	for k := range q.Supplies {
		s := &q.Supplies[k]
		s.Node = q.Node(r, s.ID, schema.Location{List: "/supplies" + schema.Step(s.ID.Text())})
		q.given, q.taken = q.given+max(s.Amount, 0), q.taken-min(s.Amount, 0)
		if math.Abs(s.Amount) > math.Abs(q.Supplies[largest].Amount) {
			largest = k
		}
	}
	if q.Spare = q.given - q.taken; q.Spare != 0 && approx.Equal(q.given, q.taken) {
		q.Supplies[largest].Amount, q.Spare = q.Supplies[largest].Amount-q.Spare, 0 // rounding goes where it shows least
	}
}

// Check implements Request.
func (q *MinCostFlow) Check(r *schema.Reader) {
	advice := ""
	if q.Spare > 0 {
		advice = `; set "surplus": true if supply may be left over`
	}
	if q.Spare != 0 && !q.Surplus {
		r.FailAt("/supplies", "must sum to 0, but %s is given and %s is taken: a difference of %s%s",
			schema.Figure(q.given), schema.Figure(q.taken), schema.Figure(q.Spare), advice)
	}
}
