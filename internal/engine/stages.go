package engine

import (
	"cmp"
	"context"
	"errors"
	"math"
	"reflect"
	"slices"
	"strings"
	"time"

	"alphacut/examples"
	"alphacut/internal/memory"
	"alphacut/internal/model"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/schema"
	"alphacut/internal/plans"
	"alphacut/internal/plans/summary"
	"alphacut/internal/solvers/level"
)

// solvable is a pointer to the request of a model that has solutions.
type solvable[Q any] interface {
	*Q
	model.Solvable
}

// headed is a pointer to a solution, through which its point can be changed.
type headed[S any] interface {
	*S
	Head() *answer.Point
}

// stages is all that a model supplies, in the types of its request and its solution.
type stages[Q any, P solvable[Q], S answer.Solution, H headed[S]] struct {
	solve   func(context.Context, P, answer.Options) (*answer.Answer, error)
	score   func(context.Context, P) (S, error)
	tell    func(P) summary.Story
	chances func(P) plans.Chances[S]                                       // nil unless it can be simulated
	repair  func(context.Context, P, answer.Options, *answer.Answer) error // nil unless it can be repaired
}

func define[Q any, P solvable[Q], S answer.Solution, H headed[S]](
	solve func(context.Context, P, answer.Options) (*answer.Answer, error),
	score func(context.Context, P) (S, error),
	tell func(P) summary.Story,
) stages[Q, P, S, H] {
	return stages[Q, P, S, H]{solve: solve, score: score, tell: tell}
}

func (s stages[Q, P, S, H]) simulated(chances func(P) plans.Chances[S]) stages[Q, P, S, H] {
	s.chances = chances
	return s
}

func (s stages[Q, P, S, H]) repaired(repair func(context.Context, P, answer.Options, *answer.Answer) error) stages[Q, P, S, H] {
	s.repair = repair
	return s
}

// model erases the types.
func (s stages[Q, P, S, H]) model() Model {
	ignored := jsonNames(reflect.TypeFor[S]())
	m := newModel(definition[Q, P]{run: s.run, check: s.check, fields: func(q *posed[Q]) []schema.Field {
		plan := P(&q.request).PlanField()
		plan.Type.Ignored = ignored
		if s.chances == nil {
			return []schema.Field{plan}
		}
		return append([]schema.Field{plan}, q.sampling.Fields()...)
	}})
	m.ExamplePlan = examples.Plan(m.Name)
	return m
}

// jsonNames lists the fields that a struct writes, with those of the structs that it embeds.
func jsonNames(t reflect.Type) (names []string) {
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	for f := range t.Fields() {
		if name, _, _ := strings.Cut(f.Tag.Get("json"), ","); f.Anonymous {
			names = append(names, jsonNames(f.Type)...)
		} else if f.IsExported() && name != "-" {
			names = append(names, name)
		}
	}
	return names
}

func (s stages[Q, P, S, H]) check(q *posed[Q], r *schema.Reader) {
	request := P(&q.request)
	if request.HasPlan() {
		request.CheckPlan(r)
	}
	if q.sampling.Samples > 0 && !s.chances(request).Shapes.Bounded() {
		r.FailAt("/samples", `needs the shape "linear" or "power", since draws come from a range that ends`)
	}
}

// run takes a request through its stages. One that fails or runs late beside the solve costs only its own part of the answer.
func (s stages[Q, P, S, H]) run(ctx context.Context, q *posed[Q], options answer.Options) (answer.Reply, error) {
	request := P(&q.request)
	story := s.tell(request)
	if options.ScoreOnly {
		return s.scoreOnly(ctx, q, options, story)
	}
	var plan answer.Solution
	var scoring error
	if request.HasPlan() {
		plan, scoring = s.scoreWithin(ctx, request, options)
	}
	if plan != nil && plan.AsPoint().Feasible {
		options.Start = plan
	}
	began := time.Now()
	a, err := s.solveWithin(ctx, q, options, story)
	if err != nil {
		return nil, err
	}
	a.Plan = plan
	leaveOut(ctx, a, "/plan", "the plan's score", scoring)
	if a.Status == answer.Infeasible && s.repair != nil {
		leaveOut(ctx, a, "", "a repair", s.repairWithin(ctx, request, options, a, time.Since(began)))
	}
	leaveOut(ctx, a, "/samples", "the simulation", s.simulateAll(ctx, q, options, a))
	a.Summary = story.OfAnswer(a)
	return a, nil
}

