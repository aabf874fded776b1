// Package interrupt cuts long work into pieces, and looks at a context before each.
//
// A solve must stop within 250 ms, and at the largest sizes a single pass over the
// input can take half of that. After an error, the work is only partly done.
package interrupt

import "context"

// Steps runs the steps in turn.
func Steps(ctx context.Context, steps ...func()) error {
	for _, step := range steps {
		if err := ctx.Err(); err != nil {
			return err
		}
		step()
	}
	return nil
}

// Each visits the numbers from start up to, but without, end.
func Each[N int | int32](ctx context.Context, start, end N, visit func(k N)) error {
	const piece = 1 << 12
	for k := start; k < end; {
		if err := ctx.Err(); err != nil {
			return err
		}
		for stop := min(k+piece, end); k < stop; k++ {
			visit(k)
		}
	}
	return nil
}
