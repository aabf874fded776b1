// Package flow solves the flow models.
package flow

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"alphacut/internal/fuzzy"
	"alphacut/internal/model"
	"alphacut/internal/model/input"
	"alphacut/internal/solvers/level"
)

// ranked is a network with its arcs by falling existence. The kernels know an
// arc by its rank.
type ranked struct {
	*model.Network
	sweep    level.Sweep
	from, to []int32
	pipes    []model.Pipe
	// required is how many arcs a level must have for all the lower bounds that
	// hold there to be on arcs that are present.
	required int32
	// monotone says that no level has a lower bound that the level above lacks.
	monotone bool
	detail   model.Detail
}

// record is the flow of the last point, by rank. It is brought up to date from a
// kernel's journal, and only if that solution may be wanted.
type record struct {
	*ranked
	kept []float64
}

// newRanked leaves room for extra arcs in from and to.
func newRanked(n *model.Network, detail model.Detail, extra int) *ranked {
	r := &ranked{Network: n, sweep: level.NewSweep(n.Existence, n.MinExistence), monotone: true, detail: detail}
	r.from, r.to, r.pipes = level.Ranked(r.sweep, n.From, extra), level.Ranked(r.sweep, n.To, extra), level.Ranked(r.sweep, n.Arcs, 0)
	for rank, pipe := range r.pipes {
		if pipe.Lower > 0 && n.LowerBounds == model.Always {
			r.required = int32(rank + 1)
		} else if pipe.Lower > 0 && int32(rank) >= r.sweep.Steps[0].End {
			r.monotone = false
		}
	}
	return r
}

func (r *ranked) newRecord() record {
	if r.detail == model.Values {
		return record{ranked: r}
	}
	return record{r, make([]float64, len(r.pipes))}
}

// absentBound returns the answer if a lower bound always holds on an arc that no
// level has, and else nil.
func (r *ranked) absentBound() *model.Answer {
	for arc, pipe := range r.Arcs {
		if e := r.Existence[arc]; pipe.Lower > 0 && r.LowerBounds == model.Always && (e == 0 || !fuzzy.AtMost(r.MinExistence, e)) {
			return model.NoSolution(`%s must carry %s, but its existence of %s leaves it out of every level; `+
				`set lower_bounds to "if_present" to drop the bound with the arc`, describeArc(&r.Graph, int32(arc)), input.Figure(pipe.Lower), input.Figure(e))
		}
	}
	return nil
}

// kernel is what a flow is read from.
type kernel interface {
	Flow(arc int32) float64
	Changes() []int32
}

// keep makes the kernel's present flow the kept one.
func (r record) keep(k kernel) {
	if r.kept == nil {
		return
	}
	for _, rank := range k.Changes() {
		if int(rank) < len(r.kept) {
			r.kept[rank] = k.Flow(rank)
		}
	}
}

// solution returns the kept flow.
func (r record) solution(point model.Point) model.Flow {
	flows := listFlows(len(r.kept), func(rank int32) float64 { return r.kept[rank] })
	for k := range flows {
		flows[k].Arc = r.sweep.Arcs[flows[k].Arc]
	}
	slices.SortFunc(flows, func(a, b model.ArcFlow) int { return cmp.Compare(a.Arc, b.Arc) })
	return model.Flow{Point: point, Flows: flows, Graph: &r.Graph}
}

func listFlows(arcs int, flow func(arc int32) float64) []model.ArcFlow {
	flows := []model.ArcFlow{}
	for arc := range int32(arcs) {
		if f := flow(arc); f > 0 {
			flows = append(flows, model.ArcFlow{Arc: arc, Flow: fuzzy.Tidy(f)})
		}
	}
	return flows
}

// improves reports whether a quantity has fallen by more than rounding.
func improves(now, before float64) bool {
	return !fuzzy.AtMost(before, now)
}

// isWhole reports whether x is a whole number, or infinite, but for noise.
func isWhole(x float64) bool {
	return fuzzy.Within(x, math.Round(x), 100*fuzzy.Noise)
}

func describeArc(g *model.Graph, arc int32) string {
	return fmt.Sprintf("arc %d (%s → %s)", arc, g.Name(g.From[arc]), g.Name(g.To[arc]))
}
