package ipm

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"alphacut/internal/crisp/linear/lp"
)

const (
	// aim is the relative error at which the method stops.
	aim = 1e-9
	// enough is the error that is accepted when rounding stops the method sooner. It
	// leaves a factor of five to the accuracy that the service promises.
	enough = 2e-7
	// A run is given up after this many iterations, or this many with no progress.
	maxIterations, patience = 300, 12
)

// judge watches a run, keeps its best point, and says how it has ended.
type judge struct {
	*method
	best                 point
	least                [3]float64 // the least error so far, for each Status
	certificates         [3]lp.Solution
	sinceProgress        int
	primalUnit, dualUnit float64 // the sizes of the starting point
	milestone            float64 // the share of the residuals that remained at the last progress
}

func newJudge(m *method) *judge {
	inf := math.Inf(1)
	return &judge{
		method: m, best: m.newPoint(), least: [3]float64{inf, inf, inf}, milestone: inf,
		primalUnit: max(1, floats.Norm(m.x, inf)), dualUnit: max(1, floats.Norm(m.y, inf)),
	}
}

// satisfied looks at the present point, and reports whether to stop.
func (j *judge) satisfied() bool {
	const progress, undecided, diverged = 0.8, 1e-14, 1e6
	j.sinceProgress++
	errs := [3]float64{lp.Optimal: j.optimalityError(), lp.Infeasible: math.Inf(1), lp.Unbounded: j.unboundednessError()}
	if j.direction.omega <= 0 { // or else τ is growing, and y is not running away
		errs[lp.Infeasible] = j.infeasibilityError()
	}
	for status, err := range errs {
		if !(err < j.least[status]) {
			continue
		}
		if err < progress*j.least[status] {
			j.sinceProgress = 0
		}
		if j.least[status] = err; err <= enough || lp.Status(status) == lp.Infeasible {
			j.keep(lp.Status(status))
		}
	}
	least := slices.Min(j.least[:])
	if j.Effort == Quick && j.least[lp.Optimal] > enough && errs[lp.Optimal] > diverged*j.least[lp.Optimal] {
		return true
	}
	// Before the embedding has decided which way to go, no error need fall.
	if least > enough && j.remaining < progress*j.milestone && j.remaining > undecided {
		j.milestone, j.sinceProgress = j.remaining, 0
	}
	return least <= aim || least <= enough && j.sinceProgress >= patience/4 || j.sinceProgress >= patience ||
		j.iterations >= maxIterations || math.IsNaN(j.gap)
}

func (j *judge) keep(status lp.Status) {
	switch status {
	case lp.Optimal:
		j.best.set(&j.point)
	case lp.Infeasible:
		margin, _, _ := j.proof()
		j.certificates[status] = lp.Solution{Status: status, Y: slices.Clone(j.y[:j.Solver.rows]), Value: margin}
	case lp.Unbounded:
		j.certificates[status] = lp.Solution{Status: status, X: slices.Clone(j.x[:j.columns])}
	}
}

func (j *judge) verdict(ctx context.Context) (lp.Solution, error) {
	if slices.Min(j.least[:]) > enough && j.least[lp.Infeasible] < 1 {
		if err := j.sharpen(ctx); err != nil {
			return lp.Solution{}, err
		}
	}
	switch {
	case j.least[lp.Infeasible] <= aim, j.least[lp.Infeasible] <= enough && j.least[lp.Optimal] > enough:
		return j.certificates[lp.Infeasible], nil
	case j.least[lp.Optimal] <= enough:
		j.set(&j.best)
		return lp.Solution{X: slices.Clone(j.x[:j.columns]), Y: slices.Clone(j.y[:j.Solver.rows]), Value: j.objective(j.x)}, nil
	case j.least[lp.Unbounded] <= enough:
		return j.certificates[lp.Unbounded], nil
	}
	return lp.Solution{}, lp.ErrInaccurate
}

func (m *method) objective(x []float64) float64 {
	return floats.Dot(m.cost, x) + m.Offset
}

// objectiveSize is what an error in the objective is measured against.
func (m *method) objectiveSize(x []float64) float64 {
	// Terms that nearly cancel raise the floor, by a share of their sizes and up to a point.
	const cancellation, mostRaise = 1e-4, 1e3
	terms := 0.0
	for j, c := range m.Cost {
		terms += math.Abs(c * x[j])
	}
	return max(math.Abs(m.objective(x)), min(cancellation*terms, mostRaise*m.Unit[m.Solver.rows]), m.Unit[m.Solver.rows])
}

// optimalityError is the worst of the relative errors in the objective, the rows,
// the bounds and the costs.
func (j *judge) optimalityError() float64 {
	const near = 1e-4 // the rest is not worth computing before the gap is this small
	r := &j.residual
	worst := r.gap - j.kappa + math.Abs(floats.Dot(j.x, r.costs)) + math.Abs(floats.Dot(j.y, r.rows)) + math.Abs(floats.Dot(j.z, r.slacks))
	if worst /= j.objectiveSize(j.x); worst > near {
		return worst
	}
	copy(j.moreX, j.x)
	j.clip(j.moreX)
	worst = max(worst, j.rowError(j.moreX), j.ballError(j.moreX))
	for v, miss := range r.costs {
		if miss = math.Abs(miss); miss > worst {
			size := 1 + math.Abs(j.cost[v])
			if v < j.columns {
				size += absDot(j.kkt.columns, v, j.y)
			} else {
				size += math.Abs(j.y[v-j.columns])
			}
			worst = max(worst, miss/size)
		}
	}
	return worst
}
