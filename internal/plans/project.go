package plans

import (
	"context"
	"slices"

	"alphacut/internal/model"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
	"alphacut/internal/model/schema"
)

func projectNetwork(q *model.Project, waits [][]int32) *network {
	tasks, links := make([]int32, q.Tasks.Len()), slices.Clone(q.Links)
	for task := range int32(len(tasks)) {
		tasks[task] = task
		for _, other := range waits[task] {
			links = append(links, model.Link{From: other, To: task})
		}
	}
	return newNetwork(&q.Work, tasks, links)
}

// Project scores an order of tasks. One that has a cycle has no times and no measures.
func Project(ctx context.Context, q *model.Project) (model.ProjectSchedule, error) {
	var a audit
	n := projectNetwork(q, q.Plan.Waits)
	if tasks := n.cycle(); len(tasks) > 0 {
		ids := schema.Enumerate(len(tasks), " → ", func(k int) string { return q.Tasks.IDs[tasks[k]].String() })
		a.add(cycle, item("/tasks", tasks[0]), 0, "these tasks wait for one another in a cycle: "+ids)
		return q.NewSchedule(parts.Timeline{Point: a.rate(answer.Point{})}, nil, nil), nil
	}
	needs := make([][]model.Need, q.Resources.Len())
	for _, need := range q.Needs {
		needs[need.Resource] = append(needs[need.Resource], need)
	}
	h := newHandover(n)
	for resource, capacity := range q.Capacities {
		rule := at("/tasks")
		if q.Listed {
			rule = field("/resources", resource, "capacity")
		}
		a.atMost(rule, h.peak(ctx, needs[resource], capacity), capacity, named("of ", q.Resources.IDs[resource], ", tasks that could run at once need"))
	}
	line, timings := n.timeline(ctx)
	line.Point = a.rate(line.Point)
	return q.NewSchedule(line, q.Plan.Waits, timings), ctx.Err()
}

// ProjectChances draws the finish.
func ProjectChances(q *model.Project) Chances[model.ProjectSchedule] {
	const linksPerFigure = 8
	return Chances[model.ProjectSchedule]{Shapes: q.Shapes, Figures: q.Tasks.Len() + (len(q.Links)+len(q.Needs))/linksPerFigure, trial: func(s *model.ProjectSchedule) trial {
		s.Tasks = slices.Clone(s.Tasks)
		return projectNetwork(q, s.Waits).trial(func(task int) *parts.Timing { return &s.Tasks[task].Timing })
	}}
}
