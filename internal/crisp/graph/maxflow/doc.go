// Package maxflow moves flow from nodes with an excess to nodes with a deficit,
// and resumes when bounds or excesses change.
//
// It augments along paths only, and each path fills an arc exactly. So it never
// handles an amount that is not part of a real flow, and 1e15 written for
// "unlimited" costs no precision. Large changes go through distance labels,
// whose O(n²m) bound holds for real numbers. Small ones start from the last
// minimum cut, with labels on both its sides that are kept from call to call.
//
// Between calls every arc is within its bounds, and what a node cannot pass on stays as its excess.
// The labels are those of Ahuja and Orlin (1991).
package maxflow
