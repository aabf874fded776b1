package ldl

import (
	"context"
	"errors"
	"slices"

	"alphacut/internal/crisp/graph"
	"alphacut/internal/crisp/linear/sparse"
)

// ErrTooDense means that L would have more entries than was allowed.
var ErrTooDense = errors.New("the factor is too dense")

const (
	none = -1
	// maxWidth is the most columns of a supernode. Two rows of one and a packed
	// block of another then fit the first-level cache.
	maxWidth = 48
	// A supernode may hold one explicit zero in this many entries.
	entriesPerZero = 6
)

// Structure is the shape of L, which depends only on the matrix's pattern.
type Structure struct {
	// Position is where each row and column of the matrix stands in the factor.
	Position []int32
	// Entries is how many numbers L takes.
	Entries int
	// Multiplications is how many it takes to compute L.
	Multiplications float64

	supernodes []supernode
	owner      []int32 // the supernode of each column
}

// Bytes returns about what the structure takes.
func (s *Structure) Bytes() int64 {
	const indexBytes, supernodeBytes = 4, 40
	bytes := indexBytes * (len(s.Position) + len(s.owner))
	for _, n := range s.supernodes {
		bytes += supernodeBytes + indexBytes*len(n.rows)
	}
	return int64(bytes)
}

// supernode is stored row by row. Its first rows are its own columns.
type supernode struct {
	first, width int32
	rows         []int32 // rising
	offset       int
}

// Analyse finds the structure of L. The pattern is symmetric, and order is the
// order of elimination. It is changed only in ways that change no entry of L.
func Analyse(ctx context.Context, pattern *sparse.Matrix, order []int32, maxEntries int) (*Structure, error) {
	parent := eliminationTree(pattern, order, inverse(order))
	order = postorder(parent, order)
	s := &Structure{Position: inverse(order), owner: make([]int32, len(order))}
	parent = eliminationTree(pattern, order, s.Position)
	below, err := countBelow(ctx, pattern, order, s.Position, parent, maxEntries)
	if err != nil {
		return nil, err
	}
	for _, count := range below {
		s.Multiplications += float64(count) * float64(count) / 2
	}
	s.group(parent, below)
	return s, s.listRows(ctx, pattern, order, below)
}

func inverse(order []int32) []int32 {
	position := make([]int32, len(order))
	for k, v := range order {
		position[v] = int32(k)
	}
	return position
}

// eliminationTree returns the first row below the diagonal in each column of L,
// or the size of the matrix if there is none (Liu's algorithm).
func eliminationTree(pattern *sparse.Matrix, order, position []int32) []int32 {
	top := int32(len(order))
	parent, ancestor := slices.Repeat([]int32{top}, len(order)), slices.Repeat([]int32{top}, len(order))
	for k, v := range order {
		for _, w := range pattern.Pattern(int(v)) {
			for j := position[w]; j < int32(k); {
				next := ancestor[j]
				if ancestor[j] = int32(k); next == top {
					parent[j] = int32(k)
				}
				j = next
			}
		}
	}
	return parent
}

// postorder returns an equivalent order in which each subtree is contiguous.
func postorder(parent, order []int32) []int32 {
	children, result := graph.NewStar(len(parent)+1, parent), make([]int32, 0, len(order))
	for stack := slices.Clone(children.At(int32(len(parent)))); len(stack) > 0; {
		j := stack[len(stack)-1]
		stack, result = append(stack[:len(stack)-1], children.At(j)...), append(result, order[j])
	}
	slices.Reverse(result)
	return result
}

// countBelow counts the entries below the diagonal in each column of L. Row k has
// them on the tree's paths from the matrix's own entries up to k.
func countBelow(ctx context.Context, pattern *sparse.Matrix, order, position, parent []int32, maxEntries int) ([]int32, error) {
	below, seen, total := make([]int32, len(order)), make([]int32, len(order)), 0
	for k, v := range order {
		for _, w := range pattern.Pattern(int(v)) {
			for j := position[w]; j < int32(k) && seen[j] != int32(k); j = parent[j] {
				seen[j] = int32(k)
				below[j]++
				total++
			}
		}
		if total > maxEntries {
			return nil, ErrTooDense
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return below, nil
}

// group joins each column to the supernode of its last child, if that adds few zeros.
func (s *Structure) group(parent, below []int32) {
	zeros := 0
	for j := range int32(len(parent)) {
		if j > 0 && parent[j-1] == j {
			last := &s.supernodes[len(s.supernodes)-1]
			more := zeros + int(last.width)*int(below[j]+1-below[j-1])
			if last.width < maxWidth && entriesPerZero*more <= int(last.width+1)*int(below[j]+last.width/2+1) {
				last.width, zeros, s.owner[j] = last.width+1, more, s.owner[j-1]
				continue
			}
		}
		zeros, s.owner[j] = 0, int32(len(s.supernodes))
		s.supernodes = append(s.supernodes, supernode{first: j, width: 1})
	}
}

// listRows finds each supernode's rows: those of the matrix, and its children's.
func (s *Structure) listRows(ctx context.Context, pattern *sparse.Matrix, order, below []int32) error {
	count, total := len(s.supernodes), 0
	for _, n := range s.supernodes {
		total += int(n.width + below[n.first+n.width-1])
	}
	room, seen := make([]int32, 0, total), slices.Repeat([]int32{none}, len(order))
	child, sibling := slices.Repeat([]int32{none}, count), make([]int32, count)
	for k := range int32(count) {
		n, start := &s.supernodes[k], len(room)
		add := func(row int32) {
			if row >= n.first && seen[row] != k {
				seen[row], room = k, append(room, row)
			}
		}
		for j := n.first; j < n.first+n.width; j++ {
			add(j)
			for _, w := range pattern.Pattern(int(order[j])) {
				add(s.Position[w])
			}
		}
		for c := child[k]; c != none; c = sibling[c] {
			for _, row := range s.supernodes[c].rows {
				add(row)
			}
		}
		n.rows, n.offset = room[start:], s.Entries
		slices.Sort(n.rows)
		if s.Entries += len(n.rows) * int(n.width); len(n.rows) > int(n.width) {
			parent := s.owner[n.rows[n.width]]
			child[parent], sibling[k] = k, child[parent]
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}
