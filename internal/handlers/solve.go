package handlers

import (
	"context"
	"errors"
	"io"
	"net/http"
	"strconv"
	"time"

	"alphacut/internal/engine"
	"alphacut/internal/formats/csvout"
	"alphacut/internal/formats/form"
	"alphacut/internal/formats/text"
	"alphacut/internal/memory"
	"alphacut/internal/model/answer"
	"alphacut/internal/pool"
)

const (
	// smallBody is the size up to which a request may use the extra worker.
	smallBody = 64 << 10

	// freeDecoding is how long decoding may take before it counts against the
	// timeout. Only bodies of tens of megabytes, or a starved server, pass it.
	freeDecoding = 100 * time.Millisecond

	// LastCall is the usual Config.LastCall. Solvers look at the clock between steps,
	// and on a starved server a step can take longer than this.
	LastCall = 180 * time.Millisecond
)

// The headers that tell what a table cannot.
const (
	statusHeader   = "Alphacut-Status"
	warningsHeader = "Alphacut-Warnings"
)

// solve takes one request from its bytes to its answer.
func (s *Server) solve(w http.ResponseWriter, r *http.Request, entry *engine.Model) {
	o, p := s.parseQuery(r, "timeout", "detail", "format")
	if p != nil {
		p.write(r)
		return
	}
	exchangeOf(r).model = entry.Name
	account := s.config.Budget.Open()
	defer account.Close()
	reply, err := s.reply(w, r, entry, o, account)
	switch {
	case err != nil:
		account.Close()
		s.explain(r, err, o.timeout).write(r)
	case o.format == textFormat:
		s.send(w, r, plainText, func(w io.Writer) error { return text.Write(w, reply.Report()) })
	case o.format == csvFormat:
		report := reply.Report()
		w.Header().Set(statusHeader, string(exchangeOf(r).outcome))
		w.Header().Set(warningsHeader, strconv.Itoa(len(report.Warnings)))
		s.send(w, r, csvType, func(w io.Writer) error { return csvout.Write(w, report, entry.Solution) })
	default:
		s.send(w, r, jsonType, jsonOf(reply))
	}
}

func (s *Server) reply(w http.ResponseWriter, r *http.Request, entry *engine.Model, o options, account *memory.Account) (answer.Reply, error) {
	u, err := s.receive(w, r, o, form.Options{Request: entry.Request}, account)
	defer u.release()
	if err != nil {
		return nil, err
	}
	small, bodyBytes := len(u.json) <= smallBody, account.Held()
	task, err := entry.Decode(u.ctx, u.json, account)
	if err != nil {
		return nil, u.locate(err)
	}
	if u.json = nil; u.form == nil {
		account.Refund(bodyBytes)
	} else {
		u.form.JSON = nil
		account.Refund(bodyBytes - u.form.Kept())
	}
	ctx, cancel := context.WithTimeout(u.ctx, o.timeout)
	defer cancel()

	reply, timing, err := s.runUntilLastCall(ctx, task, small, o.detail, account)
	s.metrics.observeSolve(entry.Name, timing, reply, err)
	if err != nil {
		return nil, u.locate(err)
	}
	u.annotate(reply)
	reply.Stamp(entry.Name, answer.Stats{QueueSeconds: timing.Queued.Seconds(), SolveSeconds: timing.Ran.Seconds()})
	exchangeOf(r).outcome, _ = reply.Outcome()
	return reply, nil
}

// runUntilLastCall is run, but stops waiting for a solver that is still busy at the last call, so
// that the response can end. The solver's memory stays charged until it does stop.
func (s *Server) runUntilLastCall(ctx context.Context, task engine.Task, small bool, detail answer.Detail, account *memory.Account) (answer.Reply, pool.Timing, error) {
	type result struct {
		reply  answer.Reply
		timing pool.Timing
		err    error
	}
	deadline, _ := ctx.Deadline()
	began, timer, done, own := time.Now(), time.NewTimer(time.Until(deadline)+s.config.LastCall), make(chan result), account.HandOver()
	defer timer.Stop()
	gone := make(chan struct{})
	go func() {
		reply, timing, err := s.run(ctx, task, small, detail, own)
		select {
		case done <- result{reply, timing, err}:
		case <-gone:
			own.Close()
		}
	}()
	select {
	case r := <-done:
		*account = *own
		return r.reply, r.timing, r.err
	case <-timer.C:
		close(gone)
		return nil, pool.Timing{Started: true, Ran: time.Since(began)}, context.DeadlineExceeded
	}
}

// run has the pool run a task, which it may do twice.
func (s *Server) run(ctx context.Context, task engine.Task, small bool, detail answer.Detail, account *memory.Account) (answer.Reply, pool.Timing, error) {
	var reply answer.Reply
	decoded := account.Held()
	timing, err := s.config.Pool.Run(ctx, small, func(ctx context.Context) (err error) {
		account.Refund(account.Held() - decoded)
		if reply, err = task(ctx, answer.Options{Detail: detail, Memory: account, Workers: s.config.Pool}); err != nil {
			return err
		}
		if status, _ := reply.Outcome(); status == answer.Partial {
			return ctx.Err() // so that the pool can grant more time, if it has cut it short
		}
		return nil
	})
	if reply != nil && errors.Is(err, context.DeadlineExceeded) {
		err = nil
	}
	return reply, timing, err
}
