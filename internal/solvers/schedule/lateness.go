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
	"alphacut/internal/model/schema"
	"alphacut/internal/solvers/level"
)

// Lateness solves the lateness model.
//
// A job's deadline is the earliest due date among itself and the jobs that must
// follow it, and running by deadline is best (Lawler and Moore). Going down the
// levels lets precedences lapse, and only the deadlines that rested on them move.
func Lateness(ctx context.Context, q *model.Lateness, options answer.Options) (*answer.Answer, error) {
	ranked, err := precedencesOf(ctx, q, options.Memo)
	if err != nil {
		return nil, err
	}
	if cycle := ranked.cycle; cycle != nil {
		names := schema.Enumerate(len(cycle)+1, " → ", func(k int) string { return q.Jobs.IDs[cycle[k%len(cycle)]].String() })
		return answer.NoSolution(`the hard precedences form a cycle: %s; remove one, or give it a "reversed" above 0`, names), nil
	}
	p := &sequencer{Lateness: q, precedences: ranked, lapsed: ranked.first, queued: make([]bool, q.Jobs.Len())}
	if err := p.begin(ctx); err != nil {
		return nil, err
	}
	front, best := level.NewFront(options), math.Inf(1)
	err = p.sweep.Run(ctx, func(step level.Step) error {
		if step.End < p.first {
			return nil
		}
		if err := p.lapse(ctx, step.End); err != nil {
			return err
		}
		lateness := p.load.worst()
		if approx.AtMost(best, lateness+p.load.noise()) {
			return nil
		}
		best = lateness
		return front.Add(answer.NewPoint("max_lateness", lateness).At("satisfaction", step.Level), func(point answer.Point) (answer.Solution, error) {
			return p.schedule(ctx, point, step.End)
		})
	})
	return front.Answer(err)
}

// sequencer keeps the deadlines while precedences lapse.
type sequencer struct {
	*model.Lateness
	*precedences
	lapsed   int32
	deadline []int32 // for each job, as an index of dates
	load     loadTree
	doubtful order.Heap // jobs whose deadline may move, the last in order first
	queued   []bool
}

func (p *sequencer) begin(ctx context.Context) (err error) {
	if p.deadline, err = p.deadlines(ctx, p.lapsed); err != nil {
		return err
	}
	work := make([]float64, len(p.dates))
	for job, date := range p.deadline {
		work[date] += p.Jobs.Durations[job].Hi
	}
	p.load = newLoadTree(p.dates, work)
	return nil
}

func (p *sequencer) deadlines(ctx context.Context, lapsed int32) ([]int32, error) {
	count := len(p.own)
	deadline := make([]int32, count)
	return deadline, interrupt.Each(ctx, 0, count, func(k int) {
		job := p.topological[count-1-k]
		deadline[job] = p.deadlineOf(job, deadline, lapsed, 0)
	})
}

// deadlineOf derives a job's deadline from those of its successors. It is known
// to be no earlier than floor.
func (p *sequencer) deadlineOf(job int32, deadline []int32, lapsed, floor int32) int32 {
	date := p.own[job]
	for _, rank := range slices.Backward(p.out.At(job)) {
		if rank < lapsed || date == floor {
			break
		}
		date = min(date, deadline[p.after[rank]])
	}
	return date
}

// lapse drops the precedences below a rank, and moves the deadlines that it frees.
func (p *sequencer) lapse(ctx context.Context, lapsed int32) error {
	if err := interrupt.Each(ctx, p.lapsed, lapsed, func(rank int32) { p.doubt(p.before[rank], p.deadline[p.after[rank]]) }); err != nil {
		return err
	}
	p.lapsed = lapsed
	for count := 1; len(p.doubtful) > 0; count++ {
		if count%jobsPerLook == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		job := p.doubtful.Pop().ID
		old := p.deadline[job]
		p.queued[job], p.deadline[job] = false, p.deadlineOf(job, p.deadline, lapsed, old)
		if p.deadline[job] == old {
			continue
		}
		p.load.move(p.Jobs.Durations[job].Hi, old, p.deadline[job])
		for _, rank := range p.in.At(job) {
			if rank >= lapsed {
				p.doubt(p.before[rank], old)
			}
		}
	}
	return nil
}

// doubt queues a job if its deadline may have come from a date that it has lost.
func (p *sequencer) doubt(job, date int32) {
	if p.deadline[job] == date && date < p.own[job] && !p.queued[job] {
		p.queued[job] = true
		p.doubtful.Push(-float64(p.place[job]), job)
	}
}

func (p *sequencer) schedule(ctx context.Context, point answer.Point, lapsed int32) (answer.Solution, error) {
	ctx, cancel := level.Overtime(ctx)
	defer cancel()
	deadline, err := p.deadlines(ctx, lapsed)
	if err != nil {
		return nil, err
	}
	sequence := new(ranker).rank(p.topological, func(job int32) float64 { return float64(deadline[job]) })
	var completion fuzzy.Number
	worst := [4]float64{math.Inf(-1), math.Inf(-1), math.Inf(-1), math.Inf(-1)}
	err = interrupt.Each(ctx, 0, len(sequence), func(place int) {
		job := sequence[place]
		completion = completion.Add(p.Jobs.Durations[job])
		for k, corner := range completion.Corners() {
			worst[k] = max(worst[k], corner-p.Jobs.Due[job])
		}
	})
	if err != nil {
		return nil, err
	}
	for k := range worst {
		worst[k] = p.load.tidy(worst[k])
	}
	worst[2] = point.Measures.Get("max_lateness")
	return model.LateSchedule{Sequence: p.Jobs.NewSequence(point, sequence), Lateness: worst, Jobs: &p.Jobs}, nil
}
