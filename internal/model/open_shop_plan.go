package model

import (
	"math"
	"slices"

	"alphacut/internal/model/parts"
	"alphacut/internal/model/schema"
)

// VisitsPlan is a caller's own timetable of an open shop.
type VisitsPlan struct {
	Periods  [][]int64 // by job, and then by machine; a task that is left out has Unplanned
	Resource []int64   // nil if the plan leaves the draws open

	jobs  []Visits
	tasks []visit
}

// Unplanned is the period of a task that a plan leaves out.
const Unplanned = -1

// visit is a row of the answer as CSV.
type visit struct {
	job     schema.ID
	machine int32
	period  int64
}

var wholeNumber = schema.Convert(schema.NonNegative.Checked(mustBeWhole), func(x float64) int64 { return int64(x) })

func mustBeWhole(r *schema.Reader, x float64) {
	if x != math.Trunc(x) {
		r.Fail("must be a whole number, got %s", schema.Figure(x))
	}
}

// PlanField implements Solvable.
func (q *OpenShop) PlanField() schema.Field {
	job := schema.Record("PlanVisits", "When a job is on each machine.", func(v *Visits) []schema.Field {
		periods := schema.Slice(wholeNumber, schema.Limit{Max: parts.MaxTasks, Bytes: parts.TaskBytes})
		return []schema.Field{
			schema.Required("id", schema.AnyID, schema.To(&v.ID), ""),
			schema.Required("periods", periods, schema.To(&v.Periods), "The period on machine 0, on machine 1, and so on."),
		}
	})
	task := schema.Record("PlanVisit", "A row of the answer as a table.", func(v *visit) []schema.Field {
		return []schema.Field{
			schema.Required("job", schema.AnyID, schema.To(&v.job), ""),
			schema.Required("machine", schema.Index, schema.To(&v.machine), ""),
			schema.Required("period", wholeNumber, schema.To(&v.period), ""),
		}
	})
	return q.FieldOfPlan("VisitsPlan", "", func(p *VisitsPlan) []schema.Field {
		return []schema.Field{
			parts.PlanList("jobs", job, &p.jobs, "Each job's periods."),
			parts.PlanList("tasks", task, &p.tasks, "Instead: a row for each job and machine."),
			parts.PlanList("resource", wholeNumber, &p.Resource, "The units that each period draws. If it is left out, the most satisfying draws are taken."),
		}
	})
}

// CheckPlan implements Solvable.
func (q *OpenShop) CheckPlan(r *schema.Reader) {
	const unknown = "no job has the id %s"
	p := q.TakePlan()
	p.Periods = make([][]int64, len(q.Windows))
	for job := range p.Periods {
		p.Periods[job] = slices.Repeat([]int64{Unplanned}, q.Machines)
	}
	for k, v := range p.jobs {
		periods := p.Periods[q.Names.Resolve(r, v.ID, parts.InPlan("jobs", k, "id"), unknown)]
		switch {
		case len(v.Periods) != q.Machines:
			r.FailAt(parts.InPlan("jobs", k, "periods").Pointer(), "must have a period for each of the %d machines, got %d", q.Machines, len(v.Periods))
		case periods[0] != Unplanned:
			r.FailAt(parts.InPlan("jobs", k, "id").Pointer(), "%s is in the plan already; list each job once", v.ID)
		}
		copy(periods, v.Periods)
	}
	for k, v := range p.tasks {
		periods := p.Periods[q.Names.Resolve(r, v.job, parts.InPlan("tasks", k, "job"), unknown)]
		if !parts.CheckPosition(r, func() schema.Location { return parts.InPlan("tasks", k, "machine") }, v.machine, q.Machines, "machines") {
			continue
		}
		if periods[v.machine] != Unplanned {
			r.FailAt(parts.InPlan("tasks", k, "job").Pointer(), "%s has a period on this machine already; list each task once", v.job)
		}
		periods[v.machine] = v.period
	}
	if p.Resource != nil && len(p.Resource) != len(q.Resource) {
		r.FailAt("/plan/resource", `must have a draw for each of the %d periods of the request's "resource", got %d`, len(q.Resource), len(p.Resource))
	}
}
