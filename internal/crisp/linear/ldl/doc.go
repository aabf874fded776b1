// Package ldl factors sparse symmetric matrices as L·D·Lᵀ, with no pivoting. That
// is stable for a positive definite matrix, and possible for a quasi-definite one.
//
// Neighbouring columns of L with nearly the same rows are kept as one dense block,
// a supernode, so that most of the work runs in dense loops.
//
// The method is left-looking (Ng and Peyton, 1993). It takes about half the sum of the squares of the
// columns' counts in multiplications, which Analyse tells beforehand.
package ldl
