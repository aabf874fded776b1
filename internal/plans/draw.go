package plans

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"alphacut/internal/fuzzy"
)

// Draw is one way in which all the vague figures of a request may turn out. Each figure has a key, and its
// value depends only on that and on the number of the sample. So all solutions meet the same draws.
type Draw struct {
	shapes      fuzzy.Shapes
	left, right reachOf
	// In a Gaussian copula, each figure's normal score is a part that all share and a part of its own.
	sharedWeight, ownWeight float64
	shared                  float64
	seed                    uint64
}

// reachOf returns at how many spreads from the core a side leaves some area beyond.
type reachOf func(area float64) float64

func newDraw(shapes fuzzy.Shapes, correlation float64) *Draw {
	return &Draw{
		shapes: shapes, left: inverseTail(shapes.Left), right: inverseTail(shapes.Right),
		sharedWeight: math.Sqrt(correlation), ownWeight: math.Sqrt(1 - correlation),
	}
}

// inverseTail has no closed form for a power, so that gets a table. It is nearly straight in the area's root.
func inverseTail(shape fuzzy.Shape) reachOf {
	const steps = 256
	if shape.Kind == fuzzy.Linear {
		return func(area float64) float64 { return 1 - math.Sqrt(2*area) }
	}
	var reaches [steps + 2]float64
	for k := range steps {
		root := float64(k) / steps
		reaches[k] = fuzzy.Greatest(1, func(r float64) bool { return shape.Tail(r) >= root*root*shape.Area() })
	}
	return func(area float64) float64 {
		place, part := math.Modf(steps * math.Sqrt(area/shape.Area()))
		return reaches[int(place)]*(1-part) + reaches[int(place)+1]*part
	}
}

// mix is the output function of SplitMix64 (Steele, Lea and Flood, 2014).
func mix(x uint64) uint64 {
	x = (x + 1) * 0x9E3779B97F4A7C15
	x = (x ^ x>>30) * 0xBF58476D1CE4E5B9
	x = (x ^ x>>27) * 0x94D049BB133111EB
	return x ^ x>>31
}

func uniform(bits uint64) float64 {
	return (float64(bits>>12) + 0.5) / (1 << 52)
}

func (d *Draw) begin(sample int) {
	d.seed = mix(uint64(sample))
	d.shared = d.sharedWeight * distuv.UnitNormal.Quantile(uniform(mix(^d.seed)))
}

func (d *Draw) score(stream uint64) float64 {
	return d.shared + d.ownWeight*distuv.UnitNormal.Quantile(uniform(mix(d.seed+stream)))
}

// rank returns how badly a figure turns out, from 0 to 1.
func (d *Draw) rank(key int) float64 {
	if d.sharedWeight == 0 {
		return uniform(mix(d.seed + 2*uint64(key)))
	}
	return distuv.UnitNormal.CDF(d.score(2 * uint64(key)))
}

// cost draws a figure of which less is better.
func (d *Draw) cost(key int, n fuzzy.Number) float64 {
	return d.figure(key, n, 1)
}

// figure draws a figure. The sign is 1 if less is better, and −1 if more is.
func (d *Draw) figure(key int, n fuzzy.Number, sign float64) float64 {
	if n.IsCrisp() {
		return n.Lo
	}
	rank := d.rank(key)
	if sign < 0 {
		rank = 1 - rank
	}
	area := n.Area(d.shapes)
	below, above := rank*area, (1-rank)*area
	switch left := n.Left * d.shapes.Left.Area(); {
	case below < left:
		return n.Lo - n.Left*d.left(below/n.Left)
	case above < n.Right*d.shapes.Right.Area():
		return n.Hi + n.Right*d.right(above/n.Right)
	default:
		return n.Lo + below - left
	}
}

// noise draws by how much a random figure turns out worse than its centre.
func (d *Draw) noise(key int, stddev float64) float64 {
	if stddev == 0 {
		return 0
	}
	return stddev * d.score(2*uint64(key)+1)
}
