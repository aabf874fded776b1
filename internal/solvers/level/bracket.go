package level

// stepGrowth is how much further each probe goes when rounding has made the last one useless.
const stepGrowth = 16

// bracket is what a search knows about the levels that are left to try.
type bracket struct {
	ceiling float64 // no solution is above it
	refused float64 // the lowest level at which a probe failed
	blurred float64 // the highest level that a probe could not tell from its solution's measure
	fall    float64 // how far below a refused ceiling to try
	rise    float64 // how far above the best measure to try
	probes  int
}

// narrow takes in what a probe at level h has found.
func (b *bracket) narrow(h, reached, ceiling float64, unsure bool) {
	b.probes++
	b.ceiling = min(b.ceiling, ceiling)
	switch {
	case reached >= h-slack:
	case unsure:
		b.blurred = max(b.blurred, h)
		b.rise *= stepGrowth
	default:
		b.ceiling = min(b.ceiling, h)
		b.refused = min(b.refused, h)
	}
}

// isClosed reports whether no probe could show a solution that is better than the best.
func (b *bracket) isClosed(best float64) bool {
	return b.ceiling-max(best, b.blurred) < 1.5*Resolution
}

// next returns the level to try.
func (b *bracket) next(course Course, best float64) float64 {
	// Rise and Fall need a handful of probes. Should one ever crawl, halving on
	// every other probe bounds their number.
	const patience = 24
	// Halve tries just above the best on every third probe, which ends it as soon as that is optimal.
	const provingTurn = 3
	floor := max(best, b.blurred)
	middle := (floor + b.ceiling) / 2
	switch {
	case b.probes > patience && b.probes%2 == 0:
		return middle
	case course == Rise, course == Halve && b.probes%provingTurn == 0:
		if b.blurred > 0 && floor+b.rise > middle {
			return middle
		}
		return min(1, floor+b.rise)
	case course == Halve:
		return middle
	case b.ceiling < b.refused-slack:
		return b.ceiling
	}
	// The certificate's level is too close to the refused one to tell apart, so step down from it.
	h := max(middle, b.ceiling-b.fall)
	b.fall *= stepGrowth
	return h
}
