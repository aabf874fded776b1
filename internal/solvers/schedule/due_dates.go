package schedule

import (
	"context"
	"math"
	"slices"

	"alphacut/internal/approx"
	"alphacut/internal/crisp/interrupt"
	"alphacut/internal/crisp/order"
	"alphacut/internal/fuzzy"
	"alphacut/internal/model"
	"alphacut/internal/model/answer"
	"alphacut/internal/solvers/level"
)

// DueDates solves the due-dates model. At a level, Moore and Hodgson's rule keeps as many jobs
// as can reach it, in the order of their limits there (Jackson's rule). Just above level 0
// that counts the hopeless jobs, and a search finds the highest level that loses no more.
func DueDates(ctx context.Context, q *model.DueDates, options answer.Options) (*answer.Answer, error) {
	d := &dueDates{DueDates: q, judge: fuzzy.Judge{Measure: q.Measure, Shapes: q.Shapes}, jobs: everyJob(q.Jobs.Len())}
	kept, err := d.keep(ctx, level.Resolution, len(d.jobs))
	if err != nil {
		return nil, err
	}
	hopeless := len(d.jobs) - len(kept)
	best, err := d.rate(ctx, kept)
	if err != nil {
		return nil, err
	}
	best, err = level.Improve(ctx, level.Halve, (1+best.Reached)/2, best, func(h float64) (level.Finding[[]int32], error) {
		kept, err := d.keep(ctx, h, hopeless)
		if kept == nil || len(kept) > len(d.jobs)-hopeless {
			return level.Infeasible[[]int32](1), err
		}
		return d.rate(ctx, kept)
	})
	solution, sequence := model.DueSchedule{Due: q.Jobs.Due}, best.Solution
	if options.Detail != answer.Values {
		if err == nil {
			sequence, err = d.polish(ctx, best)
		}
		sequence = withTheRest(sequence, d.ranker.rank(d.jobs, func(job int32) float64 { return q.Jobs.Due[job].Zero }))
		if solution.Jobs = d.report(ctx, sequence); solution.Jobs == nil {
			return nil, ctx.Err()
		}
	}
	point := answer.NewPoint("satisfaction", best.Reached*float64(1-min(hopeless, 1))).And("hopeless", float64(hopeless)).And("others", best.Reached)
	result, err := level.Single(options, point, func(point answer.Point) (answer.Solution, error) {
		solution.Sequence = q.Jobs.NewSequence(point, sequence)
		return solution, nil
	}, err)
	if len(kept) == 0 {
		result.OutOfReach("satisfaction", "/jobs/0/due", func() string {
			core, spread := d.judge.Side(q.Jobs.Durations[0])
			return level.BeyondGoal("each job is late even if it runs first. The first one's duration", q.Measure, fuzzy.Shift(core, spread, d.judge.Slope(0)), &q.Jobs.Due[0])
		})
	}
	return result, err
}

type dueDates struct {
	*model.DueDates
	judge  fuzzy.Judge
	jobs   []int32
	ranker ranker
	ends   []end // of each job in running order
}

// end is the side of a completion that the measure looks at.
type end struct {
	core, spread float64
}

func (d *dueDates) after(e end, job int32, sign float64) end {
	core, spread := d.judge.Side(d.Jobs.Durations[job])
	next := end{e.core + sign*core, e.spread + sign*spread}
	if next.spread <= 100*approx.Noise*e.spread { // what subtraction leaves would make a crisp time vague
		next.spread = 0
	}
	return next
}

func (d *dueDates) satisfaction(e end, job int32) float64 {
	return d.judge.OfSide(e.core, e.spread, d.Jobs.Due[job])
}

// reaches reports whether a job that ends so is satisfied to a level, whose slope is given.
// The true measure, which may take a bisection, decides only the close cases.
func (d *dueDates) reaches(e end, job int32, h, slope float64) bool {
	cutEnd, limit := fuzzy.Shift(e.core, e.spread, slope), d.Jobs.Due[job].Limit(h)
	if !approx.Within(cutEnd, limit, 2*approx.Tolerance) {
		return cutEnd < limit
	}
	return d.satisfaction(e, job) >= h-level.Resolution/20
}

