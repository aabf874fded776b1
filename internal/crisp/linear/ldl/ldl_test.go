package ldl

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"alphacut/internal/crisp/linear/sparse"
)

// quasiDefinite returns a matrix with a dominant diagonal, whose last quarter is negative.
func quasiDefinite(r *rand.Rand, size int, density float64) (*mat.SymDense, *sparse.Matrix, []int32) {
	a, pattern, order := mat.NewSymDense(size, nil), sparse.New(size, 0), make([]int32, size)
	for i := range size {
		for j := range i {
			if r.Float64() < density {
				a.SetSym(i, j, r.NormFloat64())
			}
		}
	}
	for i, place := range r.Perm(size) {
		diagonal := 1 + floats.Norm(mat.Row(nil, i, a), 1)
		for j := range size {
			if a.At(i, j) != 0 {
				pattern.Add(int32(j), 1)
			}
		}
		if pattern.EndColumn(); 4*i > 3*size {
			diagonal = -diagonal
		}
		a.SetSym(i, i, diagonal)
		order[place] = int32(i)
	}
	return a, pattern, order
}

func filler(a mat.Symmetric, position []int32) Fill {
	node := inverse(position)
	return func(j int32, column []float64, offset []int32) {
		for i := j; int(i) < len(node); i++ {
			if value := a.At(int(node[i]), int(node[j])); value != 0 {
				column[offset[i]] += value
			}
		}
	}
}

func TestSolveMatchesGonum(t *testing.T) {
	for seed := range uint64(40) {
		r := rand.New(rand.NewPCG(seed, 1))
		size := 1 + r.IntN(130)
		a, pattern, order := quasiDefinite(r, size, []float64{0, 0.01, 0.05, 0.5}[seed%4])
		s, err := Analyse(t.Context(), pattern, order, size*size)
		if err != nil {
			t.Fatal(err)
		}
		f, b, x := NewFactor(s), mat.NewVecDense(size, nil), make([]float64, size)
		for range 2 { // a factor can be computed again
			a.ScaleSym(2, a)
			if err := f.Compute(t.Context(), filler(a, s.Position)); err != nil {
				t.Fatal(err)
			}
		}
		for i, position := range s.Position {
			x[position] = r.NormFloat64()
			b.SetVec(i, x[position])
		}
		if f.Solve(t.Context(), x); b.SolveVec(a, b) != nil {
			t.Fatal("gonum cannot solve it")
		}
		for i, position := range s.Position {
			if d := x[position] - b.AtVec(i); !(d*d < 1e-24) {
				t.Fatalf("seed %d: unknown %d is %v, want %v", seed, i, x[position], b.AtVec(i))
			}
		}
	}
}

func TestADependentRowDoesNoHarm(t *testing.T) {
	pattern := &sparse.Matrix{Rows: 2, Start: []int32{0, 1, 2}, Index: []int32{1, 0}}
	s, _ := Analyse(t.Context(), pattern, []int32{0, 1}, 9)
	f, x := NewFactor(s), []float64{3, 3}
	f.Cancelled = 1e-15
	if err := f.Compute(t.Context(), filler(mat.NewSymDense(2, []float64{1, 1, 1, 1}), s.Position)); err != nil {
		t.Fatal(err)
	}
	if f.Solve(t.Context(), x); x[0]+x[1] != 3 {
		t.Fatalf("got %v", x)
	}
}

func TestLimitsAreHonoured(t *testing.T) {
	a, pattern, order := quasiDefinite(rand.New(rand.NewPCG(1, 1)), 300, 1)
	if _, err := Analyse(t.Context(), pattern, order, 1000); !errors.Is(err, ErrTooDense) {
		t.Fatalf("got %v", err)
	}
	s, _ := Analyse(t.Context(), pattern, order, 300*300)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	filled, fill := 0, filler(a, s.Position)
	err := NewFactor(s).Compute(ctx, func(j int32, column []float64, offset []int32) {
		filled++
		fill(j, column, offset)
	})
	if !errors.Is(err, context.Canceled) || filled == 300 {
		t.Fatalf("got %v after %d columns", err, filled)
	}
}

// looks is a context that ends after it has been asked some number of times.
type looks struct {
	context.Context
	left int
}

func (l *looks) Err() error {
	if l.left--; l.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestWorkOnIndependentBlocksCanBeStopped(t *testing.T) {
	const size = 500 * maxWidth // a little over workPerLook entries
	pattern, order := sparse.New(size, 0), make([]int32, size)
	for i := range int32(size) {
		first := i - i%maxWidth
		for j := first; j < first+maxWidth; j++ {
			pattern.Add(j, 1)
		}
		pattern.EndColumn()
		order[i] = i
	}
	s, _ := Analyse(t.Context(), pattern, order, size*maxWidth)
	f, filled := NewFactor(s), 0
	fill := func(j int32, column []float64, offset []int32) { // 2 on the diagonal, and 1 below it
		if column[offset[j]], filled = 2, filled+1; j%maxWidth == 0 {
			column[offset[j+1]] = 1
		}
	}
	if err := f.Compute(&looks{t.Context(), 0}, fill); err == nil || filled > size/10 {
		t.Fatalf("got %v after %d columns", err, filled)
	}
	if err := f.Compute(t.Context(), fill); err != nil {
		t.Fatal(err)
	}
	// The first unknown is untouched by the forward pass, then halved, and right at the very end.
	for allowed, want := range []float64{3, 1.5, 1} {
		x := slices.Repeat([]float64{3}, size)
		if f.Solve(&looks{t.Context(), allowed}, x); x[0] != want {
			t.Errorf("with %d looks, got %v, want %v", allowed, x[0], want)
		}
	}
}

func TestTilesGiveTheSameBitsAsPlainLoops(t *testing.T) {
	if !hasTiles {
		t.Skip("this processor has no tiles")
	}
	defer func() { hasTiles = true }()
	for seed := range uint64(40) {
		r := rand.New(rand.NewPCG(seed, 2))
		size := 1 + r.IntN(200)
		a, pattern, order := quasiDefinite(r, size, []float64{0.01, 0.03, 0.1, 1}[seed%4])
		s, _ := Analyse(t.Context(), pattern, order, size*size)
		var solutions [][]float64
		for _, hasTiles = range []bool{false, true} {
			f, x := NewFactor(s), slices.Repeat([]float64{1}, size)
			if err := f.Compute(t.Context(), filler(a, s.Position)); err != nil {
				t.Fatal(err)
			}
			f.Solve(t.Context(), x)
			solutions = append(solutions, x)
		}
		if !slices.Equal(solutions[0], solutions[1]) {
			t.Fatalf("seed %d: the solutions differ", seed)
		}
	}
}
