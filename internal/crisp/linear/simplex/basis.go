package simplex

import (
	"context"
	"math"
	"slices"

	"alphacut/internal/crisp/linear/lp"
)

// clock counts work, and says when a fresh factor would pay.
type clock struct {
	work        int64
	rebuildWork int64   // what the last rebuild took
	overhead    float64 // what the updates since then have added to the solves
	suspect     bool    // the updates have lost accuracy
	limit       int     // of Iterations
	nextLook    int64
	offered     []int32
}

func (s *Solver) wantsRebuild() bool {
	return s.suspect || s.factor.Full() || s.overhead > float64(s.rebuildWork)
}

// proceed says why no more iterations may be made, if that is so.
func (s *Solver) proceed(ctx context.Context) error {
	const workPerLook, workPerIteration = 1 << 16, 200
	if s.work += workPerIteration; s.Iterations > s.limit {
		return ErrStalled
	}
	if s.Work() < s.nextLook {
		return nil
	}
	s.nextLook = s.Work() + workPerLook
	if s.Continue != nil && !s.Continue() {
		return ErrAbandoned
	}
	return ctx.Err()
}

// rebuild factors the basis afresh, and computes its values and reduced costs.
func (s *Solver) rebuild(ctx context.Context) error {
	if err := s.refactor(ctx); err != nil {
		return err
	}
	s.computeValues()
	s.computeDuals()
	return nil
}

// refactor also repairs the basis: a dependent column gives way to a logical.
func (s *Solver) refactor(ctx context.Context) error {
	before := s.Work()
	weights := s.d // which has to be computed anew in any case
	s.offered = s.offered[:0]
	for _, b := range s.basics {
		s.offered, weights[b.variable] = append(s.offered, b.variable), b.weight
	}
	wasFactored := s.factored
	s.factored, s.freshDuals = false, false
	chosen, err := s.factor.Compute(ctx, s.offered)
	if err != nil {
		return err
	}
	repaired := len(s.offered) != s.rows
	s.basics = s.basics[:0]
	for _, j := range chosen {
		if s.state[j] != lp.Basic {
			repaired, weights[j] = true, 1
		}
		s.basics = append(s.basics, basic{variable: j, weight: weights[j], lower: s.lower[j], upper: s.upper[j]})
	}
	if repaired {
		s.replaceBasics(chosen)
	}
	if repaired || !wasFactored {
		s.byRow.build(s.matrix, s.columns, s.state)
	}
	s.factored, s.suspect, s.overhead = true, false, 0
	s.rebuildWork = s.Work() - before + int64(2*len(s.matrix.Index)+10*len(s.state))
	return nil
}

func (s *Solver) replaceBasics(chosen []int32) {
	for _, j := range s.offered {
		s.state[j] = lp.AtZero
	}
	for _, j := range chosen {
		s.state[j], s.move[j] = lp.Basic, neither
	}
	for _, j := range s.offered {
		if s.state[j] != lp.Basic {
			s.place(j, lp.AtZero)
		}
	}
}

// place rests a nonbasic variable on the bound that is wished for. If it has none
// there, it goes to its bound nearest 0, or to 0 if both are far.
func (s *Solver) place(j int32, wish lp.State) {
	lower, upper := s.lower[j], s.upper[j]
	switch {
	case wish == lp.AtLower && !math.IsInf(lower, 0), wish == lp.AtUpper && !math.IsInf(upper, 0):
	case lower <= -Far && upper >= Far:
		s.state[j], s.x[j], s.move[j] = lp.AtZero, 0, either
		return
	case math.Abs(lower) <= math.Abs(upper):
		wish = lp.AtLower
	default:
		wish = lp.AtUpper
	}
	if s.state[j], s.x[j], s.move[j] = wish, lower, up; wish == lp.AtUpper {
		s.x[j], s.move[j] = upper, down
	}
	if lower == upper {
		s.move[j] = neither
	}
}

// span returns how far a nonbasic variable would move in a flip, if it may flip.
func (s *Solver) span(j int32) float64 {
	if span := s.upper[j] - s.lower[j]; span < Far {
		return span
	}
	return math.Inf(1)
}

func (s *Solver) flip(j int32) {
	s.place(j, lp.AtLower+lp.AtUpper-s.state[j])
}

// applyBounds brings the variables in line with new working bounds.
func (s *Solver) applyBounds() {
	for j, state := range s.state {
		if state != lp.Basic {
			s.place(int32(j), state)
		} else {
			s.move[j] = neither
		}
	}
	for p := range s.basics {
		b := &s.basics[p]
		b.lower, b.upper = s.lower[b.variable], s.upper[b.variable]
	}
}

func (s *Solver) restoreBounds() {
	copy(s.lower, s.Lower)
	copy(s.upper, s.Upper)
	s.shifted = false
	s.applyBounds()
	s.computeValues()
}

