package flow

import (
	"context"
	"fmt"
	"math"
	"slices"

	"alphacut/internal/approx"
	"alphacut/internal/crisp/graph"
	"alphacut/internal/crisp/graph/maxflow"
	"alphacut/internal/crisp/graph/roundoff"
	"alphacut/internal/crisp/interrupt"
	"alphacut/internal/fuzzy"
	"alphacut/internal/memo"
	"alphacut/internal/model"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
	"alphacut/internal/model/schema"
	"alphacut/internal/solvers/level"
)

// Flexible solves the flexible-flow model. It starts at the highest level that
// some first cuts allow. A maximum flow that falls short there gives a cut, and the
// cut the next level. The flow is kept from level to level.
func Flexible(ctx context.Context, q *model.FlexibleFlow, options answer.Options) (*answer.Answer, error) {
	f := &flexible{FlexibleFlow: withoutDust(q), limits: limits{q.Integer}}
	if err := f.reset(ctx); err != nil {
		return nil, err
	}
	ceiling, err := f.firstCeiling(ctx, options.Memo)
	if err == nil && ceiling > 0 && ceiling < 1 {
		ceiling, err = f.secondCeiling(ctx, ceiling)
	}
	if err != nil {
		return level.NewFront(options).Answer(unlimitedPath(&q.Graph, "", err))
	}
	best, err := level.Descend(ctx, ceiling, func(h float64) (level.Finding[stretched], error) { return f.probe(ctx, h) })
	best, err = positive(ctx, f.limits, best, err, f.solveAt)
	switch {
	case best.Found():
	case err != nil:
		return level.NewFront(options).Answer(unlimitedPath(&q.Graph, "", err))
	default:
		return f.refusal(), nil
	}
	point := answer.NewPoint("satisfaction", best.Reached).And("value", best.Solution.value)
	if err == nil && options.Detail != answer.Values {
		best.Solution, err = f.leastStretched(ctx, best)
	}
	return level.Single(options, point, func(point answer.Point) (answer.Solution, error) {
		return q.NewFlow(point, best.Solution.flows), nil
	}, err)
}

// withoutDust drops the lower bounds that are only rounding, on arcs that have no room for them.
func withoutDust(q *model.FlexibleFlow) *model.FlexibleFlow {
	gauge, clean := roundoff.NewGauge(), q
	gauge.Datum(q.Goal.Full)
	for k := range q.Arcs {
		gauge.Datum(q.Arcs[k].Capacity.Full)
	}
	for k := range q.Arcs {
		if pipe := &q.Arcs[k]; pipe.Lower.Full > pipe.Capacity.Full && pipe.Lower.Full <= gauge.Negligible() {
			if clean == q {
				clean = new(*q)
				clean.Arcs = slices.Clone(q.Arcs)
			}
			clean.Arcs[k].Lower = fuzzy.Hard(fuzzy.NoLess, 0)
		}
	}
	return clean
}

type flexible struct {
	*model.FlexibleFlow
	limits
	pair     *maxflow.Pair
	fraction bool // the kernel has had bounds that are not whole
	// blame is the certificate that set the lowest ceiling, and blamed its arcs.
	blame  softCut
	blamed []int32
}

// stretched is a solution.
type stretched struct {
	flows []parts.ArcFlow
	value float64
}

func (f *flexible) reset(ctx context.Context) (err error) {
	f.fraction = false
	f.pair, err = maxflow.NewPair(ctx, f.Nodes.Len(), slices.Clip(f.From), slices.Clip(f.To), f.Source, f.Target)
	return err
}

// lower tries a certificate made of the given arcs, and returns the new ceiling.
func (f *flexible) lower(ctx context.Context, ceiling float64, s softCut, arcs []int32) (float64, error) {
	if s.fits(ceiling) {
		return ceiling, ctx.Err()
	}
	f.blame, f.blamed = s, arcs
	return s.ceiling(ctx, ceiling)
}

