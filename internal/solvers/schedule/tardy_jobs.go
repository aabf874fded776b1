package schedule

import (
	"context"
	"fmt"

	"alphacut/internal/approx"
	"alphacut/internal/crisp/order"
	"alphacut/internal/fuzzy"
	"alphacut/internal/memo"
	"alphacut/internal/model"
	"alphacut/internal/model/answer"
	"alphacut/internal/solvers/level"
)

// TardyJobs solves the tardy-jobs model. The jobs that are on time can run by due
// date, ahead of the rest, so the question is only which they are.
func TardyJobs(ctx context.Context, q *model.TardyJobs, options answer.Options) (*answer.Answer, error) {
	const jobBytes = 4
	type key struct{}
	byDue, err := memo.Get(ctx, options.Memo, key{}, func() ([]int32, int64, error) { return byDueDate(q.Jobs.Due), jobBytes * int64(q.Jobs.Len()), nil })
	if err != nil {
		return nil, err
	}
	t := &tardy{TardyJobs: q, line: newDueLine(q), byDue: byDue}
	onTime, err := t.greedy(ctx, t.line.gradientAt(t.total(t.byDue)))
	if err != nil {
		return nil, err
	}
	most := len(onTime)
	if !proportional(q.Jobs.Durations) {
		onTime, most, err = t.search(ctx, onTime, options.Memory)
	}
	solution, sequence := model.TardySchedule{Due: q.Jobs.Due}, withTheRest(onTime, t.byDue)
	var count int
	if solution.Jobs, count = t.report(ctx, sequence, options.Detail); count < 0 {
		return nil, ctx.Err()
	}
	point := answer.NewPoint("tardy", float64(count))
	if level.Interrupted(err) {
		bound := min(count, len(sequence)-most)
		point = point.And("lower_bound", float64(bound))
		err = &level.Curtailed{Reason: fmt.Sprintf("%s; this schedule has %d tardy jobs, and none has fewer than %d", level.Cause(err), count, bound)}
	}
	return level.Single(options, point, func(point answer.Point) (answer.Solution, error) {
		solution.Sequence = q.Jobs.NewSequence(point, sequence)
		return solution, nil
	}, err)
}

type tardy struct {
	*model.TardyJobs
	line  dueLine
	byDue []int32
}

// late reports whether a job is tardy with a given completion.
func (t *tardy) late(completion fuzzy.Number, job int32) bool {
	return approx.AtMost(t.Lambda, completion.ShareAbove(t.Jobs.Due[job], t.Shapes))
}

func (t *tardy) total(jobs []int32) (sum fuzzy.Number) {
	for _, job := range jobs {
		sum = sum.Add(t.Jobs.Durations[job])
	}
	return sum
}

// greedy is Moore and Hodgson's rule: take the jobs by due date, and when one is
// late, drop the longest so far. Length is judged by a gradient. With that of
// all jobs together, the rule is exact if their spreads are proportional.
func (t *tardy) greedy(ctx context.Context, length gradient) ([]int32, error) {
	var sum fuzzy.Number
	var longest order.Heap
	dropped, vague := make([]bool, len(t.byDue)), 0
	take := func(job int32, sign float64) {
		d := t.Jobs.Durations[job]
		if !d.IsCrisp() {
			vague += int(sign)
		}
		sum = sum.Add(fuzzy.Number{Lo: sign * d.Lo, Hi: sign * d.Hi, Left: sign * d.Left, Right: sign * d.Right})
		if vague == 0 { // subtraction leaves noise, and a crisp time is judged by another rule
			sum = fuzzy.Crisp(sum.Lo)
		}
		if len(longest) == 0 && sign < 0 {
			sum = fuzzy.Number{}
		}
	}
	for k, job := range t.byDue {
		if t.late(t.Jobs.Durations[job], job) { // even if it ran first
			dropped[job] = true
			continue
		}
		longest.Push(-length.of(t.Jobs.Durations[job]), job)
		for take(job, 1); !dropped[job] && t.late(sum, job); {
			out := longest.Pop().ID
			dropped[out] = true
			take(out, -1)
		}
		if k%jobsPerLook == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	onTime := make([]int32, 0, len(longest))
	for _, job := range t.byDue {
		if !dropped[job] {
			onTime = append(onTime, job)
		}
	}
	return onTime, nil
}

// proportional reports whether the left spread, the core's width and the right
// spread of every number are multiples of one triple.
func proportional(numbers []fuzzy.Number) bool {
	var first [3]float64
	for _, n := range numbers {
		size := n.Left + (n.Hi - n.Lo) + n.Right
		if size == 0 {
			continue
		}
		shares := [3]float64{n.Left / size, (n.Hi - n.Lo) / size, n.Right / size}
		if first == [3]float64{} {
			first = shares
		}
		for k, share := range shares {
			if !approx.Equal(1+share, 1+first[k]) {
				return false
			}
		}
	}
	return true
}

// report judges each job and counts the tardy ones, or -1 if time runs out.
func (t *tardy) report(ctx context.Context, sequence []int32, detail answer.Detail) (jobs []model.JudgedJob, count int) {
	ctx, cancel := level.Overtime(ctx)
	defer cancel()
	if detail != answer.Values {
		jobs = make([]model.JudgedJob, len(sequence))
	}
	var completion fuzzy.Number
	for k, job := range sequence {
		completion = completion.Add(t.Jobs.Durations[job])
		late := t.late(completion, job)
		if late {
			count++
		}
		if jobs != nil {
			overdue := approx.Tidy(completion.ShareAbove(t.Jobs.Due[job], t.Shapes))
			jobs[k] = model.JudgedJob{ID: t.Jobs.IDs[job], Completion: answer.FuzzyOf(completion), Overdue: overdue, Tardy: late}
		}
		if k%jobsPerLook == 0 && ctx.Err() != nil {
			return nil, -1
		}
	}
	return jobs, count
}
