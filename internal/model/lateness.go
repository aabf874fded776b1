package model

import (
	"alphacut/internal/approx"
	"alphacut/internal/fuzzy"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
	"alphacut/internal/model/schema"
)

// Lateness asks for the front of maximum lateness against respect for soft
// precedences. Precedence k wants job Before[k] to run before job After[k].
type Lateness struct {
	Jobs          parts.Jobs[float64]
	Before, After []int32
	Reversed      []float64 // the satisfaction if it does not

	before, after []schema.ID
}

// About implements Request.
func (*Lateness) About() About {
	return About{
		Name: "lateness", Family: Scheduling, Summary: "Orders of jobs that trade the worst lateness against respect for soft precedences.",
		Measures: []Measure{
			always("max_lateness", lower, "How late the latest job is, with likely durations. It is negative if all are early."),
			satisfaction("the broken precedence that matters most"),
		},
		Comparison: Comparison{JudgedBy: []string{"max_lateness"}, Safety: []string{"satisfaction"}, Plan: orderPlan},
		Solution:   LateSchedule{},
	}
}

// Describe implements Request.
func (q *Lateness) Describe() []schema.Field {
	precedence := schema.NewObject("Precedence", "A wish that one job runs before another.",
		schema.Required("before", schema.AnyID, schema.Column(&q.before), "The job that should run first."),
		schema.Required("after", schema.AnyID, schema.Column(&q.after), "The job that should follow it."),
		schema.Default("reversed", schema.Share, schema.Column(&q.Reversed), 0, "The satisfaction if `after` runs first. 0 forbids it."))
	return []schema.Field{
		parts.CrispJobs(&q.Jobs),
		schema.Optional("precedences", schema.Items(precedence, schema.Limit{Max: parts.MaxPrecedences, Bytes: parts.PrecedenceBytes}), schema.Discard, "With none, the front has one point."),
	}
}

// Link implements Request.
func (q *Lateness) Link(r *schema.Reader) {
	const unknown = "no job has the id %s"
	q.Jobs.Link(r)
	schema.CheckSupports(r, q.Jobs.Durations, fuzzy.Shape{}, "/jobs", "duration")
	q.Before, q.After = make([]int32, len(q.before)), make([]int32, len(q.before))
	for k := range q.before {
		faults, after := r.Faults(), schema.At("/precedences", k, "after")
		q.Before[k] = q.Jobs.Resolve(r, q.before[k], schema.At("/precedences", k, "before"), unknown)
		q.After[k] = q.Jobs.Resolve(r, q.after[k], after, unknown)
		if q.Before[k] == q.After[k] && r.Faults() == faults {
			r.FailAt(after.Pointer(), `must differ from "before": the job %s cannot precede itself`, q.after[k])
		}
	}
	q.before, q.after = nil, nil
}

// Check implements Request.
func (*Lateness) Check(*schema.Reader) {}

// LateSchedule is a solution of the lateness model.
type LateSchedule struct {
	parts.Sequence
	Lateness [4]float64           `json:"lateness" doc:"The maximum lateness with every duration at each of its four corners."`
	Jobs     *parts.Jobs[float64] `json:"-"`
}

// Tables implements answer.Solution.
func (s LateSchedule) Tables() []answer.Table {
	completions := make([]fuzzy.Number, len(s.Order))
	for k := range completions {
		completions[k] = completions[max(k-1, 0)].Add(s.Jobs.Durations[s.Job(k)])
	}
	lateness := func(k int) float64 { return approx.Tidy(completions[k].Hi - s.Jobs.Due[s.Job(k)]) }
	return s.Table(func(k int) []answer.Cell {
		return []answer.Cell{answer.Vague(answer.FuzzyOf(completions[k])), answer.Number(s.Jobs.Due[s.Job(k)]), answer.Number(lateness(k))}
	}, func(k int) bool { return lateness(k) > 0 }, "due", "lateness")
}

// PlanField implements Solvable.
func (q *Lateness) PlanField() schema.Field {
	return q.Jobs.PlanField()
}

// HasPlan implements Solvable.
func (q *Lateness) HasPlan() bool {
	return q.Jobs.HasPlan()
}

// CheckPlan implements Solvable.
func (q *Lateness) CheckPlan(r *schema.Reader) {
	q.Jobs.CheckPlan(r)
}
