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
	deadline []int32 // by job, as an index of dates; it is kept up only for the first of a run and the last of a block
	chains   *chains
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
	return interrupt.Steps(ctx, func() { p.chains = newChains(p.precedences, p.Jobs.Durations, p.deadline) })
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
	first := p.lapsed
	p.lapsed = lapsed
	err := interrupt.Each(ctx, first, lapsed, func(rank int32) {
		if !p.chains.isLink[rank] {
			p.doubt(p.before[rank], p.deadline[p.after[rank]])
		}
	})
	if err == nil {
		err = interrupt.Each(ctx, first, lapsed, func(rank int32) {
			if p.chains.isLink[rank] {
				p.unlink(p.before[rank])
			}
		})
	}
	for count := 1; err == nil && len(p.doubtful) > 0; count++ {
		if count%jobsPerLook == 0 {
			err = ctx.Err()
		}
		job := p.doubtful.Pop().ID
		p.queued[job] = false
		p.postpone(job, p.deadlineOf(job, p.deadline, lapsed, p.deadline[job]))
	}
	return err
}

// unlink frees a job from the next of its run. If it ends a block already, its deadline is its own due date.
func (p *sequencer) unlink(job int32) {
	c := p.chains
	if place := c.place[job]; c.ends.at(place) != 0 {
		p.deadline[job] = p.deadline[c.jobs[c.ends.firstBelow(place, 1)]]
		c.ends.lower(place, 0)
		p.postpone(job, p.own[job])
	}
}

// postpone gives the last job of a block a later deadline. The block splits at each job whose own due date is earlier.
func (p *sequencer) postpone(job, date int32) {
	c, old := p.chains, p.deadline[job]
	end := c.place[job]
	start := c.blockStart(end)
	for date > old {
		p.deadline[c.jobs[end]] = date
		held := start - 1 // the last job that cannot follow
		if start < end {
			held = max(held, c.own.lastBelow(end, date))
		}
		p.load.move(p.workOf(held+1, end), old, date)
		if held < start {
			p.startMoved(start, old, date)
			return
		}
		c.ends.lower(held, 0)
		end, date = held, c.own.at(held)
		p.deadline[c.jobs[end]] = old
	}
}

// workOf returns the work of the jobs from one place to another.
func (p *sequencer) workOf(first, last int32) float64 {
	if first == last {
		return p.Jobs.Durations[p.chains.jobs[first]].Hi
	}
	return p.chains.workUpTo[last+1] - p.chains.workUpTo[first]
}

// startMoved tells the predecessors of a run that the deadline of its first job has moved.
func (p *sequencer) startMoved(place, old, date int32) {
	if !p.chains.isFirst[place] {
		return
	}
	job := p.chains.jobs[place]
	p.deadline[job] = date
	for _, rank := range p.in.At(job) {
		if rank >= p.lapsed {
			p.doubt(p.before[rank], old)
		}
	}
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
