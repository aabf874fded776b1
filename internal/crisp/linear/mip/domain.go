package mip

import (
	"cmp"
	"math"
	"slices"

	"alphacut/internal/approx"
	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/crisp/linear/sparse"
)

// change is a column's bounds.
type change struct {
	column       int32
	lower, upper float64
}

// domain holds the bounds at a node, and draws what the rows imply from them.
type domain struct {
	lower, upper []float64 // of the columns, then of the rows
	whole        []bool
	residues     []residue // by column
	continuous   bool      // it tightens the other columns too
	matrix       *sparse.Matrix
	byRow        *sparse.Matrix
	trail        []change // the bounds before each change
	queue        []int32
	queued       []bool
	work         *int64
}

func newDomain(p *lp.Program, whole []bool) *domain {
	return &domain{
		lower: slices.Clone(p.Lower), upper: slices.Clone(p.Upper), whole: whole, residues: make([]residue, len(whole)),
		matrix: p.Matrix, byRow: p.Matrix.Transpose(), queued: make([]bool, p.Matrix.Rows), work: new(int64),
	}
}

// set narrows a column, and reports whether anything is left of it.
func (d *domain) set(c change) bool {
	j := c.column
	d.trail = append(d.trail, change{j, d.lower[j], d.upper[j]})
	d.lower[j], d.upper[j] = d.residues[j].round(max(d.lower[j], c.lower), min(d.upper[j], c.upper))
	return d.lower[j] <= d.upper[j]
}

// narrow is set, and has the next propagation look at the column's rows.
func (d *domain) narrow(c change) bool {
	for _, i := range d.matrix.Pattern(int(c.column)) {
		d.enqueue(i)
	}
	return d.set(c)
}

func (d *domain) enqueue(row int32) {
	if !d.queued[row] {
		d.queued[row], d.queue = true, append(d.queue, row)
	}
}

// undo takes back the changes after the first few.
func (d *domain) undo(kept int) {
	for _, c := range slices.Backward(d.trail[kept:]) {
		d.lower[c.column], d.upper[c.column] = c.lower, c.upper
	}
	d.trail = d.trail[:kept]
}

// since returns the present bounds of the columns that have changed after the first few changes.
func (d *domain) since(kept int) []change {
	changes := make([]change, len(d.trail)-kept)
	for k, c := range d.trail[kept:] {
		changes[k] = change{c.column, d.lower[c.column], d.upper[c.column]}
	}
	slices.SortFunc(changes, func(a, b change) int { return cmp.Compare(a.column, b.column) })
	return slices.Clone(slices.Compact(changes))
}

// apply narrows a column and propagates. It reports whether the rows can still hold.
func (d *domain) apply(c change) bool {
	feasible := d.narrow(c)
	return d.propagate() && feasible
}

// propagate looks at each row a few times at most, since two rows can tighten each other for ever.
func (d *domain) propagate() bool {
	const looks = 5
	feasible := true
	for k := 0; k < len(d.queue); k++ { //nolint:intrange // the queue grows meanwhile
		row := d.queue[k]
		if d.queued[row] = false; feasible && k < looks*len(d.queued) {
			feasible = d.deduce(row, 1, d.upper[len(d.whole)+int(row)]) && d.deduce(row, -1, -d.lower[len(d.whole)+int(row)])
		}
	}
	d.queue = d.queue[:0]
	return feasible
}

// least returns the least that a row times a sign can be without its unbounded terms, how many of
// those there are, and by how much a plan may miss the sum. Whole terms are judged exactly, and add little to that.
func (d *domain) least(row int32, sign float64) (sum, doubt float64, unbounded int) {
	size, inexact := 0.0, 0.0
	columns, values := d.byRow.Column(int(row))
	for k, j := range columns {
		a, at := sign*values[k], d.lower[j]
		if a < 0 {
			at = d.upper[j]
		}
		if math.IsInf(at, 0) {
			unbounded++
			continue
		}
		sum += a * at
		size += math.Abs(a * at)
		if !d.whole[j] {
			inexact += math.Abs(a * at)
		}
	}
	return sum, 2*approx.Tolerance*(inexact+min(1, size)) + 10*approx.Noise*size, unbounded
}

// deduce tightens the columns of a row that, times a sign, is at most a limit.
func (d *domain) deduce(row int32, sign, limit float64) bool {
	if math.IsInf(limit, 1) {
		return true
	}
	sum, doubt, unbounded := d.least(row, sign)
	*d.work += int64(10 + 4*len(d.byRow.Pattern(int(row))))
	room := limit - sum + doubt + approx.Noise*math.Abs(limit)
	if unbounded > 1 || unbounded == 0 && room < 0 {
		return unbounded > 1
	}
	columns, values := d.byRow.Column(int(row))
	for k, j := range columns {
		a, lower, upper := sign*values[k], d.lower[j], d.upper[j]
		if a < 0 {
			lower, upper = -upper, -lower
		}
		if !d.whole[j] && !d.continuous || (unbounded == 1) != math.IsInf(lower, -1) {
			continue
		}
		most := room / math.Abs(a)
		if unbounded == 0 {
			most += lower
		}
		if most, worthwhile := d.implied(j, most, lower, upper); worthwhile {
			c := change{j, math.Inf(-1), most}
			if a < 0 {
				c = change{j, -most, math.Inf(1)}
			}
			if !d.narrow(c) {
				return false
			}
		}
	}
	return true
}

// implied rounds a new upper bound, and says whether it gains enough to be kept.
func (d *domain) implied(j int32, most, lower, upper float64) (float64, bool) {
	const far, share, margin = 1e9, 0.05, 1e-6
	if most >= upper || math.Abs(most) > far {
		return most, false
	}
	if d.whole[j] {
		return math.Floor(most + integrality), math.Floor(most+integrality) < upper
	}
	most = max(most, lower) + margin*max(math.Abs(most), min(1, upper-lower))
	return most, math.IsInf(upper, 1) || upper-most > share*min(upper-lower, math.Abs(upper)+math.Abs(most)) && upper-most > margin
}
