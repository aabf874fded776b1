package timetable

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"sync"
	"time"

	"alphacut/internal/approx"
	"alphacut/internal/crisp/schedule"
	"alphacut/internal/crisp/schedule/portfolio"
	"alphacut/internal/memory"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
	"alphacut/internal/solvers/level"
)

// search holds the best order so far. It goes through up to three problems, each of which keeps what the last has won.
type search struct {
	*instance
	options answer.Options
	kernel  portfolio.Search
	worst   schedule.Figures[float64]
	build   func(point answer.Point, o *schedule.Order) answer.Solution

	best    *schedule.Order
	reached float64 // its satisfaction
	bound   float64 // a satisfaction, or else a makespan, that no order beats
	changed bool    // since progress was last reported
}

// errWithinGap ends a search whose bound is as close as the request asks.
var errWithinGap = errors.New("within the gap")

// solve returns the answer to an instance. Start is the caller's own order, or nil.
func (in *instance) solve(ctx context.Context, options answer.Options, start *schedule.Order, build func(answer.Point, *schedule.Order) answer.Solution) (*answer.Answer, error) {
	s := &search{instance: in, options: options, build: build, best: start, changed: true}
	peak := memory.Peak{Charge: options.Memory.Charge}
	s.options.Memory = &meter{charge: peak.Next()}
	searching, cancel := options.Leave(ctx, in.closingTime())
	defer cancel()
	err := s.run(searching)
	if s.best == nil {
		return nil, err
	}
	// The answer takes the memory that the search has had.
	s.kernel = portfolio.Search{}
	options.Memory = &meter{charge: peak.Next()}
	point := s.point(err != nil)
	if errors.Is(err, errWithinGap) {
		err = &level.Curtailed{Reason: "the bound is within the gap that was asked for; a smaller gap may give a better plan"}
	}
	result, err := level.Single(options, point, s.builder(), err)
	if in.Goal != nil && in.finish(s.best, in.at(0)) >= in.Goal.Zero {
		result.OutOfReach(parts.Satisfaction, "/goal", func() string {
			return level.BeyondGoal("the finish", in.Measure, in.finish(s.best, in.at(0)), in.Goal)
		})
	}
	return result, err
}

// meter lets the two lanes of a search share one charge.
type meter struct {
	mu     sync.Mutex
	charge func(bytes int64) error
}

func (m *meter) Charge(bytes int64) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.charge(bytes)
}

// closingTime returns about how long it takes to end a round, and to make an answer of its timetable.
func (in *instance) closingTime() time.Duration {
	const perMode, perLink = 6 * time.Microsecond, time.Microsecond
	return time.Duration(len(in.rows))*perMode + time.Duration(len(in.Links))*perLink
}

func (s *search) run(ctx context.Context) error {
	if len(s.Capacities) == 0 { // Nothing is shared, so no task needs to wait.
		s.best = &schedule.Order{Modes: s.FirstMode[:s.Steps()], Waits: make([][]int32, s.Steps()), Sequence: s.Sorted}
		if !slices.ContainsFunc(s.Links, func(link schedule.Link) bool { return link.From > link.To }) {
			s.best.Sequence = s.best.Modes // The tasks' own order will do, and reads memory in sequence.
		}
		if s.IsJudged() {
			s.reached = s.satisfaction(s.best)
		}
		return nil
	}
	reduced := int64(min(s.Steps(), schedule.MostReduced))
	if err := s.options.Memory.Charge(reduced * reduced / 4); err != nil { // The sets of steps before each take this much.
		return err
	}
	s.worst = s.corner(3)
	s.kernel.Settings = portfolio.Settings{Shop: s.isShop, Charge: s.options.Memory.Charge, Lend: lender(s.options.Workers), ProofOnly: s.options.Eager}
	if !s.IsJudged() {
		return s.shorten(ctx)
	}
	if err := s.raise(ctx); err != nil {
		return err
	}
	switch s.reached {
	case 1:
		return s.minimise(ctx, crisp{Figures: s.at(1), limits: make([]float64, len(s.rows)), deadlines: s.latest(1)}, s.checkGap)
	case 0:
		return s.lessenExcess(ctx)
	}
	return nil
}

