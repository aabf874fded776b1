package handlers

import (
	"cmp"
	"context"
	"errors"
	"net/http"

	"alphacut/internal/engine"
	"alphacut/internal/formats/problem"
	"alphacut/internal/formats/reply"
)

// scenarios answers many questions about one problem, each as soon as it is known.
func (s *Server) scenarios(w http.ResponseWriter, q *request) error {
	reading := max(q.timeout, s.config.Timeout) // the client's is for one scenario
	batch, err := s.engine.Open(q.ctx, q.call, reading)
	if err != nil {
		return s.explain(q.Request, err, reading)
	}
	defer batch.Close()
	ctx, cancel := context.WithTimeout(q.ctx, s.config.MaxTimeout)
	defer cancel()
	sink := &scenarioSink{stream: s.newStream(w, q.format), server: s, request: q, ctx: ctx}
	var layout reply.Layout
	if q.format != linesFormat {
		layout = batch.Layout()
	}
	sink.lines = reply.NewLines(sink.buffer, q.format.name, layout)
	if err = batch.Run(ctx, sink); err == nil {
		err = cmp.Or(sink.lines.End(batch.Len()), sink.finish())
	}
	if err != nil {
		abort(q.Request)
	}
	return nil
}

// scenarioSink writes the outcomes of scenarios to the client.
type scenarioSink struct {
	*stream
	server  *Server
	request *request
	ctx     context.Context // of all the scenarios together
	lines   reply.Lines
}

// Take implements engine.Sink.
func (k *scenarioSink) Take(o engine.Outcome) error {
	s, e := k.server, exchangeOf(k.request.Request)
	if errors.Is(k.ctx.Err(), context.Canceled) && s.phase.Load() != closed {
		return k.ctx.Err()
	}
	e.scenarios++
	if o.Err == nil {
		s.metrics.observeScenario(e.model, http.StatusOK)
		return k.lines.Answer(o.Name, o.Reply)
	}
	p := s.explain(k.request.Request, o.Err, k.request.timeout)
	if k.ctx.Err() != nil && errors.Is(o.Err, context.DeadlineExceeded) {
		p = problem.New(problem.TimedOut, "the scenarios together have had this server's limit of %s; send the rest again", s.config.MaxTimeout)
	}
	e.refusedScenarios++
	e.problem = p.Kind.Name
	s.metrics.observeScenario(e.model, p.Status)
	return k.lines.Refusal(o.Name, p)
}
