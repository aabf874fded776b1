package lu

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"
)

// finishDensely factors the rest of the nucleus column by column, with partial pivoting.
func (f *Factor) finishDensely(ctx context.Context) error {
	size := f.openRows
	if err := f.meter.cover(len(f.lColumns.entries) + len(f.uColumns.entries) + f.above + size*min(size, f.openColumns)); err != nil {
		return err
	}
	rows, place := make([]int32, 0, size), make([]int, len(f.rows))
	for r := range f.rows {
		if f.rowSlot[f.rows[r].original] == none {
			place[r], rows = len(rows), append(rows, int32(r))
		}
	}
	first, done := int32(len(f.chosen)), 0
	block := make([]float64, size*min(size, f.openColumns)) // L, by columns
	for _, head := range f.byColumn.first {
		for c := head; c != none && done < size; c = f.byColumn.next[c] {
			if err := ctx.Err(); err != nil {
				return err
			}
			column, x := &f.columns[c], block[done*size:][:size]
			clear(x)
			for _, e := range column.entries {
				x[place[e.index]] = e.value
			}
			for k := range done {
				if math.Abs(x[k]) > tiny {
					column.above, f.above = append(column.above, entry{first + int32(k), x[k]}), f.above+1
					floats.AddScaled(x[k+1:], -x[k], block[k*size:][k+1:size])
					f.Work += int64(size-k)/4 + 10
				}
			}
			best := done + largestAt(x[done:])
			if math.Abs(x[best]) <= f.Singular {
				continue
			}
			for k := range done + 1 {
				block[k*size+done], block[k*size+best] = block[k*size+best], block[k*size+done]
			}
			rows[done], rows[best] = rows[best], rows[done]
			place[rows[done]], place[rows[best]] = done, best
			slot, start := f.take(rows[done], column, x[done]), len(f.lColumns.entries)
			for k := done + 1; k < size; k++ {
				if x[k] *= f.inverse[slot]; math.Abs(x[k]) > tiny {
					f.lColumns.entries = append(f.lColumns.entries, entry{f.rows[rows[k]].original, x[k]})
				}
			}
			f.lColumns.close(slot, start)
			done++
		}
	}
	return nil
}

func largestAt(x []float64) (best int) {
	for k, value := range x {
		if math.Abs(value) > math.Abs(x[best]) {
			best = k
		}
	}
	return best
}
