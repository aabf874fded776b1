package parts

import (
	"math"
	"slices"

	"alphacut/internal/fuzzy"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/schema"
)

// Work is what projects and shops have in common: tasks or operations with vague durations, and what is asked of them.
type Work struct {
	Durations []fuzzy.Number
	Releases  []float64
	Dues      []fuzzy.Ramp // an infinite one means none
	Goal      *fuzzy.Ramp
	Measure   fuzzy.Measure
	Shapes    fuzzy.Shapes
	Gap       float64

	hasDues bool
}

// WorkMeasures name the measures of a project and of a shop.
const (
	Makespan     = "makespan"
	Satisfaction = "satisfaction"
	Bound        = "bound"
)

// TimeFields describes the times of one task or operation.
func (w *Work) TimeFields() []schema.Field {
	never := fuzzy.Hard(fuzzy.NoMore, math.Inf(1))
	return []schema.Field{
		schema.Required("duration", schema.Amount, schema.Column(&w.Durations), "How long it takes. No part of it is negative."),
		schema.Default("release", schema.NonNegative, schema.Column(&w.Releases), 0, "It does not start before this.").AsInstant(),
		schema.Default("due", schema.Ceiling, schema.Column(&w.Dues), never, "On its end. None if left out.").AsInstant(),
	}
}

// Options describes what is asked.
func (w *Work) Options() []schema.Field {
	return []schema.Field{
		OptionalGoal(&w.Goal, "On the finish. With no goal and no due date, the makespan is least.").AsInstant(),
		Measure(&w.Measure, fuzzy.Necessity),
		Shape(&w.Shapes),
		schema.Default("gap", schema.Share, schema.To(&w.Gap), 0, "Ends the search once the bound is this close: a share of the makespan, or a difference in satisfaction."),
	}
}

// LinkTimes makes sure that no duration can be negative.
func (w *Work) LinkTimes(r *schema.Reader, list string) {
	schema.CheckSupports(r, w.Durations, fuzzy.Shape{}, list, "duration")
	w.hasDues = slices.ContainsFunc(w.Dues, func(due fuzzy.Ramp) bool { return !math.IsInf(due.Full, 1) })
}

// Check implements model.Request.
func (w *Work) Check(r *schema.Reader) {
	if !w.Shapes.Bounded() {
		r.FailAt("/shape", `must be "linear" or "power" here`)
	}
}

// HasDues reports whether some row has a due date.
func (w *Work) HasDues() bool {
	return w.hasDues
}

// IsJudged reports whether plans have a satisfaction.
func (w *Work) IsJudged() bool {
	return w.Goal != nil || w.hasDues
}

// Timing is when one task or operation runs.
type Timing struct {
	Start       [4]float64 `json:"start" doc:"With every duration at its least, at the two ends of its core, and at its greatest."`
	End         [4]float64 `json:"end"`
	Float       float64    `json:"float" doc:"How far it can slip, with mean durations, before the finish does. It is 0 on the critical path."`
	Criticality *float64   `json:"criticality,omitzero" doc:"With samples: the share of draws in which it has no float."`
}

// TimingColumns head the cells of a Timing.
var TimingColumns = []string{"start", "end", "float", "criticality"}

// Cells returns the timing as a table shows it.
func (t *Timing) Cells() []answer.Cell {
	return []answer.Cell{answer.Vague(answer.FromCorners(t.Start)), answer.Vague(answer.FromCorners(t.End)), answer.Number(t.Float), answer.Maybe(t.Criticality)}
}

// Timeline is the part of a solution that says when all is done.
type Timeline struct {
	answer.Point
	Finish [4]float64 `json:"finish" doc:"The last end, with every duration at its least, at the two ends of its core, and at its greatest."`
}

// Digest implements answer.Solution.
func (t Timeline) Digest() []answer.Note {
	return []answer.Note{{Heading: "finish", Text: answer.FromCorners(t.Finish).String()}}
}