// firstCeiling looks at each arc by itself, and at the cuts between the nodes
// that are k and k+1 arcs away from the source.
func (f *flexible) firstCeiling(ctx context.Context, store *memo.Store) (ceiling float64, err error) {
	const indexBytes = 4
	type key struct{}
	out, err := memo.Get(ctx, store, key{}, func() (graph.Star, int64, error) {
		return graph.NewStar(f.Nodes.Len(), f.From), indexBytes * int64(f.Nodes.Len()+len(f.From)), nil
	})
	ceiling = 1
	for arc := 0; arc < len(f.Arcs) && ceiling > 0 && err == nil; arc++ {
		if pipe := &f.Arcs[arc]; pipe.Lower.Full > 0 {
			ceiling, err = f.lower(ctx, ceiling, softCut{f.limits, []*fuzzy.Ramp{&pipe.Lower}, []*fuzzy.Ramp{&pipe.Capacity}}, []int32{int32(arc)})
		}
	}
	depth := make([]int32, f.Nodes.Len())
	depth[f.Source] = 1
	for ring := []int32{f.Source}; depth[f.Target] == 0 && len(ring) > 0 && ceiling > 0 && err == nil; {
		var next, arcs []int32
		err = interrupt.Each(ctx, 0, len(ring), func(k int) {
			for _, arc := range out.At(ring[k]) {
				v := f.To[arc]
				if depth[v] == 0 {
					depth[v], next = depth[ring[k]]+1, append(next, v)
				}
				if depth[v] > depth[ring[k]] {
					arcs = append(arcs, arc)
				}
			}
		})
		if ring = next; err == nil {
			ceiling, err = f.lower(ctx, ceiling, f.softCutOf([]*fuzzy.Ramp{&f.Goal}, arcs), arcs)
		}
	}
	return ceiling, err
}

// secondCeiling takes the minimum cut at a level well below the first ceiling. Simple cuts allow too much, so
// that cut is mostly nearer to the last one, and so is its flow.
func (f *flexible) secondCeiling(ctx context.Context, first float64) (float64, error) {
	const share = 0.6
	if _, _, err := f.maximise(ctx, share*first, false); err != nil {
		return 0, err
	}
	return f.cutCeiling(ctx, first)
}

// softCutOf returns the certificate that some needs must pass through some arcs.
func (f *flexible) softCutOf(needs []*fuzzy.Ramp, arcs []int32) softCut {
	rooms := make([]*fuzzy.Ramp, len(arcs))
	for k, arc := range arcs {
		rooms[k] = &f.Arcs[arc].Capacity
	}
	return softCut{f.limits, needs, rooms}
}

func (f *flexible) probe(ctx context.Context, h float64) (level.Finding[stretched], error) {
	if h < level.Resolution {
		return level.Infeasible[stretched](0), nil
	}
	return f.solveAt(ctx, h)
}

func (f *flexible) solveAt(ctx context.Context, h float64) (level.Finding[stretched], error) {
	if err := f.easeCut(ctx, h); err != nil {
		return level.Infeasible[stretched](1), err
	}
	feasible, whole, err := f.maximise(ctx, h, false)
	if err != nil {
		return level.Infeasible[stretched](1), err
	}
	if !feasible || f.pair.Value < f.at(&f.Goal, h) {
		if ceiling, err := f.cutCeiling(ctx, h); ceiling < h || !feasible || err != nil {
			return level.Infeasible[stretched](ceiling), err
		}
	}
	if whole && f.fraction { // whole bounds deserve a whole flow
		if err = f.reset(ctx); err == nil {
			feasible, _, err = f.maximise(ctx, h, true)
		}
		if !feasible || err != nil {
			return level.Infeasible[stretched](1), err
		}
	}
	return f.finding(ctx)
}

// easeCut widens the last cut alone, if the flow is nearly enough for h. Widening every
// arc leaves slivers of room all over, and shortest paths would fill them one by one.
func (f *flexible) easeCut(ctx context.Context, h float64) error {
	const nearly = 0.95
	if f.pair.Value == 0 || f.pair.Value < nearly*f.at(&f.Goal, h) {
		return nil
	}
	err := interrupt.Each(ctx, 0, len(f.blamed), func(k int) {
		pipe := &f.Arcs[f.blamed[k]]
		upper := f.at(&pipe.Capacity, h)
		f.pair.SetBounds(f.blamed[k], min(f.at(&pipe.Lower, h), upper), upper)
	})
	if err == nil {
		_, err = f.pair.Maximise(ctx)
	}
	return err
}

// maximise finds the greatest flow within the bounds at h, and reports whether they are all whole.
func (f *flexible) maximise(ctx context.Context, h float64, round bool) (feasible, whole bool, err error) {
	whole = true
	err = interrupt.Each(ctx, 0, len(f.Arcs), func(arc int) {
		lower, upper := f.at(&f.Arcs[arc].Lower, h), f.at(&f.Arcs[arc].Capacity, h)
		if round {
			lower, upper = math.Round(lower), math.Round(upper)
		}
		whole = whole && isWhole(lower) && isWhole(upper)
		f.fraction = f.fraction || lower != math.Trunc(lower) || upper != math.Trunc(upper)
		f.pair.SetBounds(int32(arc), min(lower, upper), upper)
	})
	if err == nil {
		feasible, err = f.pair.Maximise(ctx)
	}
	return feasible, whole, err
}

