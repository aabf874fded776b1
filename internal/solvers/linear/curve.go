package linear

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/model/schema"
	"alphacut/internal/solvers/level"
)

// traceCurve solves the requested levels from the top down, each from the last one's
// basis. It skips those that a certificate shows to be infeasible, or no better. A level
// that cannot be proved is left out, and makes the answer partial.
func traceCurve(ctx context.Context, p *program, front *level.Front) error {
	c, ceiling := &curve{family: p.family, front: front, build: p.builder}, 1.0
	for _, h := range p.Levels {
		if h > ceiling+doubt || c.last != nil && !improves(c.last.bound.at(p.widths.at(h)), c.pending.objective, accuracy/2) {
			continue
		}
		o, err := p.solve(ctx, h)
		if err == nil && !o.feasible && c.last == nil {
			ceiling = p.ceiling(o)
		} else if err = c.note(h, o, err); err != nil {
			return c.finish(err)
		}
	}
	if c.last == nil && ceiling < 0 {
		return errNoLevel
	}
	return c.finish(nil)
}

// curve gathers the outcomes of falling levels. It holds the last point back, since that gets a
// bound if the search for whole values is cut short.
type curve struct {
	*family
	front         *level.Front
	build         func(*outcome) level.Build
	last, pending *outcome // the last that was feasible, and the last that was better
	unproved      []float64
}

// note takes the result of a solve below the highest feasible level, and returns what ends the curve.
func (c *curve) note(h float64, o *outcome, err error) error {
	if errors.Is(err, lp.ErrInaccurate) || err == nil && !o.feasible {
		c.unproved = append(c.unproved, h)
		return nil
	}
	if o == nil {
		return err
	}
	if c.last = o; c.pending == nil || improves(o.objective, c.pending.objective, accuracy) {
		err = cmp.Or(c.flush(), err)
		c.pending = o
	}
	return err
}

func (c *curve) flush() error {
	if c.pending == nil {
		return nil
	}
	return c.front.Add(c.rate(c.pending), c.build(c.pending))
}

func (c *curve) finish(err error) error {
	if c.Integers && level.Interrupted(err) && c.pending != nil && c.pending.unbeaten == nil {
		c.pending.unbeaten = &c.pending.objective
	}
	switch err = cmp.Or(c.flush(), err); {
	case err != nil:
		return err
	case c.last == nil && len(c.unproved) == 0:
		return errNoLevel
	case c.last == nil:
		return lp.ErrInaccurate
	case len(c.unproved) > 0:
		levels := schema.Enumerate(len(c.unproved), ", ", func(k int) string { return schema.Figure(c.unproved[k]) })
		return &level.Curtailed{Reason: fmt.Sprintf("nothing could be proved at %s %s, so only the other levels are listed; %s", c.measure, levels, rescale)}
	}
	return nil
}

// doubt is how far above a ceiling a level is still tried.
const doubt = 1e-6

func improves(objective, best, share float64) bool {
	return math.IsInf(best, 1) || best-objective > tolerance(share, best, objective)
}

// highestFeasible returns the outcome at the first of some falling levels that is
// feasible. Each certificate rules out some levels.
func (p *program) highestFeasible(ctx context.Context, levels []float64) (*outcome, error) {
	ceiling := 1.0
	for _, h := range levels {
		if h > ceiling+doubt {
			continue
		}
		o, err := p.solve(ctx, h)
		if err != nil || o.feasible {
			return o, err
		}
		ceiling = p.ceiling(o)
	}
	return nil, errNoLevel
}
