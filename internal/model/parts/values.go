package parts

import (
	"math"

	"alphacut/internal/approx"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/schema"
)

// Values is the part of a program's solution that says what each variable is.
type Values struct {
	answer.Point
	Values answer.NamedValues `json:"values"`
	Prices
}

// Prices say what a solution's rows and variables are worth at the margin.
type Prices struct {
	Constraints  []PricedRow         `json:"constraints,omitzero" doc:"With sensitivity: in the order of the request."`
	ReducedCosts *answer.NamedValues `json:"reduced_costs,omitzero" doc:"With sensitivity, unless variables are whole: each cost, less the duals times the coefficients."`
}

// PricedRow is a constraint in a solution.
type PricedRow struct {
	Name     schema.ID `json:"name" doc:"The default is the position."`
	Activity float64   `json:"activity" doc:"The sum of its terms, at the solution's level."`
	Dual     *float64  `json:"dual,omitzero" doc:"The objective's rate of change as its right-hand side rises."`
	Slack    *float64  `json:"slack,omitzero" doc:"How far the activity may worsen before the row fails at this level. A row with no limit has none."`
}

// NewPricedRow returns a row without its dual.
func (q *Program) NewPricedRow(row int, activity, slack float64) PricedRow {
	const digits = 12 // A slack is a difference, and keeps fewer digits than its terms.
	priced := PricedRow{Name: schema.Position(row), Activity: approx.Tidy(activity)}
	if name := q.Constraints[row].Name; name != nil {
		priced.Name = *name
	}
	switch {
	case math.Abs(slack) <= approx.Tolerance*max(1, math.Abs(activity)):
		priced.Slack = new(0.0)
	case !math.IsInf(slack, 0):
		priced.Slack = new(approx.Shorten(slack, digits))
	}
	return priced
}

// NewValues returns the solution of a value for each variable.
func (q *Program) NewValues(point answer.Point, values []float64, prices Prices) Values {
	return Values{Point: point, Values: answer.NamedValues{Names: q.Names.IDs, Values: values}, Prices: prices}
}

// Entries implements answer.Solution.
func (v Values) Entries() int { return len(v.Values.Values) + 2*len(v.Constraints) }

// Digest implements answer.Solution. A longer list is left to the table.
func (v Values) Digest() []answer.Note {
	const most = 6
	if len(v.Values.Values) > most {
		return nil
	}
	return []answer.Note{answer.Listing("values", len(v.Values.Values), ", ", func(k int) string {
		return v.Values.Names[k].Text() + " = " + answer.Brief(v.Values.Values[k])
	})}
}

// Tables implements answer.Solution.
func (v Values) Tables() []answer.Table {
	variables := answer.Table{
		Columns: []string{"variable", "value", "reduced_cost"}, Len: len(v.Values.Values), Sparse: true, Notable: func(k int) bool { return v.Values.Values[k] != 0 },
		Row: func(k int) []answer.Cell {
			cells := []answer.Cell{answer.Name(v.Values.Names[k]), answer.Number(v.Values.Values[k]), {}}
			if v.ReducedCosts != nil {
				cells[2] = answer.Number(v.ReducedCosts.Values[k])
			}
			return cells
		},
	}
	if v.Digest() == nil || v.ReducedCosts != nil {
		variables.Title = "variables"
	}
	if v.Constraints == nil {
		return []answer.Table{variables}
	}
	isBinding := func(k int) bool { return v.Constraints[k].Slack != nil && *v.Constraints[k].Slack <= 0 }
	return []answer.Table{variables, {
		Title: "constraints", Columns: []string{"name", "activity", "dual", "slack"}, Len: len(v.Constraints), Notable: isBinding,
		Row: func(k int) []answer.Cell {
			c := v.Constraints[k]
			return []answer.Cell{answer.Name(c.Name), answer.Number(c.Activity), answer.Maybe(c.Dual), answer.Maybe(c.Slack)}
		},
	}}
}
