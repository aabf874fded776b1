package handlers

import (
	"cmp"
	"context"
	"net/http"
	"time"

	"alphacut/internal/formats/reply"
	"alphacut/internal/model/answer"
	"alphacut/internal/pool"
)

// solveWithProgress sends the partial answers of a search as lines, and then the answer. A slow reader
// misses lines: only the latest waits for it.
func (s *Server) solveWithProgress(w http.ResponseWriter, q *request) error {
	ctx, cancel := context.WithCancel(q.ctx)
	latest, done := make(chan answer.Reply, 1), make(chan struct{})
	q.call.Progress = func(partial answer.Reply) {
		select {
		case <-latest:
		default:
		}
		latest <- partial
	}
	var final answer.Reply
	var failure error
	go func() {
		defer close(done)
		defer pool.Capture(&failure)
		final, failure = s.engine.Solve(ctx, q.call)
	}()
	defer func() {
		cancel()
		<-done
	}()
	out := s.newStream(w, linesFormat)
	err := out.relay(latest, done)
	e := exchangeOf(q.Request)
	switch {
	case err != nil:
	case failure != nil && !e.begun:
		return failure
	case failure != nil:
		p := s.explain(q.Request, failure, q.timeout)
		e.problem = p.Kind.Name
		err = reply.NewLines(out.buffer, reply.JSON, reply.Layout{}).Refusal(nil, p)
	default:
		e.outcome, _ = final.Outcome()
		err = reply.WriteJSON(out.buffer, final)
	}
	if err != nil || out.finish() != nil {
		abort(q.Request)
	}
	return nil
}

// relay writes each partial answer that comes, until the solve is done.
func (s *stream) relay(partials <-chan answer.Reply, done <-chan struct{}) (err error) {
	ticker := time.NewTicker(time.Second)
	defer ticker.Stop()
	for err == nil {
		select {
		case <-done:
			return nil
		case partial := <-partials:
			err = cmp.Or(reply.WriteJSON(s.buffer, partial), s.buffer.Flush())
		case <-ticker.C:
			err = s.Idle()
		}
	}
	return err
}
