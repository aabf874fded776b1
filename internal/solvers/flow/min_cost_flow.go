package flow

import (
	"context"
	"fmt"
	"math"
	"slices"
	"time"

	"alphacut/internal/approx"
	"alphacut/internal/crisp/graph/maxflow"
	"alphacut/internal/crisp/graph/mincost"
	"alphacut/internal/crisp/graph/netsimplex"
	"alphacut/internal/model"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
	"alphacut/internal/model/schema"
	"alphacut/internal/solvers/level"
)

// costNoise is the error of a sum of costs, relative to the sizes of its terms.
const costNoise = 100 * approx.Noise

// Cheapest solves the min-cost-flow model. A maximum flow, which is far quicker,
// finds the first feasible level, and the search for least costs starts there.
func Cheapest(ctx context.Context, q *model.MinCostFlow, options answer.Options) (*answer.Answer, error) {
	if q.Spare < 0 {
		return answer.NoSolution("the nodes take %s more than all the supplies give", schema.Figure(-q.Spare)), nil
	}
	var spare outlets
	supplies := q.Supplies
	if q.Spare > 0 {
		spare = slices.DeleteFunc(slices.Clone(supplies), func(s parts.Terminal) bool { return s.Amount <= 0 })
		supplies = append(slices.Clip(supplies), parts.Terminal{Node: int32(q.Nodes.Len()), Amount: -q.Spare})
	}
	u := unitsOf(&q.Network, supplies)
	supplies = u.ofTerminals(supplies)
	r, err := rankedOf(ctx, &q.Network, spare, u, options)
	if err != nil {
		return nil, err
	}
	if result := r.absentBound(q.Supplies); result != nil {
		return result, nil
	}
	first, refusal, err := r.firstFeasible(ctx, supplies)
	if refusal != nil || err != nil {
		return refusal, err
	}
	front := level.NewFront(options)
	err = r.sweep.TraceFrom(ctx, first, newCheapest(q, r, supplies), front, r.monotone)
	if err == nil && front.Len() == 0 {
		return answer.NoSolution("no flow meets every bound and supply, though it misses by little more than rounding"), nil
	}
	return front.Answer(err)
}

// cheapest traces the front with one flow for all its levels.
type cheapest struct {
	record
	request  *model.MinCostFlow
	supplies []parts.Terminal
	solver   *mincost.Solver // made by the first visit
	best     float64
}

func newCheapest(q *model.MinCostFlow, r *ranked, supplies []parts.Terminal) *cheapest {
	return &cheapest{record: r.newRecord(), request: q, supplies: supplies, best: math.Inf(1)}
}

func (t *cheapest) Fork() level.Tracer {
	return newCheapest(t.request, t.ranked, t.supplies)
}

func (t *cheapest) Visit(ctx context.Context, step level.Step, front *level.Front) (err error) {
	if t.solver == nil {
		if t.solver, err = t.newSolver(ctx, t.supplies); err != nil {
			return err
		}
	}
	t.solver.Open(step.End)
	status, err := t.solver.Solve(ctx)
	if err != nil || status == netsimplex.Infeasible {
		return err
	}
	if status == netsimplex.Unbounded {
		return t.negativeCycle(t.solver.Cycle(), step.Level)
	}
	cost, size := t.solver.Cost()
	if math.Abs(cost) <= costNoise*size && !isWhole(size) {
		cost = 0
	}
	if !improves(cost+costNoise*size, t.best) {
		return nil
	}
	t.best = cost
	t.keep(t.solver)
	point := answer.NewPoint("cost", cost/float64(t.units)).At("existence", step.Level)
	return front.Add(point, func(point answer.Point) (answer.Solution, error) {
		return t.request.NewCostedFlow(t.solution(point)), nil
	})
}

func (t *cheapest) Effort() time.Duration {
	const perArc = 2 * time.Nanosecond
	return time.Duration(t.solver.Work) * perArc
}

// firstFeasible returns how many arcs the first feasible level has, or else the
// answer that there is none.
func (r *ranked) firstFeasible(ctx context.Context, supplies []parts.Terminal) (int32, *answer.Answer, error) {
	kernel, err := maxflow.New(ctx, r.nodes, r.from, r.to)
	if err != nil {
		return 0, nil, err
	}
	for _, s := range supplies {
		kernel.Supply(s.Node, s.Amount)
	}
	first := int32(-1)
	err = r.sweep.Run(ctx, func(step level.Step) error {
		if err := r.open(ctx, step.Start, step.End, kernel.SetBounds); err != nil || step.End < r.required {
			return err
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

func (r *ranked) newSolver(ctx context.Context, supplies []parts.Terminal) (*mincost.Solver, error) {
	costs := make([]float64, len(r.pipes))
	for rank, pipe := range r.pipes {
		costs[rank] = pipe.Cost
	}
	solver, err := mincost.New(ctx, r.nodes, r.from, r.to, costs)
	if err != nil {
		return nil, err
	}
	for _, s := range supplies {
		solver.SetSupply(s.Node, s.Amount)
	}
	return solver, r.open(ctx, 0, int32(len(costs)), solver.SetBounds)
}

func (r *ranked) negativeCycle(cycle []int32, existence float64) error {
	cost := 0.0
	for _, rank := range cycle {
		cost += r.pipes[rank].Cost
	}
	arcs := schema.Enumerate(len(cycle), ", ", func(k int) string { return describeArc(&r.Graph, r.sweep.Arcs[cycle[k]]) })
	return &level.Unbounded{Reason: fmt.Sprintf("from existence %s down, the cycle of %s costs %s a unit and has no capacity; give one of its arcs one",
		schema.Figure(existence), arcs, schema.Figure(cost))}
}
