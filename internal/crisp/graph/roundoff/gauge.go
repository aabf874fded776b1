package roundoff

import "math"

const (
	// flowShare of the largest flow covers the errors of about a thousand
	// additions at that size.
	flowShare = 2e-13
	// datumShare of the smallest datum is the most that ever counts as dust. So
	// 0.013 survives beside 1e15, and whole-number data stay exact.
	datumShare = 1e-3
	// lastDigits of the number that was subtracted from are always dust.
	lastDigits = 4e-16
	// unlimited is the size from which a datum may just mean "no limit", and so says
	// nothing of the problem's scale.
	unlimited = 1e9
	// exactSums is the size up to which whole numbers add up with no rounding at all.
	exactSums = 1 << 52
	// wholeDust is the most that counts as dust while they do.
	wholeDust = 0.25
)

// Gauge learns the scale of one problem.
type Gauge struct {
	smallest, largest, size float64
	ordinary                float64 // the largest datum that does not look like "unlimited"
	fractions               bool    // some datum is not whole
}

// NewGauge returns a gauge that has seen nothing.
func NewGauge() Gauge {
	return Gauge{smallest: math.Inf(1)}
}

// Datum notes a bound or a supply.
func (g *Gauge) Datum(x float64) {
	if x = math.Abs(x); x > 0 && x < g.smallest {
		g.smallest = x
		g.size = min(g.size, datumShare*x)
	}
	if !g.fractions && x != math.Trunc(x) {
		g.fractions = true
		g.resize()
	}
	if x > g.ordinary && x < unlimited {
		g.ordinary = x
	}
}

// Flow notes an amount that an arc carries.
func (g *Gauge) Flow(x float64) {
	if x > g.largest {
		g.largest = x
		g.resize()
	}
}

func (g *Gauge) resize() {
	g.size = min(flowShare*g.largest, datumShare*g.smallest)
	if !g.fractions && g.largest < exactSums {
		g.size = min(g.size, wholeDust)
	}
}

// Largest returns the largest flow so far.
func (g *Gauge) Largest() float64 {
	return g.largest
}

// Forget forgets the flows, which are about to be computed anew.
func (g *Gauge) Forget() {
	g.largest, g.size = 0, 0
}

// Size returns the largest amount that is dust.
func (g *Gauge) Size() float64 {
	return g.size
}

// Negligible returns the largest shortage that does not make a problem infeasible. Size
// shrinks to keep a tiny datum alive, but a sum with larger ones still rounds it away.
func (g *Gauge) Negligible() float64 {
	const ofFlow, ofDatum, most = 1e-12, 2e-15, 1e-4
	return max(g.size, min(max(ofFlow*g.largest, ofDatum*g.ordinary), most))
}

// Plain reports whether an arc's new flow is no larger than others have been, and both it and
// the room that it leaves are clear of anything that Take would call dust.
func (g *Gauge) Plain(flow, room float64) bool {
	dust := flowShare * g.largest
	return flow > dust && room > dust && flow <= g.largest
}

// Take returns have − amount, or 0 if that is dust or less. Have may be infinite.
func (g *Gauge) Take(have, amount float64) float64 {
	if left := have - amount; left > g.size && left > lastDigits*amount {
		return left
	}
	return 0
}

// Add returns a + b, or 0 if they cancel but for dust.
func (g *Gauge) Add(a, b float64) float64 {
	if sum := a + b; math.Abs(sum) > g.size && math.Abs(sum) > lastDigits*math.Abs(b) {
		return sum
	}
	return 0
}
