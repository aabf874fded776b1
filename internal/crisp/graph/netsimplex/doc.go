// Package netsimplex solves minimum-cost flow problems by the network simplex
// method, and keeps its basis when arcs arrive or bounds and supplies change.
//
// The basis is a spanning tree that hangs from an extra root. Where real arcs
// cannot balance a branch, an artificial arc to the root does. The tree is
// strongly feasible: every node can send more flow to the root. With the exact
// prices of prices.go, that rules out cycling (Cunningham).
//
// A pivot takes O(n + m) at worst, and mostly far less. The number of pivots has no useful bound,
// and in practice grows a little faster than the nodes.
package netsimplex
