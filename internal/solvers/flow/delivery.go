package flow

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"alphacut/internal/approx"
	"alphacut/internal/crisp/graph/maxflow"
	"alphacut/internal/crisp/interrupt"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
	"alphacut/internal/solvers/level"
)

// claims say what is fair among sinks. They are all that sharing and rationing differ in.
type claims interface {
	// most returns the amount beyond which a sink takes nothing.
	most(sink int) float64
	// divide parts an amount among some sinks so that they are equally well off.
	divide(amount float64, sinks []int32, shares []float64)
	// floor returns what a sink has if all are as badly off as the worst under some amounts,
	// and whether it needs more than that for the worst to be better off. Before the first
	// point, the amounts are nil, and so is the result if any level can be that point.
	floor(received []float64) func(sink int) (amount float64, more bool)
}

// delivery adds two nodes to a network: a super source with an arc to each source, and a
// super sink with an arc from each sink. Those arcs follow the real ones.
type delivery struct {
	record
	claims                 claims
	sources, sinks         []parts.Terminal
	kernel                 *maxflow.Network
	superSource, superSink int32
	firstSink              int32 // the rank of the first sink's arc
	zones                  zones
	frozen                 []int32 // the arcs between zones, while those are being evened out
	outdated               bool    // arcs have arrived that may change the deciding zones
	wholeData              bool
	eager                  bool // see answer.Options
}

func newDelivery(ctx context.Context, q *parts.Supply, c claims, options answer.Options) (*delivery, error) {
	r, err := rankedOf(ctx, &q.Network, nil, asGiven, options)
	if err != nil {
		return nil, err
	}
	nodes := int32(q.Nodes.Len())
	s := &delivery{record: r.newRecord(), claims: c, sources: q.Sources, sinks: q.Sinks, superSource: nodes, superSink: nodes + 1, eager: options.Eager}
	s.wholeData = !slices.ContainsFunc(q.Arcs, func(p parts.Pipe) bool { return !isWhole(p.Capacity) })
	s.from, s.to = slices.Clip(s.from), slices.Clip(s.to) // which may be shared
	for _, source := range q.Sources {
		s.from, s.to = append(s.from, s.superSource), append(s.to, source.Node)
		s.wholeData = s.wholeData && isWhole(source.Amount)
	}
	s.firstSink = int32(len(s.from))
	for _, sink := range q.Sinks {
		s.from, s.to = append(s.from, sink.Node), append(s.to, s.superSink)
	}
	s.kernel, err = s.newKernel(ctx)
	return s, err
}

func (s *delivery) newKernel(ctx context.Context) (*maxflow.Network, error) {
	kernel, err := maxflow.New(ctx, int(s.superSink)+1, s.from, s.to)
	if err != nil {
		return nil, err
	}
	return kernel, interrupt.Each(ctx, 0, len(s.sources), func(k int) { kernel.SetBounds(int32(len(s.pipes)+k), 0, s.sources[k].Amount) })
}

// criterion says which levels are points of a front, and adds them.
type criterion struct {
	deciding, measured focus // the zones that the two depend on
	// most, if set, returns what no sink reaches at the next point, given the total; or nil.
	most     func(total float64) []float64
	improved func(received []float64) bool
	add      func(received []float64, existence float64) error
	// isIdeal, if set, reports whether the last point is one that no level can beat.
	isIdeal func() bool
}

// trace goes down the levels. It evens out only the zones that decide, until it has a point.
func (s *delivery) trace(ctx context.Context, c criterion) (err error) {
	if s.kept != nil {
		c.measured = everyone
	}
	var least *witness
	if c.deciding == poorest && (len(s.sinks) >= manySinks || s.eager) {
		if least, err = s.newWitness(ctx); err != nil {
			return err
		}
	}
	return s.sweep.Run(ctx, func(step level.Step) error {
		if err := s.open(ctx, step.Start, step.End, s.kernel.SetBounds); err != nil {
			return err
		}
		s.outdated = s.outdated || s.matters(step, c.deciding)
		stuck, err := least.stuck(ctx, step)
		stuck = stuck || c.isIdeal != nil && c.isIdeal()
		if err != nil || !s.outdated || stuck && !s.mustSolve(step) {
			return err
		}
		s.outdated = false
		received, err := s.solve(ctx, c)
		if err == nil {
			err = s.thaw(ctx)
		}
		if err != nil || received == nil {
			return unlimitedPath(&s.Graph, fromExistence(step.Level), err)
		}
		if err := s.keepWhole(ctx, step.End, received); err != nil {
			return err
		}
		least.raise(received)
		return c.add(received, step.Level)
	})
}

// solve returns what the sinks receive, or nil if that is no better than at the last point.
func (s *delivery) solve(ctx context.Context, c criterion) ([]float64, error) {
	if err := s.maximise(ctx); err != nil {
		return nil, err
	}
	if c.most != nil {
		if err := s.skim(ctx, c.most(floats.Sum(s.received()))); err != nil || !c.improved(s.received()) {
			return nil, err
		}
	}
	if err := s.even(ctx, c.deciding); err != nil || !c.improved(s.received()) {
		return nil, err
	}
	err := s.even(ctx, c.measured)
	return s.received(), err
}

// matters reports whether a level's arcs may change the zones that decide.
func (s *delivery) matters(step level.Step, deciding focus) bool {
	matters := s.zones.of == nil
	for rank := step.Start; rank < step.End && !matters; rank++ {
		matters = s.zones.helps(s.from[rank], s.to[rank], deciding)
	}
	return matters
}

// received returns what each sink gets. In a zone that is still uneven, it is the even share.
func (s *delivery) received() []float64 {
	received := make([]float64, len(s.sinks))
	for _, z := range s.zones.list {
		if !z.even {
			s.claims.divide(max(0, z.amount), z.sinks, received)
		}
		for _, k := range z.sinks {
			if z.even {
				received[k] = s.kernel.Flow(s.firstSink + k)
			}
			received[k] = approx.Tidy(received[k])
		}
	}
	return received
}

// keepWhole keeps the present flow. Evening out leaves fractions on the arcs, so
// if the data and the amounts are whole, it keeps a fresh, whole flow instead.
func (s *delivery) keepWhole(ctx context.Context, open int32, received []float64) (err error) {
	if s.kept == nil {
		return nil
	}
	kernel := s.kernel
	if s.wholeData && !slices.ContainsFunc(received, func(x float64) bool { return !isWhole(x) }) {
		if kernel, err = s.newKernel(ctx); err != nil {
			return err
		}
		if err := s.open(ctx, 0, open, kernel.SetBounds); err != nil {
			return err
		}
		for k, sink := range s.sinks {
			kernel.Supply(sink.Node, -math.Round(received[k]))
		}
		kernel.SetExcess(s.superSource, math.Inf(1))
		if _, err := kernel.Route(ctx); err != nil {
			return err
		}
	}
	for rank := range open {
		s.kept[rank] = kernel.Flow(rank)
	}
	return nil
}

// mustSolve reports whether a level has to be solved though it is no better: the last, for the
// reason why none is feasible, and any that may make the flow unbounded.
func (s *delivery) mustSolve(step level.Step) bool {
	unlimited := func(p parts.Pipe) bool { return math.IsInf(p.Capacity, 1) }
	return int(step.End) == len(s.pipes) || math.IsInf(s.claims.most(0), 1) && slices.ContainsFunc(s.pipes[step.Start:step.End], unlimited)
}
