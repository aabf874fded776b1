// Package mip solves linear programs with whole variables, by branch and cut (Achterberg, "Constraint
// Integer Programming", 2007). It takes exponential time in the worst case.
//
// A program is first reduced (presolve.go). Its root is probed, and tightened by rounds of cuts (root.go). Each node
// then resumes the dual simplex method (tree.go, branch.go). Plans come from dives, from local search, and from
// small searches of their own near the best plan (heuristics.go). Once many columns are fixed, the search starts
// anew on what is left.
//
// Two things hold throughout. A node is dropped only on a bound that its multipliers prove (relaxation.go). A plan
// counts only once it has been judged exactly, on the rows as they were given (judge.go).
//
// All effort is shared out by counted work, so the same program always gives the same optimum.
package mip
