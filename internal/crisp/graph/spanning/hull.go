package spanning

import (
	"cmp"
	"context"
	"math"
	"slices"
)

const (
	// flatness is how far, relative to its weight, a tree must lie below a line
	// to count as below it. Sums of a million weights are no more exact.
	flatness = 1e-12

	// A graph is narrowed once its range of slopes has shrunk to this share of
	// what it was. Narrowing costs about two trees, so it has to remove much.
	narrowingGain = 0.4

	// A minor with fewer edges is quicker to solve than to narrow.
	leastToNarrow = 16
)

// Hull explores the lower left convex hull of the points (ΣA, ΣB) of all the
// spanning trees of a connected graph. Each corner is a minimum tree of some
// u·A + v·B with u, v ≥ 0.
//
// Between two known corners, the weighting normal to their chord finds another
// corner or shows that there is none (Aneja and Nair; Geetha and Nair).
type Hull struct {
	kruskal *Kruskal
	whole   *minor
	trees   []*Tree
	gaps    []gap // what is still unexplored
}

// corner is a tree, and the weighting that it is a minimum for.
type corner struct {
	*Tree
	u, v float64
}

// gap lies between two corners, of which left has the smaller A.
type gap struct {
	left, right corner
	graph       *minor
}

// NewHull returns a hull of which nothing is known yet.
func NewHull(k *Kruskal, nodes int, edges []Edge) *Hull {
	return &Hull{kruskal: k, whole: &minor{nodes: nodes, edges: edges, width: 1}}
}

// Tally makes each tree carry the total of one more figure, which is given by edge. That costs far
// less than listing each tree's edges. It must come before any tree is asked for.
func (h *Hull) Tally(figures []float64) {
	h.whole.tally = figures
}

// Best returns the tree with the greatest score, to within a margin. The score
// must never rise with A or B, and must be greatest at a vertex of any triangle.
// With an error, Best returns the best tree so far, if there is one.
func (h *Hull) Best(ctx context.Context, margin float64, score func(a, b float64) float64) (*Tree, error) {
	var best *Tree
	top, scored := math.Inf(-1), 0
	for err := h.begin(ctx); ; {
		for _, t := range h.trees[scored:] {
			if s := score(t.A, t.B); best == nil || s > top {
				best, top = t, s
			}
		}
		scored = len(h.trees)
		promising, bound := -1, top+margin
		for k := range h.gaps {
			if s := score(h.gaps[k].apex()); s > bound {
				promising, bound = k, s
			}
		}
		if err != nil || promising < 0 {
			return best, err
		}
		err = h.split(ctx, promising)
	}
}

// Corners returns every corner, by rising A. With an error it returns those
// that it has found, less the two outermost, which may yet prove dominated.
func (h *Hull) Corners(ctx context.Context) ([]*Tree, error) {
	err := h.begin(ctx)
	for err == nil && len(h.gaps) > 0 {
		err = h.split(ctx, len(h.gaps)-1)
	}
	corners := strictlyConvex(h.trees)
	if err != nil && len(corners) <= 2 {
		return nil, err
	}
	if err != nil {
		corners = corners[1 : len(corners)-1]
	}
	return corners, err
}

// begin finds the two outermost corners.
func (h *Hull) begin(ctx context.Context) error {
	if len(h.trees) > 0 {
		return nil
	}
	left, err := h.solve(ctx, h.whole, 1, 0)
	if err != nil {
		return err
	}
	h.trees = append(h.trees, left.Tree)
	right, err := h.solve(ctx, h.whole, 0, 1)
	if err != nil {
		return err
	}
	h.trees = append(h.trees, right.Tree)
	h.open(gap{left, right, h.whole})
	return nil
}

func (h *Hull) solve(ctx context.Context, m *minor, u, v float64) (corner, error) {
	forest, err := h.kruskal.Forest(ctx, m.nodes, m.edges, u, v)
	return corner{m.extend(forest), u, v}, err
}

func (h *Hull) open(g gap) {
	if g.left.A < g.right.A && g.left.B > g.right.B {
		h.gaps = append(h.gaps, g)
	}
}

// split replaces a gap by the two on either side of a new corner, or by none.
func (h *Hull) split(ctx context.Context, k int) (err error) {
	g := h.gaps[k]
	if g.right.u > 0 && len(g.graph.edges) >= leastToNarrow {
		if low, high := g.left.v/g.left.u, g.right.v/g.right.u; 1-low/high <= narrowingGain*g.graph.width {
			if g.graph, err = g.graph.narrow(ctx, h.kruskal, low, high); err != nil {
				return err
			}
		}
	}
	middle, err := h.solve(ctx, g.graph, g.left.B-g.right.B, g.right.A-g.left.A)
	if err != nil {
		return err
	}
	h.gaps = slices.Delete(h.gaps, k, k+1)
	if below(g.left.Tree, middle.Tree, g.right.Tree) {
		h.trees = append(h.trees, middle.Tree)
		h.open(gap{middle, g.right, g.graph})
		h.open(gap{g.left, middle, g.graph})
	}
	return nil
}

// below reports whether the middle tree lies clearly under the others' chord.
func below(left, middle, right *Tree) bool {
	u, v := left.B-right.B, right.A-left.A
	return u*(left.A-middle.A)+v*(left.B-middle.B) > flatness*(u*middle.sizeA+v*math.Abs(middle.B))
}

// apex returns the point where the two corners' supporting lines meet. No tree
// of the gap lies outside the triangle that it forms with them.
func (g *gap) apex() (a, b float64) {
	l, r := g.left, g.right
	// Walk from the left corner along its line, in the direction (v, −u).
	steps := (r.u*(r.A-l.A) + r.v*(r.B-l.B)) / (r.u*l.v - r.v*l.u)
	if math.IsNaN(steps) || math.IsInf(steps, 0) {
		return l.A, r.B
	}
	return min(max(l.A+steps*l.v, l.A), r.A), min(max(l.B-steps*l.u, r.B), l.B)
}

// strictlyConvex sorts trees by A, and leaves out those that are dominated or
// lie on the chord of their neighbours.
func strictlyConvex(trees []*Tree) []*Tree {
	sorted := slices.Clone(trees)
	slices.SortStableFunc(sorted, func(s, t *Tree) int { return cmp.Compare(s.A, t.A) })
	corners := sorted[:0]
	for _, t := range sorted {
		n := len(corners)
		if n > 0 && corners[n-1].B-t.B <= flatness*math.Abs(t.B) {
			continue
		}
		for n > 0 && t.A-corners[n-1].A <= flatness*t.sizeA || n > 1 && !below(corners[n-2], corners[n-1], t) {
			n--
		}
		corners = append(corners[:n], t)
	}
	return corners
}
