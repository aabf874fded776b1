package plans

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"alphacut/internal/fuzzy"
	"alphacut/internal/model"
	"alphacut/internal/model/answer"
)

// OpenShop scores a timetable of unit tasks.
func OpenShop(_ context.Context, q *model.OpenShop) (model.Timetable, error) {
	var a audit
	satisfaction := 1.0
	jobs := make([]model.Visits, len(q.Windows))
	for job, periods := range q.Plan.Periods {
		jobs[job] = model.Visits{ID: q.Names.IDs[job], Periods: periods}
		satisfaction = min(satisfaction, a.visit(q, job))
	}
	for machine := range q.Machines {
		busy := make(map[int64]int, len(jobs))
		for job, periods := range q.Plan.Periods {
			period := periods[machine]
			if other, isBusy := busy[period]; isBusy && period != model.Unplanned {
				a.add(clash, at("/machines"), 1, fmt.Sprintf("the jobs %s and %s are both on machine %d in period %d", q.Names.IDs[other], q.Names.IDs[job], machine, period))
			}
			busy[period] = job
		}
	}
	var draws []int64
	if q.Resource != nil {
		var least float64
		draws, least = a.draw(q)
		satisfaction = min(satisfaction, least)
	}
	return model.Timetable{Point: a.rate(answer.NewPoint("satisfaction", satisfaction)), Jobs: jobs, Resource: draws}, nil
}

// visit checks one job's periods, and returns the satisfaction of its start and its end.
func (a *audit) visit(q *model.OpenShop, job int) float64 {
	id, periods := q.Names.IDs[job], slices.Sorted(slices.Values(q.Plan.Periods[job]))
	if periods[0] == model.Unplanned {
		a.add(missing, item("/jobs", job), 0, "the job "+id.String()+" does not visit every machine")
		return 0
	}
	for k, period := range periods[1:] {
		if period == periods[k] {
			a.add(clash, item("/jobs", job), 1, fmt.Sprintf("the job %s is on two machines in period %d", id, period))
		}
	}
	start, end := float64(periods[0]), float64(periods[len(periods)-1]+1)
	if q.Resource != nil {
		a.atMost(at("/resource"), end, float64(len(q.Resource)), named("the job ", id, " ends at"))
	}
	return min(
		a.within(field("/jobs", job, "start"), start, q.Windows[job].Start, named("the job ", id, " starts at")),
		a.within(field("/jobs", job, "end"), end, q.Windows[job].End, named("the job ", id, " ends at")))
}

// draw checks the units that each period draws, and returns them with their least satisfaction.
func (a *audit) draw(q *model.OpenShop) (draws []int64, satisfaction float64) {
	uses := make([]int64, len(q.Resource))
	for _, periods := range q.Plan.Periods {
		for _, period := range periods {
			if period >= 0 && period < int64(len(uses)) {
				uses[period]++
			}
		}
	}
	draws = q.Plan.Resource
	if draws == nil {
		draws, _ = latestDraws(q.Resource, uses, fuzzy.Greatest(1, func(h float64) bool {
			_, suffice := latestDraws(q.Resource, uses, h)
			return suffice
		}))
	}
	satisfaction = 1
	stock := 0.0
	for period, drawn := range draws {
		what := func() string { return "period " + strconv.Itoa(period) + " draws" }
		satisfaction = min(satisfaction, a.within(item("/resource", period), float64(drawn), q.Resource[period], what))
		stock += float64(drawn - uses[period])
		if stock < 0 {
			a.add(tooLittle, item("/resource", period), -stock, fmt.Sprintf("the tasks of period %d lack %s units", period, answer.Brief(-stock)))
			stock = 0
		}
	}
	return draws, satisfaction
}

// latestDraws draws each unit as late as the limits of a level allow, and reports whether all are drawn in time.
func latestDraws(limits []fuzzy.Ramp, uses []int64, h float64) (draws []int64, suffice bool) {
	draws = make([]int64, len(uses))
	owed := int64(0)
	for period := len(uses) - 1; period >= 0; period-- {
		owed += uses[period]
		draws[period] = min(owed, max(0, int64(limits[period].WholeLimit(h))))
		owed -= draws[period]
	}
	return draws, owed == 0
}
