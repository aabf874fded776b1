package ldl

// A tile is the part of a block that the vector instructions update at once.
const (
	tileRows    = 4
	tileColumns = 8
	// padding follows the last block. Tiles may reach into it, and it takes the rows that a last tile lacks.
	padding = tileRows * (maxWidth + tileColumns)
)

// updateTiles is update for shared columns that lie close together. It treats the columns between them as zeros,
// so that each tile is subtracted with no scattering. Each entry gets the same bits as from updateFour.
func (f *Factor) updateTiles(n *supernode, rows []int32, shared int, values, pivots []float64) {
	width := len(pivots)
	tiles := int(rows[shared-1]-rows[0])/tileColumns + 1
	packed := f.tiles[:tiles*width]
	clear(packed)
	for j, row := range rows[:shared] {
		column := int(row - rows[0])
		tile := packed[column/tileColumns*width:][:width]
		for k, l := range values[j*width:][:width] {
			tile[k][column%tileColumns] = l * pivots[k]
		}
	}
	corner := n.offset + int(rows[0]-n.first)
	for i := 0; i < len(rows); i += tileRows {
		var targets [tileRows]int
		for k := range targets {
			targets[k] = f.Entries
			if i+k < len(rows) {
				targets[k] = corner + int(f.offset[rows[i+k]])
			}
		}
		subtractTiles(&f.values[0], &targets, &values[i*width], &packed[0], width, tiles)
	}
}
