package optimizer

import (
	"context"
	"errors"
	"slices"

	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/crisp/linear/scaling"
	"alphacut/internal/crisp/linear/simplex"
	"alphacut/internal/memo"
	"alphacut/internal/memory"
)

// Solver solves one program again and again, each time from the last basis.
type Solver struct {
	// Program's costs, bounds and radius may change between solves. Its matrix may not.
	*lp.Program

	charge   lp.Charge
	peak     memory.Peak
	analysis analysis
	scaled   *lp.Program // as it was at first
	scale    *scaling.Factors
	simplex  *simplex.Solver
	warm     bool  // the simplex has a basis that is worth starting from
	coldWork int64 // what it took to find the first one
	spent    int64 // by the solvers that have been discarded

	// The last basis and the first work, for the linear programs that stand in for a ball.
	outerBasis []lp.State
	outerWork  int64
}

// New scales a program.
func New(ctx context.Context, p *lp.Program, charge lp.Charge) (*Solver, error) {
	return NewSharing(ctx, p, charge, nil)
}

// NewSharing is New for a solver that shares its analysis with those of like programs. Its
// outcomes are the same as if it did not.
func NewSharing(ctx context.Context, p *lp.Program, charge lp.Charge, store *memo.Store) (*Solver, error) {
	s := &Solver{Program: p, charge: charge, peak: memory.Peak{Charge: charge}, analysis: newAnalysis(p, store)}
	matrix, err := s.analysis.scaledMatrix(ctx, p)
	if err != nil {
		return nil, err
	}
	s.scaled, s.scale = matrix.Scale(p)
	s.simplex = simplex.New(s.scaled, charge)
	return s, ctx.Err()
}

// Start makes the next solve begin at a basis, such as that of a like program, whose
// first solve took some work. A nil basis changes nothing.
func (s *Solver) Start(basis []lp.State, coldWork int64) {
	if basis != nil {
		s.simplex.SetBasis(basis)
		s.warm, s.coldWork = true, coldWork
	}
}

// Last returns what Start needs to go on from the last solve. The basis is nil if none is worth it.
func (s *Solver) Last() (basis []lp.State, coldWork int64) {
	if !s.warm {
		return nil, 0
	}
	return slices.Clone(s.simplex.Basis()), s.coldWork
}

// Work returns about how many entries the solves have visited.
func (s *Solver) Work() int64 {
	return s.spent + s.simplex.Work()
}

// Solve returns a proved outcome, or lp.ErrInaccurate. Without a ball of some size, an
// optimum is a vertex.
func (s *Solver) Solve(ctx context.Context) (lp.Solution, error) {
	if s.Ball > 0 && s.Radius > 0 {
		return s.solveCone(ctx)
	}
	return s.solveLinear(ctx, withoutBall(s.Program))
}

// withoutBall returns a copy in which the ball's columns are held at 0.
func withoutBall(p *lp.Program) *lp.Program {
	q := p.Clone()
	clear(q.Lower[len(q.Cost)-q.Ball : len(q.Cost)])
	clear(q.Upper[len(q.Cost)-q.Ball : len(q.Cost)])
	q.Ball, q.Radius = 0, 0
	return q
}

// solveLinear tries the ways to a first basis in turn, until one ends in a proof.
func (s *Solver) solveLinear(ctx context.Context, p *lp.Program) (lp.Solution, error) {
	starts := []func(context.Context, *lp.Program) error{s.resume, s.startPresolved, s.startPlain, s.startInterior}
	if !s.warm {
		starts = starts[1:]
	}
	for _, start := range starts {
		var solution lp.Solution
		err := start(ctx, p)
		if err == nil {
			solution, err = s.refine(ctx, p.Clone())
		}
		s.simplex.Continue = nil
		if !errors.Is(err, lp.ErrInaccurate) && !errors.Is(err, simplex.ErrAbandoned) {
			s.warm = err == nil
			return solution, err
		}
	}
	return lp.Solution{}, lp.ErrInaccurate
}

// resume keeps the last basis, for as long as that is not much dearer than a fresh start.
func (s *Solver) resume(context.Context, *lp.Program) error {
	const patience, least = 2, 1 << 22
	limit := s.simplex.Work() + patience*s.coldWork + least
	s.simplex.Continue = func() bool { return s.simplex.Work() < limit }
	return nil
}

// startPlain starts from the logicals, with no presolve.
func (s *Solver) startPlain(context.Context, *lp.Program) error {
	s.spent, s.simplex = s.Work(), simplex.New(s.scaled, s.charge)
	return nil
}
