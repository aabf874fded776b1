package handlers

import (
	"context"
	"errors"
	"net/http"
	"strconv"
	"time"

	"alphacut/internal/engine"
	"alphacut/internal/formats/form"
	"alphacut/internal/memo"
	"alphacut/internal/memory"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/schema"
	"alphacut/internal/pool"
)

// batch is a stream of scenarios that is being solved.
type batch struct {
	*Server
	request   *http.Request
	options   options
	model     string
	upload    *upload
	scenarios *engine.Scenarios
}

// outcome is one scenario. Its other fields may be read once done is closed.
type outcome struct {
	position int
	done     chan struct{}
	account  *memory.Account
	reply    answer.Reply
	err      error
}

// scenarios answers many questions about one problem, each as soon as it is known.
func (s *Server) scenarios(w http.ResponseWriter, r *http.Request, entry *engine.Model) {
	o, p := s.parseQuery(r, "timeout", "detail", "format")
	if p != nil {
		p.write(r)
		return
	}
	exchangeOf(r).model = entry.Name
	account, keeping := s.config.Budget.Open(), s.config.Budget.Open() // a refusal empties an account
	defer account.Close()
	defer keeping.Close()
	reading := o
	reading.timeout = max(o.timeout, s.config.Timeout) // the client's is for one scenario
	u, err := s.receive(w, r, reading, form.Options{Request: entry.Request, Scenarios: true}, account)
	defer u.release()
	b := &batch{Server: s, request: r, options: o, model: entry.Name, upload: &u}
	if err == nil {
		b.scenarios, err = entry.OpenScenarios(u.ctx, u.json, account, memo.NewStore(keeping.Charge))
	}
	if err != nil {
		account.Close()
		s.explain(r, u.locate(err), reading.timeout).write(r)
		return
	}
	ctx, release := patient(r)
	defer release()
	ctx, cancel := context.WithTimeout(ctx, s.config.MaxTimeout)
	defer cancel()
	if err := b.stream(ctx, s.newStream(w, o.format, entry, b.scenarios)); err != nil {
		exchangeOf(r).fail(statusClientLeft)
		panic(http.ErrAbortHandler) // so that no client takes a part for the whole
	}
}

// stream keeps one scenario going, or waiting its turn like any request, and more while workers
// are idle. It runs only a few ahead of the reader, so memory does not grow.
func (b *batch) stream(ctx context.Context, out *stream) error {
	ctx, cancel := context.WithCancel(ctx)
	var window []*outcome
	defer func() {
		cancel()
		for _, o := range window {
			<-o.done
			o.account.Close()
		}
	}()
	for next := 0; next < b.scenarios.Len() || len(window) > 0; window = window[1:] {
		load := b.config.Pool.Load()
		for idle := load.Workers - load.Busy; next < b.scenarios.Len() && (len(window) == 0 || idle > 0 && len(window) < 2*load.Workers); idle, next = idle-1, next+1 {
			window = append(window, b.start(ctx, next))
		}
		first := window[0]
		select {
		case <-first.done:
		default:
			if err := out.flush(); err != nil {
				return err
			}
			<-first.done
		}
		if b.wasCrowdedOut(first) {
			b.retry(ctx, window)
		}
		if errors.Is(ctx.Err(), context.Canceled) {
			return ctx.Err()
		}
		if err := b.write(ctx, out, first); err != nil {
			return err
		}
		first.account.Close()
		window[0] = nil
	}
	return out.finish(b.scenarios.Len())
}

func (b *batch) start(ctx context.Context, position int) *outcome {
	o := &outcome{position: position, done: make(chan struct{}), account: b.config.Budget.Open()}
	go func() {
		defer close(o.done)
		ctx, cancel := context.WithTimeout(ctx, b.options.timeout)
		defer cancel()
		b.solveOne(ctx, o)
	}()
	return o
}

func (b *batch) wasCrowdedOut(o *outcome) bool {
	return errors.Is(o.err, pool.ErrFull) || errors.Is(o.err, memory.ErrBusy)
}

// retry solves the first scenario again, alone, until there is room for it or its time is over.
func (b *batch) retry(ctx context.Context, window []*outcome) {
	const pause = 20 * time.Millisecond
	for _, later := range window[1:] {
		<-later.done
		later.account.Close()
		later.reply, later.err = nil, memory.ErrBusy
	}
	ctx, cancel := context.WithTimeout(ctx, b.options.timeout)
	defer cancel()
	for b.solveOne(ctx, window[0]); b.wasCrowdedOut(window[0]); b.solveOne(ctx, window[0]) {
		time.Sleep(pause)
	}
}

func (b *batch) solveOne(ctx context.Context, o *outcome) {
	if o.reply, o.err = nil, ctx.Err(); b.phase.Load() == closed {
		o.err = shuttingDown()
	}
	if o.err != nil {
		return
	}
	task := func(ctx context.Context, options answer.Options) (answer.Reply, error) {
		task, err := b.scenarios.Task(ctx, o.position, o.account)
		if err != nil {
			return nil, err
		}
		return task(ctx, options)
	}
	var timing pool.Timing
	o.reply, timing, o.err = b.run(ctx, task, false, b.options.detail, o.account)
	if b.metrics.observeSolve(b.model, timing, o.reply, o.err); o.err == nil {
		o.reply.Stamp(b.model, answer.Stats{QueueSeconds: timing.Queued.Seconds(), SolveSeconds: timing.Ran.Seconds()})
	}
}

func (b *batch) write(ctx context.Context, out *stream, o *outcome) error {
	name := b.scenarios.Name(o.position)
	switch {
	case o.err == nil:
		b.upload.annotate(o.reply)
		return out.lines.answer(name, o.reply)
	case ctx.Err() != nil && errors.Is(o.err, context.DeadlineExceeded):
		return out.lines.refusal(name, newProblem(timedOut, "the scenarios together have had this server's limit of %s; send the rest again", b.config.MaxTimeout))
	}
	if e, is := errors.AsType[*schema.Invalid](o.err); is && b.upload.form != nil {
		for k, fault := range e.Faults {
			fault.Pointer = "/" + form.Scenarios + "/" + strconv.Itoa(o.position) + fault.Pointer
			b.upload.form.Locate(&fault)
			e.Faults[k].Place = fault.Place
		}
	}
	return out.lines.refusal(name, b.explain(b.request, o.err, b.options.timeout))
}
