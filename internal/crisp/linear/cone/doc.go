// Package cone holds the two cones of the interior-point method.
//
// A slack s and its multiplier z both lie inside a cone, and the method steers
// their product s∘z toward a target. Linearised, that is dz + H·ds = u, where H is
// the Nesterov–Todd scaling of the pair.
//
// Each operation takes time linear in the size of the cone.
package cone
