package ipm

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"
)

// refiner is the room for conjugate gradients.
type refiner struct {
	miss         float64 // of the last solve that was checked
	e, image     []float64
	wayX, wayY   []float64
	nextX, nextY []float64
}

// refine improves dx and dy until M·dx misses g by little beside a given size. It
// reports whether that was needed; if not, a step's other solves can do without.
//
// It runs conjugate gradients with the factor as preconditioner. Plain iterative
// refinement would never recover the few pivots that rounding has swamped.
func (m *method) refine(ctx context.Context, dx, dy []float64, size float64) (needed bool) {
	const rounds, stale, share, floor = 12, 3, 1e-3, 1e-14
	goal := max(share*size, floor*(1+floats.Norm(m.x, math.Inf(1))))
	if m.miss = m.kkt.miss(m.e, m.g, dx); m.miss <= goal {
		return false
	}
	copy(m.nextX, dx)
	copy(m.nextY, dy)
	clear(m.wayX)
	clear(m.wayY)
	for round, improved, last := 0, 0, math.Inf(1); round < min(rounds, improved+stale) && m.miss > goal && ctx.Err() == nil; round++ {
		m.kkt.solve(ctx, m.moreX, m.moreY, m.zeros, m.e)
		energy := floats.Dot(m.e, m.moreY)
		floats.AddScaledTo(m.wayX, m.moreX, energy/last, m.wayX)
		floats.AddScaledTo(m.wayY, m.moreY, energy/last, m.wayY)
		m.kkt.miss(m.image, m.zeros, m.wayX)
		length := -energy / floats.Dot(m.wayY, m.image)
		if last = energy; !(length > 0) || math.IsInf(length, 0) {
			break
		}
		floats.AddScaled(m.nextX, length, m.wayX)
		floats.AddScaled(m.nextY, length, m.wayY)
		if miss := m.kkt.miss(m.e, m.g, m.nextX); miss < m.miss/2 {
			copy(dx, m.nextX)
			copy(dy, m.nextY)
			m.miss, improved = miss, round+1
		}
	}
	return true
}
