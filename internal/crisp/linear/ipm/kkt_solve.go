package ipm

import (
	"context"
	"math"
)

// setLastRow sets the values of A's last row, which are those of its last columns.
func (k *kkt) setLastRow(values []float64) {
	row, first := k.columns.Rows-1, k.columns.Columns()-len(values)
	copy(k.rows.Value[k.rows.Start[row]:], values)
	for _, e := range k.across[k.factor.Position[row]] {
		k.placed.Value[e.at] = values[int(e.column)-first]
		k.columns.Value[k.columns.Start[e.column+1]-1] = values[int(e.column)-first]
	}
}

// compute factors the system for a Θ, which it keeps. An entry of 0 holds its
// variable still.
func (k *kkt) compute(ctx context.Context, theta []float64) error {
	k.theta = theta
	copy(k.sparseTheta, theta)
	for _, j := range k.dense {
		k.sparseTheta[j] = 0
	}
	return k.factor.Compute(ctx, k.fill)
}

func (k *kkt) fill(position int32, column []float64, offset []int32) {
	const still = 1e100 // the stiffness of a dense column that is held still
	v, rows := int(k.node[position]), k.columns.Rows
	for _, e := range k.spill[position] {
		column[offset[e.end]] = k.placed.Value[e.at]
	}
	if v >= rows {
		column[offset[position]] = -min(1/k.theta[k.dense[v-rows]], still)
		return
	}
	index, value := k.placed.Index, k.placed.Value
	for _, e := range k.across[position] {
		values := value[e.at:e.end]
		scale := values[0] * k.theta[e.column]
		for n, other := range index[e.at:e.end][:len(values)] {
			column[offset[other]] += scale * values[n]
		}
	}
	column[offset[position]] += k.theta[k.columns.Columns()+v] + k.regularisation
	column[offset[position]] *= 1 + k.inflation
}

// solve sets dx and dy. They mean nothing if the context has ended.
func (k *kkt) solve(ctx context.Context, dx, dy, f, g []float64) {
	n, position := k.columns.Columns(), k.factor.Position
	slackTheta, slackF := k.theta[n:][:len(dy)], f[n:][:len(dy)]
	for j, theta := range k.sparseTheta {
		k.scaled[j] = theta * f[j]
	}
	k.rows.TransposeTimes(dy, k.scaled)
	for i, sum := range dy {
		k.work[position[i]] = g[i] + sum - slackTheta[i]*slackF[i]
	}
	for d, j := range k.dense {
		k.work[position[len(dy)+d]] = f[j]
	}
	k.factor.Solve(ctx, k.work)
	for i := range dy {
		dy[i] = k.work[position[i]]
		dx[n+i] = -slackTheta[i] * (dy[i] + slackF[i])
	}
	k.columns.TransposeTimes(dx, dy)
	for j, theta := range k.sparseTheta {
		dx[j] = theta * (dx[j] - f[j])
	}
	for d, j := range k.dense {
		if k.theta[j] > 0 {
			dx[j] = k.work[position[len(dy)+d]]
		}
	}
}

// miss sets e to g − M·dx, and returns its largest size.
func (k *kkt) miss(e, g, dx []float64) (largest float64) {
	k.rows.TransposeTimes(e, dx)
	for i, slack := range dx[k.columns.Columns():] {
		e[i] = g[i] - e[i] + slack
		if size := math.Abs(e[i]); !(size <= largest) {
			largest = size
		}
	}
	return largest
}
