// Package summary says what an answer means, in up to three plain sentences.
//
// The first says what to do, or what the trade-off is. The second says what the measure means here. The third
// holds whatever else there is: a search that ended early, the caller's own plan, and the simulation.
package summary
