// Package presolve makes a linear program smaller, and maps its solutions back: the
// values, the duals and the basis.
//
// It never declares a program infeasible or unbounded. A row in conflict simply stays,
// for a solver to find with a certificate.
//
// The reductions are those of Andersen and Andersen (1995). Each keeps some optimum, and is undone in
// reverse order. One pass takes time about linear in the entries.
package presolve
