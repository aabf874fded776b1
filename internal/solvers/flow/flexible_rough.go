package flow

import (
	"context"
	"math"
	"slices"

	"alphacut/internal/crisp/interrupt"
	"alphacut/internal/crisp/order"
	"alphacut/internal/model"
	"alphacut/internal/solvers/level"
)

// roughIn lowers the ceiling with flows whose capacities are rounded down to ever finer units. Such
// a flow takes a few fat paths, where an exact one takes many slivers, and its cut is nearly as good.
// The flow that it leaves is within the bounds of every level that is still possible.
//
// It pays only where paths are long, and where the level is likely to fall.
func (f *flexible) roughIn(ctx context.Context, ceiling float64) (float64, error) {
	const longPath, stages, refinement = 32, 3, 4
	if f.depth < longPath || ceiling == 1 || slices.ContainsFunc(f.Arcs, func(pipe model.SoftPipe) bool { return pipe.Lower.Full > 0 }) {
		return ceiling, nil
	}
	unit := f.typicalCapacity(ceiling)
	for range stages {
		if unit /= refinement; ceiling < level.Resolution || unit == 0 || f.integer && unit < 1 {
			break
		}
		f.fraction = f.fraction || unit < 1
		err := interrupt.Each(ctx, 0, len(f.Arcs), func(arc int) {
			upper := f.at(&f.Arcs[arc].Capacity, ceiling)
			f.pair.SetBounds(int32(arc), 0, min(upper, math.Floor(upper/unit)*unit))
		})
		if err == nil {
			_, err = f.pair.Maximise(ctx)
		}
		if err == nil {
			ceiling, err = f.cutCeiling(ctx, ceiling)
		}
		if err != nil {
			return ceiling, err
		}
	}
	return ceiling, nil
}

// typicalCapacity returns a power of two near the median of the limited capacities at h, or 0.
func (f *flexible) typicalCapacity(h float64) float64 {
	sample := order.Sample(len(f.Arcs), func(arc int) float64 { return f.at(&f.Arcs[arc].Capacity, h) })
	if len(sample) == 0 {
		return 0
	}
	return math.Exp2(math.Round(math.Log2(sample[len(sample)/2])))
}
