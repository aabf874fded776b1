// Package dijkstra finds shortest paths in a graph whose arcs arrive over time,
// and whose weights are A + slope·B for a slope that changes between searches.
//
// It is Dijkstra's method (1959), or A* if there is a heuristic (Hart, Nilsson and Raphael, 1968). No
// weight is negative. Each distance is the length of a real path, so a search can resume when arcs
// arrive. One search takes O(m log n).
package dijkstra