func lender(workers answer.Lender) portfolio.Lender {
	if workers == nil {
		return nil
	}
	// A round is short enough to be finished even if the worker is recalled.
	return func(work func()) (func(), bool) { return workers.Lend(func(func() bool) { work() }) }
}

// shorten makes the makespan least.
func (s *search) shorten(ctx context.Context) error {
	means := s.means()
	return s.minimise(ctx, crisp{Figures: means, limits: make([]float64, len(s.rows))}, func(bound float64) error {
		s.changed = s.changed || bound > s.bound
		s.bound = bound
		if s.Gap > 0 && bound >= (1-s.Gap)*s.finish(s.best, means) {
			return errWithinGap
		}
		return nil
	})
}

// checkGap ends a search whose satisfaction is close enough to its bound.
func (s *search) checkGap(float64) error {
	if s.Gap > 0 && s.bound-s.reached <= s.Gap {
		return errWithinGap
	}
	return nil
}

// pose gives the kernel a problem, and the better of the best order and a fresh one to start from. It reports
// whether that is the fresh one.
func (s *search) pose(p *schedule.Problem, wanted int64, tryFresh bool) (isFresh bool) {
	var start schedule.Timetable
	if s.best != nil {
		start = p.Timetable(s.best)
	}
	if tryFresh || s.best == nil {
		if fresh := p.Dispatch(); s.best == nil || p.Value(fresh) < p.Value(start) {
			start, isFresh = fresh, true
		}
	}
	s.kernel.Pose(p, start, wanted)
	return isFresh
}

// minimise solves one crisp problem. Before each round, goOn is told a value that no order beats, and may end the search.
func (s *search) minimise(ctx context.Context, problem crisp, goOn func(bound float64) error) (err error) {
	p, clock := s.inTicks(problem)
	for improved := s.pose(p, schedule.Far, true); ; improved, err = s.kernel.Round(ctx) {
		if improved {
			s.offer(problem, p.Chain(s.kernel.Best, s.worst))
		}
		if s.kernel.IsProved() {
			return nil
		}
		if err := cmp.Or(goOn(clock.time(p, s.kernel.Bound)), err, ctx.Err()); err != nil {
			return err
		}
		s.report()
	}
}

// offer takes an order that is better in ticks, unless their rounding has hidden that it misses a deadline.
func (s *search) offer(problem crisp, o *schedule.Order) {
	if problem.deadlines == nil || s.excess(o, problem.Figures, problem.deadlines) <= 0 {
		s.best, s.changed = o, true
	}
}

// raise is the level search. It looks for an order that keeps every limit just above the best satisfaction so
// far. The true satisfaction of each order that it finds is the next level.
func (s *search) raise(ctx context.Context) error {
	const firstStep, growth = 2 * level.Resolution, 16
	s.bound = 1
	if s.best != nil {
		s.reached = s.satisfaction(s.best)
	}
	for step, isFirst := firstStep, true; s.reached < 1; isFirst = false {
		before, h := s.reached, min(1, s.reached+step)
		isKept, err := s.probe(ctx, h, isFirst)
		switch {
		case err != nil:
			return err
		case s.reached > before+level.Resolution:
			step = firstStep
		case isKept && h < 1: // The gain is too small to show in ticks.
			step *= growth
		default:
			s.bound = s.reached
			return nil
		}
	}
	return nil
}

// probe searches until it has an order that keeps every limit at a level, or a proof that there is none.
func (s *search) probe(ctx context.Context, h float64, isFirst bool) (isKept bool, err error) {
	p, _ := s.inTicks(crisp{Figures: s.at(h), limits: s.latest(h), decides: true})
	wanted := p.Unit - 1
	for improved := s.pose(p, wanted, isFirst); ; improved, err = s.kernel.Round(ctx) {
		if improved && (s.kernel.Value <= wanted || s.reached == 0) {
			o := p.Chain(s.kernel.Best, s.worst)
			if reached := s.satisfaction(o); reached >= s.reached {
				s.best, s.reached, s.changed = o, reached, true
			}
		}
		isKept = s.kernel.Value <= wanted
		if !isKept && s.kernel.IsProved() {
			return false, nil
		}
		if isFirst && s.reached < 1 {
			s.lowerCeiling(ctx)
			isFirst = false
		}
		if s.reached == 1 {
			return true, nil
		}
		if err := cmp.Or(s.checkGap(0), err, ctx.Err()); err != nil {
			return false, err
		}
		s.report()
		if isKept {
			return true, nil
		}
	}
}

