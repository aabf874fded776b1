// Package simplex solves linear programs by the sparse bounded simplex method, and
// resumes from its last basis when costs or bounds change.
//
// The dual method does most of the work, with steepest-edge pricing, a bound-flipping
// ratio test and perturbed costs (Koberstein's thesis describes all three). The primal
// method finishes once the true costs are back.
//
// The equations are [A −I]·x = 0, so each row's activity is a logical variable. The
// data should be scaled to sizes near 1, since tolerances are absolute. Nothing here is
// a proof: see the package certificate.
//
// A pivot costs a few solves with the basis. Their number is exponential at worst, and mostly a small
// multiple of the rows.
package simplex
