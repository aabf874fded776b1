package engine

import (
	"cmp"
	"context"
	"errors"
	"strconv"
	"time"
	"unicode/utf8"

	"alphacut/internal/formats/form"
	"alphacut/internal/formats/jsonedit"
	"alphacut/internal/formats/reply"
	"alphacut/internal/memo"
	"alphacut/internal/memory"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/schema"
	"alphacut/internal/pool"
)

// Batch is a problem whose scenarios are ready to be solved.
type Batch struct {
	engine    *Engine
	call      *Call
	doc       *document
	scenarios *Scenarios
	store     *memo.Store
	keeping   *memory.Account // for the store; a refusal empties an account, so it has its own
}

// Outcome is what came of one scenario.
type Outcome struct {
	Name  []byte // as JSON
	Reply answer.Reply
	Err   error
}

// Sink takes the outcomes of scenarios in order. An error ends the batch.
type Sink interface {
	Take(Outcome) error
	// Idle is called when the next outcome is not ready, and again every second until it is.
	Idle() error
}

// Open reads a problem with its scenarios, in at most so much time. The call's timeout is for each
// scenario. The batch must be closed.
func (e *Engine) Open(ctx context.Context, call *Call, reading time.Duration) (*Batch, error) {
	ctx, cancel := context.WithTimeout(ctx, reading+freeDecoding)
	defer cancel()
	doc, err := call.read(ctx, form.Options{Scenarios: true})
	if err != nil {
		return nil, err
	}
	b := &Batch{engine: e, call: call, doc: doc, keeping: e.Budget.Open()}
	b.store = memo.NewStore(b.keeping.Charge)
	if b.scenarios, err = call.Model.OpenScenarios(ctx, doc.json, call.Account, b.store); err != nil {
		b.Close()
		return nil, doc.locate(err)
	}
	return b, nil
}

// Close gives back what the scenarios had in common.
func (b *Batch) Close() {
	b.store.Release()
	b.keeping.Close()
}

// Len returns the number of scenarios.
func (b *Batch) Len() int {
	return b.scenarios.Len()
}

// Layout returns what a table must know before its first row.
func (b *Batch) Layout() reply.Layout {
	m := b.call.Model
	layout := reply.Layout{Empty: m.Solution, Simulated: b.scenarios.Mentions("samples"), Planned: b.scenarios.Mentions("plan")}
	for _, measure := range m.Measures {
		if measure.Unless == "" || !b.scenarios.Mentions(measure.Unless) {
			layout.Measures = append(layout.Measures, measure.Name)
		}
	}
	for k := range b.Len() {
		layout.NameWidth = max(layout.NameWidth, utf8.RuneCountInString(jsonedit.Unquote(b.scenarios.Name(k))))
	}
	return layout
}

// attempt is one scenario on its way. Its outcome may be read once done is closed.
type attempt struct {
	position int
	done     chan struct{}
	account  *memory.Account
	reply    answer.Reply
	err      error
}

// Run keeps one scenario going, or waiting its turn like any request, and more while workers are idle. It
// runs only a few ahead of the sink, so memory does not grow. Once the context ends, each scenario that
// is left has the context's error.
func (b *Batch) Run(ctx context.Context, sink Sink) error {
	ctx, cancel := context.WithCancel(ctx)
	ticker := time.NewTicker(time.Second)
	var window []*attempt
	defer func() {
		ticker.Stop()
		cancel()
		discard(window)
	}()
	for next := 0; next < b.Len() || len(window) > 0; window = window[1:] {
		load := b.engine.Pool.Load()
		for idle := load.Workers - load.Busy; next < b.Len() && (len(window) == 0 || idle > 0 && len(window) < 2*load.Workers); idle-- {
			window = append(window, b.start(ctx, next, b.solve))
			next++
		}
		if err := wait(window[0], ticker.C, sink); err != nil {
			return err
		}
		if window[0].wasCrowdedOut() {
			next = window[0].position + 1
			others := window
			window = []*attempt{b.start(ctx, next-1, func(ctx context.Context, a *attempt) { b.solveAlone(ctx, a, others) })}
			if err := wait(window[0], ticker.C, sink); err != nil {
				return err
			}
		}
		if err := sink.Take(b.outcome(window[0])); err != nil {
			return err
		}
		window[0].account.Close()
		window[0] = nil
	}
	return nil
}

func discard(attempts []*attempt) {
	for _, a := range attempts {
		<-a.done
		a.account.Close()
	}
}

func wait(a *attempt, ticks <-chan time.Time, sink Sink) error {
	select {
	case <-a.done:
		return nil
	default:
	}
	for {
		if err := sink.Idle(); err != nil {
			return err
		}
		select {
		case <-a.done:
			return nil
		case <-ticks:
		}
	}
}

func (b *Batch) start(ctx context.Context, position int, work func(context.Context, *attempt)) *attempt {
	a := &attempt{position: position, done: make(chan struct{}), account: b.engine.Budget.Open()}
	go func() {
		defer close(a.done)
		work(ctx, a)
	}()
	return a
}

func (a *attempt) wasCrowdedOut() bool {
	return errors.Is(a.err, pool.ErrFull) || errors.Is(cmp.Or(a.err, interruptionOf(a.reply)), memory.ErrBusy)
}

func (b *Batch) solve(ctx context.Context, a *attempt) {
	a.reply, a.err = nil, ctx.Err()
	if a.err != nil {
		return
	}
	ctx, cancel := context.WithTimeout(ctx, b.call.Timeout)
	defer cancel()
	task := func(ctx context.Context, options answer.Options) (answer.Reply, error) {
		task, err := b.scenarios.Task(ctx, a.position, options.Memory)
		if err != nil {
			return nil, err
		}
		return task(ctx, options)
	}
	a.reply, a.err = b.engine.run(ctx, job{call: b.call, task: task, follows: a.position > 0, account: a.account})
}

// solveAlone solves a scenario again once the others have ended, until there is room for it or its time
// is over. Memory that only this request holds will not come free, so then it is too large.
func (b *Batch) solveAlone(ctx context.Context, a *attempt, others []*attempt) {
	const pause = 20 * time.Millisecond
	discard(others)
	ctx, cancel := context.WithTimeout(ctx, b.call.Timeout)
	defer cancel()
	budget := b.engine.Budget
	for {
		wasAlone := budget.Used() <= b.call.Account.Held()+b.keeping.Held()
		b.solve(ctx, a)
		switch {
		case !a.wasCrowdedOut():
			return
		case errors.Is(a.err, pool.ErrFull), a.reply == nil && !wasAlone:
			time.Sleep(pause)
		case b.keeping.Held() > 0:
			b.Close()
		case a.reply == nil:
			a.err = &memory.TooLargeError{Limit: budget.Size()}
			return
		default: // it has a partial answer
			return
		}
		a.account.Close()
	}
}

func (b *Batch) outcome(a *attempt) Outcome {
	if a.err == nil {
		b.doc.annotate(a.reply)
	}
	if e, is := errors.AsType[*schema.Invalid](a.err); is && b.doc.form != nil {
		for k, fault := range e.Faults {
			fault.Pointer = "/" + form.Scenarios + "/" + strconv.Itoa(a.position) + fault.Pointer
			b.doc.form.Locate(&fault)
			e.Faults[k].Place = fault.Place
		}
	}
	return Outcome{Name: b.scenarios.Name(a.position), Reply: a.reply, Err: a.err}
}
