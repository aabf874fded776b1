package jump

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/crisp/linear/sparse"
)

// Search is a walk among the points within a program's bounds.
type Search struct {
	// Work counts the entries that it has visited.
	Work int64

	program       *lp.Program
	whole         []bool
	matrix, byRow *sparse.Matrix // with the objective as the last row
	rows          []row
	broken        []int32
	x             []float64
	choice        []int32    // by column: a row that has exactly one of its columns at 1, or −1
	frozen        [2][]int64 // by direction and column: the step until which it may not move so
	steps         int64
	random        *rand.Rand
}

type row struct {
	lower, upper, activity float64
	scale                  float64 // makes its violation comparable with others'
	weight                 float64
	place                  int32 // among the broken, or −1
	chosen                 int32 // a column that was last set to 1
}

// move adds to one column, and may take 1 from another.
type move struct {
	column, instead int32
	by              float64
}

// New returns the search of a program's first rows.
func New(p *lp.Program, rows int, whole []bool) *Search {
	columns := len(p.Cost)
	s := &Search{program: p, whole: whole, matrix: sparse.New(rows+1, len(p.Matrix.Index)), x: make([]float64, columns), random: rand.New(rand.NewPCG(1, 3))}
	for j, cost := range p.Cost {
		indices, values := p.Matrix.Column(j)
		for k := 0; k < len(indices) && int(indices[k]) < rows; k++ {
			s.matrix.Add(indices[k], values[k])
		}
		if cost != 0 {
			s.matrix.Add(int32(rows), cost)
		}
		s.matrix.EndColumn()
	}
	s.byRow, s.choice = s.matrix.Transpose(), slices.Repeat([]int32{-1}, columns)
	s.frozen = [2][]int64{make([]int64, columns), make([]int64, columns)}
	for i := range rows + 1 {
		indices, values := s.byRow.Column(i)
		r := row{lower: math.Inf(-1), upper: math.Inf(1), scale: float64(len(values)) / max(floats.Norm(values, 1), 1e-9), place: -1}
		if i < rows {
			r.lower, r.upper = p.Lower[columns+i], p.Upper[columns+i]
		}
		s.rows = append(s.rows, r)
		isFree := func(j int32) bool { return whole[j] && p.Lower[j] == 0 && p.Upper[j] == 1 && s.choice[j] < 0 }
		if r.lower == 1 && r.upper == 1 && !slices.ContainsFunc(values, func(a float64) bool { return a != 1 }) && !slices.ContainsFunc(indices, func(j int32) bool { return !isFree(j) }) {
			for _, j := range indices {
				s.choice[j] = int32(i)
			}
		}
	}
	s.Start(s.x)
	return s
}

// Start moves to the point that is nearest to another, and forgets the weights.
func (s *Search) Start(point []float64) {
	for j, x := range point {
		if s.whole[j] {
			x = math.Round(x)
		}
		s.x[j] = min(max(x, s.program.Lower[j]), s.program.Upper[j])
	}
	for i := range s.rows {
		columns := s.byRow.Pattern(i)
		if len(columns) == 0 || s.choice[columns[0]] != int32(i) {
			continue
		}
		chosen := slices.MaxFunc(columns, func(a, b int32) int { return cmp.Compare(point[a], point[b]) })
		for _, j := range columns {
			s.x[j] = 0
		}
		s.x[chosen], s.rows[i].chosen = 1, chosen
	}
	for i := range int32(len(s.rows)) {
		s.rows[i].activity, s.rows[i].weight = s.byRow.Dot(int(i), s.x), 1
		s.review(i)
	}
	s.Work += int64(2 * len(s.matrix.Index))
}

// penalty counts a broken row by how far it is broken, and a little for being so at all.
func (r *row) penalty(activity float64) float64 {
	const tolerance, forAll = 1e-7, 0.5
	miss := 0.0
	if activity > r.upper {
		miss = activity - r.upper
	} else if activity < r.lower {
		miss = r.lower - activity
	}
	if miss <= tolerance {
		return 0
	}
	return forAll + miss*r.scale
}

// review keeps the list of broken rows.
func (s *Search) review(i int32) {
	r := &s.rows[i]
	switch isBroken := r.penalty(r.activity) > 0; {
	case isBroken && r.place < 0:
		r.place, s.broken = int32(len(s.broken)), append(s.broken, i)
	case !isBroken && r.place >= 0:
		last := s.broken[len(s.broken)-1]
		s.broken[r.place], s.rows[last].place = last, r.place
		s.broken, r.place = s.broken[:len(s.broken)-1], -1
	}
}

