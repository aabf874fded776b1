// Package jump looks for whole plans of a program by local search, with no linear algebra.
//
// A move gives one column of a broken row the value that mends that row, and is judged by the weighted violation
// of all rows. Where no move gains, the broken rows get more weight (Luteberget and Sartor, "Feasibility Jump", 2023;
// Lin, Zou and Cai, 2024). The objective is one more row, which asks for a better plan than the last. Where
// exactly one of some binary columns is 1, a move hands that on, so that those rows stay whole.
//
// It proves nothing, and what it finds is only nearly feasible until it has been judged. A step takes time in
// proportion to the entries of the columns that it tries. It is deterministic, and can pause after any step.
package jump
