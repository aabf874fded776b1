// Package optimizer solves a linear program, with or without a ball, and gives no
// outcome that the package certificate has not accepted for the program as it was given.
//
// Presolve, scaling and the interior-point method only suggest a basis. The simplex
// method finishes from there on the whole program, and iterative refinement gives it as
// many digits as the proof needs.
//
// The refinement is that of Gleixner, Steffy and Wolter (2016). Each round costs one resumed solve.
package optimizer
