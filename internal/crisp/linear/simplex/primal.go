package simplex

import (
	"context"
	"math"
	"slices"

	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/crisp/linear/sparse"
)

// leastPrimalPivot is the size up to which an entry of the column blocks nothing.
const leastPrimalPivot = 1e-9

// primal runs the primal method, with Devex pricing, from a primal feasible basis. It
// shifts the working bounds where it has to.
func (s *Solver) primal(ctx context.Context) (lp.Status, error) {
	const patience = 50 // degenerate pivots in a row, before the bounds are perturbed
	weights := slices.Repeat([]float64{1}, len(s.d))
	for degenerate := 0; ; {
		if err := s.proceed(ctx); err != nil {
			return 0, err
		}
		if s.wantsRebuild() {
			if err := s.rebuild(ctx); err != nil {
				return 0, err
			}
			s.shiftViolatedBounds()
		}
		entering := s.steepestGain(weights)
		if entering == none {
			if s.computeDuals(); s.dualFeasible() {
				return lp.Optimal, nil
			}
			continue
		}
		way := -math.Copysign(1, s.d[entering])
		s.solveColumn(entering)
		block := s.findBlock(entering, way, leastPrimalPivot)
		if block.step >= Far && s.factor.Updates() > 0 {
			s.suspect = true
			continue
		}
		if block.step >= Far {
			if block = s.findFaintBlock(entering, way); math.IsInf(block.step, 0) {
				return lp.Unbounded, nil
			}
		}
		pivoted, err := s.primalStep(entering, way, block)
		if err != nil {
			return 0, err
		}
		if pivoted {
			s.updateDevex(weights, block, entering)
		}
		if degenerate++; block.step > Tolerance {
			degenerate = 0
		} else if degenerate > patience {
			s.perturbBounds()
			degenerate = 0
		}
	}
}

func (s *Solver) steepestGain(weights []float64) int32 {
	best, merit := int32(none), 0.0
	for j, d := range s.d {
		if d*d > merit*weights[j] && s.gain(j) > Tolerance {
			best, merit = int32(j), d*d/weights[j]
		}
	}
	s.work += int64(2 * len(s.d))
	return best
}

func (s *Solver) updateDevex(weights []float64, b block, entering int32) {
	const stale = 1e8 // a weight beyond which the reference framework starts afresh
	alpha := s.row.Value[entering]
	weight := weights[entering] / (alpha * alpha)
	for _, j := range s.row.Index {
		weights[j] = max(weights[j], weight*s.row.Value[j]*s.row.Value[j])
	}
	if weights[b.variable] = max(weight, 1); weight > stale {
		for j := range weights {
			weights[j] = 1
		}
	}
}

// block is the variable that stops an entering one, and the bound that it comes to.
type block struct {
	position int32 // none if the entering variable meets its own bound
	variable int32
	rest     lp.State
	step     float64
}

// findBlock is Harris's ratio test along the column.
func (s *Solver) findBlock(entering int32, way, leastPivot float64) block {
	room := func(p int32) (distance, rate float64, rest lp.State) {
		b := &s.basics[p]
		if rate = way * s.column.Value[p]; rate > 0 {
			return b.value - b.lower, rate, lp.AtLower
		}
		return b.upper - b.value, -rate, lp.AtUpper
	}
	own := block{none, entering, lp.AtUpper, s.upper[entering] - s.x[entering]}
	if way < 0 {
		own.rest, own.step = lp.AtLower, s.x[entering]-s.lower[entering]
	}
	longest := math.Inf(1)
	for _, p := range s.column.Index {
		if distance, rate, _ := room(p); rate > leastPivot && distance+Tolerance/2 < longest*rate {
			longest = max(0, distance+Tolerance/2) / rate * (1 + 1e-15)
		}
	}
	s.work += int64(8 * len(s.column.Index))
	if own.step <= longest {
		return own
	}
	best, largest := own, leastPivot
	for _, p := range s.column.Index {
		if distance, rate, rest := room(p); rate > largest && distance <= longest*rate {
			best, largest = block{p, s.basics[p].variable, rest, max(0, distance) / rate}, rate
		}
	}
	return best
}