// keep returns the most jobs that can reach a level, in running order, or nil if it would
// have to drop more than some.
func (d *dueDates) keep(ctx context.Context, h float64, mostDropped int) ([]int32, error) {
	var longest order.Heap
	var clock end
	slope, dropped := d.judge.Slope(h), make([]bool, len(d.jobs))
	lengthSlope := max(slope, d.judge.Slope(0)+approx.Tolerance) // so that of two that tie, the vaguer goes
	sequence := d.ranker.rank(d.jobs, func(job int32) float64 { return d.Jobs.Due[job].Limit(h) })
	for k, job := range sequence {
		if own := d.after(end{}, job, 1); !d.reaches(own, job, h, slope) {
			dropped[job], mostDropped = true, mostDropped-1
		} else if clock = d.after(clock, job, 1); mostDropped > 0 {
			longest.Push(-fuzzy.Shift(own.core, own.spread, lengthSlope), job)
		}
		for mostDropped >= 0 && !dropped[job] && !d.reaches(clock, job, h, slope) {
			if mostDropped--; mostDropped >= 0 {
				out := longest.Pop().ID
				dropped[out], clock = true, d.after(clock, out, -1)
			}
		}
		if mostDropped < 0 || k%jobsPerLook == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	return slices.DeleteFunc(sequence, func(job int32) bool { return dropped[job] }), nil
}

func (d *dueDates) complete(ctx context.Context, sequence []int32) error {
	var clock end
	d.ends = slices.Grow(d.ends[:0], len(sequence))
	return interrupt.Each(ctx, 0, len(sequence), func(k int) {
		clock = d.after(clock, sequence[k], 1)
		d.ends = append(d.ends, clock)
	})
}

// rate finds the least satisfaction of an order. A job's own measure may take a
// bisection, so it is worked out only for a job that misses the least so far. A
// first pass over a sample leaves few of those.
func (d *dueDates) rate(ctx context.Context, sequence []int32) (level.Finding[[]int32], error) {
	if err := d.complete(ctx, sequence); err != nil {
		return level.Infeasible[[]int32](1), err
	}
	least, slope := 1.0, d.judge.Slope(1)
	for _, stride := range []int{1 + int(math.Sqrt(float64(len(sequence)))), 1} {
		for k := 0; k < len(sequence) && least > 0; k += stride {
			if e := d.ends[k]; fuzzy.Shift(e.core, e.spread, slope) >= d.Jobs.Due[sequence[k]].Limit(least) {
				least = min(least, d.satisfaction(e, sequence[k]))
				slope = d.judge.Slope(least)
			}
			if k%jobsPerLook == 0 && ctx.Err() != nil {
				return level.Infeasible[[]int32](1), ctx.Err()
			}
		}
	}
	return level.Feasible(sequence, least), nil
}

// polish gives away what costs nothing. From the end, a job that would be fully satisfied even
// there goes last, which only brings the others forward. Then neighbours swap while that
// helps one and hurts neither. With an error, the order is still as good as it was.
func (d *dueDates) polish(ctx context.Context, best level.Finding[[]int32]) ([]int32, error) {
	if err := d.complete(ctx, best.Solution); err != nil || len(d.ends) == 0 {
		return best.Solution, err
	}
	waiting, byFull := best.Solution, d.ranker.rank(best.Solution, func(job int32) float64 { return d.Jobs.Due[job].Full })
	sequence, placed := make([]int32, len(waiting)), make([]bool, len(d.jobs))
	clock, slope := d.ends[len(d.ends)-1], d.judge.Slope(1)
	last := func(list *[]int32) int32 {
		for placed[(*list)[len(*list)-1]] {
			*list = (*list)[:len(*list)-1]
		}
		return (*list)[len(*list)-1]
	}
	for k := len(sequence) - 1; k >= 0; k-- {
		job := last(&byFull)
		if !d.reaches(clock, job, 1, slope) {
			job = last(&waiting)
		}
		sequence[k], placed[job], clock = job, true, d.after(clock, job, -1)
	}
	if err := d.complete(ctx, sequence); err != nil {
		return sequence, err
	}
	return sequence, d.swapNeighbours(ctx, sequence)
}

func (d *dueDates) swapNeighbours(ctx context.Context, sequence []int32) error {
	for k, count := 1, 0; k < len(sequence); k, count = k+1, count+1 {
		if count%jobsPerLook == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		a, b := sequence[k-1], sequence[k]
		sooner := d.after(d.ends[k], a, -1)
		if d.satisfaction(d.ends[k], a) >= d.satisfaction(d.ends[k-1], a)-approx.Noise && d.satisfaction(sooner, b) > d.satisfaction(d.ends[k], b)+level.Resolution {
			sequence[k-1], sequence[k], d.ends[k-1], k = b, a, sooner, max(0, k-2)
		}
	}
	return nil
}

// report returns nil if it runs out of time.
func (d *dueDates) report(ctx context.Context, sequence []int32) []model.SatisfiedJob {
	ctx, cancel := level.Overtime(ctx)
	defer cancel()
	var completion fuzzy.Number
	jobs := make([]model.SatisfiedJob, len(sequence))
	for k, job := range sequence {
		completion = completion.Add(d.Jobs.Durations[job])
		satisfaction := approx.Tidy(d.judge.Of(completion, d.Jobs.Due[job]))
		jobs[k] = model.SatisfiedJob{ID: d.Jobs.IDs[job], Completion: answer.FuzzyOf(completion), Satisfaction: satisfaction}
		if k%jobsPerLook == 0 && ctx.Err() != nil {
			return nil
		}
	}
	return jobs
}
