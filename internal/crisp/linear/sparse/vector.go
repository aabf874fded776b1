package sparse

// Vector is a dense array with a list of the places that may not be 0.
type Vector struct {
	Value []float64
	Index []int32
}

// NewVector returns a vector of zeros.
func NewVector(size int) *Vector {
	return &Vector{Value: make([]float64, size), Index: make([]int32, 0, size)}
}

// Clear sets every entry to 0.
func (v *Vector) Clear() {
	if 4*len(v.Index) > len(v.Value) {
		clear(v.Value)
	} else {
		for _, i := range v.Index {
			v.Value[i] = 0
		}
	}
	v.Index = v.Index[:0]
}

// Cancelled stands for an entry that is listed, and has summed to 0.
const Cancelled = 1e-100

// Add adds to one entry.
func (v *Vector) Add(i int32, x float64) {
	old := v.Value[i]
	if old == 0 {
		v.Index = append(v.Index, i)
	}
	if x += old; x == 0 {
		x = Cancelled
	}
	v.Value[i] = x
}

// AddColumn adds a multiple of a matrix's column.
func (v *Vector) AddColumn(m *Matrix, j int, factor float64) {
	rows, values := m.Column(j)
	for k, i := range rows {
		v.Add(i, factor*values[k])
	}
}

// Set makes the vector a copy of another.
func (v *Vector) Set(to *Vector) {
	v.Clear()
	v.Index = append(v.Index, to.Index...)
	for _, i := range to.Index {
		v.Value[i] = to.Value[i]
	}
}
