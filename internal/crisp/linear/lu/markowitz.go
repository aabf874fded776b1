package lu

import (
	"context"
	"math"
	"slices"
)

// nucleus is what the singletons leave, with its rows and columns numbered afresh.
type nucleus struct {
	columns          []nucleusColumn
	rows             []nucleusRow
	byColumn, byRow  countLists
	openRows, active int // the rows without a slot, and the entries in them
	openColumns      int
	above            int // the entries that wait to go to U
	firstSlot        int32
	multiplier       []float64 // the pivot's column of L, by row
}

type nucleusColumn struct {
	original int32
	entries  []entry // by row of the nucleus
	above    []entry // by slot
	largest  float64 // 0 if it must be found again
}

type nucleusRow struct {
	original int32
	columns  []int32
}

// countLists links the rows, or the columns, that have each number of entries.
type countLists struct {
	first, next, previous []int32 // the previous of a list's first item is −2 − count
}

func (l *countLists) reset(items, mostEntries int) {
	l.first = slices.Grow(l.first[:0], mostEntries+1)[:mostEntries+1]
	for k := range l.first {
		l.first[k] = none
	}
	l.next, l.previous = slices.Grow(l.next[:0], items)[:items], slices.Grow(l.previous[:0], items)[:items]
}

func (l *countLists) add(item int32, count int) {
	next := l.first[count]
	l.first[count], l.next[item], l.previous[item] = item, next, int32(-2-count)
	if next != none {
		l.previous[next] = item
	}
}

func (l *countLists) remove(item int32) {
	previous, next := l.previous[item], l.next[item]
	if previous >= 0 {
		l.next[previous] = next
	} else {
		l.first[-2-previous] = next
	}
	if next != none {
		l.previous[next] = previous
	}
}

func (f *Factor) factorNucleus(ctx context.Context) error {
	const workPerLook, denseShare, denseRows = 1 << 20, 0.3, 12
	f.gatherNucleus()
	for look := f.Work; f.openRows > 0 && f.openColumns > 0; {
		if f.openRows > denseRows && float64(f.active) > denseShare*float64(f.openRows)*float64(f.openColumns) {
			return f.finishDensely(ctx)
		}
		row, column := f.findPivot()
		switch {
		case column == none:
			return nil
		case row == none:
			f.detach(column)
		default:
			f.eliminate(row, column)
		}
		if f.Work > look+workPerLook {
			look = f.Work
			if err := ctx.Err(); err != nil {
				return err
			}
			if err := f.meter.cover(len(f.lColumns.entries) + len(f.uColumns.entries) + f.active + f.above); err != nil {
				return err
			}
		}
	}
	return nil
}

// grown lengthens a list by one item, which keeps the buffers of an earlier use.
func grown[T nucleusColumn | nucleusRow](list *[]T) *T {
	*list = slices.Grow(*list, 1)[:len(*list)+1]
	return &(*list)[len(*list)-1]
}

func (f *Factor) gatherNucleus() {
	f.columns, f.rows, f.active, f.above, f.firstSlot = f.columns[:0], f.rows[:0], 0, 0, int32(len(f.chosen))
	number := f.rowCount // which has served its purpose
	for i, slot := range f.rowSlot {
		if slot == none {
			number[i] = int32(len(f.rows))
			r := grown(&f.rows)
			*r = nucleusRow{int32(i), r.columns[:0]}
		}
	}
	for c, j := range f.offered {
		if f.columnCount[c] <= 0 {
			continue
		}
		column := grown(&f.columns)
		*column = nucleusColumn{original: j, entries: column.entries[:0], above: column.above[:0]}
		rows, values := f.matrix.Column(int(j))
		for k, i := range rows {
			if f.rowSlot[i] == none {
				r := &f.rows[number[i]]
				column.entries, r.columns = append(column.entries, entry{number[i], values[k]}), append(r.columns, int32(len(f.columns)-1))
			}
		}
		f.active += len(column.entries)
	}
	f.openRows, f.openColumns = len(f.rows), len(f.columns)
	most := max(f.openRows, f.openColumns)
	f.byColumn.reset(f.openColumns, most)
	f.byRow.reset(f.openRows, most)
	for c := range f.columns {
		f.byColumn.add(int32(c), len(f.columns[c].entries))
	}
	for r := range f.rows {
		f.byRow.add(int32(r), len(f.rows[r].columns))
	}
	f.multiplier = slices.Grow(f.multiplier[:0], f.openRows)[:f.openRows]
	f.Work += int64(10 * f.active)
}

func (c *nucleusColumn) largestEntry() float64 {
	if c.largest == 0 {
		for _, e := range c.entries {
			if size := math.Abs(e.value); size > c.largest {
				c.largest = size
			}
		}
	}
	return c.largest
}

func (c *nucleusColumn) find(row int32) int {
	k := 0
	for c.entries[k].index != row {
		k++
	}
	return k
}

