package mip

import (
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"alphacut/internal/crisp/linear/jump"
	"alphacut/internal/crisp/order"
	"alphacut/internal/memory"
)

// effort is what one way of looking for plans has cost, and gained.
type effort struct {
	work             int64
	tries, successes int
}

// efforts are those of a search.
type efforts struct {
	diving, walking, nearby effort
	trialWork               int64
	// fixing is the share of the whole columns that the next small search has fixed.
	fixing float64
}

// isDue gives a heuristic some share of a search's work. That grows with its successes, and shrinks without.
func (s *search) isDue(e *effort, share float64) bool {
	const doubt = 6 // the tries after which a heuristic that never succeeds has half its share
	luck := min(2, float64(doubt*(1+e.successes))/float64(doubt+e.tries))
	if s.best.X == nil {
		luck = 2
	}
	return float64(e.work) <= share*max(luck, 0.2)*float64(s.spent()) || s.Eager && e.tries < 10
}

// try runs a heuristic, counts its effort, and takes back what it has done to the domain.
func (s *search) try(e *effort, heuristic func() error) error {
	if s.ProofOnly {
		return nil
	}
	work, value, mark := s.work, s.best.Value, len(s.domain.trail)
	err := heuristic()
	s.domain.undo(mark)
	s.updateCutoff()
	e.work += s.work - work + 1
	e.tries++
	const telling = 0.1 // of what lies between the plan and the bound
	if value-s.best.Value >= telling*(s.best.Value-s.best.Bound) && s.best.Value < value {
		e.successes++
	}
	return err
}

// dive looks for a plan below a node, by rounding one column after another.
func (s *search) dive(ctx context.Context, x []float64) error {
	const fewNodes = 300
	share := 0.05
	if s.solved < fewNodes { // The tree has hardly reached any leaves of its own.
		share = 0.2
	}
	if !s.isDue(&s.diving, share) {
		return nil
	}
	return s.try(&s.diving, func() error {
		r, limit := s.relaxed, s.work+max(s.spent(), 1<<22)
		for range 2*len(s.integers) + 1 {
			sides, found := s.rounding(x)
			if !found {
				return s.offer(ctx, x)
			}
			if s.diving.tries%2 == 1 {
				s.keepChosen(x)
			}
			depth, deeper := len(s.domain.trail), false
			for k := 0; k < len(sides) && !deeper && s.work < limit; k++ {
				s.domain.undo(depth)
				if !s.domain.apply(sides[k].change) {
					continue
				}
				value, err := r.estimate(ctx, s.domain, s.cutoff, math.MaxInt32)
				if err != nil {
					return err
				}
				deeper = value < s.cutoff
			}
			if !deeper {
				break
			}
			x = r.values()
		}
		return ctx.Err()
	})
}

// keepChosen holds the whole columns that have left their lower bounds for a whole value. Where many optima tie, a dive would else wander among them.
func (s *search) keepChosen(x []float64) {
	d := s.domain
	for _, j := range s.integers {
		if mark := len(d.trail); distanceToWhole(x[j]) <= integrality && x[j] > d.lower[j]+0.5 && !d.apply(change{j, math.Round(x[j]), math.Inf(1)}) {
			d.undo(mark)
		}
	}
}

// rounding returns the column that is nearest to where a dive heads. Dives head in turn to the
// nearest whole value, upward, and to the best plan.
func (s *search) rounding(x []float64) (sides [2]branching, found bool) {
	nearest := math.Inf(1)
	for _, j := range s.integers {
		if distanceToWhole(x[j]) <= integrality {
			continue
		}
		both := sidesOf(j, x[j], 0)
		up := both[1].distance < both[0].distance
		if rule := s.diving.tries % 3; rule == 2 && s.best.X != nil {
			up = s.best.X[s.model.columns[j]] > x[j]
		} else if rule == 0 {
			up = true
		}
		if up {
			both[0], both[1] = both[1], both[0]
		}
		if both[0].distance < nearest {
			sides, found, nearest = both, true, both[0].distance
		}
	}
	return sides, found
}

