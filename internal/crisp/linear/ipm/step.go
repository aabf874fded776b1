package ipm

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"
)

// direction is a solution of the Newton equations.
//
// Its x and y leave out omega times the present point, where omega is the change
// in τ; that part vanishes when τ is scaled back to 1. Written so, the equations
// hold only residuals, never c or h, and nothing large cancels near the optimum.
type direction struct {
	point
	omega        float64
	primal, dual float64 // the longest steps that stay in the cones
}

// scratch is the room that a step works in.
type scratch struct {
	direction, trial direction
	perOmega         point   // what a unit of omega adds to a direction
	perOmegaGap      float64 // and to the gap equation
	f, g, u, zeros   []float64
	moreX, moreY     []float64
	refiner
	refining bool
}

func (m *method) newScratch() scratch {
	wide, tall := func() []float64 { return make([]float64, len(m.x)) }, func() []float64 { return make([]float64, len(m.y)) }
	return scratch{
		direction: direction{point: m.newPoint()}, trial: direction{point: m.newPoint()}, perOmega: m.newPoint(),
		f: wide(), zeros: wide(), moreX: wide(), g: tall(), moreY: tall(), u: make([]float64, len(m.s)),
		refiner: refiner{e: tall(), image: tall(), wayX: wide(), wayY: tall(), nextX: wide(), nextY: tall()},
	}
}

// factor factors the Newton equations, and solves them for perOmega.
//
// A few huge entries of Θ can swamp the rest of their rows. That shows in the
// solution, and is met by damping those variables, which only slows them down.
func (m *method) factor(ctx context.Context) error {
	const retries, firmer, easing, noise = 3, 100, 4, 1e-9
	for retry := 0; ; retry++ {
		if err := m.kkt.compute(ctx, m.theta); err != nil {
			return err
		}
		m.refining = true
		floats.ScaleTo(m.u, -2, m.z)
		m.perOmegaGap = m.newton(ctx, &m.perOmega, 1) - m.gap
		harmless := max(floats.Norm(m.residual.rows, math.Inf(1))/2, noise*(1+floats.Norm(m.x, math.Inf(1))))
		if m.miss <= harmless || retry == retries {
			break
		}
		m.damping = firmer / floats.Max(m.theta)
		m.scale()
	}
	m.damping /= easing
	floats.Add(m.perOmega.s, m.s)
	floats.Add(m.perOmega.z, m.z)
	return ctx.Err()
}

// step predicts, corrects and moves.
func (m *method) step(ctx context.Context) error {
	const correctors = 2
	d := &m.direction
	floats.ScaleTo(m.u, -1, m.z)
	m.solveDirection(ctx, d, 1, -m.kappa)
	if err := ctx.Err(); err != nil {
		return err
	}
	centring := m.centring(d)
	target := centring * m.gap / m.degree
	for _, c := range m.cones {
		c.Aim(c.of(m.u), target, c.of(d.s), c.of(d.z))
	}
	kappaAim := target - m.kappa - d.omega*d.kappa
	m.solveDirection(ctx, d, 1-centring, kappaAim)

	for range correctors {
		if ctx.Err() != nil || !m.recentre(ctx, 1-centring, target, kappaAim) {
			break
		}
	}
	m.remaining *= 1 - (1-centring)*m.move(d)
	return ctx.Err()
}

// centring is Mehrotra's choice of how much of the gap to keep.
func (m *method) centring(d *direction) float64 {
	const least, most = 1e-6, 0.9
	p, q := min(1, d.primal), min(1, d.dual)
	gap := m.gap - m.kappa + p*floats.Dot(d.s, m.z) + q*floats.Dot(m.s, d.z) + p*q*floats.Dot(d.s, d.z)
	gap += (1 + min(p, q)*d.omega) * (m.kappa + min(p, q)*d.kappa)
	share := gap / m.gap
	return min(most, max(least, share*share*share))
}

