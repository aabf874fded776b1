package ldl

// update subtracts from a supernode's block what an earlier supernode contributes,
// L·D·Lᵀ on the rows that they share. It returns the multiplications that it took.
func (f *Factor) update(n *supernode, block []float64, from int32) int {
	source := &f.supernodes[from]
	start, width := int(f.cursor[from]), int(source.width)
	rows, values := source.rows[start:], f.block(source)[start*width:]
	shared := 1 // the rows that are columns of n
	for shared < len(rows) && rows[shared] < n.first+n.width {
		shared++
	}
	f.cursor[from] += int32(shared)
	pivots := f.pivots[source.first:][:width]
	const columnsPerShared = 4
	if hasTiles && shared > 1 && int(rows[shared-1]-rows[0]) < columnsPerShared*shared {
		f.updateTiles(n, rows, shared, values, pivots)
		return shared * len(rows) * width
	}
	j := 0
	for ; j+4 <= shared; j += 4 {
		f.updateFour(block, n.first, rows[j:], values[j*width:], pivots)
	}
	for ; j < shared; j++ {
		f.updateOne(block[rows[j]-n.first:], rows[j:], values[j*width:], pivots)
	}
	return shared * len(rows) * width
}

// updateOne updates the column that belongs to the first of the rows.
func (f *Factor) updateOne(column []float64, rows []int32, values, pivots []float64) {
	offset, width := f.offset, len(pivots)
	if width == 1 {
		scale := values[0] * pivots[0]
		for i, l := range values[:len(rows)] {
			column[offset[rows[i]]] -= scale * l
		}
		return
	}
	packed := f.packed[:width]
	for k, pivot := range pivots {
		packed[k][0] = values[k] * pivot
	}
	i := 0
	for ; i+2 <= len(rows); i += 2 {
		first, second := values[i*width:][:len(packed)], values[(i+1)*width:][:len(packed)]
		x, y := 0.0, 0.0
		for k := range packed {
			x, y = x+first[k]*packed[k][0], y+second[k]*packed[k][0]
		}
		column[offset[rows[i]]] -= x
		column[offset[rows[i+1]]] -= y
	}
	if i < len(rows) {
		x := 0.0
		for k, l := range values[i*width:][:len(packed)] {
			x += l * packed[k][0]
		}
		column[offset[rows[i]]] -= x
	}
}

// updateFour updates the columns that belong to the first four rows, two rows at a
// time, which keeps eight sums in registers. It also writes a few places above the
// diagonal, which nothing reads.
func (f *Factor) updateFour(block []float64, first int32, rows []int32, values, pivots []float64) {
	offset, width := f.offset, len(pivots)
	packed := f.packed[:width]
	for k, pivot := range pivots {
		packed[k] = [4]float64{values[k] * pivot, values[width+k] * pivot, values[2*width+k] * pivot, values[3*width+k] * pivot}
	}
	c0, c1, c2, c3 := rows[0]-first, rows[1]-first, rows[2]-first, rows[3]-first
	for i := 0; i < len(rows); i += 2 {
		second := min(i+1, len(rows)-1)
		a0, a1, a2, a3, b0, b1, b2, b3 := multiply(values[i*width:], values[second*width:], packed)
		row := block[offset[rows[i]]:]
		row[c0], row[c1], row[c2], row[c3] = row[c0]-a0, row[c1]-a1, row[c2]-a2, row[c3]-a3
		if second > i {
			row = block[offset[rows[second]]:]
			row[c0], row[c1], row[c2], row[c3] = row[c0]-b0, row[c1]-b1, row[c2]-b2, row[c3]-b3
		}
	}
}

// multiply returns the products of two rows with four packed columns.
func multiply(a, b []float64, packed [][4]float64) (a0, a1, a2, a3, b0, b1, b2, b3 float64) {
	a, b = a[:len(packed)], b[:len(packed)]
	for k := range packed {
		p, x, y := &packed[k], a[k], b[k]
		a0 += x * p[0]
		b0 += y * p[0]
		a1 += x * p[1]
		b1 += y * p[1]
		a2 += x * p[2]
		b2 += y * p[2]
		a3 += x * p[3]
		b3 += y * p[3]
	}
	return a0, a1, a2, a3, b0, b1, b2, b3
}
