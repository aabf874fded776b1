package ipm

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"alphacut/internal/crisp/linear/cone"
	"alphacut/internal/crisp/linear/lp"
)

// method is one run.
//
// Each row has a variable of its own, so the equations are M·x = 0 with
// M = [A −I]. Each finite bound and the ball is a conic constraint G·x + s = h with
// a multiplier z. The embedding's τ is kept at 1 by rescaling after each step; a
// certificate then shows as a point that runs away.
type method struct {
	*Solver
	*Problem
	tactics

	cost   []float64 // of every variable
	fixed  []int32   // the variables whose bounds are equal
	free   []int32   // the variables with no bound
	bounds constraints
	cones  []section
	degree float64

	orthant *cone.Orthant
	round   *cone.SecondOrder // nil if there is no ball, or its radius is 0

	point
	residual
	theta, ballRow []float64
	scratch
	iterations int
	leastGap   float64
	damping    float64 // is added to Θ⁻¹ while the factorisation needs it
	remaining  float64 // the share of the first residuals that is left in exact arithmetic
}

// section is a cone, and where it lies in s and z.
type section struct {
	cone.Cone
	start, end int
}

func (c section) of(v []float64) []float64 {
	return v[c.start:c.end]
}

// point is an iterate, or a direction.
type point struct {
	x, y, s, z []float64
	kappa      float64
}

// residual is how far a point is from feasible.
type residual struct {
	rows   []float64 // −M·x
	slacks []float64 // h − G·x − s
	costs  []float64 // c − Mᵀ·y + Gᵀ·z, or 0 for a fixed variable
	gap    float64   // sᵀz + κ
}

func newMethod(s *Solver, p *Problem, t tactics) *method {
	size := s.kkt.columns.Columns() + s.kkt.columns.Rows
	m := &method{Solver: s, Problem: p, tactics: t, remaining: 1, leastGap: math.Inf(1), cost: make([]float64, size), theta: make([]float64, size), ballRow: make([]float64, s.ball)}
	copy(m.cost, p.Cost)
	m.listConstraints()
	m.point = m.newPoint()
	m.residual = residual{rows: make([]float64, len(m.y)), slacks: make([]float64, len(m.s)), costs: make([]float64, size)}
	m.scratch = m.newScratch()
	s.kkt.regularisation, s.kkt.inflation, s.kkt.factor.Cancelled = t.regularisation, t.inflation, t.inflation/4
	return m
}

func (m *method) newPoint() point {
	conic := len(m.bounds.h)
	return point{x: make([]float64, len(m.cost)), y: make([]float64, m.kkt.columns.Rows), s: make([]float64, conic), z: make([]float64, conic)}
}

func (p *point) set(to *point) {
	copy(p.x, to.x)
	copy(p.y, to.y)
	copy(p.s, to.s)
	copy(p.z, to.z)
	p.kappa = to.kappa
}

// run iterates until the judge has a verdict or gives up.
func (m *method) run(ctx context.Context) (lp.Solution, error) {
	if err := m.begin(ctx); err != nil {
		return lp.Solution{}, err
	}
	j := newJudge(m)
	for ; ; m.iterations++ {
		m.measure()
		if j.satisfied() || !m.scale() {
			break
		}
		if err := m.factor(ctx); err != nil {
			return lp.Solution{}, err
		}
		if err := m.step(ctx); err != nil {
			return lp.Solution{}, err
		}
	}
	result, err := j.verdict(ctx)
	if err == nil && result.Status == lp.Optimal && m.Effort == Polished {
		err = m.polish(ctx, &result)
	}
	return result, err
}

// measure computes the residuals.
func (m *method) measure() {
	r := &m.residual
	m.kkt.miss(r.rows, m.zeros, m.x)
	clear(r.rows[m.Solver.rows:])
	floats.SubTo(r.slacks, m.bounds.h, m.s)
	m.bounds.subtractTimes(r.slacks, m.x)
	m.reducedCosts(r.costs, m.cost, m.y)
	m.bounds.addTransposeTimes(r.costs, m.z)
	for _, j := range m.fixed {
		r.costs[j] = 0
	}
	r.gap = floats.Dot(m.s, m.z) + m.kappa
	m.leastGap = min(m.leastGap, r.gap)
}

// reducedCosts sets dst to cost − Mᵀ·y.
func (m *method) reducedCosts(dst, cost, y []float64) {
	m.kkt.columns.TransposeTimes(dst, y)
	floats.SubTo(dst[:m.columns], cost[:m.columns], dst[:m.columns])
	copy(dst[m.columns:], y)
}

// scale sets Θ for the present point, and reports whether that is still inside.
func (m *method) scale() bool {
	for _, c := range m.cones {
		if !c.Scale(c.of(m.s), c.of(m.z)) {
			return false
		}
	}
	// Regularisation must stay small beside whichever side runs away.
	theta, stiffness := m.theta, m.regularisation/(1+floats.Norm(m.x, math.Inf(1)))
	m.kkt.regularisation = m.regularisation / (1 + floats.Norm(m.y, math.Inf(1)))
	for j := range theta {
		theta[j] = stiffness + m.damping
	}
	for k, h := range m.orthant.H {
		theta[m.bounds.variable[k]] += h
	}
	// A free variable is treated as one whose bound lies far beyond its own size.
	const far = 10
	for _, j := range m.free {
		distance := far * max(1, math.Abs(m.x[j]))
		theta[j] += m.leastGap / m.degree / (distance * distance)
	}
	if m.round != nil {
		floats.AddConst(m.round.Tail(m.ballRow), theta[m.columns-m.ball:m.columns])
	}
	for j, stiffness := range theta {
		theta[j] = 1 / stiffness
	}
	m.holdFixed(theta)
	return true
}

// holdFixed completes a Θ, and hands the ball's row to the linear system.
func (m *method) holdFixed(theta []float64) {
	for _, j := range m.fixed {
		theta[j] = 0
	}
	if m.ball > 0 {
		theta[len(theta)-1] = 1
		m.kkt.setLastRow(m.ballRow)
	}
}
