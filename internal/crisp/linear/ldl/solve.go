package ldl

import "context"

// Solve replaces a right-hand side, by position, with the solution. If the context
// ends it may stop halfway, so the caller must look at that before it trusts x.
func (f *Factor) Solve(ctx context.Context, x []float64) {
	looked := 0 // the entry of L at which the context was last looked at
	for k := range f.supernodes {
		n := &f.supernodes[k]
		if n.offset > looked+workPerLook {
			if looked = n.offset; ctx.Err() != nil {
				return
			}
		}
		f.forward(n, x)
	}
	for j, inverse := range f.inverses {
		x[j] *= inverse
	}
	for k := len(f.supernodes) - 1; k >= 0; k-- {
		n := &f.supernodes[k]
		if n.offset < looked-workPerLook {
			if looked = n.offset; ctx.Err() != nil {
				return
			}
		}
		f.backward(n, x)
	}
}

func (f *Factor) forward(n *supernode, x []float64) {
	block, width, rows := f.values[n.offset:], int(n.width), n.rows
	if width == 1 {
		own := x[n.first]
		for i, l := range block[1:len(rows)] {
			x[rows[i+1]] -= l * own
		}
		return
	}
	own := x[n.first:][:width]
	for i := 1; i < width; i++ {
		own[i] -= dot(block[i*width:][:i], own)
	}
	i := width
	for ; i+2 <= len(rows); i += 2 {
		first, second := block[i*width:][:len(own)], block[(i+1)*width:][:len(own)]
		a, b := 0.0, 0.0
		for k, v := range own {
			a, b = a+first[k]*v, b+second[k]*v
		}
		x[rows[i]] -= a
		x[rows[i+1]] -= b
	}
	if i < len(rows) {
		x[rows[i]] -= dot(own, block[i*width:])
	}
}

func (f *Factor) backward(n *supernode, x []float64) {
	block, width, rows := f.values[n.offset:], int(n.width), n.rows
	if width == 1 {
		own := x[n.first]
		for i, l := range block[1:len(rows)] {
			own -= l * x[rows[i+1]]
		}
		x[n.first] = own
		return
	}
	own, i := x[n.first:][:width], len(rows)-1
	for ; i > width; i -= 2 {
		first, second := block[i*width:][:len(own)], block[(i-1)*width:][:len(own)]
		a, b := x[rows[i]], x[rows[i-1]]
		for k := range own {
			own[k] -= first[k]*a + second[k]*b
		}
	}
	for ; i > 0; i-- {
		known := x[rows[i]]
		for k, l := range block[i*width:][:min(i, width)] {
			own[k] -= l * known
		}
	}
}
