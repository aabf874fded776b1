package flow

import (
	"context"
	"math"
	"slices"

	"alphacut/internal/crisp/graph/maxflow"
	"alphacut/internal/crisp/interrupt"
	"alphacut/internal/fuzzy"
	"alphacut/internal/model"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
	"alphacut/internal/solvers/level"
)

// Share solves the sharing model. At each level that can change anything, it
// extends the last level's flow to a maximal one and evens that out.
func Share(ctx context.Context, q *model.Sharing, options answer.Options) (*answer.Answer, error) {
	s, err := newSharing(ctx, q, options)
	if err != nil {
		return nil, err
	}
	front := level.NewFront(options)
	var best []float64 // what the sinks receive at the last point
	err = s.sweep.Run(ctx, func(step level.Step) error {
		if err := s.open(ctx, step.Start, step.End, s.kernel.SetBounds); err != nil || !s.matters(step, best != nil && q.Criterion == model.MaxMin) {
			return err
		}
		if err := s.even(ctx); err != nil {
			return unlimitedPath(&q.Graph, fromExistence(step.Level), err)
		}
		received := s.received()
		if slices.Max(received) == 0 || best != nil && !s.fairer(received, best) {
			return nil
		}
		if err := s.keepWhole(ctx, step.End, received); err != nil {
			return err
		}
		best = received
		return front.Add(s.rate(received, step.Level), s.builder(received))
	})
	if err == nil && best == nil {
		nothing := make([]float64, len(q.Sinks))
		err = front.Add(s.rate(nothing, 1), s.builder(nothing))
	}
	return front.Answer(err)
}

// sharing adds two nodes to a network: a spring with an arc to each source, and a
// drain with an arc from each sink. Those arcs follow the real ones.
type sharing struct {
	record
	request       *model.Sharing
	kernel        *maxflow.Network
	spring, drain int32
	firstSink     int32 // the rank of the first sink's arc
	zones         zones
	wholeData     bool
}

func newSharing(ctx context.Context, q *model.Sharing, options answer.Options) (*sharing, error) {
	r, err := rankedOf(ctx, &q.Network, nil, options)
	if err != nil {
		return nil, err
	}
	nodes := int32(q.Nodes.Len())
	s := &sharing{record: r.newRecord(), request: q, spring: nodes, drain: nodes + 1}
	s.wholeData = !slices.ContainsFunc(q.Arcs, func(p parts.Pipe) bool { return !isWhole(p.Capacity) })
	for _, source := range q.Sources {
		s.from, s.to = append(s.from, s.spring), append(s.to, source.Node)
		s.wholeData = s.wholeData && isWhole(source.Amount)
	}
	s.firstSink = int32(len(s.from))
	for _, sink := range q.Sinks {
		s.from, s.to = append(s.from, sink.Node), append(s.to, s.drain)
	}
	s.kernel, err = s.newKernel(ctx)
	return s, err
}

func (s *sharing) newKernel(ctx context.Context) (*maxflow.Network, error) {
	kernel, err := maxflow.New(ctx, int(s.drain)+1, s.from, s.to)
	if err != nil {
		return nil, err
	}
	sources := s.request.Sources
	return kernel, interrupt.Each(ctx, 0, len(sources), func(k int) { kernel.SetBounds(int32(len(s.pipes)+k), 0, sources[k].Amount) })
}

// matters reports whether a level's arcs may change anything or, if only the poorest
// sinks count, whether they may help those.
func (s *sharing) matters(step level.Step, onlyPoorest bool) bool {
	matters := s.zones.of == nil
	for rank := step.Start; rank < step.End && !matters; rank++ {
		matters = s.zones.helps(s.from[rank], s.to[rank], onlyPoorest)
	}
	return matters
}

func (s *sharing) received() []float64 {
	received := make([]float64, len(s.request.Sinks))
	for k := range received {
		received[k] = fuzzy.Tidy(s.kernel.Flow(s.firstSink + int32(k)))
	}
	return received
}

func (s *sharing) measures(received []float64) (maxShare, minAmount, total float64) {
	maxAmount, minAmount := 0.0, math.Inf(1)
	for k, sink := range s.request.Sinks {
		amount := received[k] / sink.Amount
		maxAmount, minAmount, total = max(maxAmount, amount), min(minAmount, amount), total+received[k]
	}
	if total == 0 {
		return 0, 0, 0
	}
	return maxAmount / total, minAmount, total
}

func (s *sharing) fairer(now, before []float64) bool {
	share, amount, _ := s.measures(now)
	oldShare, oldAmount, _ := s.measures(before)
	if s.request.Criterion == model.MinMax {
		return improves(share, oldShare)
	}
	return improves(oldAmount, amount)
}

func (s *sharing) rate(received []float64, existence float64) answer.Point {
	share, amount, total := s.measures(received)
	return answer.NewPoint("max_share", share).And("min_amount", amount).And("total", total).At("existence", existence)
}

func (s *sharing) builder(received []float64) level.Build {
	return func(point answer.Point) (answer.Solution, error) {
		return model.Shares{Delivery: parts.Delivery{Flow: s.solution(point), Received: received}, Sinks: s.request.Sinks}, nil
	}
}

// keepWhole keeps the present flow. Evening out leaves fractions on the arcs, so
// if the data and the amounts are whole, it keeps a fresh, whole flow instead.
func (s *sharing) keepWhole(ctx context.Context, open int32, received []float64) (err error) {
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
		for k, sink := range s.request.Sinks {
			kernel.Supply(sink.Node, -math.Round(received[k]))
		}
		kernel.SetExcess(s.spring, math.Inf(1))
		if _, err := kernel.Route(ctx); err != nil {
			return err
		}
	}
	for rank := range open {
		s.kept[rank] = kernel.Flow(rank)
	}
	return nil
}
