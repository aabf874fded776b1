package model

import (
	"math"

	"alphacut/internal/fuzzy"
	"alphacut/internal/model/input"
)

// MinCostFlow asks for the front of cost against existence.
type MinCostFlow struct {
	Network
	Supplies []Terminal // positive gives, negative takes; they sum to 0
}

var (
	minCostSchema    = input.NewSchema("arcs", "supplies lower_bounds min_existence")
	minCostArcSchema = input.NewSchema("from to cost", "capacity lower existence")
)

func (q *MinCostFlow) decode(r *input.Reader) {
	q.LowerBounds = Always
	for f := r.Object(minCostSchema); f.Next(); {
		if f.Name == "supplies" {
			q.readSupplies(r)
		} else {
			q.readField(r, f.Name, minCostArcSchema)
		}
	}
}

func (q *MinCostFlow) readSupplies(r *input.Reader) {
	var seen Names
	r.Entries(`an object that gives each node's amount, such as {"depot": 5, "shop": -5}`, func(key []byte) {
		index, fresh := seen.intern(r, spell(key))
		if !fresh {
			r.Repeated(string(key))
		}
		if r.Peek() == 'n' {
			r.Skip()
			return
		}
		q.Supplies = input.Append(q.Supplies, Terminal{id: q.mention(seen.IDs[index]), Amount: r.Number()})
	})
}

func (q *MinCostFlow) check(r *input.Reader) {
	given, taken, largest := 0.0, 0.0, 0
	for k := range q.Supplies {
		s := &q.Supplies[k]
		s.Node = q.node(r, s.id, place{list: "/supplies" + input.Step(s.id.Text())})
		given, taken = given+max(s.Amount, 0), taken-min(s.Amount, 0)
		if math.Abs(s.Amount) > math.Abs(q.Supplies[largest].Amount) {
			largest = k
		}
	}
	switch {
	case !fuzzy.Equal(given, taken):
		r.FailAt("/supplies", "must sum to 0, but %s is given and %s is taken: a difference of %s",
			input.Figure(given), input.Figure(taken), input.Figure(given-taken))
	case given != taken:
		q.Supplies[largest].Amount -= given - taken // rounding goes where it shows least
	}
}
