// Package cuts finds inequalities that every whole plan of a program keeps, and that a fractional point breaks.
//
// Any sum of rows is an equation among the columns and the rows' activities. From such sums, which are rows of
// the simplex tableau (Gomory, 1960) or follow continuous columns from row to row, come mixed-integer rounding
// cuts (Marchand and Wolsey, 2001), lifted covers (Marchand and Wolsey, 1999) and flow paths (Van Roy and Wolsey,
// 1987). From what one binary column implies of others come cliques and implied bounds (Savelsbergh, 1994).
//
// A cut is valid however inexact its multipliers are, and is eased by the most that rounding can have changed it.
// One round takes time about linear in the entries of the rows that it sums, and has a limit on that.
package cuts
