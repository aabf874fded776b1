package matching

import (
	"context"
	"math"
	"slices"
	"sort"

	"alphacut/internal/approx"
	"alphacut/internal/crisp/graph/maxflow"
	"alphacut/internal/crisp/graph/netsimplex"
	"alphacut/internal/crisp/interrupt"
	"alphacut/internal/fuzzy"
	"alphacut/internal/memo"
	"alphacut/internal/model"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/schema"
	"alphacut/internal/solvers/level"
)

// Staff solves the staffing model. One maximum flow, which only grows, finds each level's
// satisfaction, and one simplex basis the cheapest roster for each point.
func Staff(ctx context.Context, q *model.Staffing, options answer.Options) (*answer.Answer, error) {
	for _, pair := range q.Required {
		if h := q.Suitability[pair]; h == 0 || !approx.AtMost(q.MinSuitability, h) {
			return answer.NoSolution("the pair of %s and %s is required, but its suitability of %s rules it out", q.People.IDs[q.Left[pair]], q.Posts.IDs[q.Right[pair]], schema.Figure(h)), nil
		}
	}
	s, err := newStaff(ctx, q, options.Memo)
	if err != nil {
		return nil, err
	}
	front := level.NewFront(options)
	err = s.sweep.Run(ctx, func(step level.Step) error {
		if err := interrupt.Each(ctx, step.Start, step.End, func(rank int32) { s.kernel.SetBounds(s.people+rank, 0, 1) }); err != nil {
			return err
		}
		before := s.reached
		if err := s.climb(ctx); err != nil || s.reached == before {
			return err
		}
		if err := s.addPoint(ctx, step, front); err != nil || s.reached < s.ceiling-level.Resolution {
			return err
		}
		return level.ErrDone
	})
	if err == nil && front.Len() == 0 {
		return s.shortage(), nil
	}
	return front.Answer(err)
}

// staff is the search for rosters.
type staff struct {
	*model.Staffing
	*workforce

	counts  []float64 // each person's load, past the notches so far
	passed  int       // notches
	kernel  *maxflow.Network
	missing float64 // people, in the kernel's flow
	reached float64 // the satisfaction of the best level so far

	simplex *netsimplex.Solver
	agreed  []float64 // the counts at the level that was reached
	applied int       // the notches that they have passed
	reach   int       // and those that they are to pass
}

func newStaff(ctx context.Context, q *model.Staffing, store *memo.Store) (s *staff, err error) {
	s = &staff{Staffing: q}
	if s.workforce, err = workforceOf(ctx, q, store); err != nil {
		return nil, err
	}
	if s.kernel, err = maxflow.New(ctx, int(s.superSource)+1, s.from, s.to); err != nil {
		return nil, err
	}
	if s.simplex, err = netsimplex.New(ctx, int(s.superSource)+1, s.from, s.to, s.cost); err != nil {
		return nil, err
	}
	s.counts, s.agreed = slices.Clone(s.start), slices.Clone(s.start)
	s.kernel.SetExcess(s.superSource, math.Inf(1))
	for person := range s.people {
		s.kernel.SetBounds(person, 0, s.counts[person])
	}
	return s, interrupt.Each(ctx, s.people, int32(len(s.from)), func(arc int32) { s.simplex.SetBounds(arc, 0, 1) })
}

func (s *staff) pass(counts []float64, n notch) {
	if counts[n.ID]++; n.ID < s.people {
		counts[n.ID] -= 2
	}
}

// climb raises the satisfaction as far as the pairs that are open allow. It passes ever more notches at once, and
// after a failure ever fewer, so that it needs a logarithmic number of flows.
func (s *staff) climb(ctx context.Context) error {
	top := s.ceiling - level.Resolution
	belowTop := sort.Search(len(s.notches), func(k int) bool { return s.notches[k].Key >= top })
	stride, hasFailed := 1, false
	for s.reached < top {
		next := s.notchesUpTo(s.reached)
		wanted := next
		if further := min(next+stride-1, belowTop); further > next {
			wanted = s.notchesUpTo(s.notches[further-1].Key)
		}
		holds, err := s.holds(ctx, wanted)
		if err != nil || !holds && wanted == next {
			return err
		}
		if holds {
			s.reached, s.reach = s.ceiling, wanted
			if wanted < len(s.notches) {
				s.reached = min(s.ceiling, s.notches[wanted].Key)
			}
		}
		hasFailed = hasFailed || !holds
		if hasFailed {
			stride = max(1, stride/2)
		} else {
			stride *= 2
		}
	}
	return nil
}