// recentre tries one of Gondzio's correctors, and reports whether it helped.
func (m *method) recentre(ctx context.Context, eta, target, kappaAim float64) bool {
	const longEnough, ambition, band, gain = 0.9, 0.3, 10, 1.01
	d, trial := &m.direction, &m.trial
	p, q := min(1, d.primal), min(1, d.dual)
	if min(p, q) >= longEnough {
		return false
	}
	m.orthant.Recentre(m.u, d.s, d.z, min(1, p+ambition), min(1, q+ambition), target/band, target*band)
	m.solveDirection(ctx, trial, eta, kappaAim)
	if min(1, trial.primal)+min(1, trial.dual) < gain*(p+q) || min(trial.primal, trial.dual) < min(p, q)/gain {
		return false
	}
	*d, *trial = *trial, *d
	return true
}

// newton solves the equations with τ held still: the residuals fall by the share
// eta, and dz + H·ds = u. It returns the direction's term in the gap equation.
func (m *method) newton(ctx context.Context, d *point, eta float64) float64 {
	r := &m.residual
	floats.ScaleTo(d.s, eta, r.slacks)
	m.respond(d)
	floats.ScaleTo(m.f, eta, r.costs)
	m.bounds.addTransposeTimes(m.f, d.z)
	floats.ScaleTo(m.g, eta, r.rows)
	m.kkt.solve(ctx, d.x, d.y, m.f, m.g)
	if m.refining {
		m.refining = m.refine(ctx, d.x, d.y, floats.Norm(r.rows, math.Inf(1)))
	}
	m.bounds.subtractTimes(d.s, d.x)
	if m.respond(d); m.round != nil {
		m.round.Forgive(m.cones[1].of(d.z), floats.Dot(m.ballRow, d.x[m.columns-m.ball:m.columns])+d.y[m.Solver.rows])
	}
	clear(d.y[m.Solver.rows:])
	return floats.Dot(d.x, r.costs) - floats.Dot(d.y, r.rows) + floats.Dot(d.z, r.slacks)
}

func (m *method) respond(d *point) {
	for _, c := range m.cones {
		c.Respond(c.of(d.z), c.of(m.u), c.of(d.s))
	}
}

// solveDirection solves the whole equations, in which τ·dκ + κ·dτ = kappaAim.
func (m *method) solveDirection(ctx context.Context, d *direction, eta, kappaAim float64) {
	const longest = 2
	term := m.newton(ctx, &d.point, eta) + floats.Dot(m.s, m.u) + kappaAim + eta*m.gap
	d.omega = -term / m.perOmegaGap
	floats.AddScaled(d.s, d.omega, m.perOmega.s)
	floats.AddScaled(d.z, d.omega, m.perOmega.z)
	d.kappa = kappaAim - m.kappa*d.omega
	d.primal = m.orthant.Reach([]float64{1, m.kappa}, []float64{d.omega, d.kappa}, longest)
	d.dual = d.primal
	for _, c := range m.cones {
		d.primal, d.dual = c.Reach(c.of(m.s), c.of(d.s), d.primal), c.Reach(c.of(m.z), c.of(d.z), d.dual)
	}
	if m.oneLength {
		d.primal = min(d.primal, d.dual)
		d.dual = d.primal
	}
}

// move takes the step, and scales τ back to 1 on the primal and the dual side.
// It returns the shorter of the two lengths.
func (m *method) move(d *direction) float64 {
	// Going very near the boundary pays only where the step is long and the cone flat.
	const long, cautious = 0.9, 0.99
	share := m.stepShare
	if m.round != nil || min(d.primal, d.dual) < long {
		share = min(share, cautious)
	}
	p, q := min(1, share*d.primal), min(1, share*d.dual)
	advance := func(length float64, free, dFree, perOmega, conic, dConic []float64) {
		tau := 1 + length*d.omega
		floats.AddScaled(dFree, d.omega, perOmega)
		floats.AddScaled(free, length/tau, dFree)
		floats.AddScaled(conic, length, dConic)
		floats.Scale(1/tau, conic)
	}
	advance(p, m.x, d.x, m.perOmega.x, m.s, d.s)
	advance(q, m.y, d.y, m.perOmega.y, m.z, d.z)
	length := p
	if d.omega*q < d.omega*p {
		length = q
	}
	m.kappa = (m.kappa + length*d.kappa) / (1 + length*d.omega)
	return min(p, q)
}
