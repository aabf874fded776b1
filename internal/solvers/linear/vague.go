package linear

import (
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"alphacut/internal/approx"
	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/fuzzy"
	"alphacut/internal/memo"
	"alphacut/internal/memory"
	"alphacut/internal/model"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
)

// vague is a fuzzy program, with what one level's solve leaves for the next.
type vague struct {
	*model.FuzzyProgram
	peak     memory.Peak
	store    *memo.Store // until the first program is compiled
	quantile float64
	risk     risk

	// The crisp program has the request's rows, with a vague equation as an upper limit, and
	// then each of those once more, as a lower limit.
	requested []int32
	crisp     model.LinearProgram

	basis    []lp.State
	coldWork int64
	hint     []float64

	eager    bool
	progress func(best func() *outcome) bool
}

func newVague(q *model.FuzzyProgram, options answer.Options) *vague {
	v := &vague{FuzzyProgram: q, peak: memory.Peak{Charge: options.Memory.Charge}, store: options.Memo, eager: options.Eager}
	if q.Confidence > 0 {
		v.quantile = distuv.UnitNormal.Quantile(q.Confidence)
	}
	for row := range int32(len(q.Constraints)) {
		v.requested = append(v.requested, row)
	}
	for row := range int32(len(q.Constraints)) {
		if v.isSplit(row) {
			v.requested = append(v.requested, row)
		}
	}
	v.crisp.Program = parts.Program{Names: q.Names, Sense: q.Sense, Offset: q.Offset, Integers: q.Integers, Gap: q.Gap, Sensitivity: q.Sensitivity}
	if q.HasPlan() {
		v.hint = q.Plan.Values
	}
	v.risk = newRisk(q, v.quantile, len(v.requested))
	return v
}

func isVague(n fuzzy.Number) bool {
	return !n.IsCrisp()
}

func (v *vague) isSplit(row int32) bool {
	c := &v.Constraints[row]
	start, end := v.TermRange(row)
	return c.Relation == parts.Exactly && (isVague(c.RHS) || c.StdDev > 0 || slices.ContainsFunc(v.VagueTerms[start:end], isVague))
}

// isCrisp reports whether every level is the same program.
func (v *vague) isCrisp() bool {
	return !slices.ContainsFunc(v.VagueCosts, isVague) && !slices.ContainsFunc(v.VagueTerms, isVague) &&
		!slices.ContainsFunc(v.Constraints, func(c parts.Constraint) bool { return isVague(c.RHS) || !c.Tolerance.IsHard() })
}

// ends gives the cut end of a number at one level: as it counts against an upper limit if the
// sign is 1, and against a lower one if it is −1.
type ends struct {
	judge        fuzzy.Judge
	upper, lower float64 // the slopes
}

func (e ends) of(n fuzzy.Number, sign float64) float64 {
	slope := e.upper
	if sign < 0 {
		n, slope = n.Negated(), e.lower
	}
	core, spread := e.judge.Side(n)
	if end := fuzzy.Shift(core, spread, slope); !approx.Within(core, -slope*spread, approx.Noise) {
		return sign * end
	}
	return 0
}

// at returns the crisp program of a level. It is good until the next call.
func (v *vague) at(h float64) *family {
	judge := fuzzy.Judge{Measure: v.Measure, Shapes: v.Shapes}
	e, q := ends{judge, judge.Slope(h), fuzzy.Judge{Measure: v.Measure, Shapes: v.Shapes.Mirrored()}.Slope(h)}, &v.crisp
	q.Variables, q.Constraints, q.Terms = append(q.Variables[:0], v.Variables...), slices.Grow(q.Constraints[:0], len(v.requested)), slices.Grow(q.Terms[:0], len(v.Terms))
	for j := range q.Variables {
		q.Variables[j].Cost = e.of(v.VagueCosts[j], v.Sense.Sign())
	}
	for k, row := range v.requested {
		c, sign := v.Constraints[row], 1.0
		switch {
		case k >= len(v.Constraints) || c.Relation == parts.AtLeast:
			c.Relation, sign = parts.AtLeast, -1
		case v.isSplit(row):
			c.Relation = parts.AtMost
		}
		for start, end := v.TermRange(row); start < end; start++ {
			q.Terms = append(q.Terms, parts.Term{Variable: v.Terms[start].Variable, Coefficient: e.of(v.VagueTerms[start], sign)})
		}
		c.End, c.RHS, c.Tolerance = int32(len(q.Terms)), fuzzy.Crisp(e.of(c.RHS, -sign)-sign*v.quantile*c.StdDev), fuzzy.Hard(fuzzy.NoMore, c.Tolerance.Limit(h))
		q.Constraints = append(q.Constraints, c)
	}
	return &family{LinearProgram: q, charge: v.peak.Next(), measure: "satisfaction", top: h, bottom: h, requested: v.requested, eager: v.eager, progress: v.progress}
}
