// Package roundoff tells what rounding leaves over in a flow from a real amount.
//
// Taking 0.1 and then 0.2 from a capacity of 0.3 leaves 3e-17 or so. A kernel that
// believed it would send flows of that size. No fixed epsilon can decide this,
// since 1e-9 is a real amount in one problem and noise in another.
package roundoff
