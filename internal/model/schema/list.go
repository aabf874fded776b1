package schema

import (
	"bytes"
	"runtime"
	"slices"
	"strconv"
)

// Limit bounds a list, and says what an item costs.
type Limit struct {
	Min, Max int
	// Bytes is the memory that one item takes, from decoding to the end of the
	// solve. It is reserved as the list is read.
	Bytes int
}

// items walks a list. After each next, the caller reads item index.
type items struct {
	index int

	r     *Reader
	limit Limit
	open  bool
}

// list starts to read a list.
func (r *Reader) list(limit Limit) items {
	l := items{index: -1, r: r, limit: limit, open: r.Peek() == '['}
	if l.open {
		r.bracket()
	} else {
		r.Unexpected("a list in square brackets")
	}
	return l
}

// next moves to the next item. It reports a list that is too short or too long.
func (l *items) next() bool {
	if !l.open {
		return false
	}
	r := l.r
	l.index++
	if l.index == l.limit.Max {
		for ; r.Peek() != ']' && r.stopped == nil; l.index++ {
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
	switch count := l.index; {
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

// List describes a list whose items go to set, and gives their number.
func List[V any](item Kind[V], limit Limit, set func(V)) Kind[int] {
	return Kind[int]{Type: &Type{Class: ListClass, Item: item.Type, Limit: limit}, Read: func(r *Reader) int {
		l := r.list(limit)
		for l.next() {
			r.item = l.index
			set(item.Read(r))
		}
		return l.index
	}}
}

// Slice describes a list that is read whole.
func Slice[V any](item Kind[V], limit Limit) Kind[[]V] {
	return Kind[[]V]{Type: &Type{Class: ListClass, Item: item.Type, Limit: limit}, Read: func(r *Reader) []V {
		list := []V{}
		for l := r.list(limit); l.next(); {
			list = Append(list, item.Read(r))
		}
		return list
	}}
}

// Items describes a list of objects.
func Items(item Object, limit Limit) Kind[int] {
	return List(item, limit, Discard)
}

// Matrix describes a list of rows, which stand for the items of one list as the columns do
// for those of another. A cell that is null or blank goes to set as absent, and a plain
// number with no sign as it is. It gives the length of each row.
func Matrix(cell Kind[float64], absent float64, limit Limit, set func(*Reader, float64), rows, columns string) Kind[[]int] {
	nullable := *cell.Type
	nullable.Nullable = true
	matrix := Slice(Kind[int]{Read: func(r *Reader) int {
		if count := r.plainRow(limit, set); count > 0 {
			return count
		}
		l := r.list(Limit{Max: limit.Max, Bytes: limit.Bytes})
		r.depth++ // a cell is no option
		defer func() { r.depth-- }()
		for l.next() {
			if r.Peek() == 'n' || r.IsWord("") {
				r.Skip()
				set(r, absent)
			} else {
				set(r, cell.Read(r))
			}
		}
		return l.index
	}}, limit)
	matrix.Class, matrix.Item, matrix.Axes = MatrixClass, &nullable, []string{rows, columns}
	return matrix
}

// plainRow reads a row of a matrix at once if it holds only plain numbers, as large ones do, and returns their count.
func (r *Reader) plainRow(limit Limit, set func(*Reader, float64)) (count int) {
	if r.stopped != nil {
		return 0
	}
	for rest := r.source.PlainList(limit.Max); len(rest) > 0 && r.stopped == nil; count++ {
		var text []byte
		text, rest, _ = bytes.Cut(rest, []byte(","))
		x, _ := shortDecimal(bytes.TrimLeft(text, " "))
		r.Reserve(limit.Bytes)
		set(r, x)
	}
	return count
}

// OrGrid returns a list of pairs that may also be a grid. See WithGrids. Add gets each cell that is not null.
func OrGrid[V any](list Kind[int], sides, tops *Names, cell Kind[V], add func(side, top int32, value V)) Kind[int] {
	read := list.Read
	list.Read = func(r *Reader) (count int) {
		if r.Peek() != '{' || r.ctx.Value(gridsKey{}) == nil {
			return read(r)
		}
		limit := Limit{Max: list.Limit.Max}
		r.depth++
		r.bracket()
		at := r.Pointer()
		r.Skip()
		sideOf := Slice(sides.Member(), limit).Read(r)
		r.Skip()
		topOf := Slice(tops.Member(), limit).Read(r)
		r.Skip()
		r.pointer = func() string { return at + "/" + strconv.Itoa(count) + "/" + list.Axes[2] }
		for rows := r.list(limit); rows.next(); {
			for cells := r.list(limit); cells.next(); {
				if r.Peek() == 'n' {
					r.Skip()
					continue
				}
				r.Reserve(list.Limit.Bytes)
				add(sideOf[rows.index], topOf[cells.index], cell.Read(r))
				count++
			}
		}
		r.pointer = nil
		r.closing('}')
		r.depth--
		if count > limit.Max {
			r.Fail("has %d items, above the limit of %d; leave some out, or split the problem", count, limit.Max)
		}
		return count
	}
	return list
}
