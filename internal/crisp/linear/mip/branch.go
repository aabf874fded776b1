package mip

import (
	"cmp"
	"context"
	"math"
	"slices"

	"alphacut/internal/crisp/order"
)

// average is a pseudo-cost: what the objective has lost for each unit of a branching.
type average struct {
	sum   float64
	count int
}

func (a average) or(fallback float64) float64 {
	if a.count == 0 {
		return fallback
	}
	return a.sum / float64(a.count)
}

func (a *average) add(x float64) {
	a.sum += x
	a.count++
}

// pseudoCosts are what branchings have done so far, by direction and by the problem's column.
type pseudoCosts struct {
	losses, fixings       [2][]average
	allLosses, allFixings average
}

func newPseudoCosts(columns int) *pseudoCosts {
	p := &pseudoCosts{}
	for direction := range p.losses {
		p.losses[direction], p.fixings[direction] = make([]average, columns), make([]average, columns)
	}
	return p
}

// hints returns a copy for a small search.
func (p *pseudoCosts) hints() *pseudoCosts {
	hints := *p
	for direction := range p.losses {
		hints.losses[direction], hints.fixings[direction] = slices.Clone(p.losses[direction]), slices.Clone(p.fixings[direction])
	}
	return &hints
}

// learn notes what a branching has lost. One that ends its node has lost all that there was to lose.
func (s *search) learn(b branching, value float64) {
	if value = min(value, s.cutoff); !math.IsInf(value, 0) && b.distance > integrality {
		loss := max(0, value-b.from) / b.distance
		s.pseudo.losses[b.direction][s.model.columns[b.column]].add(loss)
		s.pseudo.allLosses.add(loss)
	}
}

// take makes a branching, notes how many other bounds follow from it, and reports whether the rows can still hold.
func (s *search) take(b branching) bool {
	mark := len(s.domain.trail)
	feasible := s.domain.apply(b.change)
	s.pseudo.fixings[b.direction][s.model.columns[b.column]].add(float64(len(s.domain.trail) - mark))
	s.pseudo.allFixings.add(float64(len(s.domain.trail) - mark))
	return feasible
}

func sidesOf(j int32, x, value float64) [2]branching {
	below := math.Floor(x)
	return [2]branching{{change{j, math.Inf(-1), below}, 0, x - below, value}, {change{j, below + 1, math.Inf(1)}, 1, below + 1 - x, value}}
}

func (s *search) expectedLosses(j int32, x float64) (losses [2]float64) {
	for direction, side := range sidesOf(j, x, 0) {
		losses[direction] = side.distance * s.pseudo.losses[direction][s.model.columns[j]].or(s.pseudo.allLosses.or(1))
	}
	return losses
}

// score is the product of a column's losses. Where those tell little, the bounds that follow from its branchings decide.
func (s *search) score(j int32, losses [2]float64) float64 {
	const least, fixingWeight = 1e-3, 1e-4
	p, column := s.pseudo, s.model.columns[j]
	usualLoss, usualFixings := max(p.allLosses.or(1), s.slack(0)), p.allFixings.or(1)
	loss := max(losses[0]/usualLoss, least) * max(losses[1]/usualLoss, least)
	fixings := p.fixings[0][column].or(usualFixings) * p.fixings[1][column].or(usualFixings) / (usualFixings * usualFixings)
	return loss + fixingWeight*fixings/(1+fixings)
}

// choose picks the branching that loses most on both sides, by pseudo-costs. Those that have
// seldom been seen are tried out first (reliability branching). If a trial shows one side to be
// hopeless, the other is forced.
func (s *search) choose(ctx context.Context, candidates []int32, x []float64, value float64) (sides [2]branching, forced bool, err error) {
	const patience = 8
	ranked := make([]order.Item, len(candidates))
	for k, j := range candidates {
		ranked[k] = order.Item{Key: s.score(j, s.expectedLosses(j, x[j])), ID: j}
	}
	slices.SortStableFunc(ranked, func(a, b order.Item) int { return cmp.Compare(b.Key, a.Key) })
	best, since := order.Item{Key: -1, ID: ranked[0].ID}, 0
	for _, c := range ranked {
		if j := c.ID; s.wantsTrial(j) {
			both := sidesOf(j, x[j], value)
			var losses [2]float64
			for direction, side := range both {
				bound, isHopeless, err := s.trial(ctx, side)
				if err != nil || isHopeless {
					return [2]branching{both[1-direction], side}, true, err
				}
				losses[direction] = min(bound, s.cutoff) - value
			}
			c.Key = s.score(j, losses)
		}
		since++
		if c.Key > best.Key {
			best, since = c, 0
		} else if since == patience {
			break
		}
	}
	sides = sidesOf(best.ID, x[best.ID], value)
	if losses := s.expectedLosses(best.ID, x[best.ID]); losses[1] <= losses[0] || s.best.X == nil && sides[1].distance < 0.7 {
		sides[0], sides[1] = sides[1], sides[0]
	}
	return sides, false, nil
}

// wantsTrial reports whether a column's pseudo-costs are still doubtful, and trials have not had their share of the work.
func (s *search) wantsTrial(j int32) bool {
	const freeWork, share = 1 << 22, 0.15
	reliable, column := 3, s.model.columns[j]
	if s.depth > 0 {
		reliable = 1
	}
	return min(s.pseudo.losses[0][column].count, s.pseudo.losses[1][column].count) < reliable && float64(s.trialWork) < freeWork+float64(s.spent())*share
}

// trial solves one side of a branching for a few pivots, and returns about what its objective is.
func (s *search) trial(ctx context.Context, side branching) (value float64, isHopeless bool, err error) {
	const mostPivots = 60
	r, mark, work := s.relaxed, len(s.domain.trail), s.work
	defer func() {
		s.domain.undo(mark)
		s.trialWork += s.work - work
	}()
	if !s.take(side) {
		return math.Inf(1), true, ctx.Err()
	}
	value, err = r.estimate(ctx, s.domain, s.cutoff, mostPivots)
	s.learn(side, value)
	if err != nil || value < s.cutoff {
		return value, false, err
	}
	proved, err := r.try(ctx, s.domain, s.cutoff)
	return side.from, proved && r.bound >= s.cutoff, err
}
