package mip

import (
	"context"
	"math"
	"slices"

	"alphacut/internal/approx"
	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/crisp/linear/sparse"
)

// presolve tightens and reduces a model in turn, while that makes it smaller. It returns nil if there is no plan.
func presolve(ctx context.Context, m *model, mayReduce func(*model) bool, work *int64) *model {
	const mostRounds, worthwhile, entryWork = 12, 0.98, 150
	for round := 0; ; round++ {
		size := len(m.Lower)
		*work += entryWork * int64(len(m.Matrix.Index)+size)
		if mayReduce(m) {
			if m = reduce(m); m == nil {
				return nil
			}
		}
		tight, residues, feasible := tighten(ctx, m)
		if !feasible {
			return nil
		}
		m = m.with(tight)
		m.residues = residues
		if round == mostRounds || round > 0 && float64(len(m.Lower)) > worthwhile*float64(size) {
			return m
		}
	}
}

// reducer takes rows and columns out of a model.
type reducer struct {
	*model
	entries   [][]entry // by row
	rowsOf    [][]int32 // by column; it may list a row that no longer has it
	isGone    []bool    // by variable
	isBlocked bool      // there is no plan
}

type entry struct {
	column int32
	value  float64
}

// reduce makes one pass with each rule. It returns nil if there is no plan.
func reduce(m *model) *model {
	r := &reducer{model: m.with(m.Clone()), entries: make([][]entry, m.Matrix.Rows), rowsOf: make([][]int32, len(m.Cost)), isGone: make([]bool, len(m.Lower))}
	r.whole, r.fixed, r.ties = slices.Clone(m.whole), slices.Clone(m.fixed), slices.Clip(m.ties)
	for j := range int32(len(m.Cost)) {
		rows, values := m.Matrix.Column(int(j))
		r.rowsOf[j] = slices.Clip(rows)
		for k, i := range rows {
			r.entries[i] = append(r.entries[i], entry{j, values[k]})
		}
		if r.whole[j] {
			r.Lower[j], r.Upper[j] = roundUp(r.Lower[j]), roundDown(r.Upper[j])
		}
	}
	r.eachRow(r.dropFixed, r.dropNeedless)
	r.fixByCosts()
	r.eachRow(r.dropFixed, r.dropNeedless, r.substitute)
	r.dropSlacks()
	r.markWhole()
	r.eachRow(r.dropFixed, r.scaleToWhole)
	r.mergeCliques()
	if r.isBlocked {
		return nil
	}
	return r.rest()
}

// at returns a row's place among the variables.
func (r *reducer) at(row int32) int {
	return len(r.Cost) + int(row)
}

func (r *reducer) eachRow(rules ...func(row int32)) {
	for row := range int32(len(r.entries)) {
		for _, rule := range rules {
			if !r.isGone[r.at(row)] {
				rule(row)
			}
		}
	}
}

func (r *reducer) dropRow(row int32) {
	r.isGone[r.at(row)], r.entries[row] = true, nil
}

// shift moves a sum from a row's terms to its limits.
func (r *reducer) shift(row int32, sum tally) {
	at := r.at(row)
	r.Lower[at], r.Upper[at] = sum.roomTo(r.Lower[at]), sum.roomTo(r.Upper[at])
}

func (r *reducer) dropFixed(row int32) {
	var sum tally
	r.entries[row] = slices.DeleteFunc(r.entries[row], func(e entry) bool {
		x := r.Lower[e.column]
		if x == r.Upper[e.column] && x != 0 {
			sum = sum.plus(asTyped(e.value), x)
		}
		return x == r.Upper[e.column]
	})
	if sum.size > 0 {
		r.shift(row, sum)
	}
}

// narrow gives a column some more bounds.
func (r *reducer) narrow(j int32, lower, upper float64) {
	const doubt = 1e-7
	if r.whole[j] {
		lower, upper = roundUp(lower-approx.Noise*math.Abs(lower)), roundDown(upper+approx.Noise*math.Abs(upper))
	}
	lower, upper = max(lower, r.Lower[j]), min(upper, r.Upper[j])
	r.isBlocked = r.isBlocked || lower-upper > doubt*max(1, math.Abs(upper))
	r.Lower[j], r.Upper[j] = min(lower, upper), upper
}

