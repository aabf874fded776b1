package flow

import (
	"context"
	"math"

	"alphacut/internal/approx"
	"alphacut/internal/crisp/graph/netsimplex"
	"alphacut/internal/fuzzy"
	"alphacut/internal/memo"
	"alphacut/internal/model"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/schema"
	"alphacut/internal/solvers/level"
)

// Transport solves the transportation model. It comes down from the highest level
// at which supply covers demand. Where the routes fall short, the starved sinks
// give the next level; where the budget does, the marginal costs give it.
func Transport(ctx context.Context, q *model.Transportation, options answer.Options) (*answer.Answer, error) {
	t, err := newTransport(ctx, q, options.Memo)
	if err != nil {
		return nil, err
	}
	ceiling, err := t.firstCeiling(ctx)
	if err != nil {
		return nil, err
	}
	best, err := level.Descend(ctx, ceiling, func(h float64) (level.Finding[plan], error) { return t.probe(ctx, h) })
	overBudget := best.Found()
	best, err = positive(ctx, t.limits, best, err, t.solveAt)
	switch {
	case best.Found():
	case err != nil:
		return nil, err
	default:
		return t.refusal(overBudget), nil
	}
	point := answer.NewPoint("satisfaction", best.Reached).And("cost", best.Solution.cost)
	return level.Single(options, point, func(point answer.Point) (answer.Solution, error) {
		return t.report(point, best.Solution), nil
	}, err)
}

// transport is a network of the sources, the sinks and a super source. The super source gives
// just what the sinks take, through one arc for each source, whose capacity is
// that source's supply. So a huge supply is never itself an amount that flows.
type transport struct {
	*model.Transportation
	limits
	routes
	solver      *netsimplex.Solver
	sources     int32 // also the node of the first sink
	superSource int32

	starved []int32 // the sinks whose demand set the lowest ceiling
	blame   softCut
}

type plan struct {
	flows   []float64 // by arc
	amounts []float64 // by node
	cost    float64
}

// routes are the super source's arcs, and then those from the sources to the sinks.
type routes struct {
	from, to []int32
	cost     []float64
}

func newTransport(ctx context.Context, q *model.Transportation, store *memo.Store) (t *transport, err error) {
	const arcBytes = 16
	type key struct{}
	t = &transport{Transportation: q, limits: limits{q.Integer}, sources: int32(q.Sources.Len()), superSource: int32(q.Sources.Len() + q.Sinks.Len())}
	t.routes, err = memo.Get(ctx, store, key{}, func() (routes, int64, error) {
		r := t.listRoutes()
		return r, arcBytes * int64(cap(r.from)), nil
	})
	if err == nil {
		t.solver, err = netsimplex.New(ctx, int(t.superSource)+1, t.from, t.to, t.cost)
	}
	if err == nil {
		t.solver.Open(int32(len(t.from)))
	}
	return t, err
}

func (t *transport) listRoutes() routes {
	sinks, size := t.superSource-t.sources, int(t.sources)+len(t.Costs)
	r := routes{make([]int32, 0, size), make([]int32, 0, size), make([]float64, t.sources, size)}
	for i := range t.sources {
		r.from, r.to = append(r.from, t.superSource), append(r.to, i)
	}
	for i := range t.sources {
		for j, cost := range t.Costs[i*sinks : (i+1)*sinks] {
			if !math.IsInf(cost, 1) {
				r.from, r.to, r.cost = append(r.from, i), append(r.to, t.sources+int32(j)), append(r.cost, cost)
			}
		}
	}
	return r
}

func (t *transport) firstCeiling(ctx context.Context) (float64, error) {
	ceiling, err := t.shortfall(ctx, 1, func(int32) bool { return true })
	for i := range t.Sources.Amounts {
		ceiling = min(ceiling, t.Sources.Amounts[i].Satisfaction(0))
	}
	return ceiling, err
}

// shortfall returns the greatest level, up to top, at which the sources with a
// route to some sinks can cover their demand.
func (t *transport) shortfall(ctx context.Context, top float64, includes func(node int32) bool) (float64, error) {
	var sinks []int32
	cut, linked := softCut{limits: t.limits}, make([]bool, t.sources)
	for j := range t.Sinks.Amounts {
		if includes(t.sources + int32(j)) {
			cut.needs, sinks = append(cut.needs, &t.Sinks.Amounts[j]), append(sinks, int32(j))
		}
	}
	for arc := int(t.sources); arc < len(t.from); arc++ {
		if i := t.from[arc]; !linked[i] && includes(t.to[arc]) {
			linked[i], cut.rooms = true, append(cut.rooms, &t.Sources.Amounts[i])
		}
	}
	if !cut.fits(top) {
		t.blame, t.starved = cut, sinks
	}
	return cut.ceiling(ctx, top)
}

func (t *transport) probe(ctx context.Context, h float64) (level.Finding[plan], error) {
	if h < level.Resolution {
		return level.Infeasible[plan](0), nil
	}
	return t.solveAt(ctx, h)
}

func (t *transport) solveAt(ctx context.Context, h float64) (level.Finding[plan], error) {
	total := 0.0
	for i := range t.Sources.Amounts {
		t.solver.SetBounds(int32(i), 0, max(0, approx.Tidy(t.at(&t.Sources.Amounts[i], h))))
	}
	for j := range t.Sinks.Amounts {
		demand := approx.Tidy(t.at(&t.Sinks.Amounts[j], h))
		t.solver.SetSupply(t.sources+int32(j), -demand)
		total += demand
	}
	t.solver.SetSupply(t.superSource, total)
	status, err := t.solver.Solve(ctx)
	if err != nil {
		return level.Infeasible[plan](1), err
	}
	if status == netsimplex.Infeasible {
		ceiling, err := t.shortfall(ctx, h, t.solver.Starved)
		return level.Infeasible[plan](ceiling), err
	}
	found := t.finding(h)
	if t.Budget != nil && t.Budget.Satisfaction(found.Solution.cost) < h {
		ceiling, err := t.affordable(ctx, h, found.Solution.cost)
		found.Ceiling = max(found.Reached, ceiling)
		return found, err
	}
	return found, nil
}

