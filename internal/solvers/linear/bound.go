package linear

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"alphacut/internal/fuzzy"
	"alphacut/internal/model/parts"
)

// widths are the few functions of the level that every row's interval is made of:
// the reach of the left shape, that of the right, and 1 − h^(1/p) for each power p
// of a tolerance. All fall as the level rises.
type widths struct {
	shapes     fuzzy.Shapes
	tolerances []fuzzy.Ramp // from 0 to 1
	index      map[float64]int
}

const (
	leftWidth = iota
	rightWidth
	firstTolerance
)

func newWidths(f *family, rows []int32) widths {
	w := widths{shapes: f.Shapes, index: map[float64]int{}}
	for _, row := range rows {
		if t := f.Constraints[row].Tolerance; !t.IsHard() && w.index[t.Power()] == 0 {
			w.index[t.Power()] = firstTolerance + len(w.tolerances)
			w.tolerances = append(w.tolerances, fuzzy.Line(fuzzy.NoMore, 0, 1, t.Power()))
		}
	}
	return w
}

func (w *widths) at(h float64) []float64 {
	values := append(make([]float64, 0, firstTolerance+len(w.tolerances)), w.shapes.Left.Reach(h), w.shapes.Right.Reach(h))
	for _, t := range w.tolerances {
		values = append(values, t.Limit(h))
	}
	return values
}

// bound is the dual objective of fixed multipliers, as a function of the level. It
// is value where the widths are those of its origin, and it rises with the level.
type bound struct {
	value   float64
	origin  []float64
	weights []float64 // of each width; none is negative
}

// at takes the widths at a level.
func (b *bound) at(widths []float64) float64 {
	value := b.value
	for k, weight := range b.weights {
		value -= weight * (widths[k] - b.origin[k])
	}
	return value
}

// boundFrom returns the bound of multipliers that give a value at level h.
func (p *program) boundFrom(y []float64, h, value float64) bound {
	b := bound{value: value, origin: p.widths.at(h)}
	b.weights = make([]float64, len(b.origin))
	for k, row := range p.rows {
		c, pull := &p.Constraints[row], math.Abs(y[k])
		if !c.Tolerance.IsHard() {
			b.weights[p.widths.index[c.Tolerance.Power()]] += pull * (c.Tolerance.Zero - c.Tolerance.Full)
		}
		switch left, right := spreads(c); {
		case p.Interaction == parts.Ellipsoid:
		case y[k] > 0:
			b.weights[leftWidth] += pull * left
		default:
			b.weights[rightWidth] += pull * right
		}
	}
	pulls := make([]float64, len(p.ball))
	for k, d := range p.ball {
		if pulls[k] = y[d.row] * d.spread; !d.eitherWay {
			pulls[k] = max(pulls[k], 0)
		}
	}
	b.weights[leftWidth] += floats.Norm(pulls, 2)
	return b
}

// ceiling returns the greatest level that an infeasible outcome does not rule out,
// or −1 if it rules out all that matter.
func (p *program) ceiling(o *outcome) float64 {
	const noise = 1e-7 // of the margin, which the certificate's own error may move
	open := func(h float64) bool { return o.bound.at(p.widths.at(max(h, p.bottom))) <= 0 }
	if o.level <= p.bottom || o.bound.at(p.widths.at(p.bottom)) > noise*o.bound.value {
		return -1
	}
	return max(p.bottom, fuzzy.Greatest(o.level, open))
}
