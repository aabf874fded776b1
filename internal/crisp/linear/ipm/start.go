package ipm

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"
)

// begin sets the starting point, much as Mehrotra does: the least-squares
// solutions of the primal and the dual equations, pushed into the cones.
func (m *method) begin(ctx context.Context) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	for j := range m.theta {
		m.theta[j] = 1
	}
	m.holdFixed(m.theta)
	if err := m.kkt.compute(ctx, m.theta); err != nil {
		return err
	}
	for j, lower := range m.Lower {
		m.x[j] = min(max(0, lower), m.Upper[j])
	}
	d := &m.direction
	m.kkt.miss(m.g, m.zeros, m.x)
	m.kkt.solve(ctx, d.x, d.y, m.zeros, m.g)
	floats.Add(m.x, d.x)
	m.kkt.solve(ctx, d.x, m.y, m.cost, m.zeros) // which leaves minus the reduced costs in d.x
	if err := ctx.Err(); err != nil {
		return err
	}

	copy(m.s, m.bounds.h)
	m.bounds.subtractTimes(m.s, m.x)
	linear := m.cones[0]
	for k := range linear.end {
		m.z[k] = m.bounds.sign[k] * d.x[m.bounds.variable[k]]
	}
	primal, dual := m.start*push(linear.of(m.s), m.x), m.start*push(linear.of(m.z), d.x)
	// A bound that is far away gets a small multiplier, or it alone would make the gap.
	const spread = 100
	for k := range linear.end {
		m.s[k] = max(m.s[k], 0) + primal
		m.z[k] = min(max(m.z[k], 0)+dual, spread*primal*dual/m.s[k])
	}
	m.kappa = (floats.Dot(m.s, m.z) + primal*dual) / float64(linear.end+1)
	if m.round != nil {
		s, z := m.cones[1].of(m.s), m.cones[1].of(m.z)
		clear(s)
		s[0] = max(m.Radius, primal)
		z[0] = m.kappa / s[0]
	}
	return ctx.Err()
}

// push returns how far to move a vector into the orthant: past its worst entry,
// and by the typical size of the solution that it came from.
func push(v, solution []float64) float64 {
	const least = 1e-2
	worst := 0.0
	for _, x := range v {
		worst = max(worst, -x)
	}
	typical := floats.Norm(solution, 1) / math.Max(1, float64(len(solution)))
	return max(least, worst+typical)
}
