package flow

import (
	"context"
	"fmt"
	"math"
	"slices"

	"alphacut/internal/crisp/graph"
	"alphacut/internal/crisp/maxflow"
	"alphacut/internal/fuzzy"
	"alphacut/internal/model"
	"alphacut/internal/model/input"
	"alphacut/internal/solvers/level"
)

// Flexible solves the flexible-flow model. It starts at the highest level that
// simple cuts allow. A maximum flow that falls short there gives a cut, and the
// cut the next level. Bounds only widen on the way down, so the flow is kept.
func Flexible(ctx context.Context, q *model.FlexibleFlow, options model.Options) (*model.Answer, error) {
	f := &flexible{FlexibleFlow: q, limits: limits{q.Integer}}
	f.reset()
	best, err := level.Descend(ctx, f.firstCeiling(), func(h float64) (level.Finding[stretched], error) { return f.probe(ctx, h) })
	switch {
	case positive(best):
	case err != nil:
		return nil, err
	default:
		return f.refusal(), nil
	}
	point := model.Rate("satisfaction", best.Reached).And("value", best.Solution.value)
	return level.Single(options, point, func(point model.Point) model.Solution {
		flows := listFlows(len(q.Arcs), func(arc int32) float64 { return best.Solution.flows[arc] })
		return model.Flow{Point: point, Flows: flows, Graph: &q.Graph}
	}, err)
}

type flexible struct {
	*model.FlexibleFlow
	limits
	pair     *maxflow.Pair
	fraction bool // the kernel has had bounds that are not whole
	// blame is the certificate that set the lowest ceiling, and blamed its arcs.
	blame  squeeze
	blamed []int32
}

// stretched is a solution.
type stretched struct {
	flows []float64
	value float64
}

func (f *flexible) reset() {
	f.pair, f.fraction = maxflow.NewPair(f.Nodes.Len(), slices.Clip(f.From), slices.Clip(f.To), f.Source, f.Target), false
}

// lower tries a certificate made of the given arcs, and returns the new ceiling.
func (f *flexible) lower(ceiling float64, s squeeze, arcs []int32) float64 {
	if s.fits(ceiling) {
		return ceiling
	}
	f.blame, f.blamed = s, arcs
	return s.ceiling(ceiling)
}

// firstCeiling looks at each arc by itself, and at the cuts between the nodes
// that are k and k+1 arcs away from the source.
func (f *flexible) firstCeiling() float64 {
	ceiling := 1.0
	for arc := range f.Arcs {
		if pipe := &f.Arcs[arc]; pipe.Lower.Full > 0 && ceiling > 0 {
			ceiling = f.lower(ceiling, squeeze{f.limits, []*fuzzy.Ramp{&pipe.Lower}, []*fuzzy.Ramp{&pipe.Capacity}}, []int32{int32(arc)})
		}
	}
	out, depth := graph.NewStar(f.Nodes.Len(), f.From), make([]int32, f.Nodes.Len())
	depth[f.Source] = 1
	for ring := []int32{f.Source}; depth[f.Target] == 0 && len(ring) > 0 && ceiling > 0; {
		var next, arcs []int32
		cut := squeeze{limits: f.limits, needs: []*fuzzy.Ramp{&f.Goal}}
		for _, u := range ring {
			for _, arc := range out.At(u) {
				v := f.To[arc]
				if depth[v] == 0 {
					depth[v], next = depth[u]+1, append(next, v)
				}
				if depth[v] > depth[u] {
					cut.rooms, arcs = append(cut.rooms, &f.Arcs[arc].Capacity), append(arcs, arc)
				}
			}
		}
		ceiling, ring = f.lower(ceiling, cut, arcs), next
	}
	return ceiling
}

