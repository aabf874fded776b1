package model

import (
	"slices"

	"alphacut/internal/fuzzy"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
	"alphacut/internal/model/schema"
)

// Reward is the worth of possibility: F(h) = Weight·h^Power.
type Reward struct {
	Weight, Power, MinPossibility float64
}

var integerBound = sometimes("bound", "If time ended the search for whole values: no solution at this level beats it.")

// LinearProgram asks for the optimum of a program with fuzzy right-hand sides.
type LinearProgram struct {
	parts.Program
	Interaction parts.Interaction
	Reward      *Reward
	ExactCurve  bool // the levels are all of them
	Sensitivity bool
}

// About implements Request.
func (*LinearProgram) About() About {
	return About{
		Name: "linear-program", Family: Programs, Summary: "A linear program with vague right-hand sides: what each loss of possibility gains.",
		Measures: []Measure{
			always("objective", ""), always("possibility", "The level that was solved at."),
			sometimes("score", "With a reward: the objective, improved by the worth of the possibility."), integerBound,
		},
		Solution: PricedPlan{},
	}
}

// Describe implements Request.
func (q *LinearProgram) Describe() []schema.Field {
	var reward Reward
	rewards := schema.Convert(schema.NewObject("Reward", "Possibility h is worth weight·h^power.",
		schema.Required("weight", schema.Positive, schema.To(&reward.Weight), "What full possibility is worth, in the objective's unit."),
		schema.Default("power", schema.Positive, schema.To(&reward.Power), 1, "The power of the level."),
		schema.Default("min_possibility", schema.Share, schema.To(&reward.MinPossibility), 0, "The lowest level to consider."),
	), func(schema.Given) *Reward { return new(reward) })
	return append(q.Fields(false), q.Interaction.Field(),
		q.LevelsField(schema.OrWord("CurveLevels", parts.Levels, "all", func(all bool) { q.ExactCurve = all }),
			"The levels to solve at, or `all` for the exact curve. The default is 0, 0.1, … 1, without 0 if the shape is unbounded.").WhenAbsent(func() { q.ExactCurve = false }),
		schema.Default("reward", rewards, schema.To(&q.Reward), nil, "In place of `levels`: the one solution whose objective and level are best together."),
		schema.Default("sensitivity", schema.Bool, schema.To(&q.Sensitivity), false, "Add each row's activity and shadow price, and each variable's reduced cost."))
}

// Check implements Request.
func (q *LinearProgram) Check(r *schema.Reader) {
	ellipsoid, rival := q.Interaction == parts.Ellipsoid, ""
	if ellipsoid && q.Shapes.Left != q.Shapes.Right {
		r.FailAt("/shape", `must be one shape for both sides when the interaction is "ellipsoid"`)
	}
	if q.Reward != nil {
		if rival = "reward"; q.Reward.MinPossibility == 0 && !q.Shapes.Bounded() {
			r.FailAt("/reward/min_possibility", parts.NoLevelZero)
		}
	}
	q.CheckLevels(r, rival)
	if q.ExactCurve {
		q.checkStraight(r)
	}
	for k, clash := range []bool{ellipsoid, q.Reward != nil, q.Sensitivity} {
		if clash && q.Integers {
			r.FailAt([]string{"/interaction", "/reward", "/sensitivity"}[k], `does not go with "integer" variables; leave out one or the other`)
		}
	}
}

// checkStraight makes sure that the curve runs straight between its bends.
func (q *LinearProgram) checkStraight(r *schema.Reader) {
	curved := slices.ContainsFunc(q.Constraints, func(c parts.Constraint) bool { return c.Tolerance.Power() != 1 })
	if q.Reward != nil || q.Interaction == parts.Ellipsoid || q.Shapes != (fuzzy.Shapes{}) || curved || q.Integers {
		r.FailAt("/levels", `"all" needs the interaction "none", the linear shape, tolerances with no power, and no reward or integers; list the levels instead`)
	}
}

// PricedRow is a constraint in a solution.
type PricedRow struct {
	Name     schema.ID `json:"name" doc:"The default is the position."`
	Activity float64   `json:"activity" doc:"The sum of its terms."`
	Dual     float64   `json:"dual" doc:"The objective's rate of change as its right-hand side rises."`
}

// PricedPlan is a solution of the linear-program model.
type PricedPlan struct {
	parts.Values
	Constraints  []PricedRow         `json:"constraints,omitzero" doc:"With sensitivity: in the order of the request."`
	ReducedCosts *answer.NamedValues `json:"reduced_costs,omitzero" doc:"With sensitivity: each cost, less the duals times the coefficients."`
}

// Entries implements answer.Solution.
func (p PricedPlan) Entries() int { return p.Values.Entries() + 2*len(p.Constraints) }

// Tables implements answer.Solution.
func (p PricedPlan) Tables() []answer.Table {
	variables := p.Values.Tables()[0]
	row := variables.Row
	variables.Columns, variables.Row = append(variables.Columns, "reduced_cost"), func(k int) []answer.Cell {
		if p.ReducedCosts == nil {
			return append(row(k), answer.Cell{})
		}
		return append(row(k), answer.Number(p.ReducedCosts.Values[k]))
	}
	if p.ReducedCosts == nil {
		return []answer.Table{variables}
	}
	variables.Title = "variables"
	return []answer.Table{variables, {
		Title: "constraints", Columns: []string{"name", "activity", "dual"}, Len: len(p.Constraints), Notable: func(k int) bool { return p.Constraints[k].Dual != 0 },
		Row: func(k int) []answer.Cell {
			c := p.Constraints[k]
			return []answer.Cell{answer.Name(c.Name), answer.Number(c.Activity), answer.Number(c.Dual)}
		},
	}}
}
