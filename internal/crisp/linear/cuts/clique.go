package cuts

import (
	"cmp"
	"math"
	"slices"

	"alphacut/internal/crisp/order"
)

// A literal is twice a binary column, plus 1 if it says that the column is 0.
func literalOf(j int32, isOne bool) int32 {
	if isOne {
		return 2 * j
	}
	return 2*j + 1
}

// conflicts are sets of literals of which at most one holds.
type conflicts struct {
	sets [][]int32
	of   [][]int32 // by literal: the sets that have it
}

func (c *conflicts) add(set []int32) {
	for _, l := range set {
		c.of[l] = append(c.of[l], int32(len(c.sets)))
	}
	c.sets = append(c.sets, set)
}

// findConflicts takes the heaviest binary columns of each row, as far as no two of them fit, and what binary columns imply of others.
func (g *Separator) findConflicts(implications []Implication) {
	g.conflicts.of = make([][]int32, 2*g.columns())
	for i := range g.rows {
		g.conflictOfRow(i, 1, g.Upper[len(g.Cost)+i])
		g.conflictOfRow(i, -1, -g.Lower[len(g.Cost)+i])
	}
	for _, m := range implications {
		// A column may have become binary only since, and the implication then says nothing.
		if g.isBinary(m.Binary) && g.isBinary(m.Column) && m.Binary != m.Column && (m.Upper == 0 || m.Lower == 1) {
			g.conflicts.add([]int32{literalOf(m.Binary, m.IsOne), literalOf(m.Column, m.Upper == 0)})
		}
	}
}

func (g *Separator) conflictOfRow(row int, sign, room float64) {
	const margin = 1e-6
	if math.IsInf(room, 1) {
		return
	}
	var items []order.Item
	size := math.Abs(room)
	columns, values := g.byRow.Column(row)
	for k, j := range columns {
		a := sign * values[k]
		least := min(a*g.Lower[j], a*g.Upper[j])
		room -= least
		size += math.Abs(least)
		if g.isBinary(j) {
			items = append(items, order.Item{Key: math.Abs(a), ID: literalOf(j, a > 0)})
		}
	}
	slices.SortStableFunc(items, func(a, b order.Item) int { return cmp.Compare(b.Key, a.Key) })
	var set []int32
	for k, t := range items {
		if k > 0 && !(t.Key+items[k-1].Key > room+margin*max(1, size)) {
			break
		}
		set = append(set, t.ID)
	}
	if len(set) > 1 {
		g.conflicts.add(set)
	}
}

func (g *Separator) truth(literal int32) float64 {
	if literal%2 == 1 {
		return 1 - g.point[literal/2]
	}
	return g.point[literal/2]
}

// cliques grows a set of literals that exclude each other from each fractional one, always by the truest that is left.
func (g *Separator) cliques() {
	marks, stamp := make([]int, len(g.conflicts.of)), 0
	// mark stamps the literals that one excludes, and lists them if it is asked to.
	mark := func(literal int32, list *[]int32) {
		stamp++
		for _, set := range g.conflicts.of[literal] {
			for _, other := range g.conflicts.sets[set] {
				if other/2 != literal/2 && marks[other] != stamp {
					marks[other] = stamp
					if list != nil {
						*list = append(*list, other)
					}
				}
			}
			g.Work += int64(len(g.conflicts.sets[set]))
		}
	}
	var left []int32
	for seed, limit := int32(0), g.Work+mostWork; int(seed) < len(marks) && g.Work < limit; seed++ {
		weight := g.truth(seed)
		if len(g.conflicts.of[seed]) < 2 || weight < leastViolation || weight > 1-leastViolation {
			continue
		}
		clique := []int32{seed}
		left = left[:0]
		mark(seed, &left)
		for len(left) > 0 && g.Work < limit {
			next := slices.MaxFunc(left, func(a, b int32) int { return cmp.Compare(g.truth(a), g.truth(b)) })
			if g.truth(next) < atBound && weight <= 1+leastViolation {
				break
			}
			clique, weight = append(clique, next), weight+g.truth(next)
			mark(next, nil)
			left = slices.DeleteFunc(left, func(l int32) bool { return marks[l] != stamp })
			g.Work += int64(4 * len(left))
		}
		if weight > 1+leastViolation {
			g.offerClique(clique)
		}
	}
}

func (g *Separator) offerClique(literals []int32) {
	g.sum.Clear()
	limit := 1.0
	for _, l := range literals {
		g.sum.Add(l/2, float64(1-2*(l%2)))
		limit -= float64(l % 2)
	}
	g.offer(limit)
}
