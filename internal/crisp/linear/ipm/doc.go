// Package ipm solves linear programs, with at most one ball constraint, by a
// primal-dual interior-point method:
//
//	minimise cᵀx  with  lower ≤ (x, A·x) ≤ upper,  |last columns of x| ≤ radius.
//
// It follows the central path of the homogeneous self-dual embedding (Xu, Hung and
// Ye), so a program with no optimum ends with a certificate. Steps are Mehrotra's,
// with Gondzio's correctors. The data should be scaled to sizes near 1.
//
// Every iterate lies strictly inside its cones. A step costs one sparse factorisation, and a solve takes
// some dozens of steps, whatever its size.
package ipm
