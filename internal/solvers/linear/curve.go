package linear

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"alphacut/internal/crisp/linear/ipm"
	"alphacut/internal/solvers/level"
)

// traceCurve solves the requested levels. It finds the highest feasible one, solves
// the lowest, and then halves the stretches between, from the top down. A stretch
// whose ends have the same objective is dominated. One that their duals show to be
// straight is filled in without a solve.
func traceCurve(ctx context.Context, p *program, front *level.Front) error {
	top, levels, err := p.highestFeasible(ctx, p.Levels)
	if err != nil {
		return err
	}
	c := curve{program: p, front: front, best: math.Inf(1)}
	if err := c.add(top); err != nil || len(levels) == 0 {
		return err
	}
	bottom, err := c.solveFeasible(ctx, levels[len(levels)-1], top)
	if err == nil {
		err = c.fill(ctx, top, bottom, levels[:len(levels)-1])
	}
	return err
}

// highestFeasible returns the outcome at the first of some falling levels that is
// feasible, and the levels after it. Each certificate rules out some levels.
func (p *program) highestFeasible(ctx context.Context, levels []float64) (*outcome, []float64, error) {
	const doubt = 1e-6 // a level this close above a ceiling is still tried
	for ceiling := 1.0; len(levels) > 0; levels = levels[1:] {
		if levels[0] > ceiling+doubt {
			continue
		}
		o, err := p.solve(ctx, levels[0])
		if err != nil || o.feasible {
			return o, levels[1:], err
		}
		ceiling = p.ceiling(o)
	}
	return nil, nil, errNoLevel
}

type curve struct {
	*program
	front *level.Front
	best  float64
}

func (c *curve) improves(objective float64) bool {
	return math.IsInf(c.best, 1) || c.best-objective > tolerance(accuracy, c.best, objective)
}

func (c *curve) add(o *outcome) error {
	if !c.improves(o.objective) {
		return nil
	}
	c.best = o.objective
	return c.front.Add(c.rate(o), c.builder(o))
}

// solveFeasible solves a level below one that is known to be feasible.
func (c *curve) solveFeasible(ctx context.Context, h float64, above *outcome) (*outcome, error) {
	if above.bound.at(c.widths.at(h)) >= above.objective-exact*math.Abs(above.objective) {
		same := *above
		same.level = h
		return &same, nil
	}
	o, err := c.solve(ctx, h)
	if err == nil && !o.feasible {
		err = ipm.ErrInaccurate
	}
	return o, err
}

// fill adds the levels between two outcomes, and then the lower outcome. It
// recurses as deep as log₂ of their number.
func (c *curve) fill(ctx context.Context, above, below *outcome, levels []float64) error {
	if len(levels) == 0 || !c.improves(below.objective) {
		return c.add(below)
	}
	half := len(levels) / 2
	middle, err := c.blend(above, below, levels[half]), ctx.Err()
	if middle == nil {
		middle, err = c.solveFeasible(ctx, levels[half], above)
	}
	if err == nil {
		err = c.fill(ctx, above, middle, levels[:half])
	}
	if err == nil {
		err = c.fill(ctx, middle, below, levels[half+1:])
	}
	return err
}

// blend returns the mix of two solutions at a level between theirs, if that is
// feasible there and one of their bounds proves it optimal.
func (c *curve) blend(above, below *outcome, h float64) *outcome {
	widths := c.widths.at(h)
	o := &outcome{level: h, feasible: true, bound: above.bound}
	if below.bound.at(widths) > o.bound.at(widths) {
		o.bound = below.bound
	}
	share := (above.level - h) / (above.level - below.level)
	objective := above.objective + share*(below.objective-above.objective)
	if objective-o.bound.at(widths) > accuracy/20*math.Abs(objective) {
		return nil
	}
	x := floats.SubTo(make([]float64, len(above.x)), below.x, above.x)
	floats.Scale(share, x)
	floats.Add(x, above.x)
	if c.settle(o, x); !c.satisfies(x, h, exact) {
		return nil
	}
	return o
}
