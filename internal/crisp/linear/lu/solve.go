package lu

import (
	"math"
	"math/bits"

	"alphacut/internal/crisp/linear/sparse"
)

// Stream is a series of solves of one kind, whose results are about equally dense.
type Stream struct {
	Density float64
	// ForUpdate keeps the halfway result that Update needs.
	ForUpdate bool
}

// begin reports whether marking slots would cost more than it saves.
func (f *Factor) begin(v *sparse.Vector, s *Stream) (dense bool) {
	const denseShare = 0.2
	if dense = s.Density > denseShare || float64(len(v.Index)) > denseShare*float64(f.size); dense {
		f.marks.fill(f.slots())
		f.Work += int64(f.size)
	}
	f.Work += int64(f.size/16 + 2*len(v.Index))
	return dense
}

func (f *Factor) end(v *sparse.Vector, s *Stream) {
	const weight = 0.1 // of the newest result
	s.Density += weight * (float64(len(v.Index))/float64(f.size+1) - s.Density)
	f.Work += int64(3 * len(v.Index))
}

// Ftran replaces v, which is by row, with B⁻¹·v, which is by position.
func (f *Factor) Ftran(v *sparse.Vector, s *Stream) {
	x, dense := f.x, f.begin(v, s)
	for _, i := range v.Index {
		slot := f.rowSlot[i]
		x[slot], v.Value[i] = v.Value[i], 0
		f.marks.set(slot)
	}
	f.ascend(&f.lColumns, dense)
	start := int32(0)
	for k, eta := range f.etas {
		sum := x[eta.retired]
		for _, e := range f.etaEntries[start:eta.end] {
			sum -= e.value * x[e.index]
		}
		if x[eta.retired], start = 0, eta.end; sum != 0 {
			x[f.size+k] = sum
			f.marks.set(int32(f.size + k))
		}
	}
	f.Work += int64(len(f.etaEntries) + 4*len(f.etas))
	if s.ForUpdate {
		f.spike = f.snapshot(f.spike[:0])
	}
	f.descend(&f.uColumns, dense)
	index, value, inverse, position := v.Index[:0], v.Value, f.inverse, f.slotPosition
	for w, word := range f.marks {
		for f.marks[w] = 0; word != 0; word &= word - 1 {
			slot := w<<6 | bits.TrailingZeros64(word)
			result := x[slot] * inverse[slot]
			if x[slot] = 0; math.Abs(result) > tiny {
				index, value[position[slot]] = append(index, position[slot]), result
			}
		}
	}
	v.Index = index
	f.end(v, s)
}

// Btran replaces v, which is by position, with B⁻ᵀ·v, which is by row.
func (f *Factor) Btran(v *sparse.Vector, s *Stream) {
	x, dense := f.x, f.begin(v, s)
	for _, p := range v.Index {
		slot := f.positionSlot[p]
		x[slot], v.Value[p] = v.Value[p]*f.inverse[slot], 0
		f.marks.set(slot)
	}
	f.ascend(&f.uRows, dense)
	if s.ForUpdate {
		f.pivot = f.snapshot(f.pivot[:0])
	}
	for k := len(f.etas) - 1; k >= 0; k-- {
		eta, moved := f.etas[k], x[f.size+k]
		if x[f.size+k], x[eta.retired] = 0, moved; moved != 0 {
			start := int32(0)
			if k > 0 {
				start = f.etas[k-1].end
			}
			f.marks.set(eta.retired)
			f.subtract(f.etaEntries[start:eta.end], moved, dense)
		}
	}
	f.descend(&f.lRows, dense)
	index, value, row := v.Index[:0], v.Value, f.slotRow
	for w, word := range f.marks {
		for f.marks[w] = 0; word != 0; word &= word - 1 {
			slot := w<<6 | bits.TrailingZeros64(word)
			result := x[slot]
			if x[slot] = 0; math.Abs(result) > tiny {
				index, value[row[slot]] = append(index, row[slot]), result
			}
		}
	}
	v.Index = index
	f.end(v, s)
}

// snapshot appends the entries of x in live slots.
func (f *Factor) snapshot(entries []entry) []entry {
	for w, word := range f.marks {
		for ; word != 0; word &= word - 1 {
			if slot := w<<6 | bits.TrailingZeros64(word); math.Abs(f.x[slot]) > tiny && f.inverse[slot] != 0 {
				entries = append(entries, entry{int32(slot), f.x[slot]})
			}
		}
	}
	return entries
}

// Update replaces the column at a position. It must follow an Ftran of the new column
// and a Btran of the position's unit vector, both ForUpdate, and the factor must not
// be Full. Alpha is the Ftran's result at the position.
func (f *Factor) Update(position int32, alpha float64) error {
	retired, slot := f.positionSlot[position], int32(f.slots())
	pivot := 1 / f.inverse[retired]
	for _, e := range f.pivot {
		if e.index != retired {
			f.etaEntries = append(f.etaEntries, entry{e.index, -e.value * pivot})
		}
	}
	f.etas = append(f.etas, eta{retired, int32(len(f.etaEntries))})
	inverse, start := 1/(pivot*alpha), len(f.uColumns.entries)
	for _, e := range f.spike {
		if e.index != retired {
			f.uColumns.entries = append(f.uColumns.entries, entry{e.index, e.value * inverse})
			f.uRows.extend(e.index, entry{slot, e.value * inverse})
		}
	}
	f.uColumns.close(slot, start)
	f.uColumns.filled.unset(retired)
	f.uRows.filled.unset(retired)
	f.inverse[retired], f.inverse[slot] = 0, inverse
	f.positionSlot[position], f.slotPosition[slot] = slot, position
	f.spikeEntries += len(f.spike)
	f.Work += int64(8*len(f.spike) + 2*len(f.pivot))
	return f.meter.cover(len(f.lColumns.entries) + len(f.uColumns.entries) + len(f.etaEntries))
}
