package engine

import (
	"cmp"
	"context"
	"errors"
	"sync/atomic"
	"time"

	"alphacut/internal/memory"
	"alphacut/internal/model/answer"
	"alphacut/internal/pool"
)

// Turn is what came of one turn at the pool.
type Turn struct {
	pool.Timing
	Reply answer.Reply // nil with an error
	Err   error
	// Follows says that the turn is not the request's first, as those of most scenarios are not.
	Follows bool
	// Late marks a second report, of a solver that was still busy at the last call and has now stopped.
	Late bool
}

// QueuedError is a deadline that passed mostly in the queue.
type QueuedError struct {
	Waited time.Duration
}

func (e *QueuedError) Error() string { return "waited " + e.Waited.String() + " in the queue" }
func (e *QueuedError) Unwrap() error { return context.DeadlineExceeded }

// job is a task with its circumstances.
type job struct {
	call           *Call
	task           Task
	small, follows bool
	account        *memory.Account
	options        answer.Options
}

// run has the pool run a job. It stops waiting for a solver that is still busy at the last call, so that
// the answer can end. The solver's memory stays charged until it does stop.
func (e *Engine) run(ctx context.Context, j job) (answer.Reply, error) {
	began := time.Now()
	var waited atomic.Int64 // until the job last started, or 0
	own := j.account.HandOver()
	done, gone := make(chan Turn), make(chan struct{})
	go func() {
		turn := e.takeTurn(ctx, j, own, func() { waited.Store(int64(time.Since(began))) })
		select {
		case done <- turn:
		case <-gone:
			own.Close()
			turn.Late = true
			j.observe(turn)
		}
	}()
	turn, inTime := e.await(ctx, done)
	if inTime {
		j.account.TakeOver(own)
	} else {
		close(gone)
		queued := cmp.Or(time.Duration(waited.Load()), time.Since(began))
		turn = Turn{Timing: pool.Timing{Started: waited.Load() > 0, Queued: queued, Ran: time.Since(began) - queued}, Err: ctx.Err()}
	}
	j.observe(turn)
	switch {
	case errors.Is(turn.Err, context.DeadlineExceeded) && turn.Queued > turn.Ran && turn.Queued > j.call.Timeout/2:
		return nil, &QueuedError{turn.Queued}
	case turn.Err != nil:
		return nil, turn.Err
	}
	turn.Reply.Stamp(j.call.Model.Name, answer.Stats{QueueSeconds: turn.Queued.Seconds(), SolveSeconds: turn.Ran.Seconds()})
	return turn.Reply, nil
}

func (j job) observe(turn Turn) {
	if j.call.Observe != nil {
		turn.Follows = j.follows
		j.call.Observe(turn)
	}
}

// await waits for a turn until the last call after the context has ended.
func (e *Engine) await(ctx context.Context, done <-chan Turn) (turn Turn, inTime bool) {
	select {
	case turn = <-done:
		return turn, true
	case <-ctx.Done():
	}
	timer := time.NewTimer(e.LastCall)
	defer timer.Stop()
	select {
	case turn = <-done:
		return turn, true
	case <-timer.C:
		return turn, false
	}
}

// takeTurn runs the task in the pool, which may run it twice.
func (e *Engine) takeTurn(ctx context.Context, j job, account *memory.Account, started func()) (turn Turn) {
	options := j.options
	options.Detail, options.Memory, options.Workers = j.call.Detail, account, e.Pool
	options.Deadline, _ = ctx.Deadline()
	decoded := account.Held()
	turn.Timing, turn.Err = e.Pool.Run(ctx, j.small, func(ctx context.Context) error {
		started()
		account.Refund(account.Held() - decoded)
		reply, err := j.task(ctx, options)
		if err != nil {
			return err
		}
		turn.Reply = reply
		if isUnfinished(reply) {
			return ctx.Err() // so that the pool can grant more time, if it has cut it short
		}
		return nil
	})
	if errors.Is(turn.Err, context.DeadlineExceeded) || errors.Is(turn.Err, context.Canceled) {
		if turn.Reply != nil {
			turn.Err = nil
		}
	} else if turn.Err != nil {
		turn.Reply = nil
	}
	return turn
}

func isUnfinished(reply answer.Reply) bool {
	status, _ := reply.Outcome()
	return status == answer.Partial || interruptionOf(reply) != nil
}

func interruptionOf(reply answer.Reply) error {
	switch r := reply.(type) {
	case *answer.Answer:
		return r.Interruption
	case *answer.Score:
		return r.Interruption
	}
	return nil
}
