// Package mindegree orders a symmetric matrix so that its factor stays sparse.
//
// It is the approximate minimum degree method of Amestoy, Davis and Duff. An
// eliminated node lives on as an element, which stands for the clique among its
// neighbours, so the graph never grows. Nodes with equal neighbourhoods are
// merged and eliminated together.
//
// It takes O(nm) at worst, and nearly linear time on most matrices.
package mindegree
