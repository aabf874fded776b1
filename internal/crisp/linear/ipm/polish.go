package ipm

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/crisp/linear/sparse"
)

// projectionRegularisation serves the systems whose Θ holds only 0 and 1. Many of
// their rows are dependent, and the others are well scaled.
const projectionRegularisation = 1e-11

// polish puts the variables that are at a bound exactly there, and solves for the
// rest. It keeps the result only if that is as good as what it started from.
func (m *method) polish(ctx context.Context, result *lp.Solution) error {
	const repairs = 3
	inner := slices.Clone(m.x)
	m.clip(inner)
	copy(result.X, inner)
	allowed := max(aim, m.rowError(inner), m.ballError(inner))
	sound := func(x []float64) bool {
		return max(m.rowError(x), m.ballError(x)) <= allowed && m.objective(x) <= result.Value+10*aim*m.objectiveSize(x)
	}
	x := m.onActiveSet(inner)
	for range repairs {
		if err := m.project(ctx, x); err != nil {
			return err
		}
		if !m.clip(x) || sound(x) {
			break
		}
	}
	if !sound(x) {
		return nil
	}
	copy(result.X, x)
	result.Value = floats.Dot(m.Cost, result.X) + m.Offset
	return nil
}

// onActiveSet returns a point with each variable on the bound whose multiplier
// outweighs its slack, and sets Θ to hold those still.
func (m *method) onActiveSet(inner []float64) []float64 {
	x := slices.Clone(inner)
	for j := range m.theta {
		m.theta[j] = 1
	}
	for k := range m.cones[0].end {
		if j := m.bounds.variable[k]; m.s[k] < m.z[k] && m.theta[j] > 0 && math.Abs(m.bounds.sign[k]*inner[j]-m.bounds.h[k]) <= m.Upper[j]/2-m.Lower[j]/2 {
			x[j], m.theta[j] = m.bounds.sign[k]*m.bounds.h[k], 0
		}
	}
	// On the ball's surface, its variables may move only along the tangent. That is
	// a stiff row in the place of the ball's own.
	const stiff = 1e6
	clear(m.ballRow)
	if ball := x[m.columns-m.ball : m.columns]; m.round != nil {
		if length := floats.Norm(ball, 2); length > 0 && m.Radius-length < m.z[m.cones[1].start] {
			floats.Scale(m.Radius/length, ball)
			floats.ScaleTo(m.ballRow, stiff/m.Radius, ball)
		}
	}
	return x
}

// project moves the variables that are not held by the least that satisfies the rows.
func (m *method) project(ctx context.Context, x []float64) error {
	const rounds = 3
	for j, lower := range m.Lower {
		if x[j] == lower || x[j] == m.Upper[j] {
			m.theta[j] = 0
		}
	}
	m.holdFixed(m.theta)
	m.kkt.regularisation = projectionRegularisation
	if err := m.kkt.compute(ctx, m.theta); err != nil {
		return err
	}
	for range rounds {
		m.kkt.miss(m.g, m.zeros, x)
		clear(m.g[m.Solver.rows:])
		m.kkt.solve(ctx, m.moreX, m.moreY, m.zeros, m.g)
		if floats.Add(x, m.moreX); ctx.Err() != nil {
			return ctx.Err()
		}
	}
	return nil
}

// clip moves each variable that is beyond a bound, or within noise of one or of 0, there.
// It reports whether any was clearly beyond.
func (m *method) clip(x []float64) (beyond bool) {
	const noise = 1e-13
	for j, lower := range m.Lower {
		switch v, upper := x[j], m.Upper[j]; {
		case math.Abs(v) <= noise && lower <= 0 && upper >= 0:
			x[j] = 0
		case v-lower <= noise*math.Abs(v):
			x[j], beyond = lower, beyond || lower-v > noise
		case upper-v <= noise*math.Abs(v):
			x[j], beyond = upper, beyond || v-upper > noise
		}
	}
	return beyond
}

// rowError returns the most that a row misses its bounds by, relative to its terms.
func (m *method) rowError(x []float64) (worst float64) {
	for i := range m.Solver.rows {
		activity := m.kkt.rows.Dot(i, x)
		if miss := max(m.Lower[m.columns+i]-activity, activity-m.Upper[m.columns+i]); !(miss <= worst*m.Unit[i]) {
			worst = max(worst, miss/(m.Unit[i]+absDot(m.kkt.rows, i, x)))
		}
	}
	return worst
}

func (m *method) ballError(x []float64) float64 {
	if m.round == nil {
		return 0
	}
	return floats.Norm(x[m.columns-m.ball:m.columns], 2)/m.Radius - 1
}

// absDot returns the sum of the sizes of the terms of a column's product with x.
func absDot(a *sparse.Matrix, j int, x []float64) (sum float64) {
	rows, values := a.Column(j)
	for k, i := range rows {
		sum += math.Abs(values[k] * x[i])
	}
	return sum
}
