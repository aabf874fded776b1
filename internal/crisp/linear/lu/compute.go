package lu

import (
	"context"
	"math"
	"slices"
)

// builder is the room that Compute works in. A candidate is a column on offer, by its
// place in the offer.
type builder struct {
	offered []int32
	chosen  []int32 // the column of each slot so far

	columnCount, rowCount []int32 // entries in open rows, and in open candidates
	rowStart, rowEntries  []int32 // the candidates of each row
	queue                 []int32

	nucleus
}

// taken is the count of a candidate that has a slot, or that never will.
const taken = -1

// Compute factors as many of the offered columns as are independent, and fills up with
// columns of −I. It returns the basis by position, which is good until the next call.
func (f *Factor) Compute(ctx context.Context, offered []int32) ([]int32, error) {
	f.offered, f.chosen = append(f.offered[:0], offered...), f.chosen[:0]
	f.etas, f.etaEntries, f.spikeEntries = f.etas[:0], f.etaEntries[:0], 0
	f.lColumns.reset()
	f.uColumns.reset()
	for i := range f.rowSlot {
		f.rowSlot[i] = none
	}
	f.takeLogicals()
	f.listRows()
	f.takeColumnSingletons()
	f.takeRowSingletons()
	if err := f.factorNucleus(ctx); err != nil {
		return nil, err
	}
	for i, slot := range f.rowSlot {
		if slot == none {
			f.open(int32(i), int32(f.matrix.Columns()-f.size+i), -1)
		}
	}
	for k := range f.lColumns.entries {
		e := &f.lColumns.entries[k]
		e.index = f.rowSlot[e.index]
	}
	f.lRows.transpose(&f.lColumns, f.size)
	f.uRows.transpose(&f.uColumns, f.size)
	entries := len(f.lColumns.entries) + len(f.uColumns.entries)
	f.Work += int64(20*f.size + 8*entries)
	return f.chosen, f.meter.cover(entries)
}

// open gives the next slot to a pivot.
func (f *Factor) open(row, column int32, pivot float64) int32 {
	slot := int32(len(f.chosen))
	f.chosen = append(f.chosen, column)
	f.rowSlot[row], f.slotRow[slot], f.inverse[slot] = slot, row, 1/pivot
	f.positionSlot[slot], f.slotPosition[slot] = slot, slot
	return slot
}

func (f *Factor) takeLogicals() {
	first, structural := int32(f.matrix.Columns()-f.size), f.offered[:0]
	for _, j := range f.offered {
		if j >= first {
			f.open(j-first, j, -1)
		} else {
			structural = append(structural, j)
		}
	}
	f.offered = structural
}

func (f *Factor) listRows() {
	clear(f.rowCount)
	f.columnCount = f.columnCount[:0]
	for _, j := range f.offered {
		count, rows := int32(0), f.matrix.Pattern(int(j))
		for _, i := range rows {
			if f.rowSlot[i] == none {
				f.rowCount[i]++
				count++
			}
		}
		f.columnCount, f.Work = append(f.columnCount, count), f.Work+int64(4*len(rows))
	}
	end := int32(0)
	for i, count := range f.rowCount {
		end += count
		f.rowStart[i] = end
	}
	f.rowStart[f.size], f.rowEntries = end, slices.Grow(f.rowEntries[:0], int(end))[:end]
	for c, j := range f.offered {
		for _, i := range f.matrix.Pattern(int(j)) {
			if f.rowSlot[i] == none {
				f.rowStart[i]--
				f.rowEntries[f.rowStart[i]] = int32(c)
			}
		}
	}
}

func (f *Factor) candidatesOf(row int32) []int32 {
	return f.rowEntries[f.rowStart[row]:f.rowStart[row+1]]
}

func (f *Factor) takeColumnSingletons() {
	f.queue = f.queue[:0]
	for c, count := range f.columnCount {
		if count == 1 {
			f.queue = append(f.queue, int32(c))
		}
	}
	for next := 0; next < len(f.queue); next++ {
		c := f.queue[next]
		rows, values := f.matrix.Column(int(f.offered[c]))
		k := slices.IndexFunc(rows, func(i int32) bool { return f.rowSlot[i] == none })
		if k < 0 || math.Abs(values[k]) <= f.Singular {
			continue
		}
		f.takeSingleton(c, rows[k], values[k])
		for _, other := range f.candidatesOf(rows[k]) {
			if f.columnCount[other] > 0 {
				if f.columnCount[other]--; f.columnCount[other] == 1 {
					f.queue = append(f.queue, other)
				}
			}
		}
	}
}

func (f *Factor) takeRowSingletons() {
	f.queue = f.queue[:0]
	for i, count := range f.rowCount {
		if count == 1 && f.rowSlot[i] == none {
			f.queue = append(f.queue, int32(i))
		}
	}
	for next := 0; next < len(f.queue); next++ {
		row := f.queue[next]
		candidates := f.candidatesOf(row)
		k := slices.IndexFunc(candidates, func(c int32) bool { return f.columnCount[c] != taken })
		if k < 0 {
			continue
		}
		rows, values := f.matrix.Column(int(f.offered[candidates[k]]))
		pivot := values[slices.Index(rows, row)]
		if math.Abs(pivot) <= f.Singular {
			continue
		}
		f.takeSingleton(candidates[k], row, pivot)
		for _, i := range rows {
			if f.rowCount[i]--; f.rowCount[i] == 1 && f.rowSlot[i] == none {
				f.queue = append(f.queue, i)
			}
		}
	}
}

// takeSingleton pivots where nothing fills in, so the column goes to L and U as it is.
func (f *Factor) takeSingleton(c, row int32, pivot float64) {
	slot, l, u := f.open(row, f.offered[c], pivot), &f.lColumns, &f.uColumns
	lStart, uStart, inverse := len(l.entries), len(u.entries), f.inverse[slot]
	rows, values := f.matrix.Column(int(f.offered[c]))
	for k, i := range rows {
		if above := f.rowSlot[i]; above == none {
			l.entries = append(l.entries, entry{i, values[k] * inverse})
		} else if above != slot {
			u.entries = append(u.entries, entry{above, values[k] * inverse})
		}
	}
	l.close(slot, lStart)
	u.close(slot, uStart)
	f.columnCount[c] = taken
}
