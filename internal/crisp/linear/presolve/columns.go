package presolve

import (
	"math"

	"alphacut/internal/crisp/linear/lp"
)

// pivotShare is the least share of its row's largest entry that a pivot may have.
const pivotShare = 0.01

// reduceColumn fixes a column that has one best value, or takes one out that an
// equation can stand for.
func (r *reducer) reduceColumn(column int32) {
	const longestSubstituted, huge = 6, 1e9
	lower, upper, cost := r.lower[column], r.upper[column], r.cost[column]
	down, up := r.unopposed(column)
	// With no cost to drive it there, a huge bound is a poor value to report.
	worthReaching := func(bound float64) bool { return math.Abs(bound) < huge || cost != 0 && !math.IsInf(bound, 0) }
	switch count := r.lines[column].count; {
	case lower == upper, down && worthReaching(lower):
		r.fix(column, lp.AtLower)
	case up && worthReaching(upper):
		r.fix(column, lp.AtUpper)
	case count == 0 || count > longestSubstituted:
	case r.impliedFree(column):
		r.substituteIfSparse(column)
	case count == 1 && cost == 0:
		r.removeSlack(r.elements[r.live(column)[0]])
	}
}

// unopposed reports whether neither its cost nor any row keeps a column from falling,
// or from rising.
func (r *reducer) unopposed(column int32) (down, up bool) {
	down, up = r.cost[column] >= 0, r.cost[column] <= 0
	for _, id := range r.live(column) {
		e := &r.elements[id]
		lower, upper := r.lower[e.row], r.upper[e.row]
		if e.value < 0 {
			lower, upper = upper, lower
		}
		if down, up = down && math.IsInf(lower, 0), up && math.IsInf(upper, 0); !down && !up {
			break
		}
	}
	return down, up
}

func (r *reducer) fix(column int32, side lp.State) {
	s := step{kind: fixedColumn, column: column, side: side, value: r.lower[column], cost: r.cost[column], columnTerms: r.save(column, none)}
	if side == lp.AtUpper {
		s.value = r.upper[column]
	}
	if r.lower[column] == r.upper[column] {
		s.side = lp.AtZero
	}
	r.steps, r.Offset = append(r.steps, s), r.Offset+s.cost*s.value
	for _, t := range r.terms(s.columnTerms) {
		r.shift(t.variable, t.value*s.value)
	}
	r.remove(column)
}

// impliedFree reports whether the rows and the other columns' bounds already keep a
// column within its own.
func (r *reducer) impliedFree(column int32) bool {
	const long = 100 // a longer row is not summed again for each of its columns
	lower, upper := r.lower[column], r.upper[column]
	below, above := math.IsInf(lower, 0), math.IsInf(upper, 0)
	for _, id := range r.live(column) {
		e := &r.elements[id]
		if below && above || r.lines[e.row].count > long && !r.activities[int(e.row)-r.columns].known {
			continue
		}
		a := r.activityOf(e.row)
		least, most := r.termRange(e)
		othersMost, finite := a.most.without(most)
		holdsLeast := finite && r.lower[e.row]-othersMost >= least-noise*a.most.size
		othersLeast, finite := a.least.without(least)
		holdsMost := finite && r.upper[e.row]-othersLeast <= most+noise*a.least.size
		if e.value < 0 {
			holdsLeast, holdsMost = holdsMost, holdsLeast
		}
		below, above = below || holdsLeast, above || holdsMost
	}
	return below && above
}

// substituteIfSparse takes out a column that is free in effect, by its shortest equation,
// if that adds no more entries than it removes. A column's only row serves even if it is
// an inequality, since the cost then says which side holds.
func (r *reducer) substituteIfSparse(column int32) {
	const spareFill = 2
	count, best, side := int(r.lines[column].count), element{row: none}, lp.AtLower
	for _, id := range r.live(column) {
		e := r.elements[id]
		length := int(r.lines[e.row].count)
		if (count-1)*(length-1) > count+length-1+spareFill || best.row != none && length >= int(r.lines[best.row].count) {
			continue
		}
		if r.lower[e.row] == r.upper[e.row] || count == 1 {
			if math.Abs(e.value) >= pivotShare*r.activityOf(e.row).largest && !r.touchesBall(e.row) {
				best = e
			}
		}
	}
	if best.row == none {
		return
	}
	bound := r.lower[best.row]
	if dual := r.cost[column] / best.value; dual < 0 || dual == 0 && math.Abs(r.upper[best.row]) < math.Abs(bound) {
		side, bound = lp.AtUpper, r.upper[best.row]
	}
	if !math.IsInf(bound, 0) {
		r.lower[best.row], r.upper[best.row] = bound, bound
		r.substitute(best, side, sides{})
	}
}

// substitute solves an equation for one of its columns, and puts that in the other rows
// and in the objective.
func (r *reducer) substitute(pivot element, side lp.State, moved sides) {
	s := step{
		kind: substitution, row: pivot.row, column: pivot.column, pivot: pivot.value, value: r.lower[pivot.row], cost: r.cost[pivot.column],
		side: side, moved: moved, rowTerms: r.save(pivot.row, pivot.column), columnTerms: r.save(pivot.column, pivot.row),
	}
	r.steps, r.Offset = append(r.steps, s), r.Offset+s.cost/s.pivot*s.value
	r.remove(pivot.row)
	r.remove(pivot.column)
	for _, t := range r.terms(s.rowTerms) {
		r.cost[t.variable] = subtract(r.cost[t.variable], s.cost/s.pivot*t.value)
	}
	for _, row := range r.terms(s.columnTerms) {
		factor := row.value / s.pivot
		r.shift(row.variable, factor*s.value)
		for _, t := range r.terms(s.rowTerms) {
			r.subtractAt(element{row.variable, t.variable, factor * t.value})
		}
	}
}

func (r *reducer) subtractAt(change element) {
	shorter := r.lines[change.row].elements
	if other := r.lines[change.column].elements; len(other) < len(shorter) {
		shorter = other
	}
	r.work += len(shorter)
	for _, id := range shorter {
		if e := &r.elements[id]; e.row == change.row && e.column == change.column && e.value != 0 {
			if e.value = subtract(e.value, change.value); e.value == 0 {
				r.kill(e)
			}
			return
		}
	}
	if change.value = -change.value; change.value != 0 {
		r.insert(change)
	}
}

// removeSlack turns an equation into a range, in place of a column that has no other part.
func (r *reducer) removeSlack(e element) {
	const long = 1000 // a longer row is not worth saving
	rhs := r.lower[e.row]
	if rhs != r.upper[e.row] || r.lines[e.row].count > long {
		return
	}
	least, most := r.termRange(&e)
	r.steps = append(r.steps, step{kind: slackColumn, row: e.row, column: e.column, pivot: e.value, value: rhs, rowTerms: r.save(e.row, e.column)})
	r.lower[e.row], r.upper[e.row] = rhs-most, rhs-least
	r.remove(e.column)
	for _, id := range r.live(e.row) {
		r.touch(r.elements[id].column)
	}
}
