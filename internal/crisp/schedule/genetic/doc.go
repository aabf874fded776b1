// Package genetic improves timetables of projects whose steps have one mode each.
//
// A member of the population is a list of the steps. Serial generation gives each in turn its earliest start
// (Kelley, 1963), and a pass in the other direction of time then justifies the result (Valls, Ballestín and
// Quintanilla, 2005). Children come from two-point crossover (Hartmann, 1998), in either direction.
// One pass takes O(n²) in the worst case, and nearly linear time on most projects.
//
// The search is deterministic for its seed, and can pause after any child.
package genetic
