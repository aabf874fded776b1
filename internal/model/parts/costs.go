package parts

import (
	"iter"
	"slices"

	"alphacut/internal/approx"
	"alphacut/internal/fuzzy"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/schema"
)

// VagueCosts holds those costs of a list that are not crisp. The list itself has their means.
type VagueCosts struct {
	items   []int32 // rising
	numbers []fuzzy.Number
}

// vagueCostBytes is what one takes, with the slack of a list that doubles.
const vagueCostBytes = 80

// NonNegativeCost is the kind of a vague cost that cannot be below 0.
var NonNegativeCost = schema.Amount.Checked(func(r *schema.Reader, n fuzzy.Number) {
	if !approx.AtMost(n.Left, n.Lo) {
		r.Fail("reaches down to %s, but cannot be negative; narrow its left spread", schema.Figure(n.Lo-n.Left))
	}
})

// Note takes the cost of the next item, and returns its mean.
func (v *VagueCosts) Note(r *schema.Reader, item int, cost fuzzy.Number) float64 {
	if cost.IsCrisp() {
		return cost.Lo
	}
	r.Reserve(vagueCostBytes)
	v.items = schema.Append(v.items, int32(item))
	v.numbers = schema.Append(v.numbers, cost)
	return approx.Tidy(cost.Mean(fuzzy.Shapes{}))
}

// Any reports whether some cost is vague.
func (v *VagueCosts) Any() bool {
	return len(v.items) > 0
}

// Of returns the cost of an item that has some mean.
func (v *VagueCosts) Of(item int32, mean float64) fuzzy.Number {
	if k, found := slices.BinarySearch(v.items, item); found {
		return v.numbers[k]
	}
	return fuzzy.Crisp(mean)
}

// Purchase is an amount of one item of a list, at a cost for each unit.
type Purchase struct {
	Item   int32
	Cost   fuzzy.Number
	Amount float64
}

// Total returns the fuzzy sum of some purchases, or nil if no cost is vague.
func (v *VagueCosts) Total(purchases iter.Seq[Purchase]) *answer.Fuzzy {
	if !v.Any() {
		return nil
	}
	var sum fuzzy.Number
	for p := range purchases {
		sum = sum.Add(p.Cost.Times(p.Amount))
	}
	return new(answer.FuzzyOf(sum))
}

// TotalNote returns the digest of a solution that may have a total.
func TotalNote(total *answer.Fuzzy) []answer.Note {
	if total == nil {
		return nil
	}
	return []answer.Note{{Heading: "total", Text: total.String()}}
}