// notchesUpTo counts the notches that must be passed for more than some satisfaction.
func (s *staff) notchesUpTo(satisfaction float64) int {
	return sort.Search(len(s.notches), func(k int) bool { return s.notches[k].Key > satisfaction+level.Resolution })
}

// holds reports whether some roster passes so many notches. A post whose need is eased again keeps its people as an
// excess, which others may draw on.
func (s *staff) holds(ctx context.Context, notches int) (bool, error) {
	for ; s.passed < notches; s.passed++ {
		s.tighten(s.notches[s.passed].ID, 1)
	}
	for ; s.passed > notches; s.passed-- {
		s.tighten(s.notches[s.passed-1].ID, -1)
	}
	moved, err := s.kernel.Route(ctx)
	s.missing -= moved
	return s.missing == 0, err
}

// tighten gives a post a greater need, or a person a smaller load.
func (s *staff) tighten(v int32, by float64) {
	s.missing -= max(0, -s.kernel.Excess(v))
	if v >= s.people {
		s.kernel.Supply(v, -by)
	} else {
		s.counts[v] -= by
		s.kernel.SetBounds(v, 0, s.counts[v])
	}
	s.missing += max(0, -s.kernel.Excess(v))
}

func (s *staff) addPoint(ctx context.Context, step level.Step, front *level.Front) error {
	for ; s.applied < s.reach; s.applied++ {
		s.pass(s.agreed, s.notches[s.applied])
	}
	needed := 0.0
	for v, count := range s.agreed {
		if int32(v) < s.people {
			s.simplex.SetBounds(int32(v), 0, count)
		} else {
			s.simplex.SetSupply(int32(v), -count)
			needed += count
		}
	}
	s.simplex.SetSupply(s.superSource, needed)
	s.simplex.Open(s.people + step.End)
	if _, err := s.simplex.Solve(ctx); err != nil { // the maximum flow has shown it to be feasible
		return err
	}
	pairs := slices.Clone(s.Required)
	for rank := range step.End {
		if s.simplex.Flow(s.people+rank) > 0 {
			pairs = append(pairs, s.sweep.Arcs[rank])
		}
	}
	cost, _ := s.simplex.Cost()
	for _, pair := range s.Required {
		cost += s.Costs[pair]
	}
	point := answer.NewPoint("satisfaction", s.reached).And("cost", cost).At("suitability", min(step.Level, s.suitability))
	return front.Add(point, func(point answer.Point) (answer.Solution, error) {
		slices.Sort(pairs)
		return s.NewRoster(point, pairs), nil
	})
}

// shortage names posts that too few people can fill.
func (s *staff) shortage() *answer.Answer {
	if k := slices.IndexFunc(s.People.Amounts, func(load fuzzy.Ramp) bool { return load.Satisfaction(0) == 0 }); k >= 0 {
		return answer.NoSolution("the load of %s is not satisfied even by no post at all", s.People.IDs[k])
	}
	for person, load := range s.People.Amounts {
		if load.Satisfaction(s.required[person]) == 0 {
			return answer.NoSolution("%s is in %s required pairs, but can take at most %s", s.People.IDs[person], schema.Figure(s.required[person]), schema.Figure(load.WholeLimit(level.Faintest)))
		}
	}
	starved, have := make([]bool, s.superSource), make([]float64, s.superSource)
	if s.ceiling > level.Resolution {
		starved = s.kernel.Starved()
	}
	for arc := s.people; int(arc) < len(s.to); arc++ {
		if s.ceiling <= level.Resolution || s.kernel.Flow(arc) > 0 {
			have[s.to[arc]]++
		}
	}
	var posts []schema.ID
	need, supply := 0.0, 0.0
	for k, ramp := range s.Posts.Amounts {
		v := s.people + int32(k)
		if least := max(0, ramp.WholeLimit(2*level.Resolution)-s.required[v]); least > 0 && (starved[v] || s.ceiling <= level.Resolution && least > have[v]) {
			posts, need, supply = append(posts, s.Posts.IDs[k]), need+least+s.required[v], supply+have[v]+s.required[v]
		}
	}
	for person := range s.people { // a person whose load has just been lowered may still be in the flow
		supply += min(0, s.kernel.Excess(person))
	}
	return answer.NoSolution("the least need of %s is %s, but the people who suit can fill only %s", named("post", posts), schema.Figure(need), schema.Figure(supply))
}
