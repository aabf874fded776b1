package linear

import (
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
	var last *outcome
	var unproved []float64
	best, ceiling := math.Inf(1), 1.0
	for _, h := range p.Levels {
		if h > ceiling+doubt || last != nil && !improves(last.bound.at(p.widths.at(h)), best, accuracy/2) {
			continue
		}
		switch o, err := p.solve(ctx, h); {
		case errors.Is(err, lp.ErrInaccurate), err == nil && !o.feasible && last != nil:
			unproved = append(unproved, h)
		case err != nil:
			return err
		case !o.feasible:
			ceiling = p.ceiling(o)
		default:
			if last = o; improves(o.objective, best, accuracy) {
				best = o.objective
				if err := front.Add(p.rate(o), p.builder(o)); err != nil {
					return err
				}
			}
		}
	}
	switch {
	case last == nil && (len(unproved) == 0 || ceiling < 0):
		return errNoLevel
	case last == nil:
		return lp.ErrInaccurate
	case len(unproved) > 0:
		levels := schema.Enumerate(len(unproved), ", ", func(k int) string { return schema.Figure(unproved[k]) })
		return &level.Curtailed{Reason: fmt.Sprintf("nothing could be proved at possibility %s, so only the other levels are listed; %s", levels, rescale)}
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
