package input

import (
	"runtime"
	"slices"
)

// Limit bounds a list, and says what an item costs.
type Limit struct {
	Min, Max int
	// Bytes is the memory that one item takes, from decoding to the end of the
	// solve. It is reserved as the list is read.
	Bytes int
}

// Items walks a list. After each Next, the caller reads item Index.
type Items struct {
	Index int

	r     *Reader
	limit Limit
	open  bool
}

// List starts to read a list.
func (r *Reader) List(limit Limit) Items {
	l := Items{Index: -1, r: r, limit: limit, open: r.Peek() == '['}
	if l.open {
		r.delimiter()
	} else {
		r.Unexpected("a list in square brackets")
	}
	return l
}

// Next moves to the next item. It reports a list that is too short or too long.
func (l *Items) Next() bool {
	if !l.open {
		return false
	}
	r := l.r
	l.Index++
	if l.Index == l.limit.Max {
		for ; r.Peek() != ']' && r.stopped == nil; l.Index++ {
			r.Skip()
			r.Reserve(1) // for the look at the context
		}
	}
	if kind := r.Peek(); kind != ']' && kind != 0 {
		r.Reserve(l.limit.Bytes)
		return true
	}
	l.open = false
	r.closing(']')
	switch count := l.Index; {
	case count >= l.limit.Min && count <= l.limit.Max:
	case l.limit.Min == l.limit.Max:
		r.Fail("must have exactly %d items, got %d", l.limit.Min, count)
	case count == 0:
		r.Fail("must not be empty")
	case count < l.limit.Min:
		r.Fail("must have at least %d items, got %d", l.limit.Min, count)
	default:
		r.Fail("has %d items, above the limit of %d; leave some out, or split the problem", count, l.limit.Max)
	}
	return false
}

// Append is append for long lists. It doubles, where append would grow by a
// quarter and so copy a long list five times over.
func Append[T any](list []T, item T) []T {
	if len(list) == cap(list) {
		list = doubled(list)
	}
	return append(list, item)
}

// doubled copies in pieces. The runtime cannot interrupt one copy of hundreds of
// megabytes, and a garbage collection that waits for it delays other requests.
func doubled[T any](list []T) []T {
	const firstSize, pieceSize = 32, 1 << 14
	larger := make([]T, 0, len(list)+max(firstSize, len(list)))
	for piece := range slices.Chunk(list, pieceSize) {
		if larger = append(larger, piece...); len(piece) == pieceSize {
			runtime.Gosched()
		}
	}
	return larger
}

// Slice reads a list with a function that reads one item.
func Slice[T any](r *Reader, limit Limit, item func(index int) T) []T {
	list := []T{}
	for l := r.List(limit); l.Next(); {
		list = Append(list, item(l.Index))
	}
	return list
}
