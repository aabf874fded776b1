package optimizer

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"alphacut/internal/crisp/linear/ipm"
	"alphacut/internal/crisp/linear/ldl"
	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/crisp/linear/presolve"
	"alphacut/internal/crisp/linear/scaling"
	"alphacut/internal/crisp/linear/simplex"
)

// startPresolved starts from the optimum of the presolved program.
func (s *Solver) startPresolved(ctx context.Context, p *lp.Program) error {
	before := s.spent
	first, err := s.analysis.firstBasis(ctx, p, func() (start, error) {
		basis, err := s.solvePresolved(ctx, p)
		return start{basis, s.spent - before}, err
	})
	if err == nil {
		s.simplex.SetBasis(first.basis)
		s.coldWork, s.spent = first.work, before+first.work
	}
	return err
}

// solvePresolved solves the presolved program, and maps its basis back.
func (s *Solver) solvePresolved(ctx context.Context, p *lp.Program) ([]lp.State, error) {
	reduced, err := presolve.New(ctx, p)
	if err := cmp.Or(err, ctx.Err()); err != nil {
		return nil, err
	}
	scaled, scale, err := scaling.Scale(ctx, reduced.Program)
	if err := cmp.Or(err, ctx.Err()); err != nil {
		return nil, err
	}
	search := s.searchWhole
	if isTall(scaled) {
		search = s.searchByRows
	}
	solution, err := search(ctx, scaled, scale)
	if err != nil {
		return nil, err
	}
	scale.Restore(&solution)
	return reduced.Restore(solution).Basis, nil
}

// searchWhole returns the last basic solution of a race, whatever its status.
func (s *Solver) searchWhole(ctx context.Context, p *lp.Program, scale *scaling.Factors) (lp.Solution, error) {
	return s.finish(ctx, s.newRace(p, scale))
}

func (s *Solver) newRace(p *lp.Program, scale *scaling.Factors) *race {
	charge := s.peak.Next()
	return &race{program: p, scale: scale, charge: charge, simplex: simplex.New(p, charge), pivots: min(p.Matrix.Rows, len(p.Cost))}
}

func (s *Solver) finish(ctx context.Context, r *race) (lp.Solution, error) {
	status, err := r.run(ctx)
	if err != nil && !errors.Is(err, simplex.ErrStalled) {
		return lp.Solution{}, err
	}
	s.spent += r.simplex.Work() + r.interiorWork
	return lp.Solution{Status: status, X: r.simplex.Values(), Y: slices.Clone(r.simplex.Duals()), Basis: r.simplex.Basis()}, nil
}

// startInterior crosses over from the interior-point method, with no presolve.
func (s *Solver) startInterior(ctx context.Context, p *lp.Program) error {
	scaled, scale, err := scaling.Scale(ctx, p)
	if err != nil {
		return err
	}
	r := s.newRace(scaled, scale)
	if r.interior, err = ipm.New(ctx, scaled.Matrix, 0, r.charge); err == nil {
		err = r.crossOver(ctx, ipm.Thorough)
	}
	if errors.Is(err, ldl.ErrTooDense) || errors.Is(err, simplex.ErrStalled) {
		return lp.ErrInaccurate
	}
	s.simplex.SetBasis(r.simplex.Basis())
	return err
}

// race chooses between the two methods by counted work. The dual simplex goes first,
// since it is mostly done long before the interior-point method would be. If not, it
// gives way.
type race struct {
	program      *lp.Program
	scale        *scaling.Factors
	charge       lp.Charge
	simplex      *simplex.Solver
	interior     *ipm.Solver
	interiorWork int64
	pivots       int // about how many the simplex needs: one for each row that its basis has not met
}

// outpaced reports whether the simplex should give way to a method that is expected to
// take some work: once it has used as much, or early if the pivots that it needs would.
func (r *race) outpaced(expected float64) bool {
	work, pivots := float64(r.simplex.Work()), float64(r.pivots)
	return work > expected || work > earlyShare*expected && work*pivots > expected*float64(r.simplex.Iterations)
}

// earlyShare is the share of the expected work after which the simplex's pace is known.
const earlyShare = 0.1

func (r *race) run(ctx context.Context) (_ lp.Status, err error) {
	if err := ctx.Err(); err != nil {
		return 0, err
	}
	expected := ipm.LeastWork(r.program.Matrix)
	r.simplex.Continue = func() bool {
		if r.outpaced(expected) && r.interior == nil {
			if r.interior, err = ipm.New(ctx, r.program.Matrix, 0, r.charge); err == nil {
				expected = r.interior.Work()
			} else if errors.Is(err, ldl.ErrTooDense) {
				expected, err = math.Inf(1), nil
			}
		}
		return err == nil && !r.outpaced(expected)
	}
	status, ended := r.simplex.Solve(ctx)
	if r.simplex.Continue = nil; err != nil || !errors.Is(ended, simplex.ErrAbandoned) {
		return status, cmp.Or(err, ended)
	}
	r.interiorWork = int64(expected)
	if err := r.crossOver(ctx, ipm.Quick); err != nil && !errors.Is(err, lp.ErrInaccurate) {
		return 0, err
	}
	return r.simplex.Solve(ctx)
}

// crossOver gives the simplex a basis from an interior optimum, if there is one.
func (r *race) crossOver(ctx context.Context, effort ipm.Effort) error {
	solution, err := r.interior.Solve(ctx, &ipm.Problem{Program: withoutFarBounds(r.program, r.scale), Effort: effort})
	if err != nil {
		return err
	}
	if solution.Status != lp.Optimal {
		return lp.ErrInaccurate
	}
	return r.simplex.Crossover(ctx, solution.X, solution.Y)
}

// withoutFarBounds returns a copy of a scaled program that lacks the bounds that are far
// out on their slack side. They seldom bind, and they throw an interior point off.
func withoutFarBounds(p *lp.Program, scale *scaling.Factors) *lp.Program {
	q := p.Clone()
	for j := range q.Lower {
		dropFarBounds(q, j, scale.FarBound)
	}
	return q
}

func dropFarBounds(p *lp.Program, j int, far float64) {
	if p.Lower[j] < -far && p.Upper[j] > -far {
		p.Lower[j] = math.Inf(-1)
	}
	if p.Upper[j] > far && p.Lower[j] < far {
		p.Upper[j] = math.Inf(1)
	}
}