// lowerCeiling bisects for the level above which the kernel's first bound already misses a limit.
func (s *search) lowerCeiling(ctx context.Context) {
	const halvings = 12
	low := s.reached
	for k := 0; k < halvings && ctx.Err() == nil; k++ {
		h := (low + s.bound) / 2
		if p, _ := s.inTicks(crisp{Figures: s.at(h), limits: s.latest(h), decides: true}); p.LowerBound() >= p.Unit {
			s.bound, s.changed = h, true
		} else {
			low = h
		}
	}
}

// lessenExcess serves a satisfaction of 0. It makes the greatest excess least, and then the greatest that is not hopeless.
func (s *search) lessenExcess(ctx context.Context) error {
	figures := s.at(0)
	dues, goal := s.limits(0)
	all := make([]float64, len(dues))
	for mode, due := range dues {
		all[mode] = min(due, goal)
	}
	if err := s.minimise(ctx, crisp{Figures: figures, limits: all}, s.checkGap); err != nil {
		return err
	}
	hopeful := s.hopefulLimits(figures, dues, goal)
	if slices.Equal(hopeful, all) || math.IsInf(slices.Min(hopeful), 1) {
		return nil
	}
	excess := s.excess(s.best, figures, all)
	for mode, limit := range all {
		all[mode] = limit + excess + 10*approx.Noise*(math.Abs(limit)+math.Abs(excess))
	}
	return s.minimise(ctx, crisp{Figures: figures, limits: hopeful, deadlines: all}, s.checkGap)
}

// hopefulLimits leaves out the limits that are missed even with unlimited resources.
func (s *search) hopefulLimits(f schedule.Figures[float64], dues []float64, goal float64) []float64 {
	limits := slices.Clone(dues)
	starts, ends := make([]float64, s.Steps()), slices.Repeat([]float64{math.Inf(1)}, s.Steps())
	for _, step := range s.Sorted {
		ready := 0.0
		for _, k := range s.In.At(step) {
			link := s.Links[k]
			if link.FromStart {
				ready = max(ready, starts[link.From]+f.Lags[k])
			} else {
				ready = max(ready, ends[link.From]+f.Lags[k])
			}
		}
		for mode := s.FirstMode[step]; mode < s.FirstMode[step+1]; mode++ {
			starts[step] = max(ready, f.Releases[mode]) // Only a step with one mode has links from its start.
			end := starts[step] + f.Durations[mode]
			ends[step] = min(ends[step], end)
			if !approx.AtMost(end, dues[mode]) {
				limits[mode] = math.Inf(1)
			}
		}
	}
	if approx.AtMost(slices.Max(ends), goal) {
		for mode := range limits {
			limits[mode] = min(limits[mode], goal)
		}
	}
	return limits
}

// point returns the measures of the best order.
func (s *search) point(isPartial bool) answer.Point {
	makespan := s.finish(s.best, s.means())
	point, bound := answer.NewPoint(parts.Makespan, makespan), min(s.bound, makespan)
	if s.IsJudged() {
		point, bound = point.And(parts.Satisfaction, s.reached), max(s.bound, s.reached)
	}
	if isPartial {
		return point.And(parts.Bound, bound)
	}
	return point
}

func (s *search) builder() level.Build {
	return func(point answer.Point) (answer.Solution, error) { return s.build(point, s.best), nil }
}

func (s *search) report() {
	if s.changed && s.options.Progress.Due() {
		s.changed = false
		level.NewFront(s.options).Report(s.point(true), s.builder())
	}
}
