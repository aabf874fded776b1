// Package flow solves the flow models.
package flow

import (
	"context"
	"fmt"
	"math"
	"slices"

	"alphacut/internal/approx"
	"alphacut/internal/crisp/graph/roundoff"
	"alphacut/internal/crisp/interrupt"
	"alphacut/internal/crisp/order"
	"alphacut/internal/memo"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
	"alphacut/internal/model/schema"
	"alphacut/internal/solvers/level"
)

// ranked is a network with its arcs by falling existence. The kernels know an
// arc by its rank.
type ranked struct {
	*parts.Network
	nodes    int
	sweep    level.Sweep
	from, to []int32
	pipes    []parts.Pipe // in the kernels' units
	units    units
	// required is how many arcs a level must have for all the lower bounds that
	// hold there to be on arcs that are present.
	required int32
	// monotone says that no level has a lower bound that the level above lacks.
	monotone bool
	detail   answer.Detail
}

// record is the flow of the last point, by rank. It is brought up to date from a
// kernel's journal, and only if that solution may be wanted.
type record struct {
	*ranked
	kept []float64
}

// outlets are arcs that are always there, from some nodes to one more, which takes what they spare.
type outlets []parts.Terminal

// rankedOf returns a network that may be shared with other solves, and must not be changed.
func rankedOf(ctx context.Context, n *parts.Network, spare outlets, u units, options answer.Options) (*ranked, error) {
	const arcBytes = 48
	type key struct {
		rule    parts.BoundRule
		least   float64
		outlets int
		units   units
	}
	r, err := memo.Get(ctx, options.Memo, key{n.LowerBounds, n.MinExistence, len(spare), u}, func() (*ranked, int64, error) {
		r, err := newRanked(ctx, n, spare, u, options.Memo)
		return r, arcBytes * int64(len(n.Arcs)), err
	})
	if err != nil {
		return nil, err
	}
	own := *r
	own.Network, own.detail = n, options.Detail
	return &own, nil
}

func newRanked(ctx context.Context, n *parts.Network, spare outlets, u units, store *memo.Store) (r *ranked, err error) {
	r = &ranked{Network: n, nodes: n.Nodes.Len(), monotone: true, units: u}
	from, to, pipes, existence := slices.Clip(n.From), slices.Clip(n.To), slices.Clip(n.Arcs), slices.Clip(n.Existence)
	for _, t := range spare {
		r.nodes = n.Nodes.Len() + 1
		from, to, pipes, existence = append(from, t.Node), append(to, int32(n.Nodes.Len())), append(pipes, parts.Pipe{Capacity: t.Amount}), append(existence, 1)
	}
	if r.sweep, err = level.SweepOf(ctx, store, existence, n.MinExistence); err != nil {
		return nil, err
	}
	err = interrupt.Steps(ctx,
		func() { r.from, r.to = level.Ranked(r.sweep, from, 0), level.Ranked(r.sweep, to, 0) },
		func() { r.pipes = level.Ranked(r.sweep, pipes, 0) },
	)
	for rank, pipe := range r.pipes {
		r.pipes[rank].Lower, r.pipes[rank].Capacity = u.of(pipe.Lower), u.of(pipe.Capacity)
		if pipe.Lower > 0 && n.LowerBounds == parts.Always {
			r.required = int32(rank + 1)
		} else if pipe.Lower > 0 && int32(rank) >= r.sweep.Steps[0].End {
			r.monotone = false
		}
	}
	return r, err
}

// open gives a kernel the bounds of the arcs from one rank up to another.
func (r *ranked) open(ctx context.Context, start, end int32, setBounds func(arc int32, lower, upper float64)) error {
	return interrupt.Each(ctx, start, end, func(rank int32) { setBounds(rank, r.pipes[rank].Lower, r.pipes[rank].Capacity) })
}

func (r *ranked) newRecord() record {
	if r.detail == answer.Values {
		return record{ranked: r}
	}
	return record{r, make([]float64, len(r.pipes))}
}

// absentBound returns the answer if a lower bound always holds on an arc that no
// level has, and else nil.
func (r *ranked) absentBound(supplies []parts.Terminal) *answer.Answer {
	gauge := roundoff.NewGauge()
	for _, pipe := range r.Arcs {
		gauge.Datum(pipe.Lower)
		gauge.Datum(pipe.Capacity)
	}
	for _, s := range supplies {
		gauge.Datum(s.Amount)
	}
	for arc, pipe := range r.Arcs {
		if e := r.Existence[arc]; pipe.Lower > 0 && r.LowerBounds == parts.Always && (e == 0 || !approx.AtMost(r.MinExistence, e)) && pipe.Lower > gauge.Negligible() {
			return answer.NoSolution(`%s must carry %s, but its existence of %s leaves it out of every level; `+
				`set lower_bounds to "if_present" to drop the bound with the arc`, describeArc(&r.Graph, int32(arc)), schema.Figure(pipe.Lower), schema.Figure(e))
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
func (r record) solution(point answer.Point) parts.Flow {
	var used []order.Item
	for rank, flow := range r.kept {
		if flow > 0 && int(r.sweep.Arcs[rank]) < len(r.Arcs) {
			used = append(used, order.Item{Key: float64(r.sweep.Arcs[rank]), ID: int32(rank)})
		}
	}
	new(order.Sorter).Sort(used)
	flows := make([]parts.ArcFlow, len(used))
	for k, item := range used {
		flows[k] = parts.ArcFlow{Arc: int32(item.Key), Flow: r.units.amount(r.kept[item.ID])}
	}
	return r.NewFlow(point, flows)
}

// improves reports whether a quantity has fallen by more than rounding.
func improves(now, before float64) bool {
	return !approx.AtMost(before, now)
}

// isWhole reports whether x is a whole number, or infinite, but for noise.
func isWhole(x float64) bool {
	return approx.Within(x, math.Round(x), 100*approx.Noise)
}

func describeArc(g *parts.Graph, arc int32) string {
	return fmt.Sprintf("arc %d (%s → %s)", arc, g.Name(g.From[arc]), g.Name(g.To[arc]))
}
