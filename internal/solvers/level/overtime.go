package level

import (
	"context"
	"time"
)

// Overtime returns a context that ends a little after the given one, and with its error.
// It is for work that turns a solution in hand into an answer, and may be long.
func Overtime(ctx context.Context) (context.Context, context.CancelFunc) {
	const allowance = 100 * time.Millisecond
	late, cancel := context.WithCancelCause(context.WithoutCancel(ctx))
	stop := context.AfterFunc(ctx, func() { time.AfterFunc(allowance, func() { cancel(ctx.Err()) }) })
	return overtime{late}, func() {
		stop()
		cancel(nil)
	}
}

type overtime struct {
	context.Context
}

func (o overtime) Err() error {
	if o.Context.Err() == nil {
		return nil
	}
	return context.Cause(o.Context)
}
