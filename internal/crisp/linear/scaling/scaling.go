// Package scaling brings a program's entries, bounds and costs to sizes near 1.
package scaling

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/crisp/linear/sparse"
)

// Factors are all powers of two, so scaling rounds nothing. A solver sees Row·A·Column,
// x/Column, and the objective divided by Objective. The ball's columns share a factor.
type Factors struct {
	Row, Column []float64
	Objective   float64
	// FarBound and FarCost are the scaled sizes above which a bound or a cost is of
	// another order than the rest. Those have no part in the factors.
	FarBound, FarCost float64
}

// Scale returns a scaled copy of a program.
func Scale(ctx context.Context, p *lp.Program) (*lp.Program, *Factors, error) {
	m, err := NewMatrix(ctx, p.Matrix, p.Ball)
	if err != nil {
		return nil, nil, err
	}
	scaled, s := m.Scale(p)
	return scaled, s, ctx.Err()
}

// Matrix is the part of scaling that costs and bounds have no say in. It never changes.
type Matrix struct {
	Scaled      *sparse.Matrix
	row, column []float64
}

// NewMatrix scales a matrix, some of whose last columns lie in a ball.
func NewMatrix(ctx context.Context, a *sparse.Matrix, ball int) (*Matrix, error) {
	s, err := equilibrate(ctx, a, ball)
	if err != nil {
		return nil, err
	}
	scaled := &sparse.Matrix{Rows: a.Rows, Start: a.Start, Index: a.Index, Value: slices.Clone(a.Value)}
	for j, factor := range s.Column {
		rows, values := scaled.Column(j)
		for k, i := range rows {
			values[k] *= s.Row[i] * factor
		}
	}
	return &Matrix{scaled, s.Row, s.Column}, nil
}

// Scale returns a scaled copy of a program that has this matrix.
func (m *Matrix) Scale(p *lp.Program) (*lp.Program, *Factors) {
	scaled, s := p.Clone(), &Factors{Row: slices.Clone(m.row), Column: slices.Clone(m.column), Objective: 1}
	scaled.Matrix = m.Scaled
	s.apply(scaled, p)
	s.normalise(scaled)
	s.apply(scaled, p)
	return scaled, s
}

// Unit returns how large a variable is that the solver sees as 1.
func (s *Factors) Unit(j int) float64 {
	if j < len(s.Column) {
		return s.Column[j]
	}
	return 1 / s.Row[j-len(s.Column)]
}

func (s *Factors) apply(scaled, p *lp.Program) {
	for j := range p.Lower {
		unit := s.Unit(j)
		scaled.Lower[j], scaled.Upper[j] = p.Lower[j]/unit, p.Upper[j]/unit
	}
	for j, cost := range p.Cost {
		scaled.Cost[j] = cost * s.Column[j] / s.Objective
	}
	if p.Ball > 0 {
		scaled.Radius = p.Radius / s.Column[len(s.Column)-1]
	}
}

// Restore maps a solution of the scaled program back, in place.
func (s *Factors) Restore(solution *lp.Solution) {
	for j := range solution.X {
		solution.X[j] *= s.Column[j]
	}
	for i := range solution.Y {
		solution.Y[i] *= s.Row[i] * s.Objective
	}
	solution.Value *= s.Objective
}

// powerOfTwo returns one near x, within a range whose products cannot overflow. For
// 0 or an infinity it returns 1.
func powerOfTwo(x float64) float64 {
	const widest = 200
	if !(x > 0) || math.IsInf(x, 0) {
		return 1
	}
	_, exponent := math.Frexp(x / math.Sqrt2)
	return math.Ldexp(1, min(max(exponent, -widest), widest))
}

