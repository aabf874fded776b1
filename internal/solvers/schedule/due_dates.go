package schedule

import (
	"context"
	"math"

	"alphacut/internal/crisp/interrupt"
	"alphacut/internal/fuzzy"
	"alphacut/internal/model"
	"alphacut/internal/solvers/level"
)

// DueDates solves the due-dates model. If any order satisfies every job to degree
// h, then the order of the due dates' limits at h does (Jackson's rule).
func DueDates(ctx context.Context, q *model.DueDates, options model.Options) (*model.Answer, error) {
	count := q.Jobs.Len()
	d := &dueDates{DueDates: q, judge: fuzzy.Judge{Measure: q.Measure, Shapes: q.Shapes}, jobs: everyJob(count), ends: make([][2]float64, count)}
	best, err := level.Search(ctx, level.Halve, 0.5, func(h float64) (level.Finding[[]int32], error) {
		sequence := d.ranker.rank(d.jobs, func(job int32) float64 { return q.Jobs.Due[job].Limit(h) })
		return d.rate(ctx, sequence)
	})
	if !best.Found() {
		return nil, err
	}
	solution := model.DueSchedule{}
	if options.Detail != model.Values {
		if solution.Jobs = d.report(ctx, best.Solution); solution.Jobs == nil {
			return nil, ctx.Err()
		}
	}
	return level.Single(options, model.NewPoint("satisfaction", best.Reached), func(point model.Point) (model.Solution, error) {
		solution.Sequence = model.Sequence{Point: point, Order: q.Jobs.Pick(best.Solution)}
		return solution, nil
	}, err)
}

type dueDates struct {
	*model.DueDates
	judge  fuzzy.Judge
	jobs   []int32
	ranker ranker
	ends   [][2]float64 // the core end and the spread of each completion, in running order
}

// rate finds the least satisfaction of an order. A job's own measure may take a
// bisection, so it is worked out only for a job that misses the least so far. A
// first pass over a sample leaves few of those.
func (d *dueDates) rate(ctx context.Context, sequence []int32) (level.Finding[[]int32], error) {
	var end [2]float64
	err := interrupt.Each(ctx, 0, len(sequence), func(k int) {
		core, spread := d.judge.Side(d.Jobs.Durations[sequence[k]])
		end = [2]float64{end[0] + core, end[1] + spread}
		d.ends[k] = end
	})
	if err != nil {
		return level.Infeasible[[]int32](1), err
	}
	least, slope := 1.0, d.judge.Slope(1)
	for _, stride := range []int{int(math.Sqrt(float64(len(sequence)))), 1} {
		for k := 0; k < len(sequence) && least > 0; k += stride {
			end, due := d.ends[k], &d.Jobs.Due[sequence[k]]
			if fuzzy.Shift(end[0], end[1], slope) >= due.Limit(least) {
				least = min(least, d.judge.OfSide(end[0], end[1], *due))
				slope = d.judge.Slope(least)
			}
			if k%jobsPerLook == 0 && ctx.Err() != nil {
				return level.Infeasible[[]int32](1), ctx.Err()
			}
		}
	}
	return level.Feasible(sequence, least), nil
}

// report returns nil if it runs out of time.
func (d *dueDates) report(ctx context.Context, sequence []int32) []model.SatisfiedJob {
	ctx, cancel := level.Overtime(ctx)
	defer cancel()
	var completion fuzzy.Number
	jobs := make([]model.SatisfiedJob, len(sequence))
	for k, job := range sequence {
		completion = completion.Add(d.Jobs.Durations[job])
		satisfaction := fuzzy.Tidy(d.judge.Of(completion, d.Jobs.Due[job]))
		jobs[k] = model.SatisfiedJob{ID: d.Jobs.IDs[job], Completion: model.FuzzyOf(completion), Satisfaction: satisfaction}
		if k%jobsPerLook == 0 && ctx.Err() != nil {
			return nil
		}
	}
	return jobs
}
