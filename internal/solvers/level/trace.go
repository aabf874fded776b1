package level

import (
	"context"
	"errors"
	"slices"
	"sort"
	"time"

	"alphacut/internal/model/answer"
)

// Tracer finds a front, level by level.
type Tracer interface {
	// Visit lets a step's arcs arrive, and adds its level to the front if that is better
	// than all that the tracer has seen. It may return ErrDone.
	Visit(ctx context.Context, step Step, front *Front) error
	// Effort estimates the time taken so far. It counts work and never reads a clock, so
	// that a request always gets the same answer.
	Effort() time.Duration
	// Fork returns a tracer that can run beside this one. No arc has arrived in it yet.
	Fork() Tracer
}

// splitArcBytes is what a second tracer takes for an arc, beyond the slack in the arc's own charge.
const splitArcBytes = 40

// Trace gives the sweep's levels to a tracer.
//
// If no level can be worse than the one above, and the sweep proves to be slow, a second
// tracer takes the lower half of the levels that are left. It runs on a borrowed worker
// while there is one, and else after the first. The answer is the same either way.
func (s Sweep) Trace(ctx context.Context, tracer Tracer, front *Front, monotone bool) error {
	upper, p := &segment{tracer: tracer, steps: s.Steps, front: front}, pace{}
	return s.trace(ctx, upper, func() bool { return monotone && p.isSlow(upper) })
}

// TraceFrom is Trace for a problem whose first feasible level is known to have so many arcs,
// and which takes a search for each useful arc that arrives. If many are to come over many levels,
// the sweep is split at once, so that both tracers make their cold starts together.
func (s Sweep) TraceFrom(ctx context.Context, first int32, tracer Tracer, front *Front, monotone bool) error {
	const manySteps, manyArcs, leastShare = 128, 1 << 13, 4
	s.Steps = slices.Clone(s.Steps[sort.Search(len(s.Steps), func(k int) bool { return s.Steps[k].End >= first }):])
	s.Steps[0].Start = 0
	if !monotone || len(s.Steps) < manySteps || len(s.Arcs)-int(first) < max(manyArcs, len(s.Arcs)/leastShare) {
		return s.Trace(ctx, tracer, front, monotone)
	}
	return s.trace(ctx, &segment{tracer: tracer, steps: s.Steps, front: front}, func() bool { return true })
}

func (s Sweep) trace(ctx context.Context, upper *segment, timeToSplit func() bool) error {
	if upper.run(ctx, timeToSplit); upper.err != nil || len(upper.steps) == 0 {
		return upper.outcome()
	}
	front := upper.front
	if err := front.options.Memory.Charge(splitArcBytes * int64(len(s.Arcs))); err != nil {
		return err
	}
	lower := upper.split()
	if lender := front.options.Workers; lender != nil {
		if err := runTogether(ctx, lender, upper, lower); err != nil {
			return err
		}
	}
	if upper.run(ctx, never); upper.err != nil {
		return upper.outcome()
	}
	lower.run(ctx, never)
	if err := front.extend(lower.front); err != nil {
		return err
	}
	return lower.outcome()
}

// runTogether runs the upper segment, and beside it as much of the lower as a borrowed
// worker gets done. It returns the lower one's error if that must end the solve at once.
func runTogether(ctx context.Context, lender answer.Lender, upper, lower *segment) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	var fatal error
	wait, lent := lender.Lend(func(recalled func() bool) {
		lower.run(ctx, recalled)
		if _, unbounded := errors.AsType[*Unbounded](lower.err); lower.outcome() != nil && !unbounded && !Interrupted(lower.err) {
			fatal = lower.err
			cancel()
		}
	})
	if !lent {
		return nil
	}
	defer func() { // even in a panic, no work outlives its request
		cancel()
		wait()
	}()
	if upper.run(ctx, never); upper.err != nil {
		cancel()
	}
	wait()
	return fatal
}

// segment is some levels in a row, with the points that they have given.
type segment struct {
	tracer Tracer
	steps  []Step // still to be visited
	// warmUp says that the first step only shows the tracer what it has to beat.
	warmUp bool
	front  *Front
	err    error
}

func never() bool { return false }

// run visits levels until it is told to pause, or has ended. It can be called again.
func (s *segment) run(ctx context.Context, pause func() bool) {
	for s.err == nil && len(s.steps) > 0 && !pause() {
		if s.err = ctx.Err(); s.err != nil {
			return
		}
		front := s.front
		if s.warmUp {
			front, s.warmUp = NewFront(answer.Options{Detail: answer.Values, Memory: front.options.Memory}), false
		}
		s.err, s.steps = s.tracer.Visit(ctx, s.steps[0], front), s.steps[1:]
	}
}

func (s *segment) outcome() error {
	if errors.Is(s.err, ErrDone) {
		return nil
	}
	return s.err
}

// split gives the lower half of the steps to a new segment.
func (s *segment) split() *segment {
	half := len(s.steps) / 2
	lower := &segment{tracer: s.tracer.Fork(), steps: slices.Clone(s.steps[half-1:]), warmUp: true, front: NewFront(s.front.options)}
	s.steps, lower.steps[0].Start = s.steps[:half], 0
	return lower
}

// pace is what a segment had done and had left when it found its first point.
type pace struct {
	first time.Duration
	steps int
}

// isSlow reports whether the levels that are left, at the pace since the first point,
// take long enough for a caller to notice, and far longer than a second tracer's start.
func (p *pace) isSlow(s *segment) bool {
	const noticeable, trial, startsToSave, fewestSteps = 50 * time.Millisecond, 2 * time.Millisecond, 4, 16
	if s.front.Len() == 0 {
		return false
	}
	if p.steps == 0 {
		*p = pace{s.tracer.Effort(), len(s.steps)}
	}
	spent, left := s.tracer.Effort()-p.first, len(s.steps)
	if spent <= trial || left < fewestSteps {
		return false
	}
	ahead := time.Duration(int64(spent) / int64(p.steps-left) * int64(left))
	return ahead > max(noticeable, startsToSave*p.first)
}
