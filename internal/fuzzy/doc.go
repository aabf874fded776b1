// Package fuzzy holds fuzzy numbers, their shapes, soft limits (ramps), and the
// possibility and necessity measures.
//
// Throughout, h is a level between 0 and 1, and the cut of a number at h is the
// interval of the values whose membership is at least h.
package fuzzy
