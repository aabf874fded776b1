package model

import (
	"strconv"

	"alphacut/internal/fuzzy"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
	"alphacut/internal/model/schema"
)

// Window says when a job would like to start and end.
type Window struct {
	Start, End fuzzy.Ramp
}

// OpenShop asks for the timetable of unit tasks that best satisfies soft time
// windows and a soft resource.
type OpenShop struct {
	parts.Planned[VisitsPlan]
	Names    schema.Names // of the jobs
	Windows  []Window
	Resource []fuzzy.Ramp // one for each period; nil if there is no resource
	Machines int
}

// About implements Request.
func (*OpenShop) About() About {
	return About{
		Name: "open-shop", Family: Scheduling, Summary: "A timetable in which every job visits every machine, within soft time windows.",
		Measures:   []Measure{satisfaction("the start, end or use of the resource that fares worst")},
		Comparison: Comparison{JudgedBy: []string{"satisfaction"}, Plan: periodsPlan},
		Solution:   Timetable{},
	}
}

// Describe implements Request.
func (q *OpenShop) Describe() []schema.Field {
	var window Window
	limit, job := parts.AtLeastOne(parts.MaxTasks, parts.JobBytes), schema.NewObject("ShopJob", "A job with a soft time window.",
		q.Names.Define("id", false, parts.PositionDoc),
		schema.EditableIn(schema.Default("start", schema.AtLeast, schema.To(&window.Start), fuzzy.Hard(fuzzy.NoLess, 0), "From which period it may begin.").AsInstant(),
			&q.Windows, &window, func(w *Window) *fuzzy.Ramp { return &w.Start }),
		schema.EditableIn(schema.Required("end", schema.AtMost, schema.To(&window.End), "By when it should be done.").AsInstant(),
			&q.Windows, &window, func(w *Window) *fuzzy.Ramp { return &w.End }))
	return []schema.Field{
		schema.Required("machines", schema.Count, schema.To(&q.Machines), "How many there are. Each job spends one period on each."),
		schema.Required("jobs", schema.List(job, limit, func(schema.Given) { q.Windows = schema.Append(q.Windows, window) }), schema.Discard, "Jobs times machines is at most 1,000,000."),
		schema.Optional("resource", schema.Slice(schema.AtMost, limit), schema.To(&q.Resource), "How many units each period may draw; a task uses one. Its length is the horizon."),
	}
}

// Link implements Request.
func (q *OpenShop) Link(r *schema.Reader) {
	q.Names.Review(r, schema.Use{List: "/jobs", Field: "id"})
}

// Check implements Request.
func (q *OpenShop) Check(r *schema.Reader) {
	jobs := len(q.Windows)
	if q.Machines > parts.MaxTasks/jobs {
		r.FailAt("/machines", "%d machines times %d jobs is above the limit of %d tasks; split the jobs into stretches of time", q.Machines, jobs, parts.MaxTasks)
		return
	}
	r.Reserve(q.Machines * jobs * parts.TaskBytes)
	for k, window := range q.Windows {
		schema.WarnIfNarrow(r, window.Start, schema.At("/jobs", k, "start"))
		schema.WarnIfNarrow(r, window.End, schema.At("/jobs", k, "end"))
	}
	for k := 0; k < len(q.Resource) && r.Warnings.HasRoom(schema.NarrowRamp); k++ {
		schema.WarnIfNarrow(r, q.Resource[k], schema.Location{List: "/resource/" + strconv.Itoa(k)})
	}
}

// Visits says in which period a job is on each machine.
type Visits struct {
	ID      schema.ID `json:"id"`
	Periods []int64   `json:"periods" doc:"The period on machine 0, on machine 1, and so on."`
}

// Timetable is a solution of the open-shop model.
type Timetable struct {
	answer.Point
	Jobs     []Visits `json:"jobs" doc:"In the order of the request."`
	Resource []int64  `json:"resource,omitzero" doc:"The units that each period draws."`
}

func (t Timetable) machines() int {
	if len(t.Jobs) == 0 {
		return 0
	}
	return len(t.Jobs[0].Periods)
}

// Entries implements answer.Solution.
func (t Timetable) Entries() int { return len(t.Jobs)*t.machines() + len(t.Resource) }

// Tables implements answer.Solution.
func (t Timetable) Tables() []answer.Table {
	machines := t.machines()
	return []answer.Table{{Title: "tasks", Columns: []string{"job", "machine", "period"}, Len: len(t.Jobs) * machines, Row: func(k int) []answer.Cell {
		job := t.Jobs[k/machines]
		return []answer.Cell{answer.Name(job.ID), answer.Number(k % machines), answer.Number(job.Periods[k%machines])}
	}}, {Title: "resource", Columns: []string{"period", "draw"}, Len: len(t.Resource), Row: func(k int) []answer.Cell {
		return []answer.Cell{answer.Number(k), answer.Number(t.Resource[k])}
	}}}
}
