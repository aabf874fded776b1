package model

import (
	"iter"
	"math"
	"slices"

	"alphacut/internal/approx"
	"alphacut/internal/model/answer"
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
		Measures:   []Measure{always("cost", lower, "The sum of each flow times the mean cost of its link."), existence},
		Comparison: Comparison{JudgedBy: []string{"cost"}, Safety: []string{"existence"}, Floor: "min_existence", Plan: flowPlan},
		Solution:   CostedFlow{},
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
		q.LowerBoundsField(), parts.Least("min_existence", &q.MinExistence), q.IsolatedField(),
	}
}

// Link implements Request.
func (q *MinCostFlow) Link(r *schema.Reader) {
	q.Network.Link(r)
	for k := range q.Supplies {
		s := &q.Supplies[k]
		s.Node = q.Node(r, s.ID, schema.Location{List: "/supplies" + schema.Step(s.ID.Text())})
	}
	q.balance()
}

// balance sums the supplies. Decimals are summed in their last digit, which is exact.
func (q *MinCostFlow) balance() {
	const exactSums = 1 << 52
	amounts := make([]float64, len(q.Supplies))
	largest := 0
	for k, s := range q.Supplies {
		amounts[k] = s.Amount
		if math.Abs(s.Amount) > math.Abs(amounts[largest]) {
			largest = k
		}
	}
	scale := approx.DecimalScale(slices.Values(amounts), exactSums)
	if scale == 0 {
		scale = 1
	} else {
		for k := range amounts {
			amounts[k] = math.Round(amounts[k] * scale)
		}
	}
	given, taken := 0.0, 0.0
	for _, amount := range amounts {
		given += max(amount, 0)
		taken -= min(amount, 0)
	}
	q.given, q.taken = given/scale, taken/scale
	q.Spare = (given - taken) / scale
	if q.Spare != 0 && approx.Equal(given, taken) {
		// The difference is rounding, and goes where it shows least.
		q.Supplies[largest].Amount = (amounts[largest] - (given - taken)) / scale
		q.Spare = 0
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

// CostedFlow is a solution of the min-cost-flow model.
type CostedFlow struct {
	parts.Flow
	Total *answer.Fuzzy `json:"total,omitzero" doc:"If some cost is vague: the fuzzy sum."`
}

// NewCostedFlow gives a flow its total.
func (q *MinCostFlow) NewCostedFlow(flow parts.Flow) CostedFlow {
	return CostedFlow{flow, q.Vague.Total(q.Purchases(flow.Flows))}
}

// Purchases yields some flows with their costs.
func (q *MinCostFlow) Purchases(flows []parts.ArcFlow) iter.Seq[parts.Purchase] {
	return func(yield func(parts.Purchase) bool) {
		for _, f := range flows {
			if !yield(parts.Purchase{Item: f.Arc, Cost: q.Vague.Of(f.Arc, q.Arcs[f.Arc].Cost), Amount: f.Flow}) {
				return
			}
		}
	}
}

// Digest implements answer.Solution.
func (f CostedFlow) Digest() []answer.Note { return parts.TotalNote(f.Total) }
