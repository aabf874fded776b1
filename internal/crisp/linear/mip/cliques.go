package mip

import "slices"

// packings are the rows which say that at most one of some binary columns is 1.
type packings struct {
	*reducer
	of   [][]int32 // by column: those that have it
	seen []int     // by column: the last stamp
	work int
}

// mergeCliques widens each such row by the columns that exclude all of its own, and drops the rows that
// are then part of it. People write these rules pair by pair, which is far weaker.
func (r *reducer) mergeCliques() {
	const workPerEntry = 100
	p := &packings{reducer: r, of: make([][]int32, len(r.Cost)), seen: make([]int, len(r.Cost))}
	var rows []int32
	r.eachRow(func(row int32) {
		if int(row) < r.rows && p.isPacking(row) {
			rows = append(rows, row)
			for _, e := range r.entries[row] {
				p.of[e.column] = append(p.of[e.column], row)
			}
		}
	})
	for _, row := range rows {
		if p.work < workPerEntry*len(r.Matrix.Index) && !r.isGone[r.at(row)] && r.Lower[r.at(row)] <= 0 {
			p.widen(row)
			p.dropParts(row)
		}
	}
}

func (p *packings) isPacking(row int32) bool {
	return p.Upper[p.at(row)] == 1 && len(p.entries[row]) > 1 && !slices.ContainsFunc(p.entries[row], func(e entry) bool {
		return e.value != 1 || !p.whole[e.column] || p.Lower[e.column] != 0 || p.Upper[e.column] != 1
	})
}

// excluded yields each column that shares a row with one, and returns the stamp that they then have.
func (p *packings) excluded(j int32, yield func(other int32)) (stamp int) {
	p.work++
	stamp = p.work
	for _, row := range p.of[j] {
		for _, e := range p.entries[row] {
			if e.column != j && p.seen[e.column] != stamp {
				p.seen[e.column] = stamp
				yield(e.column)
			}
		}
		p.work += len(p.entries[row])
	}
	return stamp
}

func (p *packings) widen(row int32) {
	var candidates []int32
	p.excluded(p.entries[row][0].column, func(other int32) { candidates = append(candidates, other) })
	for k := 1; len(candidates) > 0; k++ {
		if k == len(p.entries[row]) {
			p.entries[row] = append(p.entries[row], entry{candidates[0], 1})
			p.of[candidates[0]] = append(p.of[candidates[0]], row)
		}
		stamp := p.excluded(p.entries[row][k].column, func(int32) {})
		candidates = slices.DeleteFunc(candidates, func(j int32) bool { return p.seen[j] != stamp })
	}
}

func (p *packings) dropParts(row int32) {
	p.work++
	stamp := p.work
	for _, e := range p.entries[row] {
		p.seen[e.column] = stamp
	}
	for _, e := range p.entries[row] {
		for _, other := range p.of[e.column] {
			p.work++
			if other != row && p.Lower[p.at(other)] <= 0 && !slices.ContainsFunc(p.entries[other], func(e entry) bool { return p.seen[e.column] != stamp }) {
				p.dropRow(other)
			}
		}
	}
}
