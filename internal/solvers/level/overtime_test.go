package level

import (
	"context"
	"errors"
	"testing"
	"testing/synctest"
	"time"
)

func TestOvertimeEndsLaterAndForTheSameReason(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		late, stop := Overtime(ctx)
		defer stop()
		if <-ctx.Done(); late.Err() != nil {
			t.Fatal("there was no overtime")
		}
		if <-late.Done(); !errors.Is(late.Err(), context.DeadlineExceeded) {
			t.Fatal(late.Err())
		}
	})
}
