package model

import (
	"math"

	"alphacut/internal/fuzzy"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
	"alphacut/internal/model/schema"
)

// DueDates asks for the order that best satisfies the least satisfied job.
type DueDates struct {
	Jobs    parts.Jobs[fuzzy.Ramp]
	Shapes  fuzzy.Shapes
	Measure fuzzy.Measure
}

// About implements Request.
func (*DueDates) About() About {
	return About{
		Name: "due-dates", Family: Scheduling, Summary: "The order of jobs on one machine that best satisfies the least satisfied.",
		Measures: []Measure{
			satisfaction("the due date that fares worst"),
			{Name: "hopeless", Doc: "How many jobs have a satisfaction of 0. It is as low as it can be.", Better: lower, Always: true, Whole: true},
			always("others", higher, "The least satisfaction of the other jobs."),
		},
		Comparison: Comparison{JudgedBy: []string{"satisfaction"}, Plan: orderPlan},
		Solution:   DueSchedule{},
	}
}

// Describe implements Request.
func (q *DueDates) Describe() []schema.Field {
	return []schema.Field{
		q.Jobs.Field("SoftJob", "A job with a soft due date.", schema.Ceiling, fuzzy.Hard(fuzzy.NoMore, math.Inf(1))),
		parts.Measure(&q.Measure, fuzzy.Possibility), parts.Shape(&q.Shapes),
	}
}

// Link implements Request.
func (q *DueDates) Link(r *schema.Reader) {
	q.Jobs.Link(r)
}

// Check implements Request.
func (q *DueDates) Check(r *schema.Reader) {
	if q.Measure == fuzzy.Possibility {
		schema.CheckSupports(r, q.Jobs.Durations, q.Shapes.Left, "/jobs", "duration")
	}
}

// SatisfiedJob is a job in a solution of the due-dates model.
type SatisfiedJob struct {
	ID           schema.ID    `json:"id"`
	Completion   answer.Fuzzy `json:"completion"`
	Satisfaction float64      `json:"satisfaction"`
}

// DueSchedule is a solution of the due-dates model.
type DueSchedule struct {
	parts.Sequence
	Jobs []SatisfiedJob `json:"jobs" doc:"In running order."`
	Due  []fuzzy.Ramp   `json:"-"`
}

// Tables implements answer.Solution.
func (s DueSchedule) Tables() []answer.Table {
	return s.Table(func(k int) []answer.Cell {
		job, due := s.Jobs[k], s.Due[s.Job(k)]
		return []answer.Cell{answer.Vague(job.Completion), answer.Number(due.Full), answer.Number(due.Zero), answer.Number(job.Satisfaction)}
	}, func(k int) bool { return s.Jobs[k].Satisfaction < 1 }, "due_full", "due_zero", "job_satisfaction")
}

// PlanField implements Solvable.
func (q *DueDates) PlanField() schema.Field {
	return q.Jobs.PlanField()
}

// HasPlan implements Solvable.
func (q *DueDates) HasPlan() bool {
	return q.Jobs.HasPlan()
}

// CheckPlan implements Solvable.
func (q *DueDates) CheckPlan(r *schema.Reader) {
	q.Jobs.CheckPlan(r)
}
