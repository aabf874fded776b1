package simplex

import "slices"

// leastWeight keeps a weight that has cancelled from making its row irresistible.
const leastWeight = 1e-4

// pricing lists the positions whose merit, violation²/weight, is above a cutoff. The
// cutoff keeps the list short where an iteration changes few of many violations.
type pricing struct {
	candidates []int32
	cutoff     float64
	longest    int // the length at which the cutoff is set anew
	merits     []float64
}

func (s *Solver) consider(position int32) {
	if b := &s.basics[position]; !b.listed {
		if miss := b.violation(); miss*miss > s.cutoff*b.weight {
			b.listed, s.candidates = true, append(s.candidates, position)
		}
	}
}

func (s *Solver) listCandidates() {
	const stride = 8 // one merit in so many is looked at for the cutoff
	wanted := 64 + s.rows/100
	s.candidates, s.merits, s.cutoff, s.longest = s.candidates[:0], s.merits[:0], 0, s.rows
	if s.columnStream.Density*float64(s.rows) < float64(wanted) {
		for p := 0; p < s.rows; p += stride {
			if miss := s.basics[p].violation(); miss != 0 {
				s.merits = append(s.merits, miss*miss/s.basics[p].weight)
			}
		}
		if len(s.merits) > 2*wanted/stride {
			slices.Sort(s.merits)
			s.cutoff = s.merits[len(s.merits)-wanted/stride] * (1 - 1e-9)
		}
	}
	// Where many merits tie, a share of them is enough. Which ones changes from time to time.
	p := int32(s.random.IntN(s.rows + 1))
	for range s.rows {
		if p++; int(p) >= s.rows {
			p = 0
		}
		b := &s.basics[p]
		b.listed = false
		if miss := b.violation(); miss != 0 && (len(s.candidates) < 2*wanted || miss*miss > s.cutoff*b.weight*(1+2e-9)) {
			s.consider(p)
		}
	}
	if s.cutoff > 0 {
		s.longest = 3 * len(s.candidates)
	}
	s.work += int64(4 * s.rows)
}

// chooseRow returns the position that violates its bound most steeply, with its rho.
func (s *Solver) chooseRow() int32 {
	const trusted = 0.25 // a weight that proves smaller than this share of the true one loses its turn
	for {
		position := s.bestCandidate()
		if position == none && s.cutoff > 0 || len(s.candidates) > s.longest {
			s.listCandidates()
			position = s.bestCandidate()
		}
		if position == none {
			return none
		}
		s.solveRow(position)
		weight, b := 0.0, &s.basics[position]
		for _, i := range s.rho.Index {
			weight += s.rho.Value[i] * s.rho.Value[i]
		}
		believed := b.weight
		if b.weight = max(weight, leastWeight*leastWeight); !(believed < trusted*weight) {
			return position
		}
	}
}

func (s *Solver) bestCandidate() int32 {
	best, merit, kept := int32(none), 0.0, 0
	for _, p := range s.candidates {
		b := &s.basics[p]
		miss := b.violation()
		if miss *= miss; !(miss > s.cutoff*b.weight) {
			b.listed = false
			continue
		}
		s.candidates[kept] = p
		if kept++; miss > merit*b.weight {
			best, merit = p, miss/b.weight
		}
	}
	s.work += int64(3 * len(s.candidates))
	s.candidates = s.candidates[:kept]
	return best
}

// updateBasics takes a step along the column, and updates the weights as Forrest and
// Goldfarb do. The weight is the new one of the pivot's position.
func (s *Solver) updateBasics(step, weight, kappa float64) {
	column, tau := s.column.Value, s.tau.Value
	for _, p := range s.column.Index {
		b, alpha := &s.basics[p], column[p]
		b.value -= step * alpha
		if b.weight += alpha * (alpha*weight + kappa*tau[p]); b.weight < leastWeight {
			b.weight = leastWeight
		}
		if !b.listed && (b.value < b.lower-Tolerance || b.value > b.upper+Tolerance) {
			s.consider(p)
		}
	}
	s.work += int64(4 * len(s.column.Index))
}
