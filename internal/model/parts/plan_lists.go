package parts

import (
	"math"

	"alphacut/internal/model/schema"
)

// OrderPlan is a caller's own order of jobs.
type OrderPlan struct {
	Jobs []int32

	listed []placedJob
}

type placedJob struct {
	id    schema.ID
	place *float64
}

// PlanField implements model.Solvable for the model that has the jobs.
func (j *Jobs[Due]) PlanField() schema.Field {
	row := schema.Record("PlanJobRow", "A row of the answer as a table.", func(job *placedJob) []schema.Field {
		return []schema.Field{
			schema.Required("id", schema.AnyID, schema.To(&job.id), ""),
			schema.Optional("place", Nullable(schema.Number), schema.To(&job.place), "It rises from row to row."),
		}
	}).Ignoring("completion", "due", "due_full", "due_zero", "job_satisfaction", "lateness", "overdue", "late")
	job := schema.Either("PlanJob", "", schema.Convert(schema.AnyID, func(id schema.ID) placedJob { return placedJob{id: id} }), row)
	return j.FieldOfPlan("OrderPlan", "", func(p *OrderPlan) []schema.Field {
		return []schema.Field{PlanList("order", job, &p.listed, "The jobs in running order.")}
	})
}

// CheckPlan implements model.Solvable for the model that has the jobs.
func (j *Jobs[Due]) CheckPlan(r *schema.Reader) {
	p := j.TakePlan()
	ids := make([]schema.ID, len(p.listed))
	last := math.Inf(-1)
	for k, job := range p.listed {
		ids[k] = job.id
		if job.place == nil {
			continue
		}
		if *job.place <= last && r.Clean() {
			r.FailAt(InPlan("order", k, "place").Pointer(), `is %s, and follows %s; sort the rows by it, or leave "place" out so that the order of the rows counts`, schema.Figure(*job.place), schema.Figure(last))
		}
		last = *job.place
	}
	p.Jobs = ResolveAll(r, &j.Names, ids, "order", "no job has the id %s")
	CheckOnce(r, p.Jobs, "order")
}

// ValuesPlan is a caller's own value for each variable.
type ValuesPlan struct {
	Values []float64

	names   schema.Names
	listed  []namedValue
	amounts []float64
}

type namedValue struct {
	name  schema.ID
	value float64
}

// PlanField implements model.Solvable.
func (q *Program) PlanField() schema.Field {
	return q.FieldOfPlan("ValuesPlan", "variables", func(p *ValuesPlan) []schema.Field {
		name := func(r *schema.Reader, key schema.Spelling) bool {
			_, fresh := p.names.Intern(r, key)
			return fresh
		}
		values := schema.Map(schema.Number, `{"x": 2}`, name, func(value float64) {
			p.listed = schema.Append(p.listed, namedValue{p.names.IDs[p.names.Len()-1], value})
		}, "variable", "value")
		return []schema.Field{schema.Optional("values", values, schema.Discard, "By variable. One that is left out is 0."), AmountsField(&p.amounts, "variables")}
	})
}

// CheckPlan implements model.Solvable.
func (q *Program) CheckPlan(r *schema.Reader) {
	p := q.TakePlan()
	p.Values = make([]float64, len(q.Variables))
	if p.amounts != nil && CheckAmounts(r, p.amounts, len(q.Variables), "variables", p.listed != nil) {
		copy(p.Values, p.amounts)
	}
	for _, v := range p.listed {
		j, found := q.Names.Find(v.name)
		if !found {
			q.Names.Resolve(r, v.name, schema.Location{List: "/plan/values" + schema.Step(v.name.Text())}, "no variable has the name %s")
		}
		p.Values[j] = v.value
	}
}
