package cone

// Orthant is the cone of vectors with no negative entry.
type Orthant struct {
	// H is the diagonal of the scaling, z/s.
	H []float64

	s, z, inverse []float64
}

// NewOrthant returns an orthant of some dimension.
func NewOrthant(size int) *Orthant {
	return &Orthant{H: make([]float64, size), inverse: make([]float64, size)}
}

// Degree implements Cone.
func (o *Orthant) Degree() int {
	return len(o.H)
}

// Scale implements Cone.
func (o *Orthant) Scale(s, z []float64) bool {
	o.s, o.z = s, z
	for k := range o.H {
		if !(s[k] > 0 && z[k] > 0) {
			return false
		}
		o.inverse[k] = 1 / s[k]
		o.H[k] = z[k] * o.inverse[k]
	}
	return true
}

// Respond implements Cone.
func (o *Orthant) Respond(dz, u, ds []float64) {
	dz, u, ds = dz[:len(o.H)], u[:len(o.H)], ds[:len(o.H)]
	for k, h := range o.H {
		dz[k] = u[k] - h*ds[k]
	}
}

// Aim implements Cone.
func (o *Orthant) Aim(u []float64, target float64, ds, dz []float64) {
	for k, inverse := range o.inverse {
		u[k] = (target-ds[k]*dz[k])*inverse - o.z[k]
	}
}

// Reach implements Cone.
func (*Orthant) Reach(v, dv []float64, most float64) float64 {
	dv = dv[:len(v)]
	for k, x := range v {
		if x+most*dv[k] < 0 {
			most = -x / dv[k]
		}
	}
	return most
}

// Recentre adds to u what would bring the products, after steps of the given
// lengths, into the range from low to high (Gondzio's corrector).
func (o *Orthant) Recentre(u, ds, dz []float64, primal, dual, low, high float64) {
	for k, inverse := range o.inverse {
		switch product := (o.s[k] + primal*ds[k]) * (o.z[k] + dual*dz[k]); {
		case product < low:
			u[k] += (low - product) * inverse
		case product > 2*high:
			u[k] -= high * inverse
		case product > high:
			u[k] += (high - product) * inverse
		}
	}
}
