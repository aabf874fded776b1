package linear

import (
	"math"
	"slices"

	"alphacut/internal/approx"
	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/fuzzy"
	"alphacut/internal/model"
	"alphacut/internal/model/parts"
)

// mostRounds is how often a level's tangents may be improved.
const mostRounds = 300

// risk stands in for the objective's term K·√Σ(σⱼxⱼ)² by tangent planes.
//
// The root is the least t with Σwⱼ ≤ t and (σⱼxⱼ)² ≤ wⱼt. Each of those small cones has the
// tangents wⱼ ≥ 2rσⱼxⱼ − r²t, and a few of them for each variable fit far better than many
// for the whole sum would (Vielma and others). They hold at every level. The linear program
// gives a bound, and its solution's true objective another, so their meeting is a proof.
type risk struct {
	quantile  float64
	variables []int32 // those with a deviation
	stddevs   []float64
	tangents  []tangent
	firstRow  int // of the tangents, among the variables of a basis
}

type tangent struct {
	cone  int // its position among the variables
	ratio float64
	idle  int // the rounds for which it has been slack; those of the start never count
}

func newRisk(q *model.FuzzyProgram, quantile float64, rows int) risk {
	r := risk{quantile: quantile}
	for j, v := range q.Variables {
		if v.StdDev > 0 && quantile > 0 {
			r.variables, r.stddevs = append(r.variables, int32(j)), append(r.stddevs, v.StdDev)
		}
	}
	for k, j := range r.variables {
		even := 1 / math.Sqrt(float64(len(r.variables)))
		if q.Variables[j].Upper > 0 {
			r.tangents = append(r.tangents, tangent{k, even, math.MinInt})
		}
		if q.Variables[j].Lower < 0 {
			r.tangents = append(r.tangents, tangent{k, -even, math.MinInt})
		}
	}
	r.firstRow = len(q.Variables) + 1 + len(r.variables) + rows + 1
	return r
}

// extend adds t, each w, their sum and the tangents to a program.
func (r *risk) extend(f *family) {
	if r.variables == nil {
		return
	}
	root := int32(len(f.Variables))
	endRow := func(terms ...parts.Term) {
		f.Terms = append(f.Terms, terms...)
		f.Constraints = append(f.Constraints, parts.Constraint{End: int32(len(f.Terms)), Relation: parts.AtLeast, Tolerance: fuzzy.Hard(fuzzy.NoMore, 0)})
	}
	f.Variables = append(f.Variables, parts.Variable{Cost: f.Sense.Sign() * r.quantile, Upper: math.Inf(1)})
	for range r.variables {
		f.Terms = append(f.Terms, parts.Term{Variable: int32(len(f.Variables)), Coefficient: -1})
		f.Variables = append(f.Variables, parts.Variable{Upper: math.Inf(1)})
	}
	endRow(parts.Term{Variable: root, Coefficient: 1})
	for _, t := range r.tangents {
		endRow(parts.Term{Variable: r.variables[t.cone], Coefficient: -2 * t.ratio * r.stddevs[t.cone]},
			parts.Term{Variable: root, Coefficient: t.ratio * t.ratio}, parts.Term{Variable: root + 1 + int32(t.cone), Coefficient: 1})
	}
}

// fit returns a basis in which the tangents that are new are slack.
func (r *risk) fit(basis []lp.State, size int) []lp.State {
	if basis == nil {
		return nil
	}
	return append(basis, make([]lp.State, size-len(basis))...)
}

func (r *risk) deviation(x []float64) (root float64) {
	for k, j := range r.variables {
		root = math.Hypot(root, r.stddevs[k]*x[j])
	}
	return root
}

// addTangents adds those at a point, or a ray, whose t and w follow its own variables.
func (r *risk) addTangents(x []float64) {
	const faint = 1e-6
	root, at := r.deviation(x), len(x)-len(r.variables)-1
	for k, j := range r.variables {
		ratio := r.stddevs[k] * x[j] / root
		if short := 2*ratio*ratio*root - ratio*ratio*x[at] - x[at+1+k]; math.Abs(ratio) > faint && short > (root-x[at])/float64(10*len(r.variables)) {
			r.tangents = append(r.tangents, tangent{cone: k, ratio: ratio})
		}
	}
}

// cutRay reports whether a ray is only the tangents' fault, and if so adds those that end it.
func (r *risk) cutRay(p *program) bool {
	if r.variables == nil {
		return false
	}
	slope, size := r.quantile*r.deviation(p.ray), 0.0
	for j, cost := range p.cost[:len(p.cost)-len(r.variables)-1] {
		slope, size = slope+cost*p.ray[j], size+math.Abs(cost*p.ray[j])
	}
	if slope < -approx.Tolerance*size {
		return false
	}
	r.addTangents(p.ray)
	return true
}

// meetsBound gives an outcome its true objective, and reports whether that meets the bound. If not,
// it adds tangents. Early on it drops those that have long been slack, from the basis too.
func (r *risk) meetsBound(o *outcome, basis *[]lp.State, round int) bool {
	const closed, patience, forgetful = accuracy / 100, 3, 40
	if r.variables == nil {
		return true
	}
	root := r.deviation(o.x)
	gap := r.quantile * (root - o.x[len(o.x)-len(r.variables)-1])
	o.objective += gap
	if size := max(math.Abs(o.objective), min(1, root)); gap <= closed*size || round >= forgetful && gap <= accuracy/3*size {
		return true
	}
	states, kept := (*basis)[r.firstRow:], 0
	for k, t := range r.tangents {
		if t.idle++; states[k] != lp.Basic {
			t.idle = min(t.idle, 0)
		}
		if t.idle <= patience || round >= forgetful {
			r.tangents[kept], states[kept] = t, states[k]
			kept++
		}
	}
	r.tangents, *basis = r.tangents[:kept], slices.Clip((*basis)[:r.firstRow+kept])
	r.addTangents(o.x)
	return false
}
