package ldl

import (
	"context"
	"math"
)

// workPerLook is how many multiplications may pass between looks at the context.
const workPerLook = 1 << 20

// Fill adds the entries on and below the diagonal of one column of the matrix, by
// position, to zeros: the entry of row i belongs at column[offset[i]].
type Fill func(j int32, column []float64, offset []int32)

// Factor holds L and D. It can be computed again for other values.
type Factor struct {
	*Structure
	// Cancelled is the share of its diagonal entry below which a pivot counts as
	// lost to rounding, as that of a dependent row is. Such a pivot is replaced by
	// a safe multiple of that share.
	Cancelled float64

	values   []float64
	pivots   []float64 // D
	inverses []float64 // D⁻¹

	offset           []int32
	waiting, another []int32 // the supernodes that are to update each, as linked lists
	cursor           []int32 // each supernode's first row that has not been used
	packed           [maxWidth][4]float64
	tiles            [maxWidth / tileColumns * maxWidth][tileColumns]float64
}

// NewFactor allocates a factor.
func NewFactor(s *Structure) *Factor {
	size, count := len(s.Position), len(s.supernodes)
	return &Factor{
		Structure: s, values: make([]float64, s.Entries+padding), pivots: make([]float64, size), inverses: make([]float64, size),
		offset: make([]int32, size), waiting: make([]int32, count), another: make([]int32, count), cursor: make([]int32, count),
	}
}

func (f *Factor) block(n *supernode) []float64 {
	return f.values[n.offset:][:len(n.rows)*int(n.width)]
}

// Compute factors the matrix, from left to right: each supernode is filled, gets
// the updates of the earlier ones that reach it, and is then factored densely.
// A pivot is expected to have the sign of its diagonal entry.
func (f *Factor) Compute(ctx context.Context, fill Fill) error {
	for k := range f.waiting {
		f.waiting[k] = none
	}
	var diagonal [maxWidth]float64
	work := 0
	ended := func(more int) bool {
		if work += more; work <= workPerLook {
			return false
		}
		work = 0
		return ctx.Err() != nil
	}
	for k := range int32(len(f.supernodes)) {
		n := &f.supernodes[k]
		block := f.block(n)
		clear(block)
		for i, row := range n.rows {
			f.offset[row] = int32(i) * n.width
		}
		for j := range n.width {
			fill(n.first+j, block[j:], f.offset)
			diagonal[j] = block[j*n.width+j]
		}
		for from := f.waiting[k]; from != none; {
			next := f.another[from]
			if ended(f.update(n, block, from)) {
				return ctx.Err()
			}
			f.enqueue(from)
			from = next
		}
		if ended(len(block) * int(n.width)) {
			return ctx.Err()
		}
		f.factorBlock(n, block, &diagonal)
		f.cursor[k] = n.width
		f.enqueue(k)
	}
	return ctx.Err()
}

// enqueue has a supernode wait for the next one that it updates.
func (f *Factor) enqueue(k int32) {
	if rows := f.supernodes[k].rows; int(f.cursor[k]) < len(rows) {
		target := f.owner[rows[f.cursor[k]]]
		f.waiting[target], f.another[k] = k, f.waiting[target]
	}
}

// factorBlock turns a supernode's updated block into its part of L and D.
func (f *Factor) factorBlock(n *supernode, block []float64, diagonal *[maxWidth]float64) {
	const safety = 1e3
	width := int(n.width)
	pivots, inverses := f.pivots[n.first:][:width], f.inverses[n.first:][:width]
	var a, b [maxWidth]float64 // two rows of L·D
	for i := range width {
		row := block[i*width:][:width]
		pivot := row[i]
		for j := range i {
			a[j] = row[j] - dot(block[j*width:][:j], a[:])
			row[j] = a[j] * inverses[j]
			pivot -= a[j] * row[j]
		}
		if !(pivot/diagonal[i] > f.Cancelled) {
			pivot = math.Copysign(safety*max(math.Abs(pivot), f.Cancelled*math.Abs(diagonal[i])), diagonal[i])
		}
		pivots[i], inverses[i] = pivot, 1/pivot
	}
	if width == 1 {
		for i := range block[1:] {
			block[i+1] *= inverses[0]
		}
		return
	}
	for i := width; i < len(n.rows); i += 2 {
		first := block[i*width:][:width]
		second := block[min(i+1, len(n.rows)-1)*width:][:width]
		for j, inverse := range inverses {
			x, y := first[j], second[j]
			for k, l := range block[j*width:][:j] {
				x, y = x-l*a[k], y-l*b[k]
			}
			a[j], b[j], first[j], second[j] = x, y, x*inverse, y*inverse
		}
	}
}

func dot(x, y []float64) (sum float64) {
	y = y[:len(x)]
	for k, v := range x {
		sum += v * y[k]
	}
	return sum
}
