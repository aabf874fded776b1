// Package mincost keeps a minimum-cost flow optimal while arcs arrive.
//
// The network simplex method solves the first level, and any that brings many arcs. After a
// few arcs, most of its pivots would be degenerate, so the cycles that those arcs make
// negative are cancelled instead. That needs exact prices: costs must be whole in some
// unit, or lie close enough to a fine grid, or else the simplex method does all the work.
//
// Between levels no residual arc has a negative reduced cost, which proves the flow optimal (Klein, 1967).
// An arc that keeps this so costs O(1), and any other a shortest-path search for each cycle.
package mincost
