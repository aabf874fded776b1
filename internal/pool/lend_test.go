package pool

import (
	"bytes"
	"context"
	"errors"
	"testing"
	"testing/synctest"
	"time"
)

func TestALoanIsRecalledAndDelaysNoJob(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		p, ctx, began := New(2, 0), t.Context(), time.Now()
		untilRecalled := func(recalled func() bool) {
			for !recalled() {
				time.Sleep(2 * time.Second)
			}
		}
		borrower := start(ctx, p, false, time.Hour)
		wait, lent := p.Lend(untilRecalled)
		if _, again := p.Lend(untilRecalled); !lent || again || p.Full() || p.Load() != (Load{Workers: 2, Busy: 1}) {
			t.Fatalf("lent %v, and again %v, with a load of %+v", lent, again, p.Load())
		}
		time.Sleep(5 * time.Second)
		arrival := start(ctx, p, false, time.Minute)
		if wait(); time.Since(began) != 6*time.Second {
			t.Errorf("the loan ended after %v, want at its next step", time.Since(began))
		}
		if _, lent := p.Lend(untilRecalled); lent {
			t.Error("a busy worker was lent")
		}
		want(t, arrival, 0, time.Minute, nil)
		if _, lent := p.Lend(func(func() bool) {}); !lent {
			t.Error("the worker did not come back")
		}
		want(t, borrower, 0, time.Hour, nil)
	})
}

func faultyWork(func() bool) { panic("boom") }

func TestAPanicOnLoanFailsTheBorrower(t *testing.T) {
	p := New(2, 0)
	for range 2 {
		_, err := p.Run(t.Context(), false, func(context.Context) error {
			wait, _ := p.Lend(faultyWork)
			wait()
			return nil
		})
		if e, ok := errors.AsType[*PanicError](err); !ok || e.Value != "boom" || !bytes.Contains(e.Stack, []byte("faultyWork")) {
			t.Fatalf("got %v", err)
		}
	}
}
