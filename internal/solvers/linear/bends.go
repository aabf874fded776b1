package linear

import (
	"cmp"
	"context"
	"errors"
	"math"

	"alphacut/internal/approx"
	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/solvers/level"
)

// straight is the share of the objective by which a curve may leave a line and still be on it.
const straight = 1e-9

// traceBends finds the exact curve, which is convex and made of lines.
//
// Each solve's duals give a line that touches the curve. Where two such lines cross, the curve
// either bends, or lies above them and gives a new line (Eisner and Severance). The levels
// are near each other, so a solve takes only the pivots of the bends in between.
func traceBends(ctx context.Context, p *program, front *level.Front) error {
	top, err := p.summit(ctx)
	if err != nil {
		return err
	}
	c := &curve{family: p.family, front: front, build: p.builder}
	bottom := top
	if err = c.note(top.level, top, nil); top.level > 0 && err == nil {
		bottom, err = p.solveFeasible(ctx, 0)
	}
	// The last point is kept, the one after it is on the curve, and the rest are below, lowest first.
	kept, reached, below := top, top, []*outcome{bottom}
	for err == nil && len(below) > 0 {
		next := below[len(below)-1]
		if h, bends := p.crossing(next, reached); bends {
			var between *outcome
			between, err = p.solveFeasible(ctx, h)
			below = append(below, between)
			continue
		}
		if reached != kept && !onLine(next, reached, kept) {
			kept, err = reached, c.note(reached.level, reached, nil)
		}
		reached, below = next, below[:len(below)-1]
	}
	if reached != kept {
		err = cmp.Or(c.note(reached.level, reached, nil), err)
	}
	if errors.Is(err, lp.ErrInaccurate) {
		err = &level.Curtailed{Reason: "rounding ends the exact curve here; list the levels that you need, or " + rescale}
	}
	return c.finish(err)
}

func (p *program) solveFeasible(ctx context.Context, h float64) (*outcome, error) {
	o, err := p.solve(ctx, h)
	if err == nil && !o.feasible { // a higher level was
		return nil, lp.ErrInaccurate
	}
	return o, err
}

// crossing returns where the lines of two outcomes cross, unless the curve runs straight between them.
func (p *program) crossing(low, high *outcome) (h float64, bends bool) {
	const narrowest = 1e-12
	overLow, overHigh := low.bound.value-high.bound.at(p.widths.at(low.level)), high.bound.value-low.bound.at(p.widths.at(high.level))
	h = low.level + (high.level-low.level)*overLow/(overLow+overHigh)
	if short := approx.Shorten(h, 9); math.Abs(short-h) < narrowest {
		h = short
	}
	return h, min(overLow, overHigh) > tolerance(straight, low.objective, high.objective) && h > low.level+narrowest && h < high.level-narrowest
}

func onLine(low, middle, high *outcome) bool {
	share := (middle.level - low.level) / (high.level - low.level)
	return !(low.objective+share*(high.objective-low.objective)-middle.objective > tolerance(straight, low.objective, high.objective))
}

// summit returns the outcome at the highest feasible level. Each certificate gives the next
// level to try, and where rounding blunts them, it feels its way down.
func (p *program) summit(ctx context.Context) (*outcome, error) {
	const firstStep, growth = 1e-13, 10
	for h, step := 1.0, firstStep; ; {
		o, err := p.solve(ctx, h)
		if err == nil && o.feasible || err != nil && (!errors.Is(err, lp.ErrInaccurate) || h == 0 || step > blur) {
			return o, err
		}
		next := h
		if err == nil {
			if next = p.ceiling(o); next < 0 {
				return nil, errNoLevel
			}
		}
		if next > h-step {
			next, step = h-step, step*growth
		}
		h = max(0, next)
	}
}
