package parts

import (
	"alphacut/internal/fuzzy"
	"alphacut/internal/model/schema"
)

var measure = schema.Choice("Measure", "Possibility says that it can turn out well, and necessity that it cannot turn out badly.", fuzzy.Possibility, fuzzy.Necessity)

// Measure describes the choice of a measure.
func Measure(to *fuzzy.Measure, fallback fuzzy.Measure) schema.Field {
	return schema.Default("measure", measure, schema.To(to), fallback, "`possibility`: it can turn out well. `necessity`: it cannot turn out badly.")
}

// Shape describes the shape of a request's fuzzy numbers.
func Shape(to *fuzzy.Shapes) schema.Field {
	return schema.Default("shape", schema.Shapes, schema.To(to), fuzzy.Shapes{}, "How membership falls outside the core of each fuzzy number.")
}

// Least describes the level at which a sweep ends.
func Least(name string, to *float64) schema.Field {
	return schema.Default(name, schema.Share, schema.To(to), 0, "Leaves out the solutions below this level.")
}

// Integer describes the wish for whole amounts.
func Integer(to *bool) schema.Field {
	return schema.Default("integer", schema.Bool, schema.To(to), false, "Only whole amounts.")
}

// OptionalGoal describes an at-most goal that may be left out.
func OptionalGoal(to **fuzzy.Ramp, doc string) schema.Field {
	return schema.Default("goal", Nullable(schema.AtMost), schema.To(to), nil, doc)
}

// Nullable returns a kind whose values are pointers, so that its default can be nil.
func Nullable[V any](kind schema.Kind[V]) schema.Kind[*V] {
	return schema.Convert(kind, func(value V) *V { return &value })
}

// Confidence is the kind of a probability from a half.
var Confidence = schema.NumberIn(schema.Range{Low: 0.5, High: 1, OpenHigh: true})

// Levels is the kind of a list of levels.
var Levels = schema.Slice(schema.Share, AtLeastOne(MaxLevels, 0))

// Interaction says how the spreads of several fuzzy numbers combine.
type Interaction string

// The interactions.
const (
	Independent Interaction = "none"      // all may be at their worst at once
	Ellipsoid   Interaction = "ellipsoid" // they share one allowance, in quadrature
)

var interaction = schema.Choice("Interaction", "With `ellipsoid`, the vague numbers do not all go wrong at once.", Independent, Ellipsoid)

// Field describes the choice of an interaction.
func (i *Interaction) Field() schema.Field {
	return schema.Default("interaction", interaction, schema.To(i), Independent, interaction.Doc)
}

// Sense says whether an objective is minimised or maximised.
type Sense string

// The senses.
const (
	Minimise Sense = "min"
	Maximise Sense = "max"
)

var sense = schema.Choice("Sense", "Whether to minimise or maximise.", Minimise, Maximise)

// Field describes the choice of a sense.
func (s *Sense) Field(fallback Sense) schema.Field {
	return schema.Default("sense", sense, schema.To(s), fallback, sense.Doc)
}

// Sign returns the factor that makes the objective one to minimise.
func (s Sense) Sign() float64 {
	if s == Maximise {
		return -1
	}
	return 1
}

// CheckFacing makes sure that a goal, which was read as facing either way, suits the sense.
func (s Sense) CheckFacing(r *schema.Reader, goal *fuzzy.Ramp, at schema.Location) {
	switch want := fuzzy.Sense(s.Sign()); {
	case goal.IsHard():
		goal.Sense = want
	case goal.Sense != want && s == Maximise:
		r.FailAt(at.Pointer(), `must be an "at least" limit, since the sense is "max": satisfaction rises with the value, so "full" is above "zero"`)
	case goal.Sense != want:
		r.FailAt(at.Pointer(), `must be an "at most" limit, since the sense is "min": satisfaction falls with the value, so "full" is below "zero"`)
	}
}

// CheckMeans makes sure that some numbers have means.
func CheckMeans(r *schema.Reader, numbers []fuzzy.Number, shapes fuzzy.Shapes, remedy string) {
	for k := 0; k < len(numbers) && !shapes.Bounded(); k++ {
		if numbers[k].Left > 0 && !shapes.Left.Bounded() || numbers[k].Right > 0 && !shapes.Right.Bounded() {
			r.FailAt("/shape", `has no end, so the numbers have no mean to compare; use "linear" or "power", or %s`, remedy)
			return
		}
	}
}

// OptionalConfidence describes a confidence that only random data need.
func OptionalConfidence(to *float64) schema.Field {
	f := schema.Default("confidence", Confidence, schema.To(to), 0, "The probability with which a random number must hold. Required if a `stddev` is above 0.")
	f.Default = ""
	return f
}

// CheckConfidence makes sure that random data have a confidence.
func CheckConfidence(r *schema.Reader, confidence float64, random bool) {
	if random && confidence == 0 {
		r.FailAt("/confidence", `is required, since a "stddev" is above 0; 0.95 is usual`)
	}
}
