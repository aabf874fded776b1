package lu

import (
	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/crisp/linear/sparse"
)

const (
	none = -1
	// tiny is the size below which an entry is taken for rounding. The matrix is scaled.
	tiny = 1e-14
	// maxUpdates bounds the slots, and the error that updates pile up.
	maxUpdates = 1000
)

// Factor is B = L·R⁻¹·U·D for some columns B of a matrix [A −I]. L and U are unit
// triangles, D is diagonal, and R is the product of the updates' row etas.
type Factor struct {
	// Threshold is the least share of its column's largest entry that a pivot may have.
	Threshold float64
	// Singular is the size up to which a column's remainder counts as dependent.
	Singular float64
	// Work counts the entries that were visited.
	Work int64

	matrix *sparse.Matrix
	size   int
	meter  meter

	lColumns, lRows, uColumns, uRows triangle
	inverse                          []float64 // D⁻¹; 0 in a retired slot
	rowSlot, slotRow                 []int32
	positionSlot, slotPosition       []int32 // a position is a place in the basis

	etas         []eta
	etaEntries   []entry
	spike, pivot []entry // the halfway results that an update needs
	spikeEntries int

	x     []float64 // by slot; all 0 between calls
	marks bitset    // the slots of x that may not be 0

	builder
}

type entry struct {
	index int32
	value float64
}

// eta moves a retired slot's row to a new slot, less a combination of other rows.
type eta struct {
	retired, end int32
}

// New returns an empty factor for a matrix whose last columns are −I.
func New(matrix *sparse.Matrix, charge lp.Charge) *Factor {
	m := matrix.Rows
	slots := m + min(maxUpdates, 50+m)
	f := &Factor{
		Threshold: 0.1, Singular: 1e-11, matrix: matrix, size: m, meter: meter{charge: charge, paid: len(matrix.Index)},
		inverse: make([]float64, slots), x: make([]float64, slots), marks: newBitset(slots),
		rowSlot: make([]int32, m), slotRow: make([]int32, m), positionSlot: make([]int32, m), slotPosition: make([]int32, slots),
		lColumns: newTriangle(slots), lRows: newTriangle(slots), uColumns: newTriangle(slots), uRows: newTriangle(slots),
	}
	f.rowCount, f.rowStart = make([]int32, m), make([]int32, m+1)
	return f
}

// Updates returns how many columns were replaced since Compute.
func (f *Factor) Updates() int {
	return len(f.etas)
}

// Full reports whether there is no room for another update.
func (f *Factor) Full() bool {
	return f.slots() == len(f.x)
}

// Growth returns the entries that updates have added: those that every solve
// visits, and those that only a dense one does.
func (f *Factor) Growth() (always, ifDense int) {
	return len(f.etaEntries) + 2*len(f.etas), f.spikeEntries
}

func (f *Factor) slots() int {
	return f.size + len(f.etas)
}

// meter charges for the entries beyond the matrix's own number.
type meter struct {
	charge lp.Charge
	paid   int
}

func (m *meter) cover(entries int) error {
	const entryBytes = 96 // by row, by column and in the nucleus, each with the slack of a growing list
	if entries <= m.paid {
		return nil
	}
	more := entries + entries/8 - m.paid
	m.paid += more
	return m.charge(entryBytes * int64(more))
}
