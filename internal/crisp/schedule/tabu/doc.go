// Package tabu improves timetables of shops: steps in chains, each of which needs at most one unit of one machine.
//
// A move takes a step of one critical path to another place in its block (the neighbourhood N7 of Zhang, Li,
// Guan and Rao, 2007), or to the best place on another machine (Mastrolilli and Gambardella, 2000). Its value is
// estimated from heads and tails (Balas and Vazacopoulos, 1998), and only moves that cannot close a cycle are
// made. One iteration takes time linear in the steps. Each walk starts between two good timetables, as in the path
// relinking of Peng, Lü and Cheng, 2015, here by blending their start times.
//
// The search is deterministic for its seed, and can pause after any iteration.
package tabu
