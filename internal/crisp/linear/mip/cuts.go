package mip

import (
	"context"
	"math"
	"slices"

	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/crisp/linear/sparse"
)

// cut says that some columns, times their values, are at least a bound. Its largest value is 1.
type cut struct {
	columns  []int32
	values   []float64
	least    float64
	efficacy float64 // its distance from the point that it cuts off
}

// cutRoot adds rounds of cuts while they raise the bound, and keeps those that bind in the end.
func (s *search) cutRoot(ctx context.Context) error {
	const rounds, patience, worthwhile = 50, 3, 0.003
	plain, first, stalled := s.relaxed.Program, 0.0, 0
	for round := 0; ; round++ {
		r, before := s.relaxed, s.best.Bound
		if err := r.solve(ctx, s.domain); err != nil || r.bound >= s.cutoff {
			return ignoreInaccurate(err)
		}
		if s.best.Bound = max(before, r.bound); round == 0 {
			first = r.bound
		} else if r.bound-before <= max(worthwhile*(r.bound-first), s.slack(first)) {
			stalled++
		}
		var cuts []cut
		if round < rounds && stalled < patience {
			cuts = newSeparator(r, s.Whole).separate(ctx, plain.Matrix.Rows)
		}
		if round == 0 && cuts == nil {
			return nil
		}
		pays := cuts != nil || r.bound-first > s.slack(first)
		if err := s.replaceCuts(ctx, plain.Matrix.Rows, pays, cuts); err != nil || cuts == nil {
			return err
		}
	}
}

// replaceCuts drops the cuts that are slack, or all, and adds others.
func (s *search) replaceCuts(ctx context.Context, rows int, keepBinding bool, cuts []cut) (err error) {
	r := s.relaxed
	columns, old, states := len(r.Cost), r.Matrix.Transpose(), r.simplex.Basis()
	p, byRow := &lp.Program{Cost: r.Cost, Lower: slices.Clone(r.Lower[:columns]), Upper: slices.Clone(r.Upper[:columns])}, sparse.New(columns, len(old.Index))
	basis := slices.Clone(states[:columns])
	add := func(c cut, upper float64, state lp.State) {
		for k, j := range c.columns {
			byRow.Add(j, c.values[k])
		}
		byRow.EndColumn()
		p.Lower, p.Upper, basis = append(p.Lower, c.least), append(p.Upper, upper), append(basis, state)
	}
	for i := range r.Matrix.Rows {
		if at := columns + i; i < rows || keepBinding && states[at] != lp.Basic {
			indices, values := old.Column(i)
			add(cut{columns: indices, values: values, least: r.Lower[at]}, r.Upper[at], states[at])
		}
	}
	for _, c := range cuts {
		add(c, math.Inf(1), lp.Basic)
	}
	p.Matrix = byRow.Transpose()
	s.relaxed, err = newRelaxation(ctx, p, r.resolution, basis, s.peak.Next())
	return err
}
