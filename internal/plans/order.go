package plans

import (
	"context"
	"fmt"
	"math"
	"slices"

	"alphacut/internal/approx"
	"alphacut/internal/fuzzy"
	"alphacut/internal/model"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
)

// run returns a plan's jobs with their completions. Jobs that it leaves out count as the last.
func run[Due float64 | fuzzy.Ramp](a *audit, q *parts.Jobs[Due]) (jobs []int32, completions []fuzzy.Number) {
	jobs = slices.Clone(q.Plan.Jobs)
	isListed := make([]bool, q.Len())
	for _, job := range jobs {
		isListed[job] = true
	}
	for job, id := range q.IDs {
		if !isListed[job] {
			a.add(missing, item("/jobs", job), 0, "the job "+id.String()+" is not in the order, and is scored as if it came last")
			jobs = append(jobs, int32(job))
		}
	}
	var clock fuzzy.Number
	for _, job := range jobs {
		clock = clock.Add(q.Durations[job])
		completions = append(completions, clock)
	}
	return jobs, completions
}

// DueDates scores an order.
func DueDates(ctx context.Context, q *model.DueDates) (model.DueSchedule, error) {
	var a audit
	jobs, completions := run(&a, &q.Jobs)
	judge := fuzzy.Judge{Measure: q.Measure, Shapes: q.Shapes}
	rated := make([]model.SatisfiedJob, len(jobs))
	least, hopeless, others := 1.0, 0.0, 1.0
	for k := 0; k < len(jobs) && ctx.Err() == nil; k++ {
		satisfaction := approx.Tidy(judge.Of(completions[k], q.Jobs.Due[jobs[k]]))
		rated[k] = model.SatisfiedJob{ID: q.Jobs.IDs[jobs[k]], Completion: answer.FuzzyOf(completions[k]), Satisfaction: satisfaction}
		if satisfaction < approx.Tolerance {
			least = 0
			hopeless++
		} else {
			others = min(others, satisfaction)
		}
	}
	point := answer.NewPoint("satisfaction", min(least, others)).And("hopeless", hopeless).And("others", others)
	return model.DueSchedule{Sequence: q.Jobs.NewSequence(a.rate(point), jobs), Jobs: rated, Due: q.Jobs.Due}, ctx.Err()
}

// Lateness scores an order.
func Lateness(_ context.Context, q *model.Lateness) (model.LateSchedule, error) {
	var a audit
	jobs, completions := run(&a, &q.Jobs)
	places := make([]int, len(jobs))
	lateness := [4]float64(slices.Repeat([]float64{math.Inf(-1)}, 4))
	for k, job := range jobs {
		places[job] = k
		for corner, end := range completions[k].Corners() {
			lateness[corner] = max(lateness[corner], end-q.Jobs.Due[job])
		}
	}
	for corner, late := range lateness {
		lateness[corner] = approx.Tidy(late)
	}
	satisfaction := 1.0
	for k, reversed := range q.Reversed {
		if places[q.Before[k]] < places[q.After[k]] {
			continue
		}
		satisfaction = min(satisfaction, reversed)
		if reversed == 0 {
			a.add(wrongWay, item("/precedences", k), 0, fmt.Sprintf("%s must run before %s, but runs after it", q.Jobs.IDs[q.Before[k]], q.Jobs.IDs[q.After[k]]))
		}
	}
	point := answer.NewPoint("max_lateness", lateness[2]).At("satisfaction", satisfaction)
	return model.LateSchedule{Sequence: q.Jobs.NewSequence(a.rate(point), jobs), Lateness: lateness, Jobs: &q.Jobs}, nil
}

// TardyJobs scores an order.
func TardyJobs(_ context.Context, q *model.TardyJobs) (model.TardySchedule, error) {
	var a audit
	jobs, completions := run(&a, &q.Jobs)
	judgedJobs, tardy := make([]model.JudgedJob, len(jobs)), 0.0
	for k, job := range jobs {
		overdue := completions[k].ShareAbove(q.Jobs.Due[job], q.Shapes)
		judgedJobs[k] = model.JudgedJob{ID: q.Jobs.IDs[job], Completion: answer.FuzzyOf(completions[k]), Overdue: approx.Tidy(overdue), Tardy: approx.AtMost(q.Lambda, overdue)}
		if judgedJobs[k].Tardy {
			tardy++
		}
	}
	return model.TardySchedule{Sequence: q.Jobs.NewSequence(a.rate(answer.NewPoint("tardy", tardy)), jobs), Jobs: judgedJobs, Due: q.Jobs.Due}, nil
}

// lateJobs returns the trial of an order. Its outcome is the number of late jobs, or else the maximum lateness.
func lateJobs(s parts.Sequence, durations []fuzzy.Number, due func(job int32) float64, counts bool) trial {
	return trial{hasGoal: true, run: func(d *Draw) (float64, bool) {
		clock, late, lateness := 0.0, 0.0, math.Inf(-1)
		for k := range s.Order {
			job := s.Job(k)
			clock += d.cost(int(job), durations[job])
			lateness = max(lateness, clock-due(job))
			if !approx.AtMost(clock, due(job)) {
				late++
			}
		}
		if counts {
			return late, late == 0
		}
		return lateness, late == 0
	}}
}

// DueDatesChances draws the number of jobs that end after their due date's full end.
func DueDatesChances(q *model.DueDates) Chances[model.DueSchedule] {
	return Chances[model.DueSchedule]{Shapes: q.Shapes, Figures: q.Jobs.Len(), trial: func(s *model.DueSchedule) trial {
		return lateJobs(s.Sequence, q.Jobs.Durations, func(job int32) float64 { return q.Jobs.Due[job].Full }, true)
	}}
}

// LatenessChances draws the maximum lateness.
func LatenessChances(q *model.Lateness) Chances[model.LateSchedule] {
	return Chances[model.LateSchedule]{Figures: q.Jobs.Len(), trial: func(s *model.LateSchedule) trial {
		return lateJobs(s.Sequence, q.Jobs.Durations, func(job int32) float64 { return q.Jobs.Due[job] }, false)
	}}
}

// TardyJobsChances draws the number of late jobs.
func TardyJobsChances(q *model.TardyJobs) Chances[model.TardySchedule] {
	return Chances[model.TardySchedule]{Shapes: q.Shapes, Figures: q.Jobs.Len(), trial: func(s *model.TardySchedule) trial {
		return lateJobs(s.Sequence, q.Jobs.Durations, func(job int32) float64 { return q.Jobs.Due[job] }, true)
	}}
}
