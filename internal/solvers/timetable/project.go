package timetable

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"alphacut/internal/approx"
	"alphacut/internal/crisp/schedule"
	"alphacut/internal/model"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
	"alphacut/internal/model/schema"
)

// Project solves the project model.
func Project(ctx context.Context, q *model.Project, options answer.Options) (*answer.Answer, error) {
	in := projectInstance(q)
	if cycle := in.Sort(); cycle != nil {
		return cycleOf(q, cycle), nil
	}
	if refusal := tooLittle(q); refusal != nil {
		return refusal, nil
	}
	in.share(q)
	var start *schedule.Order
	if own, has := options.Start.(model.ProjectSchedule); has {
		start = in.NewOrder(in.FirstMode[:in.Steps()], own.Waits)
	}
	return in.solve(ctx, options, start, func(point answer.Point, o *schedule.Order) answer.Solution {
		finish, timings := in.timings(o)
		return q.NewSchedule(parts.Timeline{Point: point, Finish: finish}, in.Lean(o), timings)
	})
}

// projectInstance returns a project without its resources. Each task has one mode.
func projectInstance(q *model.Project) *instance {
	tasks := q.Tasks.Len()
	s := &schedule.Structure{FirstMode: make([]int32, tasks+1), Needs: make([][]schedule.Need, tasks), Links: make([]schedule.Link, len(q.Links))}
	for task := range s.FirstMode {
		s.FirstMode[task] = int32(task)
	}
	lags := make([]float64, len(q.Links))
	for k, link := range q.Links {
		s.Links[k] = schedule.Link{From: link.From, To: link.To, FromStart: link.FromStart}
		lags[k] = link.Lag
	}
	return &instance{Work: &q.Work, Structure: s, rows: s.FirstMode[:tasks], releases: q.Releases, lags: lags}
}

// share adds the resources that could be short, with their amounts as whole numbers.
func (in *instance) share(q *model.Project) {
	const mostUnits = 1 << 40
	amounts := make([][]float64, q.Resources.Len())
	for _, need := range q.Needs {
		amounts[need.Resource] = append(amounts[need.Resource], need.Amount)
	}
	scales, numbers := make([]float64, len(amounts)), make([]int32, len(amounts))
	for resource, capacity := range q.Capacities {
		if approx.AtMost(floats.Sum(amounts[resource]), capacity) {
			continue
		}
		scale := approx.DecimalScale(slices.Values(amounts[resource]), mostUnits)
		if scale == 0 || scale*capacity > mostUnits {
			scale = mostUnits / capacity
		}
		scales[resource], numbers[resource] = scale, int32(len(in.Capacities))
		in.Capacities = append(in.Capacities, int64(scale*capacity*(1+approx.Tolerance/2)))
	}
	for _, need := range q.Needs {
		if amount := int64(math.Round(need.Amount * scales[need.Resource])); amount > 0 {
			resource := numbers[need.Resource]
			in.Needs[need.Task] = append(in.Needs[need.Task], schedule.Need{Resource: resource, Amount: min(amount, in.Capacities[resource])})
		}
	}
}

func cycleOf(q *model.Project, cycle []int32) *answer.Answer {
	if len(cycle) == 1 {
		return answer.NoSolution("the task %s waits for itself; take it out of its own predecessors", q.Tasks.IDs[cycle[0]])
	}
	tasks := schema.Enumerate(len(cycle), " → ", func(k int) string { return q.Tasks.IDs[cycle[k]].String() })
	return answer.NoSolution("%d tasks wait for one another in a cycle: %s → %s; take out one of these links", len(cycle), tasks, q.Tasks.IDs[cycle[0]])
}

// tooLittle returns the answer that a task needs more than there is, or nil. Its repair raises each such capacity.
func tooLittle(q *model.Project) (refusal *answer.Answer) {
	most := slices.Clone(q.Capacities)
	for _, need := range q.Needs {
		capacity := q.Capacities[need.Resource]
		if approx.AtMost(need.Amount, capacity) {
			continue
		}
		most[need.Resource] = max(most[need.Resource], need.Amount)
		if refusal == nil {
			refusal = answer.NoSolution("the task %s needs %s of %s, but there is only %s",
				q.Tasks.IDs[need.Task], schema.Figure(need.Amount), q.Resources.IDs[need.Resource], schema.Figure(capacity))
		}
	}
	if refusal != nil && !q.Listed {
		refusal.Reason += `; list the "resources" with their capacities`
		return refusal
	}
	for resource, capacity := range q.Capacities {
		if most[resource] > capacity {
			at := schema.At("/resources", resource, "capacity")
			refusal.Repair = append(refusal.Repair, answer.NumberChange(at, "the capacity of "+q.Resources.IDs[resource].Text(), capacity, most[resource]))
		}
	}
	return refusal
}
