package simplex

import (
	"cmp"
	"context"
	"errors"
	"math/rand/v2"
	"slices"

	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/crisp/linear/lu"
	"alphacut/internal/crisp/linear/sparse"
)

const (
	none = -1
	// Tolerance is how far a variable may pass a bound, or a reduced cost have the wrong sign.
	Tolerance = 1e-8
	// Far is the size from which a bound on its slack side is never rested on by
	// choice. A variable there would drown the others in its rounding.
	Far = 1e7
)

var (
	// ErrStalled means that rounding keeps the method from ending.
	ErrStalled = errors.New("the simplex method stalled")
	// ErrAbandoned means that Continue said no, or that a limit was reached.
	ErrAbandoned = errors.New("the simplex method was abandoned")
)

// Limits say when the dual method has done enough.
type Limits struct {
	Objective  float64
	Iterations int
}

// Solver holds a matrix and a basis of it.
type Solver struct {
	// Cost, Lower and Upper are those of every variable. They may change between solves.
	Cost, Lower, Upper []float64
	// Continue, if set, is asked now and then whether to go on.
	Continue func() bool
	// Limits, if set, end a solve early with ErrAbandoned.
	Limits *Limits
	// Objective is about that of the dual method's last basis, if there are Limits.
	Objective float64
	// Iterations counts the pivots of all solves.
	Iterations int

	columns, rows int
	matrix        *sparse.Matrix // [A −I]
	byRow         rowwise
	factor        *lu.Factor
	factored      bool // the factor is that of the basis
	cold          bool // the basis is the first one, of logicals
	random        *rand.Rand

	// By variable. The costs and bounds are the working ones, which may be perturbed.
	cost, lower, upper []float64
	state              []lp.State
	move               []int8    // which way a nonbasic variable may go: up, down, either or neither
	x, d               []float64 // a nonbasic variable's value and reduced cost

	basics []basic // by position
	y      []float64

	// The vectors of one iteration.
	column, rho, row, tau, flips                              *sparse.Vector
	columnStream, rhoStream, tauStream, flipStream, anyStream lu.Stream

	pricing
	ratio
	clock
	freshDuals         bool // y and d were computed for this basis, and have not been updated since
	perturbed, shifted bool // the working costs, or bounds, are not the true ones
	ray                []float64
}

// basic is the variable at one position of the basis.
type basic struct {
	value, lower, upper float64
	weight              float64 // the squared norm of its row of B⁻¹
	variable            int32
	listed              bool // as a candidate to leave
}

// The values of move.
const (
	neither int8 = 0
	up      int8 = 1
	down    int8 = -1
	either  int8 = 2
)

// New returns a solver for a program, with the basis of logicals. It ignores a ball.
func New(p *lp.Program, charge lp.Charge) *Solver {
	n, m := p.Size()
	a := p.Matrix
	matrix := &sparse.Matrix{Rows: m, Start: withRoom(a.Start, m), Index: withRoom(a.Index, m), Value: withRoom(a.Value, m)}
	for i := range int32(m) {
		matrix.Add(i, -1)
		matrix.EndColumn()
	}
	wide := func() []float64 { return make([]float64, n+m) }
	s := &Solver{
		Cost: wide(), Lower: slices.Clone(p.Lower), Upper: slices.Clone(p.Upper),
		columns: n, rows: m, matrix: matrix, factor: lu.New(matrix, charge), cold: true, random: rand.New(rand.NewPCG(1, 2)),
		cost: wide(), lower: wide(), upper: wide(), x: wide(), d: wide(), state: make([]lp.State, n+m), move: make([]int8, n+m),
		y: make([]float64, m), column: sparse.NewVector(m), rho: sparse.NewVector(m), tau: sparse.NewVector(m), flips: sparse.NewVector(m),
		row: sparse.NewVector(n + m), columnStream: lu.Stream{ForUpdate: true}, rhoStream: lu.Stream{ForUpdate: true},
	}
	copy(s.Cost, p.Cost)
	for j := range n {
		s.state[j] = lp.AtZero
	}
	s.adoptStates()
	return s
}

func withRoom[T int32 | float64](list []T, more int) []T {
	return append(make([]T, 0, len(list)+more), list...)
}

// Basis returns the state of each variable. It is good until the next solve.
func (s *Solver) Basis() []lp.State {
	return s.state
}

// SetBasis makes the next solve start from a basis. One that is singular, or of the
// wrong size, is repaired.
func (s *Solver) SetBasis(basis []lp.State) {
	copy(s.state, basis)
	s.cold = false
	s.adoptStates()
}

func (s *Solver) adoptStates() {
	weights := s.d // A variable that stays basic keeps its weight, as a better guess than 1.
	clear(weights)
	for _, b := range s.basics {
		weights[b.variable] = b.weight
	}
	s.basics, s.factored = slices.Grow(s.basics[:0], s.rows), false
	for j, state := range s.state {
		if state == lp.Basic {
			s.basics = append(s.basics, basic{variable: int32(j), weight: cmp.Or(weights[j], 1)})
		}
	}
}

// Work returns about how many entries all solves have visited.
func (s *Solver) Work() int64 {
	return s.work + s.factor.Work
}

// Solve optimises from the present basis. After ErrStalled or ErrAbandoned there is
// still a basis, with its Values and Duals.
func (s *Solver) Solve(ctx context.Context) (lp.Status, error) {
	const rounds = 8 // each takes back the perturbation of the last; two nearly always suffice
	if err := s.load(ctx); err != nil {
		return 0, err
	}
	if s.cold {
		if err := s.dualPhaseOne(ctx); err != nil {
			return 0, err
		}
	}
	for range rounds {
		if s.cold || !s.primalFeasible() {
			s.cold = false
			if status, err := s.dual(ctx); err != nil || status != lp.Optimal {
				return status, err
			}
		}
		s.restoreCosts()
		if s.dualFeasible() {
			return lp.Optimal, nil
		}
		if status, err := s.primal(ctx); err != nil || status != lp.Optimal || !s.shifted {
			return status, err
		}
		s.restoreBounds()
	}
	return 0, ErrStalled
}

// load takes up the true costs and bounds.
func (s *Solver) load(ctx context.Context) error {
	const pivotsPerVariable, leastPivots = 10, 1000
	s.limit = s.Iterations + leastPivots + pivotsPerVariable*len(s.state)
	if !s.factored {
		if err := s.refactor(ctx); err != nil {
			return err
		}
	}
	s.restoreBounds()
	s.restoreCosts()
	return nil
}

// Values returns the value of each column.
func (s *Solver) Values() []float64 {
	x := slices.Clone(s.x[:s.columns])
	for _, b := range s.basics {
		if int(b.variable) < s.columns {
			x[b.variable] = b.value
		}
	}
	return x
}

// Duals returns the dual of each row, under the true costs. It is good until the next solve.
func (s *Solver) Duals() []float64 {
	s.restoreCosts()
	return s.y
}

// Ray returns the duals that show the last solve Infeasible, or the change of the
// columns that shows it Unbounded.
func (s *Solver) Ray() []float64 {
	return s.ray
}

// RowOfInverse returns the multipliers of the rows that leave one basic variable alone among the
// basic ones, or nil if it is not basic. They are good until the next solve.
func (s *Solver) RowOfInverse(variable int) *sparse.Vector {
	position := slices.IndexFunc(s.basics, func(b basic) bool { return int(b.variable) == variable })
	if position < 0 || !s.factored {
		return nil
	}
	s.tau.Clear()
	s.tau.Add(int32(position), 1)
	s.factor.Btran(s.tau, &s.anyStream)
	return s.tau
}
