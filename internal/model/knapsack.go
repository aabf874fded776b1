package model

import (
	"math"
	"slices"

	"alphacut/internal/approx"
	"alphacut/internal/fuzzy"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
	"alphacut/internal/model/schema"
)

// Knapsack asks which items to take, when values are vague and random and the capacity is soft.
type Knapsack struct {
	parts.Planned[ItemsPlan]
	Items            schema.Names
	Weights, StdDevs []float64
	Values           []fuzzy.Number
	Required         []int32
	Capacity         fuzzy.Ramp
	Goal             *fuzzy.Ramp
	Measure          fuzzy.Measure
	Confidence       float64 // 0 if none is given
	Shapes           fuzzy.Shapes
}

// About implements Request.
func (*Knapsack) About() About {
	return About{
		Name: "knapsack", Family: Choices, Summary: "Which projects or items fit a soft budget, and best meet a goal on their vague worth.",
		Measures: []Measure{
			satisfaction("the capacity or the goal, whichever fares worse"),
			always("weight", neither, "What the chosen items use of the capacity."),
			{Name: "mean", Doc: "The mean value of the chosen items, if there is no goal.", Better: higher, Unless: "goal"},
		},
		Comparison: Comparison{JudgedBy: []string{"mean", "satisfaction"}, Plan: itemsPlan},
		Solution:   Selection{},
	}
}

// Describe implements Request.
func (q *Knapsack) Describe() []schema.Field {
	item := schema.NewObject("Item", "Something to take or leave.", q.Items.Define("id", false, parts.PositionDoc),
		schema.EditableColumn(schema.Required("weight", schema.NonNegative, schema.Column(&q.Weights), "What it uses of the capacity."), &q.Weights),
		schema.EditableColumn(schema.Required("value", schema.Fuzzy, schema.Column(&q.Values), "What it is worth."), &q.Values),
		schema.EditableColumn(schema.Default("stddev", schema.NonNegative, schema.Column(&q.StdDevs), 0, "The standard deviation of its value."), &q.StdDevs),
		parts.RequiredField(&q.Required))
	return []schema.Field{
		schema.Required("items", schema.Items(item, parts.AtLeastOne(parts.MaxJobs, parts.JobBytes)), schema.Discard, "What there is to choose from."),
		schema.Required("capacity", schema.Ceiling.Checked(schema.NotNegative), schema.To(&q.Capacity), "On the total weight."),
		schema.Default("goal", parts.Nullable(schema.AtLeast), schema.To(&q.Goal), nil, "On the total value. With none, the items fit the capacity in full, and have the greatest mean value."),
		parts.Measure(&q.Measure, fuzzy.Possibility), parts.OptionalConfidence(&q.Confidence), parts.Shape(&q.Shapes),
	}
}

// Link implements Request.
func (q *Knapsack) Link(r *schema.Reader) {
	q.Items.Review(r, schema.Use{List: "/items", Field: "id"})
}

// Check implements Request.
func (q *Knapsack) Check(r *schema.Reader) {
	if q.Goal == nil {
		parts.CheckMeans(r, q.Values, q.Shapes, `give a "goal"`)
	} else {
		parts.CheckConfidence(r, q.Confidence, slices.Max(q.StdDevs) > 0)
	}
}

// Selection is a solution of the knapsack model.
type Selection struct {
	answer.Point
	Items   []schema.ID  `json:"items" doc:"Those that are taken, in the order of the request."`
	Value   answer.Fuzzy `json:"value" doc:"The sum of their values."`
	StdDev  float64      `json:"stddev" doc:"Of that sum."`
	Taken   []int32      `json:"-"`
	Request *Knapsack    `json:"-"`
}

// Totals returns the weight of some items together, their value, and its standard deviation.
func (q *Knapsack) Totals(items []int32) (weight float64, value fuzzy.Number, stddev float64) {
	variance := 0.0
	for _, k := range items {
		weight += q.Weights[k]
		value = value.Add(q.Values[k])
		variance += q.StdDevs[k] * q.StdDevs[k]
	}
	return weight, value, math.Sqrt(variance)
}

// NewSelection returns the solution of some items, which are in rising order.
func (q *Knapsack) NewSelection(point answer.Point, items []int32) Selection {
	_, value, stddev := q.Totals(items)
	return Selection{Point: point, Items: q.Items.Pick(items), Value: answer.FuzzyOf(value), StdDev: approx.Tidy(stddev), Taken: items, Request: q}
}

// Entries implements answer.Solution.
func (s Selection) Entries() int { return len(s.Items) }

// Digest implements answer.Solution.
func (s Selection) Digest() []answer.Note {
	return []answer.Note{{Heading: "value", Text: s.Value.String()}}
}

// Tables implements answer.Solution.
func (s Selection) Tables() []answer.Table {
	return []answer.Table{{Title: "items", Columns: []string{"id", "item_weight", "value"}, Vague: []string{"value"}, Len: len(s.Items), Row: func(k int) []answer.Cell {
		q, item := s.Request, s.Taken[k]
		return []answer.Cell{answer.Name(s.Items[k]), answer.Number(q.Weights[item]), answer.Vague(answer.FuzzyOf(q.Values[item]))}
	}}}
}

// ItemsPlan is a caller's own choice of items.
type ItemsPlan struct {
	Items []int32 // rising

	ids     []schema.ID
	amounts []float64
}

// PlanField implements Solvable.
func (q *Knapsack) PlanField() schema.Field {
	return q.FieldOfPlan("ItemsPlan", "items", func(p *ItemsPlan) []schema.Field {
		item := parts.OrRow("PlanItem", "id", schema.AnyID, "item_weight", "value")
		return []schema.Field{parts.PlanList("items", item, &p.ids, "Those that are taken."), parts.AmountsField(&p.amounts, "items")}
	})
}

// CheckPlan implements Solvable.
func (q *Knapsack) CheckPlan(r *schema.Reader) {
	p := q.TakePlan()
	p.Items = parts.CheckOnce(r, parts.ResolveAll(r, &q.Items, p.ids, "items", "no item has the id %s"), "items")
	if p.amounts != nil {
		p.Items = parts.Marked(r, p.amounts, q.Items.Len(), "items", p.ids != nil)
	}
}