// cutCeiling returns the greatest level that the kernel's minimum cut allows.
func (f *flexible) cutCeiling(ctx context.Context, h float64) (float64, error) {
	var needs []*fuzzy.Ramp
	var arcs []int32
	if f.pair.Reached(f.Source) && !f.pair.Reached(f.Target) {
		needs = append(needs, &f.Goal)
	}
	err := interrupt.Each(ctx, 0, len(f.Arcs), func(arc int) {
		switch u, v := f.pair.Reached(f.From[arc]), f.pair.Reached(f.To[arc]); {
		case u && !v:
			arcs = append(arcs, int32(arc))
		case v && !u && f.Arcs[arc].Lower.Full > 0:
			needs = append(needs, &f.Arcs[arc].Lower)
		}
	})
	if err != nil {
		return 1, err
	}
	return f.lower(ctx, h, f.softCutOf(needs, arcs), arcs)
}

func (f *flexible) finding(ctx context.Context) (level.Finding[stretched], error) {
	s := stretched{[]parts.ArcFlow{}, f.pair.Value}
	least := f.Goal.Satisfaction(s.value)
	err := interrupt.Each(ctx, 0, int32(len(f.Arcs)), func(arc int32) {
		flow := f.pair.Flow(arc)
		if least = min(least, f.Arcs[arc].Capacity.Satisfaction(flow), f.Arcs[arc].Lower.Satisfaction(flow)); flow > 0 {
			s.flows = append(s.flows, parts.ArcFlow{Arc: arc, Flow: approx.Tidy(flow)})
		}
	})
	if err != nil {
		return level.Infeasible[stretched](1), err
	}
	return level.Feasible(s, least), nil
}

// leastStretched builds the best flow anew, in stages from level 1 down, so that an arc is
// stretched only after the unstretched ways are full. If that fails, the flow stays as it is.
func (f *flexible) leastStretched(ctx context.Context, best level.Finding[stretched]) (stretched, error) {
	h := best.Reached
	if h == 1 {
		return best.Solution, nil
	}
	if err := f.reset(ctx); err != nil {
		return best.Solution, err
	}
	stages := limits{f.integer || !slices.ContainsFunc(best.Solution.flows, func(a parts.ArcFlow) bool { return !isWhole(a.Flow) })}
	for _, stage := range []float64{1, (1 + h) / 2, h} {
		for arc := range f.Arcs {
			lower := stages.at(&f.Arcs[arc].Lower, h)
			f.pair.SetBounds(int32(arc), lower, max(lower, stages.at(&f.Arcs[arc].Capacity, stage)))
		}
		if feasible, err := f.pair.Maximise(ctx); err != nil || !feasible && stage == h {
			return best.Solution, ctx.Err()
		}
	}
	found, err := f.finding(ctx)
	if err == nil && found.Reached > h-level.Resolution/10 && approx.Equal(found.Solution.value, best.Solution.value) {
		return found.Solution, nil
	}
	return best.Solution, err
}

func (f *flexible) refusal() *answer.Answer {
	need, room := f.blame.totals(level.Resolution)
	if need == 0 {
		return answer.NoSolution("no flow satisfies at all, though it misses by little more than rounding")
	}
	demand, way := "the lower bounds need", "no arc leads on from there"
	if slices.Contains(f.blame.needs, &f.Goal) {
		demand, way = "the goal and the lower bounds need", fmt.Sprintf("no arc leads on toward %s", f.Name(f.Target))
		if len(f.blame.needs) == 1 {
			demand = "the goal needs"
		}
	} else if len(f.blamed) == 0 {
		for arc := range f.Arcs {
			if len(f.blame.needs) > 0 && f.blame.needs[0] == &f.Arcs[arc].Lower {
				way = "nothing leads on from " + describeArc(&f.Graph, int32(arc))
			}
		}
	}
	if len(f.blamed) > 0 {
		arcs := schema.Enumerate(len(f.blamed), ", ", func(k int) string { return describeArc(&f.Graph, f.blamed[k]) })
		if way = fmt.Sprintf("%s can carry only %s", arcs, rough(room)); rough(need) == rough(room) {
			way = "that leaves nothing to spare on " + arcs
		}
	}
	return answer.NoSolution("no flow satisfies at all: with every limit stretched to its end, %s a flow of %s, but %s", demand, rough(need), way)
}

// rough writes an amount that was taken just above level 0.
func rough(x float64) string {
	const digits = 6
	return schema.Figure(approx.Shorten(x, digits))
}
