package level

import "context"

const (
	// Resolution is the least gain in a measure that a search looks for. It is
	// a tenth of the accuracy that the contract promises.
	Resolution = 1e-9

	// slack is how far a solution's measure may fall short of the level that it
	// was solved for, by rounding.
	slack = Resolution / 10

	// Faintest is a level below that of any solution in whole numbers that satisfies at all. A
	// steep ramp can put such a solution below Resolution.
	Faintest = 1e-300
	// None is the measure of no solution.
	None = -1
)

// Finding is what one crisp solve shows.
type Finding[S any] struct {
	Solution S
	Reached  float64 // the solution's true measure, or None
	Ceiling  float64 // no solution's measure is above this; 1 if nothing is known
	// Unsure says that the crisp problem accepted the solution, whatever its measure. If that is
	// below the level, the limit's rounding hides the difference, and the probe rules nothing out.
	Unsure bool
}

// Found reports whether there is a solution.
func (f Finding[S]) Found() bool {
	return f.Reached != None
}

// Feasible returns the finding of a solution, with no ceiling.
func Feasible[S any](solution S, reached float64) Finding[S] {
	return Finding[S]{Solution: solution, Reached: reached, Ceiling: 1}
}

// Infeasible returns the finding that there is no solution above a ceiling.
func Infeasible[S any](ceiling float64) Finding[S] {
	return Finding[S]{Reached: None, Ceiling: ceiling}
}

// Probe solves the crisp problem at level h. If any solution's measure is at
// least h, then that of the one returned must be, unless the finding is Unsure.
type Probe[S any] func(h float64) (Finding[S], error)

// Course says which level a search tries next.
type Course int

const (
	// Rise tries just above the best measure so far (Dinkelbach's method). It
	// suits a probe that minimises the cut end.
	Rise Course = iota
	// Fall tries the ceiling (Newton's method). It suits a probe whose failure
	// comes with a certificate, such as a minimum cut.
	Fall
	// Halve bisects. It suits a probe that only says yes or no.
	Halve
)

// Search finds the solution with the greatest measure, starting at a level.
//
// Among solutions that tie, it returns the probe's choice at that very level:
// always when the course is Fall, and otherwise for the measures 0 and 1. With
// an error it returns the best solution so far.
func Search[S any](ctx context.Context, course Course, start float64, probe Probe[S]) (Finding[S], error) {
	return Improve(ctx, course, start, Infeasible[S](1), probe)
}

// Descend is Search on the course Fall, from a level that no solution exceeds.
func Descend[S any](ctx context.Context, ceiling float64, probe Probe[S]) (Finding[S], error) {
	return Improve(ctx, Fall, ceiling, Infeasible[S](ceiling), probe)
}

// Improve is Search with a finding to begin from.
func Improve[S any](ctx context.Context, course Course, start float64, best Finding[S], probe Probe[S]) (Finding[S], error) {
	b := bracket{ceiling: best.Ceiling, refused: 2, fall: Resolution, rise: Resolution}
	solvedAt := float64(None)
	for h := start; ; h = b.next(course, best.Reached) {
		found, err := look(ctx, probe, h)
		if found.Reached > best.Reached {
			best, solvedAt = found, h
		}
		if err != nil {
			return best, err
		}
		b.narrow(h, found.Reached, found.Ceiling, found.Unsure)
		if b.isClosed(best.Reached) {
			break
		}
	}
	h := best.Reached
	if h > 1-Resolution {
		h = 1
	}
	if solvedAt != h && (h == 1 || h == 0 && course != Fall || h > 0 && course == Fall) {
		found, err := look(ctx, probe, h)
		if err != nil {
			return best, err
		}
		if found.Reached >= best.Reached-slack {
			best = found
		}
	}
	best.Ceiling = b.ceiling
	return best, nil
}

func look[S any](ctx context.Context, probe Probe[S], h float64) (Finding[S], error) {
	if err := ctx.Err(); err != nil {
		return Infeasible[S](1), err
	}
	return probe(h)
}
