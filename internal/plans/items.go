package plans

import (
	"context"
	"slices"

	"alphacut/internal/fuzzy"
	"alphacut/internal/model"
	"alphacut/internal/model/answer"
)

// Knapsack scores a choice of items.
func Knapsack(_ context.Context, q *model.Knapsack) (model.Selection, error) {
	var a audit
	for _, k := range q.Required {
		if _, isTaken := slices.BinarySearch(q.Plan.Items, k); !isTaken {
			a.add(missing, field("/items", k, "required"), 0, "the item "+q.Items.IDs[k].String()+" is required, but is not taken")
		}
	}
	weight, value, stddev := q.Totals(q.Plan.Items)
	satisfaction := a.within(at("/capacity"), weight, q.Capacity, said("the items weigh"))
	if q.Goal != nil {
		loss := value.Negated().Add(fuzzy.Crisp(quantileOf(q.Confidence) * stddev))
		satisfaction = min(satisfaction, fuzzy.Judge{Measure: q.Measure, Shapes: q.Shapes.Mirrored()}.Of(loss, q.Goal.Mirrored()))
	}
	point := answer.NewPoint("satisfaction", satisfaction).And("weight", weight)
	if q.Goal == nil {
		point = point.And("mean", value.Mean(q.Shapes))
	}
	return q.NewSelection(a.rate(point), q.Plan.Items), nil
}

// KnapsackChances draws the value.
func KnapsackChances(q *model.Knapsack) Chances[model.Selection] {
	return Chances[model.Selection]{Shapes: q.Shapes, Figures: len(q.Values), trial: func(s *model.Selection) trial {
		return against(q.Goal, func(d *Draw) (sum float64) {
			for _, k := range s.Taken {
				sum += d.figure(int(k), q.Values[k], -1) - d.noise(int(k), q.StdDevs[k])
			}
			return sum
		})
	}}
}
