package cone

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// SecondOrder is the cone of vectors whose first entry, the head, is at least the
// length of the rest, the tail.
//
// Its scaling is H = W⁻², with W·z = W⁻¹·s = λ. W is η times the hyperbolic
// rotation that takes (1, 0, …) to w.
type SecondOrder struct {
	eta       float64
	w, lambda []float64
	a, b      []float64 // room to work
}

// NewSecondOrder returns a cone of some dimension, the head included.
func NewSecondOrder(size int) *SecondOrder {
	return &SecondOrder{w: make([]float64, size), lambda: make([]float64, size), a: make([]float64, size), b: make([]float64, size)}
}

// Degree implements Cone.
func (*SecondOrder) Degree() int {
	return 1
}

func tailDot(u, v []float64) float64 {
	return floats.Dot(u[1:], v[1:])
}

// depth returns head² − |tail|², which is positive inside the cone.
func depth(v []float64) float64 {
	length := math.Sqrt(tailDot(v, v))
	return (v[0] - length) * (v[0] + length)
}

// Scale implements Cone.
func (c *SecondOrder) Scale(s, z []float64) bool {
	sizeS, sizeZ := math.Sqrt(depth(s)), math.Sqrt(depth(z))
	if !(sizeS > 0 && sizeZ > 0 && s[0] > 0 && z[0] > 0) {
		return false
	}
	twiceGamma := math.Sqrt(2 * (1 + floats.Dot(s, z)/(sizeS*sizeZ)))
	for k := 1; k < len(s); k++ {
		c.w[k] = (s[k]/sizeS - z[k]/sizeZ) / twiceGamma
	}
	c.w[0], c.eta = math.Sqrt(1+tailDot(c.w, c.w)), math.Sqrt(sizeS/sizeZ)
	c.rotate(c.lambda, z, 1)
	return true
}

// rotate sets dst to W·v if the sign is 1, and to W⁻¹·v if it is −1.
func (c *SecondOrder) rotate(dst, v []float64, sign float64) {
	scale, along := math.Pow(c.eta, sign), tailDot(c.w, v)
	shift := sign*v[0] + along/(1+c.w[0])
	dst[0] = scale * (c.w[0]*v[0] + sign*along)
	for k := 1; k < len(v); k++ {
		dst[k] = scale * (v[k] + shift*c.w[k])
	}
}

// Tail describes the block of H that belongs to the tail: it is d·I + v·vᵀ. Tail
// sets v and returns d.
func (c *SecondOrder) Tail(v []float64) (d float64) {
	floats.ScaleTo(v, math.Sqrt2/c.eta, c.w[1:])
	return 1 / (c.eta * c.eta)
}

// Respond implements Cone.
func (c *SecondOrder) Respond(dz, u, ds []float64) {
	d, along := 1/(c.eta*c.eta), 2*(c.w[0]*ds[0]-tailDot(c.w, ds))
	dz[0] = u[0] - d*(along*c.w[0]-ds[0])
	for k := 1; k < len(dz); k++ {
		dz[k] = u[k] - d*(ds[k]-along*c.w[k])
	}
}

// Forgive changes a response as if the product of ds's tail with Tail's v were less
// by some amount. Near the boundary v is huge, so a solver's small error in that
// product would otherwise be a large one in dz.
func (c *SecondOrder) Forgive(dz []float64, amount float64) {
	scale := amount * math.Sqrt2 / c.eta
	dz[0] -= scale * c.w[0]
	floats.AddScaled(dz[1:], scale, c.w[1:])
}

// Aim implements Cone: u = W⁻¹·x, where λ∘(x + λ) = target − (W⁻¹·ds)∘(W·dz).
func (c *SecondOrder) Aim(u []float64, target float64, ds, dz []float64) {
	a, b, lambda := c.a, c.b, c.lambda
	c.rotate(a, ds, -1)
	c.rotate(b, dz, 1)
	head := target - floats.Dot(a, b)
	for k := 1; k < len(a); k++ {
		a[k] = -(a[0]*b[k] + b[0]*a[k])
	}
	a[0] = (lambda[0]*head - tailDot(lambda, a)) / depth(lambda)
	for k := 1; k < len(a); k++ {
		a[k] = (a[k] - a[0]*lambda[k]) / lambda[0]
	}
	floats.Sub(a, lambda)
	c.rotate(u, a, -1)
}

// Reach implements Cone. It rotates v to (1, 0, …), where the answer is plain.
func (*SecondOrder) Reach(v, dv []float64, most float64) float64 {
	size := math.Sqrt(depth(v))
	head := (v[0]*dv[0] - tailDot(v, dv)) / size
	shift, squares := (head+dv[0])/(v[0]+size), 0.0
	for k := 1; k < len(v); k++ {
		x := dv[k] - shift*v[k]
		squares += x * x
	}
	if excess := math.Sqrt(squares) - head; excess*most > size {
		return size / excess
	}
	return most
}
