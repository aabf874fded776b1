package flow

import (
	"context"
	"fmt"
	"math"

	"alphacut/internal/crisp/maxflow"
	"alphacut/internal/crisp/simplex"
	"alphacut/internal/fuzzy"
	"alphacut/internal/model"
	"alphacut/internal/model/input"
	"alphacut/internal/solvers/level"
)

// costNoise is the error of a sum of costs, relative to the sizes of its terms.
const costNoise = 100 * fuzzy.Noise

// Cheapest solves the min-cost-flow model. A maximum flow, which is far quicker,
// finds the first feasible level. From there one simplex basis serves the rest.
func Cheapest(ctx context.Context, q *model.MinCostFlow, options model.Options) (*model.Answer, error) {
	r := newRanked(&q.Network, options.Detail, 0)
	if answer := r.absentBound(); answer != nil {
		return answer, nil
	}
	first, refusal, err := r.firstFeasible(ctx, q.Supplies)
	if refusal != nil || err != nil {
		return refusal, err
	}
	solver, front, best := r.newSimplex(q.Supplies), level.NewFront(options), math.Inf(1)
	err = r.sweep.Run(ctx, func(step level.Step) error {
		if solver.Open(step.End); step.End < first || solver.Settled() {
			return nil
		}
		status, err := solver.Solve(ctx)
		if err != nil || status == simplex.Infeasible {
			return err
		}
		if status == simplex.Unbounded {
			return r.negativeCycle(solver.Cycle, step.Level)
		}
		cost, size := solver.Cost()
		if math.Abs(cost) <= costNoise*size && !isWhole(size) {
			cost = 0
		}
		if !improves(cost+costNoise*size, best) {
			return nil
		}
		best = cost
		r.keep(solver)
		return front.Add(model.Rate("cost", cost).At("existence", step.Level), func(point model.Point) model.Solution { return r.solution(point) })
	})
	if err == nil && front.Len() == 0 {
		return model.NoSolution("no flow meets every bound and supply, though it misses by little more than rounding"), nil
	}
	return front.Answer(err)
}

// firstFeasible returns how many arcs the first feasible level has, or else the
// answer that there is none.
func (r *ranked) firstFeasible(ctx context.Context, supplies []model.Terminal) (int32, *model.Answer, error) {
	kernel, first := maxflow.New(r.Nodes.Len(), r.from, r.to), int32(-1)
	for _, s := range supplies {
		kernel.Supply(s.Node, s.Amount)
	}
	err := r.sweep.Run(ctx, func(step level.Step) error {
		for rank := step.Start; rank < step.End; rank++ {
			kernel.SetBounds(rank, r.pipes[rank].Lower, r.pipes[rank].Capacity)
		}
		if step.End < r.required {
			return nil
		}
		if _, err := kernel.Route(ctx); err != nil || !kernel.Balanced() {
			return err
		}
		first = step.End
		return level.ErrDone
	})
	if err == nil && first < 0 {
		return 0, r.shortage(kernel, supplies), nil
	}
	return first, nil, err
}

func (r *ranked) newSimplex(supplies []model.Terminal) *simplex.Solver {
	costs := make([]float64, len(r.pipes))
	for rank, pipe := range r.pipes {
		costs[rank] = pipe.Cost
	}
	solver := simplex.New(r.Nodes.Len(), r.from, r.to, costs)
	for rank, pipe := range r.pipes {
		solver.SetBounds(int32(rank), pipe.Lower, pipe.Capacity)
	}
	for _, s := range supplies {
		solver.SetSupply(s.Node, s.Amount)
	}
	return solver
}

func (r *ranked) negativeCycle(cycle []int32, existence float64) error {
	cost := 0.0
	for _, rank := range cycle {
		cost += r.pipes[rank].Cost
	}
	arcs := model.Enumerate(len(cycle), ", ", func(k int) string { return describeArc(&r.Graph, r.sweep.Arcs[cycle[k]]) })
	return &level.Unbounded{Reason: fmt.Sprintf("from existence %s down, the cycle of %s costs %s a unit and has no capacity; give one of its arcs one",
		input.Figure(existence), arcs, input.Figure(cost))}
}
