package linear

import (
	"context"
	"errors"
	"math"
	"slices"

	"alphacut/internal/approx"
	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/crisp/order"
	"alphacut/internal/fuzzy"
	"alphacut/internal/solvers/level"
)

// seekReward finds the level with the least score, objective − F(h).
//
// Each solve's duals bound the objective from below at every level, and each
// certificate of infeasibility bounds the level. It solves where the greatest bound
// less F is least, until that meets the best score. So the optimum is global.
func seekReward(ctx context.Context, p *program, front *level.Front) error {
	s := &seeker{program: p, ceiling: 1, refused: 2}
	err := s.search(ctx)
	if s.best != nil && (err == nil || level.Interrupted(err)) {
		point := p.rate(s.best).And("score", p.Sense.Sign()*s.score(s.best))
		if err := front.Add(point, p.builder(s.best)); err != nil {
			return err
		}
	}
	return err
}

// blur is how well a solver can tell the highest feasible level.
const blur = 1e-6

type seeker struct {
	*program
	bounds   []bound
	tried    []float64
	best     *outcome
	ceiling  float64 // no level above it is feasible
	refused  float64 // the lowest level that was not
	reached  float64 // the highest level that was
	failures int     // in a row
}

func (s *seeker) reward(h float64) float64 {
	return s.Reward.Weight * math.Pow(h, s.Reward.Power)
}

func (s *seeker) score(o *outcome) float64 {
	return o.objective - s.reward(o.level)
}

// margin is a share of the best score's size, or of its parts' if they are small.
func (s *seeker) margin(share float64) float64 {
	return share * max(math.Abs(s.score(s.best)), min(1, math.Abs(s.best.objective)+s.Reward.Weight))
}

func (s *seeker) search(ctx context.Context) error {
	const maxSolves, closed = 200, accuracy / 100
	h, least := 1.0, math.Inf(-1)
	for range maxSolves {
		if err := s.try(ctx, h); err != nil {
			return err
		}
		if h = s.ceiling; s.best != nil {
			var err error
			if h, least, err = s.lowest(ctx, s.margin(closed/10)); err != nil || s.score(s.best)-least <= s.margin(closed) {
				return err
			}
		}
		if h = s.feasibleGuess(h); slices.Contains(s.tried, h) {
			break
		}
	}
	// Rounding has ended the search. The level is then known to its last digits.
	if s.best != nil && (s.score(s.best)-least <= s.margin(accuracy) || min(s.ceiling, s.refused)-s.reached < blur && s.best.level == s.reached) {
		return nil
	}
	return lp.ErrInaccurate
}

// try solves at a level. Right at the edge of feasibility a solve may fail, which
// is then no news.
func (s *seeker) try(ctx context.Context, h float64) error {
	s.tried = append(s.tried, h)
	o, err := s.solve(ctx, h)
	switch s.failures++; {
	case errors.Is(err, lp.ErrInaccurate) && h > s.reached && h > s.bottom:
		s.refused = min(s.refused, h)
	case err != nil:
		return err
	case o.feasible:
		s.bounds, s.reached, s.failures = append(s.bounds, o.bound), max(s.reached, h), 0
		if s.best == nil || s.score(o) < s.score(s.best) {
			s.best = o
		}
	default:
		s.refused, s.ceiling = min(s.refused, h), min(s.ceiling, s.program.ceiling(o))
		if s.ceiling < 0 && s.best == nil {
			return errNoLevel
		}
		if s.ceiling < s.bottom+blur {
			s.ceiling = s.bottom // a steep reward must not gain from a solver's tolerance
		}
		s.ceiling = max(s.ceiling, s.reached)
	}
	return nil
}

// feasibleGuess keeps a level below those that have failed. A ceiling is first
// tried as it is. If that fails too, the certificates are blunt, and each further
// guess goes a growing multiple of their last step beyond the ceiling.
func (s *seeker) feasibleGuess(h float64) float64 {
	top := min(s.ceiling, s.refused)
	back := 0.0
	if s.failures > 1 || top == s.refused {
		back = math.Ldexp(max(s.refused-top, level.Resolution/8), 2*max(s.failures-2, 0))
	}
	switch {
	case h <= top-back:
		return h
	case s.best == nil:
		return max(top-back, s.bottom)
	}
	return max(top-back, (s.reached+top)/2)
}

// sample is the lower model at one level.
type sample struct {
	level  float64
	widths []float64
	reward float64
}

func (s *seeker) sample(h float64) sample {
	return sample{h, s.widths.at(h), s.reward(h)}
}

func (s *seeker) model(at sample) float64 {
	greatest := math.Inf(-1)
	for k := range s.bounds {
		greatest = max(greatest, s.bounds[k].at(at.widths))
	}
	return greatest - at.reward
}

// floor returns a lower bound on the model between two samples. No width turns from
// convex to concave there, so each strays from its chord by at most twice what it
// does in the middle.
func (s *seeker) floor(a, middle, b sample) float64 {
	floor := math.Inf(-1)
	for k := range s.bounds {
		sag := max(0, middle.reward-(a.reward+b.reward)/2)
		for w, weight := range s.bounds[k].weights {
			sag += weight * max(0, middle.widths[w]-(a.widths[w]+b.widths[w])/2)
		}
		floor = max(floor, min(s.bounds[k].at(a.widths)-a.reward, s.bounds[k].at(b.widths)-b.reward)-2*sag)
	}
	return floor
}

// lowest minimises the model over the levels, to within a margin, by branch and bound.
func (s *seeker) lowest(ctx context.Context, margin float64) (h, least float64, err error) {
	const narrowest, maxPieces = 1e-14, 1 << 18
	var open order.Heap
	var pieces [][3]float64
	least = math.Inf(1)
	look := func(at sample) sample {
		if value := s.model(at); value < least {
			h, least = at.level, value
		}
		return at
	}
	add := func(low, high float64) {
		middle := (low + high) / 2
		if floor := s.floor(look(s.sample(high)), look(s.sample(middle)), look(s.sample(low))); floor < least-margin && high-low > narrowest {
			open.Push(floor, int32(len(pieces)))
			pieces = append(pieces, [3]float64{low, middle, high})
		}
	}
	ends := []float64{s.ceiling, s.bottom}
	for _, shape := range []fuzzy.Shape{s.Shapes.Left, s.Shapes.Right} {
		if turn, has := shape.Inflection(); has && turn > s.bottom && turn < s.ceiling {
			ends = append(ends, turn)
		}
	}
	slices.Sort(ends)
	for k := len(ends) - 1; k > 0; k-- {
		add(ends[k-1], ends[k])
	}
	for len(open) > 0 && open[0].Key < least-margin {
		if len(pieces) > maxPieces {
			return h, open[0].Key, nil
		}
		piece := pieces[open.Pop().ID]
		add(piece[1], piece[2])
		if add(piece[0], piece[1]); ctx.Err() != nil {
			return h, least, ctx.Err()
		}
	}
	return s.shortened(h, least+margin), least, nil
}

// shortened returns the shortest decimal near h at which the model is no higher
// than a value, so that a level of 0.6 is not reported as 0.600000001.
func (s *seeker) shortened(h, value float64) float64 {
	const mostDigits, edge = 8, 1e-9
	for digits := 1; digits <= mostDigits; digits++ {
		short := approx.Shorten(h, digits)
		if short >= s.bottom && short <= s.ceiling+edge && !slices.Contains(s.tried, short) && s.model(s.sample(short)) <= value {
			return short
		}
	}
	return h
}
