// Package sparse holds matrices in compressed-column form.
package sparse

// Matrix is a sparse matrix. Column j's entries are those from Start[j] up to
// Start[j+1] of Index, their rows, and Value. A pattern has no Value.
type Matrix struct {
	Rows  int
	Start []int32
	Index []int32
	Value []float64
}

// New returns a matrix with no columns yet, and room for some entries.
func New(rows, entries int) *Matrix {
	return &Matrix{Rows: rows, Start: []int32{0}, Index: make([]int32, 0, entries), Value: make([]float64, 0, entries)}
}

// Add puts an entry in the column that is being built.
func (m *Matrix) Add(row int32, value float64) {
	m.Index, m.Value = append(m.Index, row), append(m.Value, value)
}

// EndColumn finishes the column that is being built.
func (m *Matrix) EndColumn() {
	m.Start = append(m.Start, int32(len(m.Index)))
}

// Columns returns the number of columns.
func (m *Matrix) Columns() int {
	return len(m.Start) - 1
}

// Pattern returns the rows of a column's entries.
func (m *Matrix) Pattern(j int) []int32 {
	return m.Index[m.Start[j]:m.Start[j+1]]
}

// Column returns the rows and values of a column's entries.
func (m *Matrix) Column(j int) ([]int32, []float64) {
	rows := m.Pattern(j)
	return rows, m.Value[m.Start[j]:][:len(rows)]
}

// Transpose returns the transpose, with each column's rows rising.
func (m *Matrix) Transpose() *Matrix {
	t := &Matrix{Rows: m.Columns(), Start: make([]int32, m.Rows+2), Index: make([]int32, len(m.Index)), Value: make([]float64, len(m.Index))}
	for _, i := range m.Index {
		t.Start[i+2]++
	}
	for i := range m.Rows {
		t.Start[i+2] += t.Start[i+1]
	}
	for j := range m.Columns() {
		rows, values := m.Column(j)
		for k, i := range rows {
			t.Index[t.Start[i+1]], t.Value[t.Start[i+1]] = int32(j), values[k]
			t.Start[i+1]++
		}
	}
	t.Start = t.Start[:m.Rows+1]
	return t
}

// Dot returns the product of a column with a vector.
func (m *Matrix) Dot(j int, x []float64) float64 {
	rows, values := m.Column(j)
	sum := 0.0
	for k, i := range rows {
		sum += values[k] * x[i]
	}
	return sum
}

// TransposeTimes sets y to Mᵀx.
func (m *Matrix) TransposeTimes(y, x []float64) {
	index, value := m.Index, m.Value[:len(m.Index)]
	k := 0
	for j, end := range m.Start[1:] {
		sum := 0.0
		for ; k < int(end); k++ {
			sum += value[k] * x[index[k]]
		}
		y[j] = sum
	}
}
