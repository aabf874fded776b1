package pool

import (
	"context"
	"errors"
	"testing"
	"testing/synctest"
	"time"
)

type result struct {
	Timing
	err error
}

// start runs a job that takes a while, and lets it get as far as it can. The clock
// of these tests is simulated.
func start(ctx context.Context, p *Pool, small bool, takes time.Duration) <-chan result {
	done := make(chan result, 1)
	go func() {
		timing, err := p.Run(ctx, small, func(ctx context.Context) error {
			select {
			case <-time.After(takes):
				return nil
			case <-ctx.Done():
				return ctx.Err()
			}
		})
		done <- result{timing, err}
	}()
	synctest.Wait()
	return done
}

func want(t *testing.T, done <-chan result, queued, ran time.Duration, err error) {
	t.Helper()
	if got := <-done; got.Queued != queued || got.Ran != ran || !errors.Is(got.err, err) {
		t.Errorf("got %+v, want %v in the queue, %v running and %v", got, queued, ran, err)
	}
}

func TestJobsWaitInOrderAndAFullQueueRefuses(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		p, ctx := New(1, 2), t.Context()
		first, second, third := start(ctx, p, false, time.Second), start(ctx, p, false, 2*time.Second), start(ctx, p, false, time.Second)
		if load := p.Load(); load != (Load{1, 1, 2}) || !p.Full() {
			t.Errorf("the load is %+v", load)
		}
		want(t, start(ctx, p, false, time.Second), 0, 0, ErrFull)
		want(t, first, 0, time.Second, nil)
		want(t, second, time.Second, 2*time.Second, nil)
		want(t, third, 3*time.Second, time.Second, nil)
	})
}

func TestADeadlineCoversQueueingAndRunning(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		p := New(1, 2)
		early, cancelEarly := context.WithTimeout(t.Context(), time.Second)
		late, cancelLate := context.WithTimeout(t.Context(), 3*time.Second)
		defer cancelEarly()
		defer cancelLate()
		start(t.Context(), p, false, 2*time.Second)
		waits, runs := start(early, p, false, time.Hour), start(late, p, false, time.Hour)
		want(t, waits, time.Second, 0, context.DeadlineExceeded)
		want(t, runs, 2*time.Second, time.Second, context.DeadlineExceeded)
		if load := p.Load(); load != (Load{Workers: 1}) {
			t.Errorf("the load is %+v", load)
		}
	})
}

func TestSmallJobsPassLongOnesButCannotHoldTheExtraWorker(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		p, ctx := New(1, 1), t.Context()
		start(ctx, p, false, time.Minute)
		slow, quick := start(ctx, p, true, time.Second), start(ctx, p, true, time.Millisecond)
		want(t, quick, expressSlice, time.Millisecond, nil)
		want(t, slow, time.Minute, time.Second, nil)
	})
}

func TestAWorkerOutlivesAPanic(t *testing.T) {
	p := New(1, 0)
	for range 2 {
		_, err := p.Run(t.Context(), false, func(context.Context) error { panic("boom") })
		if e, ok := errors.AsType[*PanicError](err); !ok || e.Value != "boom" || len(e.Stack) == 0 {
			t.Fatalf("got %v", err)
		}
	}
}
