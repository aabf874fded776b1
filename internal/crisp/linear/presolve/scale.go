package presolve

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"alphacut/internal/crisp/linear/ipm"
	"alphacut/internal/crisp/linear/sparse"
)

// scaling holds the factors, all powers of two so that scaling rounds nothing. The
// solver sees row·A·column, x/column, and the objective divided by objective.
type scaling struct {
	row, column []float64
	ballScale   float64 // the factor that the ball's columns share
	objective   float64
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

// equilibrate scales a matrix in place. A few passes bring the geometric mean of
// each row's and column's extremes to 1, and a last one each column's largest entry.
func equilibrate(ctx context.Context, a *sparse.Matrix, ball int) (scaling, error) {
	const passes = 4
	plain := a.Columns() - ball
	s := scaling{row: slices.Repeat([]float64{1}, a.Rows), column: slices.Repeat([]float64{1}, a.Columns()), objective: 1}
	least, most := make([]float64, a.Rows), make([]float64, a.Rows)
	for pass := range passes {
		for i := range least {
			least[i], most[i] = math.Inf(1), 0
		}
		for j := range plain {
			rows, values := a.Column(j)
			for k, i := range rows {
				size := math.Abs(values[k]) * s.column[j]
				least[i], most[i] = min(least[i], size), max(most[i], size)
			}
		}
		for i := range s.row {
			s.row[i] = powerOfTwo(1 / middle(least[i], most[i]))
		}
		for j := range plain {
			low, high := s.extremes(a, j)
			if pass == passes-1 {
				low = high
			}
			s.column[j] = powerOfTwo(1 / middle(low, high))
		}
		if err := ctx.Err(); err != nil {
			return s, err
		}
	}
	sizes := make([]float64, ball)
	for k := range sizes {
		_, sizes[k] = s.extremes(a, plain+k)
	}
	s.ballScale = powerOfTwo(1 / typical(sizes))
	for j := range s.column {
		if j >= plain {
			s.column[j] = s.ballScale
		}
		rows, values := a.Column(j)
		for k, i := range rows {
			values[k] *= s.row[i] * s.column[j]
		}
	}
	return s, nil
}

// middle returns the geometric mean of two extremes. A stray tiny entry counts as
// no smaller than a share of the largest, so that it cannot skew its whole line.
func middle(least, most float64) float64 {
	const widest = 1e-8
	return math.Sqrt(max(least, widest*most)) * math.Sqrt(most)
}

func (s *scaling) extremes(a *sparse.Matrix, j int) (least, most float64) {
	least = math.Inf(1)
	rows, values := a.Column(j)
	for k, i := range rows {
		size := math.Abs(values[k]) * s.row[i]
		least, most = min(least, size), max(most, size)
	}
	return least, most
}

// normalise brings the typical bound and the typical cost of a problem to 1, which
// leaves the scaled matrix as it is.
func (s *scaling) normalise(p *ipm.Problem) {
	n := len(p.Cost)
	size := typical(slices.Concat(p.Lower[n:], p.Upper[n:]))
	if size == 0 {
		size = typical(slices.Concat(p.Lower[:n], p.Upper[:n]))
	}
	size = powerOfTwo(size)
	floats.Scale(size, s.column)
	floats.Scale(1/size, s.row)
	s.ballScale *= size
	s.objective = size * powerOfTwo(typical(slices.Clone(p.Cost)))
}

// typical returns the median size of the finite entries that are not 0, or 0 if
// there is none. It reorders them.
func typical(values []float64) float64 {
	values = slices.DeleteFunc(values, func(x float64) bool { return x == 0 || math.IsInf(x, 0) })
	if len(values) == 0 {
		return 0
	}
	for k, x := range values {
		values[k] = math.Abs(x)
	}
	slices.Sort(values)
	return values[(len(values)-1)/2]
}