// findPivot looks through the shortest columns and rows for a large enough entry that
// fills in least. A column with no row is a dependent one.
func (f *Factor) findPivot() (row, column int32) {
	const searches = 4
	row, column = none, none
	least, searched := math.MaxInt, 0
	if empty := f.byColumn.first[0]; empty != none {
		return none, empty
	}
	for count := 1; count < len(f.byColumn.first); count++ {
		for c := f.byColumn.first[count]; c != none; c = f.byColumn.next[c] {
			largest := f.columns[c].largestEntry()
			if largest <= f.Singular {
				return none, c
			}
			for _, e := range f.columns[c].entries {
				if fill := (count - 1) * (len(f.rows[e.index].columns) - 1); fill < least && math.Abs(e.value) >= f.Threshold*largest {
					row, column, least = e.index, c, fill
				}
			}
			f.Work += int64(4 * count)
			if searched++; searched >= searches || least <= (count-1)*(count-1) {
				return row, column
			}
		}
		for r := f.byRow.first[count]; r != none; r = f.byRow.next[r] {
			for _, c := range f.rows[r].columns {
				candidate := &f.columns[c]
				if fill := (count - 1) * (len(candidate.entries) - 1); fill < least {
					f.Work += int64(len(candidate.entries))
					if size := math.Abs(candidate.entries[candidate.find(r)].value); size > f.Singular && size >= f.Threshold*candidate.largestEntry() {
						row, column, least = r, c, fill
					}
				}
			}
			if searched++; column != none && (searched >= searches || least <= count*(count-1)) {
				return row, column
			}
		}
	}
	return row, column
}

func (r *nucleusRow) drop(column int32) {
	last := len(r.columns) - 1
	r.columns[slices.Index(r.columns, column)] = r.columns[last]
	r.columns = r.columns[:last]
}

// detach takes a column out of the nucleus.
func (f *Factor) detach(column int32) {
	f.byColumn.remove(column)
	for _, e := range f.columns[column].entries {
		f.rows[e.index].drop(column)
		f.relist(e.index)
	}
	f.openColumns, f.active = f.openColumns-1, f.active-len(f.columns[column].entries)
}

func (f *Factor) relist(row int32) {
	f.byRow.remove(row)
	f.byRow.add(row, len(f.rows[row].columns))
}

// take gives a column of the nucleus a slot, and writes its part of U.
func (f *Factor) take(row int32, c *nucleusColumn, pivot float64) int32 {
	slot, u := f.open(f.rows[row].original, c.original, pivot), &f.uColumns
	start, inverse := len(u.entries), f.inverse[slot]
	rows, values := f.matrix.Column(int(c.original))
	for k, i := range rows {
		if above := f.rowSlot[i]; above != none && above < f.firstSlot {
			u.entries = append(u.entries, entry{above, values[k] * inverse})
		}
	}
	for _, e := range c.above {
		u.entries = append(u.entries, entry{e.index, e.value * inverse})
	}
	u.close(slot, start)
	f.above -= len(c.above)
	return slot
}

// remove deletes a column's entry in a row, and returns its value.
func (c *nucleusColumn) remove(row int32) float64 {
	k, last := c.find(row), len(c.entries)-1
	value := c.entries[k].value
	c.entries[k], c.largest = c.entries[last], 0
	c.entries = c.entries[:last]
	return value
}

func (f *Factor) eliminate(row, column int32) {
	c, l := &f.columns[column], &f.lColumns
	f.byColumn.remove(column)
	f.byRow.remove(row)
	f.rows[row].drop(column)
	f.openRows, f.openColumns, f.active = f.openRows-1, f.openColumns-1, f.active-len(c.entries)
	slot, start := f.take(row, c, c.remove(row)), len(l.entries)
	for k := range c.entries {
		e := &c.entries[k]
		e.value *= f.inverse[slot]
		f.multiplier[e.index], l.entries = e.value, append(l.entries, entry{f.rows[e.index].original, e.value})
		f.rows[e.index].drop(column)
		f.Work += int64(len(f.rows[e.index].columns)/2 + 10)
	}
	l.close(slot, start)
	for _, other := range f.rows[row].columns {
		o := &f.columns[other]
		before, value := len(o.entries), o.remove(row)
		o.above = append(o.above, entry{slot, value})
		f.subtractPivotColumn(other, c.entries, value)
		f.byColumn.remove(other)
		f.byColumn.add(other, len(o.entries))
		f.active, f.above, f.Work = f.active+len(o.entries)-before, f.above+1, f.Work+int64(3*(before+len(c.entries))+20)
	}
	for _, e := range c.entries {
		f.multiplier[e.index] = 0
		f.relist(e.index)
	}
}

// subtractPivotColumn updates one column. A multiplier that is used is set to 0 for a
// moment, so that those that remain show where the column fills in.
func (f *Factor) subtractPivotColumn(column int32, multipliers []entry, factor float64) {
	if len(multipliers) == 0 {
		return
	}
	entries, kept := f.columns[column].entries, 0
	for _, e := range entries {
		if multiplier := f.multiplier[e.index]; multiplier != 0 {
			f.multiplier[e.index] = 0
			if e.value -= factor * multiplier; math.Abs(e.value) <= tiny {
				f.rows[e.index].drop(column)
				continue
			}
		}
		entries[kept] = e
		kept++
	}
	entries = entries[:kept]
	for _, e := range multipliers {
		if r := &f.rows[e.index]; f.multiplier[e.index] != 0 {
			entries, r.columns = append(entries, entry{e.index, -factor * e.value}), append(r.columns, column)
		}
		f.multiplier[e.index] = e.value
	}
	f.columns[column].entries = entries
}
