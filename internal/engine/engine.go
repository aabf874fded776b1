package engine

import (
	"context"
	"strconv"
	"time"

	"alphacut/internal/formats/form"
	"alphacut/internal/memory"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/schema"
	"alphacut/internal/pool"
)

const (
	// SmallInput is the size up to which a request may use the pool's extra worker.
	SmallInput = 64 << 10
	// freeDecoding is how long decoding may take before it counts against the
	// timeout. Only inputs of tens of megabytes, or a starved machine, pass it.
	freeDecoding = 100 * time.Millisecond
	// LastCall is the usual Engine.LastCall. Solvers look at the clock between steps,
	// and on a starved machine a step can take longer than this.
	LastCall = 180 * time.Millisecond
)

// Engine is what all requests share. It is safe for concurrent use.
type Engine struct {
	Pool     *pool.Pool
	Budget   *memory.Budget
	LastCall time.Duration // how long after its deadline a solver may still hand in an answer
}

// Call is one request. The engine drops its input once that has been read.
type Call struct {
	Model *Model
	Input
	// Account holds the input's memory, and then the answer's. The caller closes it.
	Account *memory.Account
	Timeout time.Duration // for queueing and solving
	Detail  answer.Detail
	// Progress, if set, gets the partial answers of a search. It must not block.
	Progress func(answer.Reply)
	// Observe, if set, is told of each turn at the pool. It may be called after the call has returned.
	Observe func(Turn)
}

// Solve answers a request.
func (e *Engine) Solve(ctx context.Context, call *Call) (answer.Reply, error) {
	return e.answer(ctx, call, false)
}

// Score scores a request's own plan.
func (e *Engine) Score(ctx context.Context, call *Call) (answer.Reply, error) {
	return e.answer(ctx, call, true)
}

func (e *Engine) answer(ctx context.Context, call *Call, scoreOnly bool) (answer.Reply, error) {
	if call.Parts != nil || len(call.JSON) > SmallInput {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, call.Timeout+freeDecoding)
		defer cancel()
	}
	doc, err := call.read(ctx, form.Options{Grids: true})
	if err != nil {
		return nil, err
	}
	// The extra worker may stop a search and start it again, and its progress would then go backward.
	small := len(doc.json) <= SmallInput && call.Progress == nil
	task, err := doc.decode(ctx, call)
	if err != nil {
		return nil, doc.locate(err)
	}
	ctx, cancel := context.WithTimeout(ctx, call.Timeout)
	defer cancel()
	job := job{call: call, task: task, small: small, account: call.Account, options: answer.Options{ScoreOnly: scoreOnly, Progress: doc.progress(call)}}
	reply, err := e.run(ctx, job)
	if err != nil {
		return nil, doc.locate(err)
	}
	doc.annotate(reply)
	return reply, nil
}

// ParseTimeout reads a time such as "500ms", or a number of seconds. A fault is the rest of a sentence.
func ParseTimeout(text string, most time.Duration) (timeout time.Duration, fault string) {
	seconds, err := strconv.ParseFloat(text, 64)
	if err != nil {
		timeout, err = time.ParseDuration(text)
		seconds = timeout.Seconds()
	}
	switch {
	case err != nil || !(seconds > 0):
		return 0, "must be a time above 0, such as 500ms, 5s or a number of seconds, got " + schema.Quote(text)
	case seconds > most.Seconds():
		return 0, "must be at most " + most.String() + " here, got " + schema.Quote(text)
	}
	return time.Duration(seconds * float64(time.Second)), ""
}
