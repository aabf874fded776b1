package optimizer

import (
	"context"
	"crypto/sha256"
	"encoding/binary"
	"math"

	"alphacut/internal/crisp/linear/ipm"
	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/crisp/linear/presolve"
	"alphacut/internal/crisp/linear/scaling"
	"alphacut/internal/memo"
)

// analysis is the work that solvers of like programs can share. Each piece is known by a digest
// of all the numbers that it was made from.
type analysis struct {
	store  *memo.Store // may be nil
	matrix digest
}

type digest [sha256.Size]byte

func newAnalysis(p *lp.Program, store *memo.Store) analysis {
	if store == nil {
		return analysis{}
	}
	sizes := []int32{int32(p.Matrix.Rows), int32(p.Matrix.Columns()), int32(p.Ball)}
	return analysis{store, extend(extend(digest{}, sizes, p.Matrix.Start, p.Matrix.Index), p.Matrix.Value)}
}

func extend[T int32 | float64](d digest, lists ...[]T) digest {
	const batch = 1 << 12
	hash, buffer := sha256.New(), append(make([]byte, 0, batch), d[:]...)
	for _, list := range lists {
		for _, x := range list {
			if buffer = binary.LittleEndian.AppendUint64(buffer, math.Float64bits(float64(x))); len(buffer) == batch {
				hash.Write(buffer)
				buffer = buffer[:0]
			}
		}
	}
	hash.Write(buffer)
	return digest(hash.Sum(nil))
}

// of returns the digest of a program with the solver's matrix, but for its radius.
func (a analysis) of(p *lp.Program) digest {
	if a.store == nil {
		return digest{}
	}
	return extend(a.matrix, p.Cost, p.Lower, p.Upper)
}

func (a analysis) scaledMatrix(ctx context.Context, p *lp.Program) (*scaling.Matrix, error) {
	const entryBytes, variableBytes = 12, 12
	type key digest
	return memo.Get(ctx, a.store, key(a.matrix), func() (*scaling.Matrix, int64, error) {
		m, err := scaling.NewMatrix(ctx, p.Matrix, p.Ball)
		return m, int64(entryBytes*len(p.Matrix.Index) + variableBytes*len(p.Lower)), err
	})
}

// start is a first basis, and the work that it took to find.
type start struct {
	basis []lp.State
	work  int64
}

func (a analysis) firstBasis(ctx context.Context, p *lp.Program, find func() (start, error)) (start, error) {
	type key digest
	return memo.Get(ctx, a.store, key(a.of(p)), func() (start, int64, error) {
		first, err := find()
		return first, int64(len(first.basis)), err
	})
}

// preparedCone is a program with a ball, as far as it can be prepared for any radius.
type preparedCone struct {
	reduced  *presolve.Reduced // nil if it is not presolved
	matrix   *scaling.Matrix
	interior *ipm.Solver // only to be forked
}

func (a analysis) preparedCone(ctx context.Context, p *lp.Program, reduce bool, charge lp.Charge) (preparedCone, error) {
	const entryBytes, variableBytes = 80, 100
	type key struct {
		digest
		reduce bool
	}
	return memo.Get(ctx, a.store, key{a.of(p), reduce}, func() (c preparedCone, bytes int64, err error) {
		bytes = int64(entryBytes*len(p.Matrix.Index) + variableBytes*len(p.Lower))
		if reduce {
			if c.reduced, err = presolve.New(ctx, p); err != nil {
				return c, 0, err
			}
			p = c.reduced.Program
		}
		if c.matrix, err = scaling.NewMatrix(ctx, p.Matrix, p.Ball); err != nil {
			return c, 0, err
		}
		if c.interior, err = ipm.New(ctx, c.matrix.Scaled, p.Ball, charge); err != nil {
			return c, 0, err
		}
		return c, bytes + c.interior.PlanBytes(), nil
	})
}