// equilibrate finds the factors of a matrix. A few passes bring the geometric mean of
// each row's and column's extremes to 1, and a last one each column's largest entry.
func equilibrate(ctx context.Context, a *sparse.Matrix, ball int) (*Factors, error) {
	const even = 4 // entries within this factor of 1 are best left as they are
	passes, plain := 4, a.Columns()-ball
	s := &Factors{Row: slices.Repeat([]float64{1}, a.Rows), Column: slices.Repeat([]float64{1}, a.Columns()), Objective: 1}
	if !slices.ContainsFunc(a.Value[:a.Start[plain]], func(x float64) bool { return math.Abs(x) > even || math.Abs(x) < 1.0/even }) {
		passes = 0
	}
	least, most := make([]float64, a.Rows), make([]float64, a.Rows)
	for pass := range passes {
		for i := range least {
			least[i], most[i] = math.Inf(1), 0
		}
		for j := range plain {
			rows, values := a.Column(j)
			for k, i := range rows {
				least[i], most[i] = widen(least[i], most[i], math.Abs(values[k])*s.Column[j])
			}
		}
		for i := range s.Row {
			s.Row[i] = powerOfTwo(1 / middle(least[i], most[i]))
		}
		for j := range plain {
			low, high := s.extremes(a, j)
			if pass == passes-1 {
				low = high
			}
			s.Column[j] = powerOfTwo(1 / middle(low, high))
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	sizes := make([]float64, ball)
	for k := range sizes {
		_, sizes[k] = s.extremes(a, plain+k)
	}
	size, _ := typical(sizes)
	for k := range ball {
		s.Column[plain+k] = 1 / size
	}
	return s, nil
}

func widen(least, most, size float64) (newLeast, newMost float64) {
	if size < least {
		least = size
	}
	if size > most {
		most = size
	}
	return least, most
}

// middle returns the geometric mean of two extremes. A stray tiny entry counts as
// no smaller than a share of the largest, so that it cannot skew its whole line.
func middle(least, most float64) float64 {
	const widest = 1e-8
	return math.Sqrt(max(least, widest*most)) * math.Sqrt(most)
}

func (s *Factors) extremes(a *sparse.Matrix, j int) (least, most float64) {
	least = math.Inf(1)
	rows, values := a.Column(j)
	for k, i := range rows {
		size := math.Abs(values[k]) * s.Row[i]
		least, most = widen(least, most, size)
	}
	return least, most
}

// normalise brings the typical bound and the typical cost to 1, which leaves the scaled
// matrix as it is. The rows' bounds decide, unless they are all 0 or far.
func (s *Factors) normalise(p *lp.Program) {
	n := len(p.Cost)
	size, far := typical(slices.Concat(p.Lower, p.Upper))
	rows := slices.DeleteFunc(slices.Concat(p.Lower[n:], p.Upper[n:]), func(x float64) bool { return math.Abs(x) > far || math.Abs(x) < negligible*size })
	if len(rows) > 0 {
		size, _ = typical(rows)
	}
	floats.Scale(size, s.Column)
	floats.Scale(1/size, s.Row)
	cost, farCost := typical(p.Cost)
	s.Objective, s.FarBound, s.FarCost = size*cost, far/size, farCost/cost
}

// negligible is the size below which a number sets the scale only if there is no other.
const negligible = 1e-9

// typical returns a power of two near the median size of the finite entries that are not
// 0, or 1 if there is none. Entries beyond a wide gap in size are left out, however many
// they are: people write 1e15 for "no limit", and 1e9 for "never". Far lies in that gap.
func typical(values []float64) (size, far float64) {
	const gap, bias, exponents = 17, 1023, 2047 // 2¹⁷ is about 1e5
	var count [exponents + 1]int
	for _, x := range values {
		count[math.Float64bits(x)>>52&exponents]++
	}
	present := func(n int) bool { return n > 0 }
	first := bias + math.Ilogb(negligible)
	if !slices.ContainsFunc(count[first:exponents], present) {
		first = 1
	}
	k := slices.IndexFunc(count[first:exponents], present)
	if k < 0 {
		return 1, math.Inf(1)
	}
	first += k
	last, total := first, 0
	for e := first; e < exponents && e <= max(last, min(bias, last+gap))+gap; e++ {
		if count[e] > 0 {
			last, total = e, total+count[e]
		}
	}
	for seen := count[first]; 2*seen < total; seen += count[first] {
		first++
	}
	return powerOfTwo(math.Ldexp(1, first-bias)), math.Ldexp(1, last-bias+gap/2)
}
