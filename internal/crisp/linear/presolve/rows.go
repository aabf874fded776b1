package presolve

import (
	"math"

	"alphacut/internal/crisp/linear/lp"
)

// activity is the range of a row over the columns' bounds.
type activity struct {
	least, most extreme
	largest     float64 // of the entries
	known       bool
}

// extreme is a sum of which some terms may be infinite.
type extreme struct {
	sum, size float64 // of the finite terms
	infinite  int32
}

func (e *extreme) add(term float64) {
	if math.IsInf(term, 0) {
		e.infinite++
	} else {
		e.sum, e.size = e.sum+term, e.size+math.Abs(term)
	}
}

// without returns the sum less one of its terms, and whether that is finite and more
// than the rounding of a huge term.
func (e *extreme) without(term float64) (float64, bool) {
	const huge = 1e9
	if math.IsInf(term, 0) {
		return e.sum, e.infinite == 1 && e.size < huge
	}
	return e.sum - term, e.infinite == 0 && e.size < huge
}

func (e *extreme) meets(bound float64) bool {
	return e.infinite == 0 && math.Abs(e.sum-bound) <= noise*e.size
}

// termRange returns the least and the most that an element adds to its row.
func (r *reducer) termRange(e *element) (least, most float64) {
	if e.value > 0 {
		return e.value * r.lower[e.column], e.value * r.upper[e.column]
	}
	return e.value * r.upper[e.column], e.value * r.lower[e.column]
}

func (r *reducer) activityOf(row int32) *activity {
	a := &r.activities[int(row)-r.columns]
	if a.known {
		return a
	}
	*a = activity{known: true}
	for _, id := range r.live(row) {
		e := &r.elements[id]
		least, most := r.termRange(e)
		a.least.add(least)
		a.most.add(most)
		if size := math.Abs(e.value); size > a.largest {
			a.largest = size
		}
	}
	return a
}

// reduceRow drops a row that cannot bind, that forces its columns to their bounds, that
// is itself just a bound, or that ties one column to another.
func (r *reducer) reduceRow(row int32) {
	a, lower, upper := r.activityOf(row), r.lower[row], r.upper[row]
	slackBelow := math.IsInf(lower, 0) || a.least.infinite == 0 && a.least.sum >= lower
	slackAbove := math.IsInf(upper, 0) || a.most.infinite == 0 && a.most.sum <= upper
	switch count := r.lines[row].count; {
	case slackBelow && slackAbove:
		r.remove(row)
	case count == 0 || r.touchesBall(row):
	case count == 1:
		r.turnIntoBound(row)
	case a.least.meets(upper):
		r.force(row, lp.AtUpper)
	case a.most.meets(lower):
		r.force(row, lp.AtLower)
	case count == 2 && lower == upper:
		r.removeDoubleton(row)
	}
}

func (r *reducer) touchesBall(row int32) bool {
	if r.original.Ball > 0 {
		for _, id := range r.live(row) {
			if r.original.InBall(int(r.elements[id].column)) {
				return true
			}
		}
	}
	return false
}

// tighten narrows a column's bounds to an interval given in any order, and returns which
// of them moved. It changes nothing if they would cross.
func (r *reducer) tighten(column int32, a, b float64) (moved sides, ok bool) {
	lower, upper := r.lower[column], r.upper[column]
	moved = sides{min(a, b) > lower, max(a, b) < upper}
	lower, upper = max(lower, min(a, b)), min(upper, max(a, b))
	switch {
	case math.IsInf(lower, 1) || math.IsInf(upper, -1) || !(subtract(upper, lower) >= 0 || math.IsInf(lower, -1)):
		return moved, false
	case lower > upper && moved.lower:
		lower = upper
	case lower > upper:
		upper = lower
	}
	r.lower[column], r.upper[column] = lower, upper
	r.touch(column)
	for _, id := range r.live(column) {
		r.touch(r.elements[id].row)
	}
	return moved, true
}

func (r *reducer) turnIntoBound(row int32) {
	e := r.elements[r.live(row)[0]]
	if moved, ok := r.tighten(e.column, r.lower[row]/e.value, r.upper[row]/e.value); ok {
		r.steps = append(r.steps, step{kind: singletonRow, row: row, column: e.column, pivot: e.value, moved: moved})
		r.remove(row)
	}
}

// force fixes a row's columns where its activity just reaches the bound on one side.
func (r *reducer) force(row int32, side lp.State) {
	terms := r.save(row, none)
	r.steps = append(r.steps, step{kind: forcingRow, row: row, side: side, rowTerms: terms})
	r.remove(row)
	for k := terms.start; k < terms.end; k++ {
		if t := r.saved[k]; (t.value > 0) == (side == lp.AtUpper) {
			r.fix(t.variable, lp.AtLower)
		} else {
			r.fix(t.variable, lp.AtUpper)
		}
	}
}

// removeDoubleton takes the shorter column out of an equation of two, and hands its
// bounds to the other.
func (r *reducer) removeDoubleton(row int32) {
	ids := r.live(row)
	out, kept := r.elements[ids[0]], r.elements[ids[1]]
	if r.lines[out.column].count > r.lines[kept.column].count {
		out, kept = kept, out
	}
	if math.Abs(out.value) < pivotShare*math.Abs(kept.value) {
		out, kept = kept, out
	}
	other := func(bound float64) float64 {
		if math.IsInf(bound, 0) {
			return -out.value * bound / kept.value
		}
		return subtract(r.lower[row], out.value*bound) / kept.value
	}
	if moved, ok := r.tighten(kept.column, other(r.lower[out.column]), other(r.upper[out.column])); ok {
		r.substitute(out, lp.AtLower, moved)
	}
}