func (t *transport) finding(h float64) level.Finding[plan] {
	flows, amounts := make([]float64, len(t.from)), make([]float64, t.superSource)
	ship := func(arc int32, amount float64) {
		i, j := t.from[arc], t.to[arc]
		flows[arc], amounts[i], amounts[j] = flows[arc]+amount, amounts[i]+amount, amounts[j]+amount
	}
	for arc := t.sources; int(arc) < len(t.from); arc++ {
		if flow := t.solver.Flow(arc); flow != 0 {
			ship(arc, flow)
		}
	}
	// A demand that is dust beside the total is lost in it. It goes by the first route
	// whose source does not feel it, and counts as met even if there is none.
	lacks := func(j int32) float64 {
		if demand := t.at(t.ramp(j), h); !approx.AtMost(demand, amounts[j]) && demand-amounts[j] <= t.solver.Negligible() {
			return demand - amounts[j]
		}
		return 0
	}
	roundedOff := make([]bool, t.superSource)
	for j := t.sources; j < t.superSource; j++ {
		roundedOff[j] = lacks(j) > 0
	}
	p := plan{flows: flows, amounts: amounts}
	for arc := t.sources; int(arc) < len(t.from); arc++ {
		i, j := t.from[arc], t.to[arc]
		if roundedOff[j] && approx.Within(max(amounts[i]+lacks(j), t.at(t.ramp(i), h)), t.at(t.ramp(i), h), approx.Tolerance/100) {
			ship(arc, lacks(j))
		}
	}
	p.cost, _ = t.solver.Cost()
	least := 1.0
	for v := range t.superSource {
		if roundedOff[v] {
			amounts[v] += lacks(v)
		}
		least = min(least, t.ramp(v).Satisfaction(amounts[v]))
	}
	if t.Budget != nil {
		least = min(least, t.Budget.Satisfaction(p.cost))
	}
	return level.Feasible(p, least)
}

// report lists a plan, after sources that are fully satisfied have topped up the sinks that
// they reach for nothing.
func (t *transport) report(point answer.Point, p plan) model.Shipping {
	var shipments []model.Shipment
	sinks := int32(t.Sinks.Len())
	for arc := t.sources; int(arc) < len(t.from); arc++ {
		i, j := t.from[arc], t.to[arc]
		if t.Costs[i*sinks+j-t.sources] == 0 {
			if free := min(t.at(t.ramp(i), 1)-p.amounts[i], t.at(t.ramp(j), 1)-p.amounts[j]); free > approx.Tolerance*max(p.amounts[i], p.amounts[j]) {
				p.flows[arc], p.amounts[i], p.amounts[j] = p.flows[arc]+free, p.amounts[i]+free, p.amounts[j]+free
			}
		}
		if p.flows[arc] > 0 {
			shipments = append(shipments, t.NewShipment(i, j-t.sources, p.flows[arc]))
		}
	}
	return t.NewShipping(point, shipments, p.amounts)
}

// ramp returns a node's supply or demand.
func (t *transport) ramp(v int32) *fuzzy.Ramp {
	if v < t.sources {
		return &t.Sources.Amounts[v]
	}
	return &t.Sinks.Amounts[v-t.sources]
}

// affordable returns the greatest level at which the budget may suffice. By
// duality, easing the limits at h saves no more than the marginal costs say.
func (t *transport) affordable(ctx context.Context, h, cost float64) (float64, error) {
	marginals, limits := make([]float64, t.superSource), make([]float64, t.superSource)
	for v := range t.superSource {
		marginals[v], limits[v] = t.solver.Marginal(t.superSource, v), t.at(t.ramp(v), h)
	}
	return t.highest(ctx, h, func(lower float64) (need, room float64) {
		saving := 0.0
		for v, marginal := range marginals {
			if marginal > 0 {
				saving += marginal * math.Abs(t.at(t.ramp(int32(v)), lower)-limits[v])
			}
		}
		return cost, t.Budget.Limit(lower) + saving
	})
}

func (t *transport) refusal(overBudget bool) *answer.Answer {
	const preamble = "no plan satisfies at all: with every limit stretched to its end, "
	need, room := t.blame.totals(level.Resolution)
	for i, supply := range t.Sources.Amounts {
		if supply.Satisfaction(0) < level.Resolution {
			return answer.NoSolution("no plan satisfies at all: the source %s is not satisfied even if it gives nothing", t.Sources.IDs[i])
		}
	}
	if t.Budget != nil && (overBudget || t.starved == nil) {
		return answer.NoSolution(preamble+"the cheapest plan uses up the whole budget of %s, or more", rough(t.Budget.Zero))
	}
	if len(t.starved) == 0 || need == 0 {
		return answer.NoSolution(preamble + "no plan meets every demand, though it misses by little more than rounding")
	}
	sinks := schema.Enumerate(len(t.starved), ", ", func(k int) string { return t.Sinks.IDs[t.starved[k]].String() })
	if rough(need) == rough(room) {
		return answer.NoSolution(preamble+"the demand of %s, %s, takes all that the sources with a route there have", sinks, rough(need))
	}
	return answer.NoSolution(preamble+"the demand of %s is %s, but the sources with a route there have only %s: %s short",
		sinks, rough(need), rough(room), rough(need-room))
}
