package presolve

import (
	"slices"

	"alphacut/internal/crisp/linear/lp"
)

const none = -1

type kind int8

const (
	fixedColumn kind = iota
	singletonRow
	forcingRow
	substitution
	slackColumn
)

// step is one reduction, with the data as they stood then.
type step struct {
	kind                  kind
	side                  lp.State // that the column or the row rests on; AtZero if either will do
	moved                 sides    // the bounds that a column got from the row
	row, column           int32
	pivot, value, cost    float64
	rowTerms, columnTerms span
}

type sides struct {
	lower, upper bool
}

// hold reports whether a variable rests on one of the sides.
func (s sides) hold(state lp.State) bool {
	return s.lower && state == lp.AtLower || s.upper && state == lp.AtUpper
}

type span struct {
	start, end int32
}

type term struct {
	variable int32
	value    float64
}

func (r *Reduced) terms(s span) []term {
	return r.saved[s.start:s.end]
}

// restorer undoes the steps. Its lists are by variable of the original.
type restorer struct {
	*Reduced
	x, d   []float64
	state  []lp.State
	costly float64 // 0 for a ray, in which costs have no part
}

// Restore maps an optimum, or the multipliers that prove infeasibility, back to the
// original program. A basis stays a basis.
func (r *Reduced) Restore(small lp.Solution) lp.Solution {
	size := r.columns + r.rows
	u := restorer{Reduced: r, x: make([]float64, r.columns), d: make([]float64, size), state: make([]lp.State, size), costly: 1}
	if small.Status == lp.Infeasible {
		u.costly = 0
	}
	u.adopt(small)
	for _, s := range slices.Backward(r.steps) {
		switch s.kind {
		case fixedColumn:
			u.unfix(s)
		case singletonRow:
			u.restoreSingletonRow(s)
		case forcingRow:
			u.restoreForcingRow(s)
		case substitution:
			u.restoreSubstituted(s)
		case slackColumn:
			u.restoreSlack(s)
		}
	}
	whole := lp.Solution{Status: small.Status, X: u.x, Y: u.d[r.columns:], Value: small.Value}
	if small.Basis != nil {
		whole.Basis = u.state
	}
	return whole
}

func (u *restorer) adopt(small lp.Solution) {
	for k, x := range small.X {
		u.x[u.variables[k]] = x
	}
	for k, v := range u.variables {
		if k < len(u.Cost) {
			u.d[v] = u.costly*u.Cost[k] - u.Matrix.Dot(k, small.Y)
		} else {
			u.d[v] = small.Y[k-len(u.Cost)]
		}
		if small.Basis == nil || small.Basis[k] != lp.Basic && u.Lower[k] == u.Upper[k] {
			u.state[v] = sideOf(u.d[v] >= 0)
		} else {
			u.state[v] = small.Basis[k]
		}
	}
}

func sideOf(lower bool) lp.State {
	if lower {
		return lp.AtLower
	}
	return lp.AtUpper
}

func (u *restorer) dot(s span, values []float64) (sum float64) {
	for _, t := range u.terms(s) {
		sum += t.value * values[t.variable]
	}
	return sum
}

func (u *restorer) unfix(s step) {
	u.x[s.column], u.d[s.column], u.state[s.column] = s.value, u.costly*s.cost-u.dot(s.columnTerms, u.d), s.side
	if s.side == lp.AtZero {
		u.state[s.column] = sideOf(u.d[s.column] >= 0)
	}
}

// restoreSingletonRow lets the row take over from a bound that it gave.
func (u *restorer) restoreSingletonRow(s step) {
	if state := u.state[s.column]; s.moved.hold(state) {
		u.d[s.row], u.state[s.row] = u.d[s.column]/s.pivot, sideOf((state == lp.AtLower) == (s.pivot > 0))
		u.d[s.column], u.state[s.column] = 0, lp.Basic
	}
}

// restoreForcingRow gives the row the least dual that holds its columns where they are.
func (u *restorer) restoreForcingRow(s step) {
	dual, entering := 0.0, int32(none)
	for _, t := range u.terms(s.rowTerms) {
		if ratio := u.d[t.variable] / t.value; s.side == lp.AtLower && ratio > dual || s.side == lp.AtUpper && ratio < dual {
			dual, entering = ratio, t.variable
		}
	}
	for _, t := range u.terms(s.rowTerms) {
		u.d[t.variable] -= dual * t.value
		u.state[t.variable] = sideOf((t.value > 0) == (s.side == lp.AtUpper))
	}
	if entering != none {
		u.d[entering], u.state[entering], u.d[s.row], u.state[s.row] = 0, lp.Basic, dual, s.side
	}
}

// restoreSubstituted makes the column basic, unless the other one of a doubleton rests
// on a bound that was this column's.
func (u *restorer) restoreSubstituted(s step) {
	u.x[s.column] = (s.value - u.dot(s.rowTerms, u.x)) / s.pivot
	u.d[s.row], u.state[s.row] = (u.costly*s.cost-u.dot(s.columnTerms, u.d))/s.pivot, s.side
	if s.moved == (sides{}) {
		return
	}
	if other := u.terms(s.rowTerms)[0]; s.moved.hold(u.state[other.variable]) {
		change := u.d[other.variable] / other.value
		u.d[s.row] += change
		u.d[s.column], u.state[s.column] = -change*s.pivot, sideOf((u.state[other.variable] == lp.AtUpper) == (other.value/s.pivot > 0))
		u.d[other.variable], u.state[other.variable] = 0, lp.Basic
	}
}

func (u *restorer) restoreSlack(s step) {
	u.x[s.column], u.d[s.column] = (s.value-u.dot(s.rowTerms, u.x))/s.pivot, -s.pivot*u.d[s.row]
	if state := u.state[s.row]; state != lp.Basic {
		u.state[s.column] = sideOf((state == lp.AtUpper) == (s.pivot > 0))
	}
	u.state[s.row] = sideOf(u.d[s.row] >= 0)
}