// Run walks for some work, or until it has a plan whose objective is at most a limit. That is good until the next call.
func (s *Search) Run(ctx context.Context, work int64, limit float64) []float64 {
	const stepsPerLook = 64
	objective := int32(len(s.rows) - 1)
	s.rows[objective].upper = limit
	s.review(objective)
	for end := s.Work + work; len(s.broken) > 0; s.steps++ {
		if s.Work > end || s.steps%stepsPerLook == 0 && ctx.Err() != nil {
			return nil
		}
		s.step()
	}
	return s.x
}

// step makes the best of some moves that would help a few broken rows.
func (s *Search) step() {
	const rowsTried, columnsTried = 3, 40
	best, highest := move{column: -1}, math.Inf(-1)
	first := s.random.IntN(len(s.broken))
	for turn := range min(rowsTried, len(s.broken)) {
		i := s.broken[(first+turn)%len(s.broken)]
		columns, values := s.byRow.Column(int(i))
		start, tried := s.random.IntN(len(columns)+1), 0
		for n := 0; n < len(columns) && tried < columnsTried; n++ {
			k := (start + n) % len(columns)
			s.Work += 3
			s.eachMove(&s.rows[i], columns[k], values[k], func(m move) {
				tried++
				if gain := s.gain(m); gain > highest {
					best, highest = m, gain
				}
			})
		}
	}
	if highest <= 0 {
		for _, i := range s.broken {
			s.rows[i].weight++
		}
	}
	s.Work += int64(30 + len(s.broken))
	if best.column >= 0 {
		s.shift(best.column, best.by)
		if best.instead >= 0 {
			s.shift(best.instead, -1)
			s.rows[s.choice[best.column]].chosen = best.column
		}
	}
}

// eachMove yields the moves by which a column brings a broken row nearer to its limit.
func (s *Search) eachMove(r *row, j int32, a float64, yield func(move)) {
	const rounding, othersTried = 1e-9, 20
	by := (min(max(r.activity, r.lower), r.upper) - r.activity) / a
	if s.whole[j] {
		by = math.Copysign(math.Ceil(math.Abs(by)-rounding), by)
	}
	by = min(max(by, s.program.Lower[j]-s.x[j]), s.program.Upper[j]-s.x[j])
	switch group := s.choice[j]; {
	case by == 0 || s.isFrozen(j, by):
	case group < 0:
		yield(move{j, -1, by})
	case by > 0:
		yield(move{j, s.rows[group].chosen, 1})
	default:
		others := s.byRow.Pattern(int(group))
		start := s.random.IntN(len(others))
		for n := range min(othersTried, len(others)) {
			if other := others[(start+n)%len(others)]; other != j && !s.isFrozen(other, 1) {
				yield(move{other, j, 1})
			}
		}
	}
}

func direction(by float64) int {
	if by > 0 {
		return 1
	}
	return 0
}

func (s *Search) isFrozen(j int32, by float64) bool {
	return s.frozen[direction(by)][j] > s.steps
}

// gain returns by how much a move lowers the weighted violation. It merges the two columns' rising rows.
func (s *Search) gain(m move) (gain float64) {
	rows, values := s.matrix.Column(int(m.column))
	var otherRows []int32
	var otherValues []float64
	if m.instead >= 0 {
		otherRows, otherValues = s.matrix.Column(int(m.instead))
	}
	add := func(i int32, change float64) {
		r := &s.rows[i]
		gain += r.weight * (r.penalty(r.activity) - r.penalty(r.activity+change))
	}
	next := 0
	for k, i := range rows {
		for ; next < len(otherRows) && otherRows[next] < i; next++ {
			add(otherRows[next], -otherValues[next])
		}
		change := m.by * values[k]
		if next < len(otherRows) && otherRows[next] == i {
			change -= otherValues[next]
			next++
		}
		add(i, change)
	}
	for ; next < len(otherRows); next++ {
		add(otherRows[next], -otherValues[next])
	}
	s.Work += int64(8 + 3*(len(rows)+len(otherRows)))
	return gain
}

// shift moves a column, and keeps it from going back for a few steps.
func (s *Search) shift(j int32, by float64) {
	const leastFrozen, moreFrozen = 2, 8
	s.x[j] += by
	s.frozen[direction(-by)][j] = s.steps + leastFrozen + s.random.Int64N(moreFrozen)
	rows, values := s.matrix.Column(int(j))
	for k, i := range rows {
		s.rows[i].activity += by * values[k]
		s.review(i)
	}
}