func (f *flexible) probe(ctx context.Context, h float64) (level.Finding[stretched], error) {
	if h < level.Resolution {
		return level.Lack[stretched](0), nil
	}
	err := f.easeCut(ctx, h)
	whole, feasible := f.setBounds(h, false), false
	if err == nil {
		feasible, err = f.pair.Maximise(ctx)
	}
	if err != nil {
		return level.Lack[stretched](1), err
	}
	if !feasible || f.pair.Value < f.at(&f.Goal, h) {
		if ceiling := f.cutCeiling(h); ceiling < h || !feasible {
			return level.Lack[stretched](ceiling), nil
		}
	}
	if whole && f.fraction { // whole bounds deserve a whole flow
		f.reset()
		f.setBounds(h, true)
		if feasible, err = f.pair.Maximise(ctx); !feasible || err != nil {
			return level.Lack[stretched](1), err
		}
	}
	return f.finding(), nil
}

// easeCut widens the last cut alone, if the flow is nearly enough for h. Widening every
// arc leaves slivers of room all over, and shortest paths would fill them one by one.
func (f *flexible) easeCut(ctx context.Context, h float64) error {
	const nearly = 0.95
	if f.pair.Value == 0 || f.pair.Value < nearly*f.at(&f.Goal, h) {
		return nil
	}
	for _, arc := range f.blamed {
		upper := f.at(&f.Arcs[arc].Capacity, h)
		f.pair.SetBounds(arc, min(f.at(&f.Arcs[arc].Lower, h), upper), upper)
	}
	_, err := f.pair.Maximise(ctx)
	return err
}

// setBounds gives the kernel the bounds at h, and reports whether all are whole.
func (f *flexible) setBounds(h float64, round bool) bool {
	whole := true
	for arc := range f.Arcs {
		lower, upper := f.at(&f.Arcs[arc].Lower, h), f.at(&f.Arcs[arc].Capacity, h)
		if round {
			lower, upper = math.Round(lower), math.Round(upper)
		}
		whole = whole && isWhole(lower) && isWhole(upper)
		f.fraction = f.fraction || lower != math.Trunc(lower) || upper != math.Trunc(upper)
		f.pair.SetBounds(int32(arc), min(lower, upper), upper)
	}
	return whole
}

// cutCeiling returns the greatest level that the kernel's minimum cut allows.
func (f *flexible) cutCeiling(h float64) float64 {
	var arcs []int32
	cut := squeeze{limits: f.limits}
	if f.pair.Reached(f.Source) && !f.pair.Reached(f.Target) {
		cut.needs = append(cut.needs, &f.Goal)
	}
	for arc := range f.Arcs {
		switch u, v := f.pair.Reached(f.From[arc]), f.pair.Reached(f.To[arc]); {
		case u && !v:
			cut.rooms, arcs = append(cut.rooms, &f.Arcs[arc].Capacity), append(arcs, int32(arc))
		case v && !u && f.Arcs[arc].Lower.Full > 0:
			cut.needs = append(cut.needs, &f.Arcs[arc].Lower)
		}
	}
	return f.lower(h, cut, arcs)
}

func (f *flexible) finding() level.Finding[stretched] {
	s := stretched{make([]float64, len(f.Arcs)), f.pair.Value}
	least := f.Goal.Satisfaction(s.value)
	for arc := range f.Arcs {
		s.flows[arc] = f.pair.Flow(int32(arc))
		least = min(least, f.Arcs[arc].Capacity.Satisfaction(s.flows[arc]), f.Arcs[arc].Lower.Satisfaction(s.flows[arc]))
	}
	return level.Have(s, least)
}

func (f *flexible) refusal() *model.Answer {
	need, room := f.blame.totals(level.Resolution)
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
		way = fmt.Sprintf("%s can carry only %s", model.Enumerate(len(f.blamed), ", ", func(k int) string {
			return describeArc(&f.Graph, f.blamed[k])
		}), rough(room))
	}
	return model.NoSolution("no flow satisfies at all: with every limit stretched to its end, %s a flow of %s, but %s", demand, rough(need), way)
}

// rough writes an amount that was taken just above level 0.
func rough(x float64) string {
	const digits = 6
	return input.Figure(fuzzy.Shorten(x, digits))
}
