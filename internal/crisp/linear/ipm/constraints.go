package ipm

import (
	"math"

	"alphacut/internal/crisp/linear/cone"
)

// constraints is G and h. Each row of G is ± one variable, or zero.
type constraints struct {
	variable []int32
	sign     []float64 // 1 for an upper bound, −1 for a lower, 0 for the ball's radius
	h        []float64
}

func (c *constraints) add(variable int32, sign, h float64) {
	c.variable, c.sign, c.h = append(c.variable, variable), append(c.sign, sign), append(c.h, h)
}

// subtractTimes subtracts G·x from dst.
func (c *constraints) subtractTimes(dst, x []float64) {
	dst, sign := dst[:len(c.variable)], c.sign[:len(c.variable)]
	for k, j := range c.variable {
		dst[k] -= sign[k] * x[j]
	}
}

// addTransposeTimes adds Gᵀ·z to dst.
func (c *constraints) addTransposeTimes(dst, z []float64) {
	z, sign := z[:len(c.variable)], c.sign[:len(c.variable)]
	for k, j := range c.variable {
		dst[j] += sign[k] * z[k]
	}
}

func (m *method) inBall(j int32) bool {
	return int(j) < m.columns && int(j) >= m.columns-m.ball
}

// listConstraints sorts the variables into fixed, free and bounded ones.
func (m *method) listConstraints() {
	room := len(m.Lower) + m.ball + 1
	m.bounds = constraints{make([]int32, 0, room), make([]float64, 0, room), make([]float64, 0, room)}
	for j := range int32(len(m.Lower)) {
		lower, upper, before := m.Lower[j], m.Upper[j], len(m.bounds.h)
		if lower == upper || m.inBall(j) && m.Radius == 0 {
			m.fixed = append(m.fixed, j)
			continue
		}
		if !math.IsInf(lower, 0) {
			m.bounds.add(j, -1, -lower)
		}
		if !math.IsInf(upper, 0) {
			m.bounds.add(j, 1, upper)
		}
		if len(m.bounds.h) == before && !m.inBall(j) {
			m.free = append(m.free, j)
		}
	}
	linear := len(m.bounds.h)
	m.orthant = cone.NewOrthant(linear)
	m.cones = []section{{m.orthant, 0, linear}}
	if m.ball > 0 && m.Radius > 0 {
		m.bounds.add(0, 0, m.Radius)
		for j := m.columns - m.ball; j < m.columns; j++ {
			m.bounds.add(int32(j), -1, 0)
		}
		m.round = cone.NewSecondOrder(m.ball + 1)
		m.cones = append(m.cones, section{m.round, linear, len(m.bounds.h)})
	}
	m.degree = 1 // for κ
	for _, c := range m.cones {
		m.degree += float64(c.Degree())
	}
}
