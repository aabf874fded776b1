package model

import (
	"alphacut/internal/fuzzy"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
	"alphacut/internal/model/schema"
)

var positiveShare = schema.NumberIn(schema.Range{High: 1, OpenLow: true})

// TardyJobs asks for the order with the fewest tardy jobs.
type TardyJobs struct {
	Jobs   parts.Jobs[float64]
	Shapes fuzzy.Shapes
	Lambda float64
}

// About implements Request.
func (*TardyJobs) About() About {
	return About{
		Name: "tardy-jobs", Family: Scheduling, Summary: "The order of jobs on one machine with the fewest that are likely to be late.",
		Measures: []Measure{
			{Name: "tardy", Doc: "How many jobs are late.", Better: lower, Always: true, Whole: true},
			{Name: "lower_bound", Doc: "In a partial answer: no order has fewer late jobs.", Whole: true},
		},
		Comparison: Comparison{JudgedBy: []string{"tardy"}, Plan: orderPlan},
		Solution:   TardySchedule{},
	}
}

// Describe implements Request.
func (q *TardyJobs) Describe() []schema.Field {
	return []schema.Field{
		parts.CrispJobs(&q.Jobs),
		schema.Default("lambda", positiveShare, schema.To(&q.Lambda), 0.5, "A job is tardy if it is overdue by this share or more."), parts.Shape(&q.Shapes),
	}
}

// Link implements Request.
func (q *TardyJobs) Link(r *schema.Reader) {
	q.Jobs.Link(r)
	schema.CheckSupports(r, q.Jobs.Durations, fuzzy.Shape{}, "/jobs", "duration")
}

// Check implements Request.
func (q *TardyJobs) Check(r *schema.Reader) {
	for _, side := range []fuzzy.Shape{q.Shapes.Left, q.Shapes.Right} {
		if !side.Bounded() || side.Exponent() < 1 {
			r.FailAt("/shape", `must be "linear", or "power" with p of 1 or more`)
		}
	}
}

// JudgedJob is a job in a solution of the tardy-jobs model.
type JudgedJob struct {
	ID         schema.ID    `json:"id"`
	Completion answer.Fuzzy `json:"completion"`
	Overdue    float64      `json:"overdue" doc:"The share of the completion that lies past the due date."`
	Tardy      bool         `json:"tardy"`
}

// TardySchedule is a solution of the tardy-jobs model.
type TardySchedule struct {
	parts.Sequence
	Jobs []JudgedJob `json:"jobs" doc:"In running order."`
	Due  []float64   `json:"-"`
}

// Tables implements answer.Solution.
func (s TardySchedule) Tables() []answer.Table {
	return s.Table(func(k int) []answer.Cell {
		job := s.Jobs[k]
		return []answer.Cell{answer.Vague(job.Completion), answer.Number(s.Due[s.Job(k)]), answer.Number(job.Overdue), answer.Truth(job.Tardy)}
	}, func(k int) bool { return s.Jobs[k].Tardy }, "due", "overdue", "late")
}

// PlanField implements Solvable.
func (q *TardyJobs) PlanField() schema.Field {
	return q.Jobs.PlanField()
}

// HasPlan implements Solvable.
func (q *TardyJobs) HasPlan() bool {
	return q.Jobs.HasPlan()
}

// CheckPlan implements Solvable.
func (q *TardyJobs) CheckPlan(r *schema.Reader) {
	q.Jobs.CheckPlan(r)
}
