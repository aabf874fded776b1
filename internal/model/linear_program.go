package model

import (
	"slices"

	"alphacut/internal/fuzzy"
	"alphacut/internal/model/parts"
	"alphacut/internal/model/schema"
)

// Reward is the worth of possibility: F(h) = Weight·h^Power.
type Reward struct {
	Weight, Power, MinPossibility float64
}

var integerBound = sometimes("bound", neither, "If the search for whole values ended early: no solution at this level beats it.")

// LinearProgram asks for the optimum of a program with fuzzy right-hand sides.
type LinearProgram struct {
	parts.Program
	Interaction parts.Interaction
	Reward      *Reward
	ExactCurve  bool // the levels are all of them
}

// About implements Request.
func (*LinearProgram) About() About {
	return About{
		Name: "linear-program", Family: Programs, Summary: "A linear program with vague right-hand sides: what each loss of possibility gains.",
		Measures: []Measure{
			always("objective", bySense, "The total cost or gain."),
			always("possibility", higher, "From 0 to 1: how possible the limits are that the plan counts on."),
			sometimes("score", bySense, "With a reward: the objective, improved by the worth of the possibility."),
			integerBound,
		},
		Comparison: Comparison{JudgedBy: []string{"score", "objective"}, Safety: []string{"possibility"}, Plan: valuesPlan},
		Solution:   PricedPlan{},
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
		schema.Default("reward", rewards, schema.To(&q.Reward), nil, "In place of `levels`: the one solution whose objective and level are best together."))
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
	for k, clash := range []bool{ellipsoid, q.Reward != nil} {
		if clash && q.Integers {
			r.FailAt([]string{"/interaction", "/reward"}[k], `does not go with "integer" variables; leave out one or the other`)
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

// PricedPlan is a solution of the linear-program model.
type PricedPlan struct {
	parts.Values
}
