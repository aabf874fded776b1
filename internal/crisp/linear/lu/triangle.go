package lu

import (
	"math"
	"math/bits"
	"slices"
)

type bitset []uint64

func newBitset(size int) bitset { return make(bitset, size/64+1) }

func (b bitset) set(k int32)   { b[k>>6] |= 1 << (k & 63) }
func (b bitset) unset(k int32) { b[k>>6] &^= 1 << (k & 63) }

// fill sets the bits below size.
func (b bitset) fill(size int) {
	for w := range b[:size/64] {
		b[w] = math.MaxUint64
	}
	b[size/64] |= 1<<(size&63) - 1
}

// triangle holds the entries off the diagonal, in a line for each slot.
type triangle struct {
	lines   []line
	entries []entry
	filled  bitset // the slots whose lines are live and not empty
}

type line struct {
	start, end, limit int32
}

func newTriangle(slots int) triangle {
	return triangle{lines: make([]line, slots), filled: newBitset(slots)}
}

func (t *triangle) reset() {
	clear(t.lines)
	clear(t.filled)
	t.entries = t.entries[:0]
}

func (t *triangle) line(slot int) []entry {
	return t.entries[t.lines[slot].start:t.lines[slot].end]
}

// close makes the entries from start on a slot's line.
func (t *triangle) close(slot int32, start int) {
	end := int32(len(t.entries))
	if t.lines[slot] = (line{int32(start), end, end}); int(end) > start {
		t.filled.set(slot)
	}
}

// extend adds an entry to a line, which moves to the end if it has no room.
func (t *triangle) extend(slot int32, e entry) {
	l := &t.lines[slot]
	if l.end == l.limit {
		start, length := int32(len(t.entries)), l.end-l.start
		room := 2*length + 4
		t.entries = slices.Grow(t.entries, int(room))[:start+room]
		copy(t.entries[start:], t.entries[l.start:l.end])
		*l = line{start, start + length, start + room}
	}
	t.entries[l.end] = e
	l.end++
	t.filled.set(slot)
}

// transpose makes t the transpose of the first lines of another triangle.
func (t *triangle) transpose(of *triangle, size int) {
	t.reset()
	for _, e := range of.entries {
		t.lines[e.index].limit++
	}
	start := int32(0)
	for slot := range int32(size) {
		count := t.lines[slot].limit
		if t.lines[slot] = (line{start, start, start + count}); count > 0 {
			t.filled.set(slot)
		}
		start += count
	}
	t.entries = slices.Grow(t.entries, int(start))[:start]
	for slot := range size {
		for _, e := range of.line(slot) {
			l := &t.lines[e.index]
			t.entries[l.end] = entry{int32(slot), e.value}
			l.end++
		}
	}
}

// ascend solves with a triangle whose lines reach higher slots.
//
// The marks yield the slots that are not 0 in their order, 64 at a glance. That makes
// a solve hypersparse with no search of the graph beforehand. In a dense solve every
// slot is marked already.
func (f *Factor) ascend(t *triangle, dense bool) {
	for w := range f.slots()/64 + 1 {
		for todo := t.filled[w]; f.marks[w]&todo != 0; {
			k := bits.TrailingZeros64(f.marks[w] & todo)
			todo &^= 2<<(k&63) - 1
			if slot := w<<6 | k; math.Abs(f.x[slot]) > tiny {
				f.subtract(t.line(slot), f.x[slot], dense)
			}
		}
	}
}

// descend solves with a triangle whose lines reach lower slots.
func (f *Factor) descend(t *triangle, dense bool) {
	for w := f.slots() / 64; w >= 0; w-- {
		for todo := t.filled[w]; f.marks[w]&todo != 0; {
			k := bits.Len64(f.marks[w]&todo) - 1
			todo &= 1<<(k&63) - 1
			if slot := w<<6 | k; math.Abs(f.x[slot]) > tiny {
				f.subtract(t.line(slot), f.x[slot], dense)
			}
		}
	}
}

func (f *Factor) subtract(entries []entry, factor float64, dense bool) {
	x, marks := f.x, f.marks
	f.Work += int64(len(entries)) + 8
	if dense {
		for _, e := range entries {
			x[e.index] -= factor * e.value
		}
		return
	}
	for _, e := range entries {
		x[e.index] -= factor * e.value
		marks.set(e.index)
	}
}
