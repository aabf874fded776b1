package plans

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"alphacut/internal/model"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
	"alphacut/internal/model/schema"
)

// shopNetwork links the runs of each job by their steps, and those of each unit in the order of the list.
func shopNetwork(q *model.JobShop, runs []model.Run) *network {
	rows, entryOf := make([]int32, len(runs)), make(map[int32]int32, len(runs))
	var links []model.Link
	lastOn := map[[2]int32]int32{}
	for entry, run := range runs {
		rows[entry], entryOf[run.Row] = run.Row, int32(entry)
		unit := [2]int32{q.Machine[run.Row], run.Unit}
		if last, has := lastOn[unit]; has {
			links = append(links, model.Link{From: last, To: int32(entry)})
		}
		lastOn[unit] = int32(entry)
	}
	last := int32(-1)
	for step, alternatives := range q.Steps {
		if !q.Follows(step) {
			last = -1
		}
		for _, row := range alternatives {
			entry, isDone := entryOf[row]
			if isDone && last >= 0 {
				links = append(links, model.Link{From: last, To: entry})
			}
			if isDone {
				last = entry
			}
		}
	}
	return newNetwork(&q.Work, rows, links)
}

// JobShop scores an order of operations. One that has a cycle has no times and no measures.
func JobShop(ctx context.Context, q *model.JobShop) (model.ShopSchedule, error) {
	var a audit
	runs := q.Plan.Runs
	a.cover(q)
	n := shopNetwork(q, runs)
	if entries := n.cycle(); len(entries) > 0 {
		rows := schema.Enumerate(len(entries), " → ", func(k int) string { return strconv.Itoa(int(n.rows[entries[k]])) })
		a.add(cycle, item("/operations", n.rows[entries[0]]), 0, "by their jobs and their units, these operations wait for one another in a cycle: "+rows)
		return q.NewSchedule(parts.Timeline{Point: a.rate(answer.Point{})}, nil, nil), nil
	}
	line, timings := n.timeline(ctx)
	line.Point = a.rate(line.Point)
	return q.NewSchedule(line, runs, timings), ctx.Err()
}

// cover checks that each step is done once, on a unit that there is.
func (a *audit) cover(q *model.JobShop) {
	isDone := make([]bool, len(q.Job))
	for _, run := range q.Plan.Runs {
		isDone[run.Row] = true
		if units := q.Units(q.Machine[run.Row]); int(run.Unit) >= units {
			a.add(absent, item("/operations", run.Row), 0, fmt.Sprintf("operation %d is on unit %d, but its machine's units are numbered from 0 to %d", run.Row, run.Unit, units-1))
		}
	}
	for _, rows := range q.Steps {
		done := slices.DeleteFunc(slices.Clone(rows), func(row int32) bool { return !isDone[row] })
		switch job := q.Jobs.IDs[q.Job[rows[0]]]; {
		case len(done) == 0:
			a.add(missing, item("/operations", rows[0]), 0, fmt.Sprintf("operation %d of the job %s is not done", rows[0], job))
		case len(done) > 1:
			a.add(clash, item("/operations", done[1]), 0, fmt.Sprintf("operations %d and %d of the job %s are alternatives, but both are done", done[0], done[1], job))
		}
	}
}

// JobShopChances draws the finish.
func JobShopChances(q *model.JobShop) Chances[model.ShopSchedule] {
	return Chances[model.ShopSchedule]{Shapes: q.Shapes, Figures: len(q.Steps), trial: func(s *model.ShopSchedule) trial {
		s.Operations = slices.Clone(s.Operations)
		return shopNetwork(q, s.Runs()).trial(func(entry int) *parts.Timing { return &s.Operations[entry].Timing })
	}}
}