// primalStep moves the entering variable up to a block, and reports whether the basis changed.
func (s *Solver) primalStep(entering int32, way float64, b block) (pivoted bool, err error) {
	if b.position != none {
		s.solveRow(b.position)
		if s.computeRow(); s.row.Value[entering] == 0 {
			s.row.Add(entering, s.column.Value[b.position])
		}
		if !s.agree(b.position, entering) {
			return false, nil
		}
	}
	for _, p := range s.column.Index {
		s.basics[p].value -= way * b.step * s.column.Value[p]
	}
	if b.position == none {
		s.Iterations++
		s.place(entering, b.rest)
		return false, nil
	}
	if b.step == 0 {
		s.shiftBound(&s.basics[b.position], 0)
	}
	s.updateDuals(b.position, entering)
	s.basics[b.position].weight = 1
	return true, s.pivot(b.position, entering, s.x[entering]+way*b.step, b.rest)
}

// shiftBound moves a bound that a variable has passed, or is within a margin of, to
// that margin beyond it.
func (s *Solver) shiftBound(b *basic, margin float64) {
	if b.value-margin < b.lower {
		b.lower, s.lower[b.variable], s.shifted = b.value-margin, b.value-margin, true
	}
	if b.value+margin > b.upper {
		b.upper, s.upper[b.variable], s.shifted = b.value+margin, b.value+margin, true
	}
}

func (s *Solver) shiftViolatedBounds() {
	for p := range s.basics {
		if b := &s.basics[p]; b.violation() != 0 {
			s.shiftBound(b, 0)
		}
	}
}

func (s *Solver) perturbBounds() {
	const margin = 5e-7
	for p := range s.basics {
		if b := &s.basics[p]; b.lower < b.upper {
			s.shiftBound(b, margin*(1+s.random.Float64()))
		}
	}
}

// findFaintBlock has a last look at a column that seems to lead very far. It refines
// the column, so that entries of any size can be believed. If none blocks, it is the ray.
func (s *Solver) findFaintBlock(entering int32, way float64) block {
	const rounding = 1e-12
	misses, sizes := make([]sparse.Sum, s.rows), make([]float64, s.rows)
	add := func(j int32, factor float64) {
		rows, values := s.matrix.Column(int(j))
		for k, i := range rows {
			misses[i], sizes[i] = misses[i].PlusProduct(values[k], sparse.Sum{High: factor}), sizes[i]+math.Abs(values[k]*factor)
		}
	}
	add(entering, 1)
	for _, p := range s.column.Index {
		add(s.basics[p].variable, -s.column.Value[p])
	}
	s.tau.Clear()
	for i, miss := range misses {
		if miss.Float() != 0 {
			s.tau.Add(int32(i), miss.Float()*magnifier)
		}
	}
	s.factor.Ftran(s.tau, &s.anyStream)
	for _, p := range s.tau.Index {
		s.column.Add(p, s.tau.Value[p]/magnifier)
	}
	for _, p := range s.column.Index {
		if i := int(s.basics[p].variable) - s.columns; i >= 0 && math.Abs(s.column.Value[p]) <= rounding*sizes[i] {
			s.column.Value[p] = 0
		}
	}
	b := s.findBlock(entering, way, leastFaintPivot*dropNoise(s.column))
	if s.suspect = !math.IsInf(b.step, 0); !s.suspect {
		s.ray = make([]float64, len(s.x))
		s.ray[entering] = way
		for _, p := range s.column.Index {
			s.ray[s.basics[p].variable] = -way * s.column.Value[p]
		}
		s.ray = s.ray[:s.columns]
	}
	return b
}