// dropNeedless drops the limits that the bounds keep, and turns a row of one column into bounds.
func (r *reducer) dropNeedless(row int32) {
	const doubt = 1e-6
	at, entries := r.at(row), r.entries[row]
	least, most := 0.0, 0.0
	for _, e := range entries {
		low, high := e.value*r.Lower[e.column], e.value*r.Upper[e.column]
		least += min(low, high)
		most += max(low, high)
	}
	switch {
	case len(entries) == 0:
		r.isBlocked = r.isBlocked || r.Lower[at] > doubt || r.Upper[at] < -doubt
		r.dropRow(row)
	case len(entries) == 1:
		low, high := r.Lower[at], r.Upper[at]
		if unit := math.Abs(entries[0].value); r.whole[entries[0].column] {
			low, high = roundInward(low, high, unit, reducedLeeway)
		}
		low, high = low/entries[0].value, high/entries[0].value
		r.narrow(entries[0].column, min(low, high), max(low, high))
		r.dropRow(row)
	case least >= r.Lower[at] && most <= r.Upper[at]:
		r.dropRow(row)
	case r.Lower[at] == r.Upper[at]:
	case least >= r.Lower[at]:
		r.Lower[at] = math.Inf(-1)
	case most <= r.Upper[at]:
		r.Upper[at] = math.Inf(1)
	}
}

// fixByCosts sends a column to a bound if neither its cost nor any row is against that.
func (r *reducer) fixByCosts() {
	isHeld := make([][2]bool, len(r.Cost)) // from falling, and from rising
	r.eachRow(func(row int32) {
		limits := [2]bool{!math.IsInf(r.Lower[r.at(row)], 0), !math.IsInf(r.Upper[r.at(row)], 0)}
		for _, e := range r.entries[row] {
			held, falling := &isHeld[e.column], 0
			if e.value < 0 {
				falling = 1
			}
			held[0], held[1] = held[0] || limits[falling], held[1] || limits[1-falling]
		}
	})
	for j, held := range isHeld {
		switch cost := r.Cost[j]; {
		case !held[0] && cost >= 0 && !math.IsInf(r.Lower[j], 0):
			r.Upper[j] = r.Lower[j]
		case !held[1] && cost <= 0 && !math.IsInf(r.Upper[j], 0):
			r.Lower[j] = r.Upper[j]
		case !held[0] && !held[1] && cost == 0:
			r.Lower[j], r.Upper[j] = 0, 0
		}
	}
}

// substitute takes out one column of an equation of two.
func (r *reducer) substitute(row int32) {
	const widest = 1e3
	at := r.at(row)
	if len(r.entries[row]) != 2 || r.Lower[at] != r.Upper[at] {
		return
	}
	out, kept := r.entries[row][0], r.entries[row][1]
	if r.whole[out.column] == r.whole[kept.column] && math.Abs(out.value) > math.Abs(kept.value) || r.whole[out.column] && !r.whole[kept.column] {
		out, kept = kept, out
	}
	j, factor, offset := out.column, -kept.value/out.value, r.Upper[at]/out.value
	if math.Abs(factor) > widest || math.Abs(factor) < 1/widest || r.whole[j] && (factor != math.Round(factor) || offset != math.Round(offset)) {
		return
	}
	r.dropRow(row)
	low := tidy((r.Lower[j] - offset) / factor)
	high := tidy((r.Upper[j] - offset) / factor)
	r.narrow(kept.column, min(low, high), max(low, high))
	r.Cost[kept.column] = sumOf(r.Cost[kept.column], factor*r.Cost[j])
	r.constant += offset * r.Cost[j]
	r.Cost[j], r.isGone[j] = 0, true
	if r.whole[j] {
		r.ties = append(r.ties, tie{r.columns[j], r.columns[kept.column], factor, offset})
	}
	for _, i := range r.rowsOf[j] {
		if a := r.take(i, j); a != 0 {
			r.shift(i, tally{}.plus(asTyped(a), offset))
			if sum := sumOf(r.take(i, kept.column), a*factor); sum != 0 {
				r.entries[i] = append(r.entries[i], entry{kept.column, sum})
				r.rowsOf[kept.column] = append(r.rowsOf[kept.column], i)
			}
		}
	}
}

// tidy returns the short decimal that a computed bound misses only by rounding, or else the bound itself.
func tidy(x float64) float64 {
	const shortDigits, rounding = 7, 1e-11
	if short := approx.Shorten(x, shortDigits); math.Abs(short-x) <= rounding*math.Abs(x) {
		return short
	}
	return x
}

// sumOf returns a + b, and exactly 0 where only rounding would be left.
func sumOf(a, b float64) float64 {
	if approx.Within(a, -b, approx.Tolerance/10) {
		return 0
	}
	return a + b
}

// take removes a column from a row, and returns its coefficient, or 0.
func (r *reducer) take(row, j int32) float64 {
	k := slices.IndexFunc(r.entries[row], func(e entry) bool { return e.column == j })
	if k < 0 {
		return 0
	}
	value := r.entries[row][k].value
	r.entries[row] = slices.Delete(r.entries[row], k, k+1)
	return value
}

