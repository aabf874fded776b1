package flow

import (
	"context"
	"math"

	"alphacut/internal/approx"
	"alphacut/internal/fuzzy"
	"alphacut/internal/solvers/level"
)

// tight is the relative shortfall that a certificate forgives. The level at which
// a cut is just met is itself computed, so the cut may miss there by noise.
const tight = 10 * approx.Noise

// limits reads ramps at a level, as real or as whole numbers.
type limits struct {
	integer bool
}

// at returns the worst amount that satisfies a ramp to degree h. Only the limit of
// an at-most ramp can be negative, which no amount meets.
func (l limits) at(ramp *fuzzy.Ramp, h float64) float64 {
	var limit float64
	if l.integer {
		limit = ramp.WholeLimit(h)
	} else {
		limit = ramp.Limit(h)
	}
	if limit < 0 && (ramp.Sense == fuzzy.NoLess || -limit <= approx.Noise*ramp.Zero) {
		return 0
	}
	return limit
}

// softCut is a certificate: the needs, which are at-least ramps, must pass through
// the rooms, which are at-most ramps.
type softCut struct {
	limits
	needs, rooms []*fuzzy.Ramp
}

func (s *softCut) totals(h float64) (need, room float64) {
	for _, ramp := range s.needs {
		need += s.at(ramp, h)
	}
	for _, ramp := range s.rooms {
		room += s.at(ramp, h)
	}
	return need, room
}

func (s *softCut) fits(h float64) bool {
	return s.covered(h, s.totals, tight)
}

// ceiling returns the greatest level, up to top, at which the needs fit.
func (s *softCut) ceiling(ctx context.Context, top float64) (float64, error) {
	return s.highest(ctx, top, s.totals)
}

// balance returns a need and the room for it, at a level.
type balance func(h float64) (need, room float64)

func (l limits) covered(h float64, b balance, forgiven float64) bool {
	need, room := b(h)
	switch {
	case l.integer && need == math.Trunc(need) && room == math.Trunc(room):
		return need <= room
	case h == 1:
		return approx.AtMost(need, room)
	}
	return need <= room || approx.Within(need, room, forgiven)
}

// highest returns the greatest level, up to top, at which a need is covered.
func (l limits) highest(ctx context.Context, top float64, b balance) (float64, error) {
	greatest := func(forgiven float64) float64 {
		return fuzzy.Greatest(top, func(h float64) bool { return ctx.Err() == nil && l.covered(h, b, forgiven) })
	}
	// A steep ramp turns the forgiven shortfall into a level as high as this.
	const illusion = 1e-3
	h := greatest(tight)
	if need, room := b(0); h < min(top, illusion) && !l.integer && approx.Within(need, room, tight) {
		return 0, ctx.Err()
	}
	// Where little forgiveness gives the same level, no flow has to make up a shortfall.
	const lastDigits = 1e-15
	if near := max(0, h-level.Resolution/100); !l.covered(h, b, lastDigits) && l.covered(near, b, lastDigits) {
		h = greatest(lastDigits)
	}
	return h, ctx.Err()
}

// positive returns the result of a search if it satisfies at all, and else no solution. A solution
// in whole numbers may satisfy by less than a search looks for, so that gets one more solve.
func positive[S any](
	ctx context.Context, l limits, best level.Finding[S], err error,
	solveAt func(context.Context, float64) (level.Finding[S], error),
) (level.Finding[S], error) {
	if best.Reached >= level.Resolution {
		return best, err
	}
	if l.integer && err == nil {
		best, err = solveAt(ctx, level.Faintest)
		if best.Reached > 0 {
			return best, err
		}
	}
	return level.Infeasible[S](0), err
}
