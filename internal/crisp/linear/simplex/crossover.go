package simplex

import (
	"context"
	"math"

	"alphacut/internal/crisp/linear/lp"
)

// leastPushPivot is the least pivot of a push. One that is skipped costs only a few
// iterations later, and a tiny one would spoil the basis.
const leastPushPivot = 1e-6

// Crossover turns a nearly optimal interior point into a basis that is as good, from
// which Solve has little left to do. It is Megiddo's method: guess a basis, push the
// reduced costs of its variables to 0, and then push the other variables to bounds.
func (s *Solver) Crossover(ctx context.Context, x, y []float64) error {
	const dependent = 1e-4 // while guessing, so that the basis is well conditioned
	values, d := s.complementary(x, y)
	s.SetBasis(s.state)
	usual := s.factor.Singular
	s.factor.Singular = dependent
	err := s.load(ctx)
	if s.factor.Singular = usual; err != nil {
		return err
	}
	for j, value := range values {
		if s.state[j] != lp.Basic {
			s.rest(int32(j), value)
		}
	}
	// The costs are those under which the reduced costs are exactly d.
	copy(s.cost, d)
	copy(s.d, d)
	s.freshDuals = false
	if err := s.pushDuals(ctx, values); err != nil {
		return err
	}
	s.computeValues()
	s.freshDuals = false
	return s.pushPrimals(ctx)
}

// complementary rounds each variable either to a bound or to a reduced cost of 0, and
// calls those of the second kind basic.
func (s *Solver) complementary(x, y []float64) (values, d []float64) {
	values, d = make([]float64, len(s.x)), make([]float64, len(s.x))
	copy(values, x)
	for j, value := range x {
		rows, entries := s.matrix.Column(j)
		for k, i := range rows {
			values[s.columns+int(i)] += entries[k] * value
		}
	}
	s.matrix.TransposeTimes(d, y)
	for j, value := range values {
		switch d[j] = s.Cost[j] - d[j]; {
		case s.Lower[j] == s.Upper[j], d[j] >= 0 && value-s.Lower[j] <= d[j]:
			s.state[j], values[j] = lp.AtLower, s.Lower[j]
		case d[j] <= 0 && s.Upper[j]-value <= -d[j]:
			s.state[j], values[j] = lp.AtUpper, s.Upper[j]
		default:
			s.state[j], values[j], d[j] = lp.Basic, min(max(value, s.Lower[j]), s.Upper[j]), 0
		}
	}
	return values, d
}

// rest leaves a nonbasic variable at a value, which may be between its bounds.
func (s *Solver) rest(j int32, value float64) {
	switch value {
	case s.lower[j]:
		s.place(j, lp.AtLower)
	case s.upper[j]:
		s.place(j, lp.AtUpper)
	default:
		s.state[j], s.x[j], s.move[j] = lp.AtZero, value, either
	}
}

// pushDuals takes each basic variable's reduced cost to 0, or until a nonbasic one gets
// there first and takes its place. No value changes.
func (s *Solver) pushDuals(ctx context.Context, values []float64) error {
	for position, isUnchanged := 0, true; position < s.rows || !isUnchanged; position++ {
		if position == s.rows {
			position, isUnchanged = 0, true
		}
		if s.d[s.basics[position].variable] == 0 {
			continue
		}
		if err := s.proceed(ctx); err != nil {
			return err
		}
		if err := s.pushDual(int32(position), values); err != nil {
			return err
		}
		if s.wantsRebuild() { // which moves the variables to other positions
			copy(s.cost, s.d)
			if err := s.refactor(ctx); err != nil {
				return err
			}
			copy(s.d, s.cost)
			isUnchanged = false
		}
	}
	copy(s.cost, s.d)
	return nil
}

func (s *Solver) pushDual(position int32, values []float64) error {
	j := s.basics[position].variable
	s.solveRow(position)
	s.computeRow()
	sign, length := math.Copysign(1, s.d[j]), math.Abs(s.d[j])
	step, best := s.listBreakpoints(sign, leastPushPivot), breakpoint{}
	for _, c := range s.breakpoints {
		if c.slack <= step*c.alpha && c.alpha > best.alpha {
			best = c
		}
	}
	if step >= length || best.alpha == 0 {
		for _, k := range s.row.Index {
			s.d[k] -= s.d[j] * s.row.Value[k]
		}
		s.d[j] = 0
		return nil
	}
	if s.solveColumn(best.variable); !s.agree(position, best.variable) {
		return nil
	}
	if best.slack < 0 {
		s.d[best.variable] = 0
	}
	s.updateDuals(position, best.variable)
	err := s.pivot(position, best.variable, 0, lp.AtZero)
	s.rest(j, values[j])
	return err
}

// pushPrimals moves each nonbasic variable that is between its bounds to one, or until a
// basic one gets to its own first. One that only far bounds would stop stays where it is.
func (s *Solver) pushPrimals(ctx context.Context) error {
	for j := int32(0); int(j) < len(s.state); j++ {
		if s.state[j] != lp.AtZero {
			continue
		}
		if err := s.proceed(ctx); err != nil {
			return err
		}
		if s.wantsRebuild() {
			if err := s.rebuild(ctx); err != nil {
				return err
			}
			j--
			continue
		}
		s.solveColumn(j)
		way, nearest := 1.0, s.findBlock(j, 1, leastPushPivot)
		if other := s.findBlock(j, -1, leastPushPivot); other.step < nearest.step {
			way, nearest = -1, other
		}
		if nearest.step >= Far/2 {
			continue
		}
		if _, err := s.primalStep(j, way, nearest); err != nil {
			return err
		}
		if s.state[j] == lp.AtZero { // the factor was suspect
			j--
		}
	}
	return nil
}

// ToVertex brings the free variables of an optimal solution into the basis, as far as
// anything bounds them. Their reduced costs are 0, so the objective stays.
func (s *Solver) ToVertex(ctx context.Context) error {
	before := s.Iterations
	err := s.pushPrimals(ctx)
	if err == nil && s.Iterations > before {
		s.restoreBounds()
	}
	return err
}