// dropSlacks takes out a continuous column that is in only one row, if it costs nothing or the row is an equation.
// The row's limits then widen by what the column could add, and an equation's other columns take on its cost.
func (r *reducer) dropSlacks() {
	counts := make([]int, len(r.Cost))
	r.eachRow(func(row int32) {
		for _, e := range r.entries[row] {
			counts[e.column]++
		}
	})
	r.eachRow(func(row int32) {
		at := r.at(row)
		k := slices.IndexFunc(r.entries[row], func(e entry) bool {
			return counts[e.column] == 1 && !r.whole[e.column] && r.Lower[e.column] < r.Upper[e.column] && (r.Cost[e.column] == 0 || r.Lower[at] == r.Upper[at])
		})
		if k < 0 || int(row) >= r.rows {
			return
		}
		j := r.entries[row][k].column
		a := r.take(row, j)
		if price := r.Cost[j] / a; price != 0 {
			r.constant += price * r.Upper[at]
			for _, e := range r.entries[row] {
				r.Cost[e.column] = sumOf(r.Cost[e.column], -price*e.value)
			}
		}
		low, high := a*r.Lower[j], a*r.Upper[j]
		r.Lower[at], r.Upper[at] = sumOf(r.Lower[at], -max(low, high)), sumOf(r.Upper[at], -min(low, high))
		r.Cost[j], r.isGone[j] = 0, true
	})
}

// markWhole finds the continuous columns that are whole in some optimum. That is so if an equation makes one
// whole, or if all its rows and bounds would stop it only at whole values.
func (r *reducer) markWhole() {
	isWhole := func(x float64) bool { return x == math.Round(x) }
	mustBe, mayNotBe := make([]bool, len(r.Cost)), make([]bool, len(r.Cost))
	r.eachRow(func(row int32) {
		at, entries := r.at(row), r.entries[row]
		others := slices.DeleteFunc(slices.Clone(entries), func(e entry) bool { return r.whole[e.column] })
		for _, own := range others {
			if len(others) > 1 || !isWhole(r.Lower[at]/own.value) || !isWhole(r.Upper[at]/own.value) ||
				slices.ContainsFunc(entries, func(e entry) bool { return !isWhole(e.value / own.value) }) {
				mayNotBe[own.column] = true
			} else if r.Lower[at] == r.Upper[at] {
				mustBe[own.column] = true
			}
		}
	})
	for j := range int32(len(r.Cost)) {
		if !r.whole[j] && !r.isGone[j] && (mustBe[j] || !mayNotBe[j] && isWhole(r.Lower[j]) && isWhole(r.Upper[j])) {
			r.whole[j] = true
			r.narrow(j, r.Lower[j], r.Upper[j])
		}
	}
}

// scaleToWhole divides a row of whole columns by its unit, so that its activity is whole too.
func (r *reducer) scaleToWhole(row int32) {
	const largest = 1e5
	at, entries := r.at(row), r.entries[row]
	if slices.ContainsFunc(entries, func(e entry) bool { return !r.whole[e.column] }) {
		return
	}
	values := make([]float64, len(entries))
	for k, e := range entries {
		values[k] = e.value
	}
	unit := approx.CommonUnit(slices.Values(values), largest)
	if unit == 0 || unit == 1 {
		return
	}
	for k, e := range entries {
		entries[k].value = math.Round(e.value / unit)
	}
	lower, upper := roundInward(r.Lower[at], r.Upper[at], unit, reducedLeeway)
	r.Lower[at] = math.Round(lower / unit)
	r.Upper[at] = math.Round(upper / unit)
}

// rest returns the model of what is left.
func (r *reducer) rest() *model {
	m := &model{Program: &lp.Program{}, isReduced: true, constant: r.constant, fixed: r.fixed, ties: r.ties}
	numbers := make([]int32, len(r.Cost))
	for j, cost := range r.Cost {
		switch {
		case r.isGone[j]:
		case r.Lower[j] == r.Upper[j]:
			m.fixed[r.columns[j]] = r.Lower[j]
			m.constant += cost * r.Lower[j]
		default:
			numbers[j] = int32(len(m.Cost))
			m.Cost, m.whole, m.columns = append(m.Cost, cost), append(m.whole, r.whole[j]), append(m.columns, r.columns[j])
			m.Lower, m.Upper = append(m.Lower, r.Lower[j]), append(m.Upper, r.Upper[j])
		}
	}
	for j := range r.basis {
		if !r.isGone[j] && (j >= len(r.Cost) || r.Lower[j] < r.Upper[j]) {
			m.basis = append(m.basis, r.basis[j])
		}
	}
	byRow := sparse.New(len(m.Cost), len(r.Matrix.Index))
	r.eachRow(func(row int32) {
		for _, e := range r.entries[row] {
			byRow.Add(numbers[e.column], e.value)
		}
		byRow.EndColumn()
		m.Lower, m.Upper = append(m.Lower, r.Lower[r.at(row)]), append(m.Upper, r.Upper[r.at(row)])
		if int(row) < r.rows {
			m.rows++
		}
	})
	m.Matrix = byRow.Transpose()
	return m
}