func (s *Solver) restoreCosts() {
	if s.perturbed = false; !s.freshDuals || !slices.Equal(s.cost, s.Cost) {
		copy(s.cost, s.Cost)
		s.computeDuals()
	}
}

func (s *Solver) computeValues() {
	v := s.flips
	v.Clear()
	for j, x := range s.x {
		if x != 0 && s.state[j] != lp.Basic {
			v.AddColumn(s.matrix, j, -x)
		}
	}
	s.factor.Ftran(v, &s.anyStream)
	for p := range s.basics {
		s.basics[p].value = v.Value[p]
	}
	s.work += int64(2 * len(s.x))
}

func (s *Solver) computeDuals() {
	v := s.flips
	v.Clear()
	for p, b := range s.basics {
		if cost := s.cost[b.variable]; cost != 0 {
			v.Add(int32(p), cost)
		}
	}
	s.factor.Btran(v, &s.anyStream)
	copy(s.y, v.Value)
	s.matrix.TransposeTimes(s.d, s.y)
	for j, cost := range s.cost {
		s.d[j] = cost - s.d[j]
	}
	for _, b := range s.basics {
		s.d[b.variable] = 0
	}
	s.work, s.freshDuals = s.work+int64(len(s.matrix.Index)+4*len(s.d)), true
}

// violation returns how far the variable is below its lower bound, as a negative
// number, or above its upper one.
func (b *basic) violation() float64 {
	if miss := b.value - b.lower; miss < -Tolerance {
		return miss
	}
	if miss := b.value - b.upper; miss > Tolerance {
		return miss
	}
	return 0
}

func (s *Solver) primalFeasible() bool {
	for p := range s.basics {
		if s.basics[p].violation() != 0 {
			return false
		}
	}
	return true
}

// gain returns how fast the objective falls as a variable moves a way that it may.
func (s *Solver) gain(j int) float64 {
	if s.move[j] == either {
		return math.Abs(s.d[j])
	}
	return -float64(s.move[j]) * s.d[j]
}

func (s *Solver) dualFeasible() bool {
	for j := range s.d {
		if s.gain(j) > Tolerance {
			return false
		}
	}
	return true
}

// solveColumn sets column to B⁻¹ times a variable's column.
func (s *Solver) solveColumn(j int32) {
	s.column.Clear()
	s.column.AddColumn(s.matrix, int(j), 1)
	s.factor.Ftran(s.column, &s.columnStream)
}

// solveRow sets rho to a row of B⁻¹.
func (s *Solver) solveRow(position int32) {
	s.rho.Clear()
	s.rho.Add(position, 1)
	s.factor.Btran(s.rho, &s.rhoStream)
}

// agree compares the pivot as the row and the column have it. If they differ, the
// factor is suspect; and if it is fresh, later ones choose their pivots with more care.
func (s *Solver) agree(position, entering int32) bool {
	const share, mostThreshold = 1e-7, 0.9
	byColumn, byRow := s.column.Value[position], s.row.Value[entering]
	if math.Abs(byColumn-byRow) <= share*math.Abs(byColumn) {
		return true
	}
	if s.suspect = true; s.factor.Updates() > 0 {
		return false
	}
	s.factor.Threshold = min(mostThreshold, 2*s.factor.Threshold)
	if byColumn*byRow <= 0 {
		s.column.Add(position, byRow-byColumn)
	}
	return true
}

// updateDuals moves the reduced costs along the row, until the entering one is 0.
func (s *Solver) updateDuals(position, entering int32) {
	theta, d, row := s.d[entering]/s.row.Value[entering], s.d, s.row.Value
	if theta != 0 {
		for _, j := range s.row.Index {
			d[j] -= theta * row[j]
		}
		s.work += int64(len(s.row.Index))
	}
	d[entering] = 0
	d[s.basics[position].variable] -= theta
}

// pivot exchanges the variable at a position, which comes to rest, for an entering one
// with a value. The column and rho must be those of the two.
func (s *Solver) pivot(position, entering int32, value float64, rest lp.State) error {
	const solves = 3 // in an iteration
	b := &s.basics[position]
	s.byRow.exchange(s.matrix, s.columns, entering, b.variable)
	s.place(b.variable, rest)
	s.state[entering], s.move[entering] = lp.Basic, neither
	b.variable, b.value, b.lower, b.upper = entering, value, s.lower[entering], s.upper[entering]
	s.Iterations, s.freshDuals = s.Iterations+1, false
	always, ifDense := s.factor.Growth()
	s.overhead += solves * (float64(always) + min(1, 2*s.columnStream.Density)*float64(ifDense))
	return s.factor.Update(position, s.column.Value[position])
}
