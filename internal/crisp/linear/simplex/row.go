package simplex

import (
	"math"

	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/crisp/linear/sparse"
)

// rowwise is A by rows, with the nonbasic columns first in each.
type rowwise struct {
	start, split []int32
	entries      []rowEntry
}

type rowEntry struct {
	column int32
	value  float64
}

func (r *rowwise) build(matrix *sparse.Matrix, columns int, state []lp.State) {
	if r.start == nil {
		r.start, r.entries = make([]int32, matrix.Rows+1), make([]rowEntry, matrix.Start[columns])
		for _, i := range matrix.Index[:len(r.entries)] {
			r.start[i+1]++
		}
		for i := range matrix.Rows {
			r.start[i+1] += r.start[i]
		}
	}
	r.split = append(r.split[:0], r.start[:matrix.Rows]...)
	back := append([]int32(nil), r.start[1:]...)
	for j := range columns {
		rows, values := matrix.Column(j)
		for k, i := range rows {
			if state[j] == lp.Basic {
				back[i]--
				r.entries[back[i]] = rowEntry{int32(j), values[k]}
			} else {
				r.entries[r.split[i]] = rowEntry{int32(j), values[k]}
				r.split[i]++
			}
		}
	}
}

func (r *rowwise) exchange(matrix *sparse.Matrix, columns int, entering, leaving int32) {
	bring := func(column, from, to int32) {
		for r.entries[from].column != column {
			from++
		}
		r.entries[from], r.entries[to] = r.entries[to], r.entries[from]
	}
	if int(entering) < columns {
		for _, i := range matrix.Pattern(int(entering)) {
			r.split[i]--
			bring(entering, r.start[i], r.split[i])
		}
	}
	if int(leaving) < columns {
		for _, i := range matrix.Pattern(int(leaving)) {
			bring(leaving, r.split[i], r.split[i])
			r.split[i]++
		}
	}
}

// computeRow sets row to rho times the nonbasic columns.
func (s *Solver) computeRow() {
	r, row, visits := &s.byRow, s.row, 0
	row.Clear()
	for _, i := range s.rho.Index {
		visits += int(r.split[i] - r.start[i])
	}
	if value := row.Value[:s.columns]; 3*visits > s.columns {
		for _, i := range s.rho.Index {
			factor := s.rho.Value[i]
			for _, e := range r.entries[r.start[i]:r.split[i]] {
				value[e.column] += factor * e.value
			}
		}
		index, count := row.Index[:len(value)], 0
		for j, x := range value {
			if index[count] = int32(j); math.Float64bits(x)<<1 != 0 {
				count++
			}
		}
		row.Index = index[:count]
		s.work += int64(s.columns)
	} else {
		for _, i := range s.rho.Index {
			factor := s.rho.Value[i]
			for _, e := range r.entries[r.start[i]:r.split[i]] {
				row.Add(e.column, factor*e.value)
			}
		}
	}
	for _, i := range s.rho.Index {
		if j := int32(s.columns) + i; s.state[j] != lp.Basic {
			row.Index, row.Value[j] = append(row.Index, j), -s.rho.Value[i]
		}
	}
	s.work += int64(visits + 10*len(s.rho.Index))
}