// walkFrom looks for plans by local search, from a point or from where it last was. It serves where most columns are whole.
func (s *search) walkFrom(ctx context.Context, x []float64) error {
	const share, workPerEntry, leastWork, mostlyWhole = 0.06, 30, 1 << 20, 0.9
	if float64(len(s.integers)) < mostlyWhole*float64(len(s.model.Cost)) && !s.Eager || x != nil && s.walking.tries > 1 && !s.isDue(&s.walking, share) || s.depth > 0 {
		return nil
	}
	return s.try(&s.walking, func() error {
		if s.walk == nil {
			s.walk = jump.New(s.model.Program, s.model.rows, s.model.whole)
		}
		if x != nil && s.walking.tries%2 == 1 {
			s.walk.Start(x)
		}
		allowance := leastWork + workPerEntry*int64(len(s.model.Matrix.Index))
		if x != nil {
			allowance = max(allowance, s.spent()/50)
		}
		for limit := s.work + 4*allowance; s.work < limit; {
			work, value := s.walk.Work, s.best.Value
			plan := s.walk.Run(ctx, allowance, s.cutoff)
			s.work += s.walk.Work - work
			if plan == nil {
				break
			}
			if err := s.offer(ctx, plan); err != nil || s.best.Value == value {
				return err
			}
		}
		return ctx.Err()
	})
}

// searchNearby fixes many whole columns, and searches what is left for a while. It takes in turn those on which a
// relaxation's optimum agrees with the best plan (RINS; Danna, Rothberg and Le Pape, 2005), and those that are whole
// in that optimum (RENS; Berthold, 2014). The share that is fixed follows how hard the last parts were.
func (s *search) searchNearby(ctx context.Context, x []float64) error {
	const share, leastWork, firstFixing, easing, deepest = 0.25, 1 << 24, 0.9, 0.1, 1
	if s.depth > deepest || s.depth > 0 && s.nearby.tries > 0 || !s.isDue(&s.nearby, share) && s.nearby.tries > 1 {
		return nil
	}
	return s.try(&s.nearby, func() error {
		if s.fixing == 0 {
			whole := slices.DeleteFunc(slices.Clone(s.integers), func(j int32) bool { return distanceToWhole(x[j]) > integrality })
			s.fixing = min(max(float64(len(whole))/float64(len(s.integers)), 0.5), firstFixing)
		}
		if !s.fixNear(x, s.best.X != nil && s.nearby.tries%3 != 0) {
			return nil
		}
		m := s.present(false)
		part := &search{
			solve: s.solve, pseudo: s.pseudo.hints(), depth: s.depth + 1, peak: memory.Peak{Charge: s.parts.Next()},
			mostWork: min(s.mostWork, s.work+max(leastWork, s.spent()/4)),
		}
		err := part.peak.Charge(bytesOf(m.Program))
		if value := s.best.Value; err == nil {
			err = part.runFrom(ctx, m)
			if err == nil && s.best.Value == value {
				s.fixing = max(easing, s.fixing-min(easing, (1-s.fixing)/2))
			}
		}
		if errors.Is(err, errGaveUp) {
			s.fixing += (1 - s.fixing) / 4
			return nil
		}
		return ignoreInaccurate(err)
	})
}

// fixNear fixes columns in a random order, those nearest to their targets first, and passes over any that would
// break a row. It reports whether enough are fixed.
func (s *search) fixNear(x []float64, towardBest bool) bool {
	const leastShare = 0.1
	d, targets := s.domain, slices.Clone(x)
	if towardBest {
		targets = s.model.pick(s.best.X)
	}
	items := make([]order.Item, len(s.integers))
	usual := floats.Norm(s.root.reduced, 1)/float64(10*len(x)) + math.SmallestNonzeroFloat64
	for k, j := range s.integers {
		targets[j] = math.Round(targets[j])
		items[k] = order.Item{Key: math.Abs(x[j]-targets[j]) + integrality*s.random.Float64(), ID: j}
		if s.root.reduced != nil { // Of the columns that are on their targets, those that are dearest to move come first.
			items[k].Key += 2 * integrality * usual / (usual + math.Abs(s.root.reduced[j]))
		}
	}
	new(order.Sorter).Sort(items)
	fixed := 0.0
	for _, t := range items {
		j, mark := t.ID, len(d.trail)
		if fixed >= s.fixing*float64(len(items)) {
			break
		}
		if d.lower[j] < d.upper[j] && !d.apply(change{j, targets[j], targets[j]}) {
			d.undo(mark)
			continue
		}
		fixed++
	}
	return fixed >= leastShare*float64(len(items))
}
