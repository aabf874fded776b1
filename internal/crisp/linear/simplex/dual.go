package simplex

import (
	"context"
	"math"

	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/crisp/linear/sparse"
)

// dual runs the dual method until the basis is primal feasible. It shifts the working
// costs where it has to.
func (s *Solver) dual(ctx context.Context) (lp.Status, error) {
	const patience = 30 // degenerate pivots in a row, before the costs are perturbed
	s.makeDualFeasible()
	for degenerate := 0; ; {
		if err := s.proceed(ctx); err != nil {
			return 0, err
		}
		if s.wantsRebuild() {
			if err := s.rebuild(ctx); err != nil {
				return 0, err
			}
			s.makeDualFeasible()
		}
		position := s.chooseRow()
		if position == none {
			if s.computeValues(); s.primalFeasible() {
				return lp.Optimal, nil
			}
			s.listCandidates()
			continue
		}
		if s.Limits != nil && (s.Objective > s.Limits.Objective || s.Iterations >= s.Limits.Iterations) {
			return 0, ErrAbandoned
		}
		s.computeRow()
		entering := s.chooseColumn(position, s.leastPivot())
		if entering == none && s.factor.Updates() > 0 {
			s.suspect = true
			continue
		}
		if entering == none {
			if entering = s.chooseFaintColumn(position); entering == none {
				return lp.Infeasible, nil
			}
		}
		if s.solveColumn(entering); !s.agree(position, entering) {
			continue
		}
		if degenerate++; math.Abs(s.d[entering]) > Tolerance {
			degenerate = 0
		}
		if err := s.dualPivot(position, entering); err != nil {
			return 0, err
		}
		if degenerate > patience && !s.perturbed {
			s.perturb()
		}
	}
}

func (s *Solver) dualPivot(position, entering int32) error {
	b := &s.basics[position]
	bound, rest := b.upper, lp.AtUpper
	if b.value < b.lower {
		bound, rest = b.lower, lp.AtLower
	}
	if s.move[entering] == either || s.gain(int(entering)) > 0 { // a step backward would undo progress
		s.shiftCost(entering, 0)
	}
	reduced := s.d[entering]
	s.applyFlips()
	s.updateDuals(position, entering)
	s.tau.Set(s.rho)
	s.factor.Ftran(s.tau, &s.tauStream)
	alpha := s.column.Value[position]
	step, weight := (b.value-bound)/alpha, b.weight/(alpha*alpha)
	s.Objective += reduced * step
	s.updateBasics(step, weight, -2/alpha)
	err := s.pivot(position, entering, s.x[entering]+step, rest)
	b.weight = max(weight, leastWeight)
	s.consider(position)
	return err
}

// applyFlips sends the variables that the ratio test has passed to their other bounds.
func (s *Solver) applyFlips() {
	if len(s.passed) == 0 {
		return
	}
	s.flips.Clear()
	for _, c := range s.passed {
		before := s.x[c.variable]
		s.flip(c.variable)
		s.Objective += s.d[c.variable] * (s.x[c.variable] - before)
		s.flips.AddColumn(s.matrix, int(c.variable), s.x[c.variable]-before)
	}
	s.factor.Ftran(s.flips, &s.flipStream)
	for _, p := range s.flips.Index {
		s.basics[p].value -= s.flips.Value[p]
		s.consider(p)
	}
	s.work += int64(4*len(s.flips.Index) + 30*len(s.passed))
}

// shiftCost changes a nonbasic variable's working cost so that it has a reduced cost.
func (s *Solver) shiftCost(j int32, d float64) {
	s.cost[j] += d - s.d[j]
	s.d[j], s.freshDuals = d, false
}

// makeDualFeasible flips each variable whose reduced cost has the wrong sign, or if it
// cannot flip, shifts its cost.
func (s *Solver) makeDualFeasible() {
	const margin = 10 * Tolerance
	flipped := false
	for j := range int32(len(s.d)) {
		switch gain := s.gain(int(j)); {
		case gain <= Tolerance:
		case s.move[j] == either:
			s.shiftCost(j, 0)
		case gain > margin && !math.IsInf(s.span(j), 0):
			s.flip(j)
			flipped = true
		default:
			s.shiftCost(j, float64(s.move[j])*margin*(1+s.random.Float64()))
		}
	}
	if flipped {
		s.computeValues()
	}
	s.listCandidates()
	if s.Limits != nil {
		s.Objective = s.TrueObjective()
	}
}