// leaveOut warns of a part of the answer that an error has cost.
func leaveOut(ctx context.Context, a *answer.Answer, pointer, part string, err error) {
	if err == nil {
		return
	}
	a.Warnings.Add(schema.LeftOut, schema.Fault{Pointer: pointer}, "%s is left out, since %s", part, cmp.Or(level.Cause(err), "it could not be worked out"))
	if a.Interruption == nil && (ctx.Err() != nil || errors.Is(err, memory.ErrBusy)) {
		a.Interruption = err
	}
}

func (s stages[Q, P, S, H]) scoreWithin(ctx context.Context, request P, options answer.Options) (answer.Solution, error) {
	ctx, cancel := options.Leave(ctx, math.MaxInt64)
	defer cancel()
	plan, err := s.score(ctx, request)
	if err != nil {
		return nil, err
	}
	return plan, nil
}

func (s stages[Q, P, S, H]) scoreOnly(ctx context.Context, q *posed[Q], options answer.Options, story summary.Story) (answer.Reply, error) {
	if !P(&q.request).HasPlan() {
		return nil, schema.Reject("/plan", "is required: the plan to score, in the form of a solution")
	}
	plan, err := s.score(ctx, &q.request)
	if err != nil {
		return nil, err
	}
	a := &answer.Answer{Plan: plan}
	leaveOut(ctx, a, "/samples", "the simulation", s.simulateAll(ctx, q, options, a))
	return &answer.Score{Summary: story.OfScore(a.Plan), Plan: a.Plan, Warnings: a.Warnings, Interruption: a.Interruption}, nil
}

// solveWithin leaves time for the simulation, and sees to it that a search that ends early is no worse than the caller's own plan.
func (s stages[Q, P, S, H]) solveWithin(ctx context.Context, q *posed[Q], options answer.Options, story summary.Story) (*answer.Answer, error) {
	const margin = 50 * time.Millisecond
	var reserve time.Duration
	if q.sampling.Samples > 0 {
		reserve = margin + 2*s.chances(&q.request).Time(q.sampling)
	}
	ctx, cancel := options.Leave(ctx, reserve)
	defer cancel()
	if progress := options.Progress; progress != nil {
		options.Progress = &answer.Progress{Take: func(a *answer.Answer) {
			a.Summary = story.OfAnswer(a)
			progress.Take(a)
		}}
	}
	a, err := s.solve(ctx, &q.request, options)
	own, hasOwn := options.Start.(S)
	if !hasOwn {
		return a, err
	}
	H(&own).Head().Verdict = nil
	measures := own.AsPoint().Measures
	switch _, isFront := measures.Find(story.Safety); {
	case level.Interrupted(err):
		return level.Single(options, own.AsPoint(), func(answer.Point) (answer.Solution, error) { return own, nil }, err)
	case err == nil && !isFront && a.Status == answer.Partial && len(a.Solutions) == 1 && story.Beats(measures, a.Solutions[0].AsPoint().Measures):
		for _, m := range a.Solutions[0].AsPoint().Measures {
			if _, has := measures.Find(m.Name); !has { // It is a bound, which holds for every plan.
				H(&own).Head().Measures = append(slices.Clip(own.AsPoint().Measures), m)
			}
		}
		a.Solutions[0], a.Reason = own, "the search ended early, and has found nothing better than your own plan"
		if options.Detail == answer.Values {
			a.Solutions[0] = own.AsPoint()
		}
	}
	return a, err
}

// repairWithin gives a repair a few times what the solve took, so that it never holds up a refusal for long.
func (s stages[Q, P, S, H]) repairWithin(ctx context.Context, request P, options answer.Options, a *answer.Answer, solving time.Duration) error {
	const allowance, times = 3 * time.Second, 3
	ctx, cancel := context.WithTimeout(ctx, allowance+times*solving)
	defer cancel()
	err := s.repair(ctx, request, options, a)
	if a.Repair == nil {
		return cmp.Or(err, ctx.Err())
	}
	return nil
}

// simulateAll simulates the plan, and then each solution that is in full.
func (s stages[Q, P, S, H]) simulateAll(ctx context.Context, q *posed[Q], options answer.Options, a *answer.Answer) error {
	if q.sampling.Samples == 0 {
		return nil
	}
	chances, peak := s.chances(&q.request), memory.Peak{Charge: options.Memory.Charge}
	simulate := func(solution *answer.Solution) error {
		full, isFull := (*solution).(S)
		if !isFull || len(full.AsPoint().Measures) == 0 {
			return nil
		}
		simulation, err := chances.Simulate(ctx, q.sampling, &full, peak.Next())
		if err == nil {
			H(&full).Head().Simulation = simulation
			*solution = full
		}
		return err
	}
	err := simulate(&a.Plan)
	for k := 0; k < len(a.Solutions) && err == nil; k++ {
		err = simulate(&a.Solutions[k])
	}
	return err
}
