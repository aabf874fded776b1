// Package level holds what the fuzzy models share: the search for the best
// level, the sweep down the levels of existence, and the front that gathers
// solutions and decides what an interrupted solve may still answer.
package level