// TrueObjective returns the cost of the present values.
func (s *Solver) TrueObjective() (sum float64) {
	for j, cost := range s.Cost[:s.columns] {
		if s.state[j] != lp.Basic {
			sum += cost * s.x[j]
		}
	}
	for _, b := range s.basics {
		sum += s.Cost[b.variable] * b.value
	}
	return sum
}

// perturb moves the nonbasic costs a little further into dual feasibility, each by its
// own amount, so that ratios seldom tie.
func (s *Solver) perturb() {
	const share = 5e-7
	for j, move := range s.move {
		if move == up || move == down {
			s.shiftCost(int32(j), s.d[j]+float64(move)*share*(1+math.Abs(s.cost[j]))*(1+s.random.Float64()))
		}
	}
	s.perturbed = true
}

// dualPhaseOne seeks a dual feasible basis, by solving the program in which each bound
// is 0 and each absent one is 1 in size. If there is none, it leaves the nearest.
func (s *Solver) dualPhaseOne(ctx context.Context) error {
	const freeBox = 1000 // draws the free variables into the basis early
	needed := false
	for j := range int32(len(s.d)) {
		if s.gain(int(j)) > Tolerance {
			if math.IsInf(s.span(j), 0) {
				needed = true
			} else {
				s.flip(j)
			}
		}
	}
	if s.perturb(); !needed {
		s.computeValues()
		return nil
	}
	for j, lower := range s.Lower {
		switch upper := s.Upper[j]; {
		case upper-lower < Far:
			s.lower[j], s.upper[j] = 0, 0
		case lower <= -Far && upper >= Far:
			s.lower[j], s.upper[j] = -freeBox, freeBox
		case math.Abs(lower) <= math.Abs(upper):
			s.lower[j], s.upper[j] = 0, 1
		default:
			s.lower[j], s.upper[j] = -1, 0
		}
	}
	s.applyBounds()
	s.computeValues()
	_, err := s.dual(ctx)
	for j, state := range s.state {
		if state != lp.Basic {
			s.state[j] = lp.AtZero
		}
	}
	if s.factored {
		s.restoreBounds()
	}
	return err
}

// chooseFaintColumn has a last look at a row that seems to prove infeasibility. It
// refines rho, and takes an entry of any size that is more than its terms' rounding.
// If there is none, rho is the ray.
func (s *Solver) chooseFaintColumn(position int32) int32 {
	const rounding = 1e-12
	s.tau.Clear()
	for p, b := range s.basics {
		sum, _ := s.exactDot(b.variable, s.rho.Value)
		if p == int(position) {
			sum = sum.Plus(-1)
		}
		if miss := sum.Float(); miss != 0 {
			s.tau.Add(int32(p), -miss*magnifier)
		}
	}
	s.factor.Btran(s.tau, &s.anyStream)
	for _, i := range s.tau.Index {
		s.rho.Add(i, s.tau.Value[i]/magnifier)
	}
	largest := dropNoise(s.rho)
	s.computeRow()
	for _, j := range s.row.Index {
		sum, size := s.exactDot(j, s.rho.Value)
		if s.row.Value[j] = sum.Float(); math.Abs(sum.Float()) <= rounding*size {
			s.row.Value[j] = 0
		}
	}
	entering := s.chooseColumn(position, leastFaintPivot*largest)
	if s.suspect = entering != none; entering == none {
		s.ray = make([]float64, s.rows)
		for _, i := range s.rho.Index {
			s.ray[i] = math.Copysign(1, s.basics[position].violation()) * s.rho.Value[i]
		}
	}
	return entering
}

const (
	// magnifier lifts a residual above the size that solves take for rounding.
	magnifier = 1 << 40
	// leastFaintPivot is the least share of its vector's largest entry that any pivot has.
	leastFaintPivot = 1e-15
)

// dropNoise clears what a refined vector has left of entries that should be 0, and
// returns the size of the largest.
func dropNoise(v *sparse.Vector) (largest float64) {
	const noise = 1e-22
	for _, i := range v.Index {
		largest = max(largest, math.Abs(v.Value[i]))
	}
	kept := v.Index[:0]
	for _, i := range v.Index {
		if math.Abs(v.Value[i]) > noise*largest {
			kept = append(kept, i)
		} else {
			v.Value[i] = 0
		}
	}
	v.Index = kept
	return largest
}

// exactDot returns a variable's column times y, and the sum of the terms' sizes.
func (s *Solver) exactDot(j int32, y []float64) (sum sparse.Sum, size float64) {
	rows, values := s.matrix.Column(int(j))
	for k, i := range rows {
		sum, size = sum.PlusProduct(values[k], sparse.Sum{High: y[i]}), size+math.Abs(values[k]*y[i])
	}
	return sum, size
}
