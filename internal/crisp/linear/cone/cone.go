package cone

// Cone is a symmetric cone, with the scaling of one pair.
type Cone interface {
	// Degree is how many products the cone adds to the duality gap.
	Degree() int
	// Scale sets the pair, whose slices it keeps. It reports whether both are inside.
	Scale(s, z []float64) bool
	// Respond sets dz to u − H·ds.
	Respond(dz, u, ds []float64)
	// Aim sets u so that s∘z goes to the target, allowing for the second-order
	// term of a predicted step.
	Aim(u []float64, target float64, ds, dz []float64)
	// Reach returns the longest step from v along dv that stays in the cone, up to most.
	Reach(v, dv []float64, most float64) float64
}
