// Package colouring colours the edges of a bipartite multigraph with as few
// colours as its greatest degree, which König's theorem says is enough.
//
// Each step splits a regular graph into regular ones: by closed walks (Gabow, 1976), or by a perfect
// matching (Goel, Kapralov and Khanna, 2010). The expected time is O(m log m).
package colouring
