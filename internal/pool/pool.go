// Package pool limits how many jobs run at once and how many wait.
//
// A worker is a permit, not a goroutine: a job runs on its caller's goroutine
// while it holds one. That saves two hand-overs for each job, and a job cannot
// outlive its caller.
//
// One extra worker serves only jobs that are marked small, so that they do not
// wait behind long ones. A small job that turns out to be slow is stopped there
// and starts again in the ordinary queue, so jobs must be safe to repeat.
//
// A job may borrow a worker that is idle for a part of its work; see Pool.Lend.
package pool

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"slices"
	"sync"
	"time"
)

// ErrFull means that the job would have to wait and the queue has no room.
var ErrFull = errors.New("the queue is full")

// expressSlice is how long a job may keep the extra worker: a thousand times
// what a typical small job needs, and half of what its caller would notice.
const expressSlice = 50 * time.Millisecond

// PanicError reports a job that panicked.
type PanicError struct {
	Value string
	Stack []byte
}

func (e *PanicError) Error() string {
	return "panic: " + e.Value
}

// Capture turns a panic into an error, when it is deferred. One that was passed on from
// a loan keeps its stack.
func Capture(err *error) {
	switch value := recover().(type) {
	case nil:
	case *PanicError:
		*err = value
	default:
		*err = &PanicError{Value: fmt.Sprint(value), Stack: debug.Stack()}
	}
}

// Job is work that returns soon after its context ends.
type Job func(ctx context.Context) error

// Timing says where a job's time went.
type Timing struct {
	Queued, Ran time.Duration
	Started     bool
}

// Load is a snapshot of the pool. It leaves out the extra worker.
type Load struct {
	Workers, Busy, Waiting int
}

// Pool is safe for concurrent use.
type Pool struct {
	workers, queue int

	mu           sync.Mutex
	busy, lent   int
	expressBusy  bool
	waiting      []*waiter // oldest first
	smallWaiting int
}

type waiter struct {
	small   bool
	granted chan lane
}

type lane bool

const (
	ordinary lane = false
	express  lane = true
)

// New returns a pool in which up to queue small jobs and queue others may wait.
func New(workers, queue int) *Pool {
	return &Pool{workers: workers, queue: queue}
}

// Run waits for a worker and runs the job. It returns the job's error, ErrFull,
// a PanicError, or the context's error if that ends while the job waits.
func (p *Pool) Run(ctx context.Context, small bool, job Job) (Timing, error) {
	for arrived := time.Now(); ; small = false {
		where, err := p.acquire(ctx, small)
		started := time.Now()
		timing := Timing{Queued: started.Sub(arrived), Started: err == nil}
		if err != nil {
			return timing, err
		}
		evicted, err := p.work(ctx, where, job)
		if !evicted {
			timing.Ran = time.Since(started)
			return timing, err
		}
	}
}

// Full reports whether a job that is not small would be refused now.
func (p *Pool) Full() bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.busy == p.workers && !p.hasRoom(false)
}

// Load returns the present load.
func (p *Pool) Load() Load {
	p.mu.Lock()
	defer p.mu.Unlock()
	return Load{Workers: p.workers, Busy: p.busy, Waiting: len(p.waiting)}
}

// work runs the job and frees its worker. A job is evicted if it reports that
// the extra worker's slice, and not its own deadline, cut it short.
func (p *Pool) work(ctx context.Context, where lane, job Job) (evicted bool, err error) {
	defer p.release(where)
	defer Capture(&err)
	if where == ordinary {
		return false, job(ctx)
	}
	slice, cancel := context.WithTimeout(ctx, expressSlice)
	defer cancel()
	err = job(slice)
	return errors.Is(err, context.DeadlineExceeded) && ctx.Err() == nil, err
}

func (p *Pool) hasRoom(small bool) bool {
	if small {
		return p.smallWaiting < p.queue
	}
	return len(p.waiting)-p.smallWaiting < p.queue
}

func (p *Pool) acquire(ctx context.Context, small bool) (lane, error) {
	if err := ctx.Err(); err != nil {
		return ordinary, err
	}
	where, w, err := p.enter(small)
	if w == nil {
		return where, err
	}
	select {
	case where = <-w.granted:
		return where, nil
	case <-ctx.Done():
		if !p.leave(w) {
			p.release(<-w.granted)
		}
		return ordinary, ctx.Err()
	}
}

// enter takes a free worker, or else a place in the queue.
func (p *Pool) enter(small bool) (lane, *waiter, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	switch {
	case p.busy < p.workers:
		p.busy++
		return ordinary, nil, nil
	case small && !p.expressBusy:
		p.expressBusy = true
		return express, nil, nil
	case !p.hasRoom(small):
		return ordinary, nil, ErrFull
	}
	w := &waiter{small: small, granted: make(chan lane, 1)}
	p.waiting = append(p.waiting, w)
	if small {
		p.smallWaiting++
	}
	return ordinary, w, nil
}

// leave takes w out of the queue. It reports false if w already has a worker.
func (p *Pool) leave(w *waiter) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	k := slices.Index(p.waiting, w)
	if k >= 0 {
		p.remove(k)
	}
	return k >= 0
}

func (p *Pool) remove(k int) *waiter {
	w := p.waiting[k]
	p.waiting = slices.Delete(p.waiting, k, k+1)
	if w.small {
		p.smallWaiting--
	}
	return w
}

// release hands a worker to the oldest job that may use it.
func (p *Pool) release(where lane) {
	p.mu.Lock()
	defer p.mu.Unlock()
	k := slices.IndexFunc(p.waiting, func(w *waiter) bool { return w.small || where == ordinary })
	switch {
	case k >= 0:
		p.remove(k).granted <- where
	case where == express:
		p.expressBusy = false
	default:
		p.busy--
	}
}
