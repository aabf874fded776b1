// Package spanning finds minimum spanning trees of a graph whose edges have two
// weights, for one weighting of the two or for all of them.
//
// One tree is Kruskal's (1956), and takes a sort of the edges. All of them lie on the convex hull of the
// trees' two totals, whose corners are found one tree at a time (Aneja and Nair, 1979).
package spanning
