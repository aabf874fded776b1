// Package pareto is the label search for paths with up to four criteria: multi-objective A*
// with a backward bound for each (NAMOA*, with Pulido's reduction by one dimension).
//
// Labels come out by rising bound on the first criterion. So a label is dominated just if
// an earlier one at its node is no worse in the others. The caller runs the loop, and
// decides which labels are still of use.
//
// The number of labels can grow exponentially with the graph, so it has a limit.
package pareto
