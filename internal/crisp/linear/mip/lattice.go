package mip

import (
	"context"
	"maps"
	"math"
	"math/big"
	"slices"

	"alphacut/internal/approx"
)

// residue says that a whole column is offset plus a multiple of step. A step of 0 says nothing.
type residue struct {
	offset, step float64
}

// round narrows bounds to the nearest values that the residue allows.
func (r residue) round(lower, upper float64) (float64, float64) {
	if r.step == 0 {
		return lower, upper
	}
	return r.offset + r.step*math.Ceil((lower-r.offset)/r.step), r.offset + r.step*math.Floor((upper-r.offset)/r.step)
}

// lattice is the whole solutions of some equations: a point, plus any whole multiples of the
// directions. Adding an equation takes one step toward the Hermite normal form.
type lattice struct {
	place      map[int32]int // of each column in the vectors
	point      []big.Int
	directions [][]big.Int
}

// The lattice is dense and its numbers can grow, so it takes only as many equations as stay within these.
const (
	latticeColumns = 100
	latticeBits    = 256
)

// findResidues solves the equations among whole columns in whole numbers, and notes what that
// implies for each column. Branching alone never finds that x cannot be both even and odd.
func (d *domain) findResidues(ctx context.Context) (feasible bool) {
	rows, l := d.generalEquations()
	for _, row := range rows {
		if ctx.Err() != nil || l.bits() > latticeBits {
			break
		}
		columns, values := d.byRow.Column(int(row))
		if !l.meet(columns, values, d.lower[len(d.whole)+int(row)]) {
			return false
		}
	}
	for _, j := range slices.Sorted(maps.Keys(l.place)) {
		if !d.noteResidue(j, l) {
			return false
		}
	}
	return true
}

// generalEquations returns the equations of whole columns that are not all binary, and the lattice
// of all whole values of their columns.
func (d *domain) generalEquations() (rows []int32, l *lattice) {
	l = &lattice{place: map[int32]int{}}
	isGeneral := func(j int32) bool { return d.upper[j]-d.lower[j] > 1 }
	for row := range int32(d.matrix.Rows) {
		at := len(d.whole) + int(row)
		columns := d.byRow.Pattern(int(row))
		if d.lower[at] != d.upper[at] || !slices.ContainsFunc(columns, isGeneral) || d.rowUnit(row) == 0 ||
			len(l.place)+len(columns) > latticeColumns || len(rows) == latticeColumns {
			continue
		}
		rows = append(rows, row)
		for _, j := range columns {
			if _, known := l.place[j]; !known {
				l.place[j] = len(l.place)
			}
		}
	}
	l.point = make([]big.Int, len(l.place))
	for k := range l.point {
		l.directions = append(l.directions, make([]big.Int, len(l.place)))
		l.directions[k][k].SetInt64(1)
	}
	return rows, l
}

// noteResidue reports whether the column has a value left.
func (d *domain) noteResidue(j int32, l *lattice) bool {
	const exactBits = 50
	k := l.place[j]
	var step big.Int
	for _, direction := range l.directions {
		step.GCD(nil, nil, &step, &direction[k])
	}
	switch {
	case step.Sign() == 0 && l.point[k].BitLen() <= exactBits:
		value := float64(l.point[k].Int64())
		return d.narrow(change{j, value, value})
	case step.BitLen() > 1 && step.BitLen() <= exactBits:
		offset := new(big.Int).Mod(&l.point[k], &step)
		d.residues[j] = residue{float64(offset.Int64()), float64(step.Int64())}
		return d.narrow(change{j, d.lower[j], d.upper[j]})
	}
	return true
}

// meet keeps the solutions that also meet an equation, and reports whether there are any.
func (l *lattice) meet(columns []int32, values []float64, right float64) bool {
	scale := approx.DecimalScale(slices.Values(values), mostDigits)
	if math.Abs(right*scale) > mostDigits {
		return true
	}
	activity := func(vector []big.Int) *big.Int {
		sum := new(big.Int)
		for k, j := range columns {
			term := big.NewInt(int64(math.Round(values[k] * scale)))
			sum.Add(sum, term.Mul(term, &vector[l.place[j]]))
		}
		return sum
	}
	// Euclid's algorithm on the directions leaves one that moves the activity, by their divisor.
	var moving []big.Int
	var still [][]big.Int
	divisor := new(big.Int)
	for _, direction := range l.directions {
		rate := activity(direction)
		for rate.Sign() != 0 {
			if moving != nil {
				times := new(big.Int).Quo(divisor, rate)
				divisor.Sub(divisor, new(big.Int).Mul(times, rate))
				addMultiple(moving, times.Neg(times), direction)
			}
			moving, direction = direction, moving
			divisor, rate = rate, divisor
		}
		if direction != nil {
			still = append(still, direction)
		}
	}
	l.directions = still
	missing := big.NewInt(int64(math.Round(right * scale)))
	missing.Sub(missing, activity(l.point))
	if moving == nil {
		return missing.Sign() == 0
	}
	times, remainder := new(big.Int).QuoRem(missing, divisor, new(big.Int))
	addMultiple(l.point, times, moving)
	return remainder.Sign() == 0
}

func addMultiple(to []big.Int, times *big.Int, of []big.Int) {
	var product big.Int
	for k := range to {
		to[k].Add(&to[k], product.Mul(times, &of[k]))
	}
}

// bits returns the length of the longest number in the directions.
func (l *lattice) bits() (most int) {
	for _, direction := range l.directions {
		for k := range direction {
			most = max(most, direction[k].BitLen())
		}
	}
	return most
}
