// Package certificate checks the outcome of a linear program against the program as
// it was given, in compensated arithmetic. It shares no code with the solvers.
//
// Each row and each column is judged by its own terms alone, so no tolerance grows
// with a number that stands elsewhere in the program.
//
// An optimum is proved by weak duality, and infeasibility by Farkas's lemma. A check takes a few passes
// over the matrix.
package certificate
