// Package lu factors a simplex basis, solves with it, and updates it when one column
// is replaced.
//
// The factorisation takes singletons first, then Markowitz's pivots with a threshold,
// and finishes densely. Updates are Forrest and Tomlin's.
//
// Everything is stored by slot, the place of a pivot in the order of elimination. An
// update retires one slot and opens a new last one. Entries in a retired slot are never
// deleted; they are just not read.
//
// A solve takes time linear in the entries of the factors, and less for a sparse right-hand side.
package lu
