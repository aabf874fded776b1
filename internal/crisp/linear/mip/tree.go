package mip

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/crisp/order"
)

// MaxTreeBytes is the memory of open nodes from which the search goes depth first, and so takes no more.
const MaxTreeBytes = 64 << 20

// node is a part of the search that is yet to be solved.
type node struct {
	path   *path
	branch branching // its column is -1 at the root
	bound  float64
	basis  []lp.State // its parent's
}

// branching is one side of a split.
type branching struct {
	change
	direction int     // 0 down, 1 up
	distance  float64 // from the parent's value
	from      float64 // the parent's objective
}

// tree holds the open nodes: a heap with the lowest bound first, and a stack for when it is full.
type tree struct {
	open        order.Heap // of places in nodes
	nodes       []*node
	free        []int32 // places
	stack       []*node
	bytes, paid int64
	solved      int     // nodes
	checkedAt   float64 // the cutoff at which a restart was last considered
}

func (n *node) bytes() int64 {
	const nodeBytes = 256
	return int64(nodeBytes + len(n.basis))
}

func (s *search) push(n *node) error {
	s.bytes += n.bytes() + n.path.hold()
	if s.bytes > MaxTreeBytes {
		s.stack = append(s.stack, n)
	} else {
		if len(s.free) == 0 {
			s.free, s.nodes = append(s.free, int32(len(s.nodes))), append(s.nodes, nil)
		}
		place := s.free[len(s.free)-1]
		s.nodes[place], s.free = n, s.free[:len(s.free)-1]
		s.open.Push(n.bound, place)
	}
	if s.bytes <= s.paid {
		return nil
	}
	const step = 1 << 18
	more := s.bytes - s.paid + step
	s.paid += more
	return s.charge(more)
}

func (s *search) pop() (n *node) {
	switch {
	case len(s.stack) > 0:
		n, s.stack = s.stack[len(s.stack)-1], s.stack[:len(s.stack)-1]
	case len(s.open) > 0:
		place := s.open.Pop().ID
		n, s.nodes[place], s.free = s.nodes[place], nil, append(s.free, place)
	default:
		return nil
	}
	s.bytes -= n.bytes() + n.path.release()
	return n
}

// lowest returns the least bound of the open nodes and one more.
func (s *search) lowest(n *node) float64 {
	least := n.bound
	if len(s.open) > 0 {
		least = min(least, s.open[0].Key)
	}
	for _, other := range s.stack {
		least = min(least, other.bound)
	}
	return least
}

func newRoot(bound float64) *node {
	return &node{path: &path{}, branch: branching{change: change{column: -1}}, bound: bound}
}

// explore takes the most hopeful node, and plunges from there while that stays hopeful.
func (s *search) explore(ctx context.Context) error {
	const patience = 2000 // the nodes after which a restart would lose too much, unless far more is fixed
	bound := math.Inf(-1)
	if s.root.x != nil {
		bound = s.root.bound
	}
	for n := newRoot(bound); n != nil; n = s.pop() {
		if n.bound >= s.cutoff {
			continue
		}
		if err := cmp.Or(s.proceed(ctx, s.lowest(n)), s.tightenRoot()); err != nil {
			return err
		}
		share := manyFixed
		if s.solved > patience {
			share = (1 + manyFixed) / 2
		}
		if s.checkedAt != s.cutoff {
			s.checkedAt = s.cutoff
			if err := s.restartIf(share); err != nil {
				return err
			}
		}
		if err := s.plunge(ctx, n); err != nil {
			return err
		}
	}
	return nil
}

func (s *search) plunge(ctx context.Context, n *node) error {
	const hopeful, leastDepth = 0.3, 50
	for p := n.path; p != nil; p = p.before {
		for _, c := range p.changes {
			if !s.domain.set(c) {
				return nil
			}
		}
	}
	if n.basis != nil {
		s.relaxed.simplex.SetBasis(n.basis)
	}
	for depth := 0; ; depth++ {
		children, err := s.solveNode(ctx, n)
		if err != nil || children == nil {
			return err
		}
		if err := s.push(children[1]); err != nil {
			return err
		}
		n = children[0]
		if depth > leastDepth+2*len(s.integers) || s.work > s.mostWork || len(s.stack) == 0 && n.bound > s.open[0].Key+hopeful*(s.cutoff-s.open[0].Key) {
			return s.push(n)
		}
	}
}

// solveNode returns a node's two children, the more promising first, or nil if it is done with.
func (s *search) solveNode(ctx context.Context, n *node) ([]*node, error) {
	mark, r := len(s.domain.trail), s.relaxed
	s.solved++
	if n.branch.column >= 0 && !s.take(n.branch) {
		return nil, ctx.Err()
	}
	for round := 0; ; round++ {
		if err := r.solve(ctx, s.domain, s.cutoff); err != nil {
			return s.splitUnsolved(ctx, n, mark, err)
		}
		if round == 0 && n.branch.column >= 0 {
			s.learn(n.branch, r.bound)
		}
		if n.bound = max(n.bound, r.bound); n.bound >= s.cutoff {
			return nil, nil
		}
		candidates, err := s.fractional(ctx)
		if err != nil || candidates == nil {
			return s.splitUnsolved(ctx, n, mark, err)
		}
		x, value, basis := r.x, r.bound, slices.Clone(r.simplex.Basis())
		if feasible := s.fixByReducedCosts(r.reduced, r.Lower, r.Upper, r.bound); !s.domain.propagate() || !feasible {
			return nil, nil
		}
		if err := cmp.Or(s.dive(ctx, x), s.walkFrom(ctx, x), s.searchNearby(ctx, x)); err != nil || n.bound >= s.cutoff {
			return nil, err
		}
		sides, forced, err := s.choose(ctx, candidates, x, value)
		// Unbounded columns can force one another for ever, and the trail would keep every step.
		forced = forced && round <= 2*len(s.integers)
		if err != nil || forced && !s.domain.apply(sides[0].change) {
			return nil, err
		}
		if !forced {
			here := n.path.extend(s.domain, mark)
			return []*node{{path: here, branch: sides[0], bound: n.bound, basis: basis}, {path: here, branch: sides[1], bound: n.bound, basis: basis}}, nil
		}
	}
}

// fractional returns the columns to branch on, or nil if the node's optimum is a plan. A value
// within the tolerance of a whole one can still matter beside a big M, so if rounding loses
// anything, the node is solved to all its digits, and any deviation counts.
func (s *search) fractional(ctx context.Context) (columns []int32, err error) {
	r := s.relaxed
	for _, tolerance := range []float64{integrality, 0} {
		for _, j := range s.integers {
			if distanceToWhole(r.x[j]) > tolerance && r.x[j] > s.domain.lower[j] && r.x[j] < s.domain.upper[j] {
				columns = append(columns, j)
			}
		}
		if columns != nil {
			return columns, nil
		}
		if err := s.offer(ctx, r.x); err != nil || r.bound >= s.cutoff {
			return nil, err
		}
		if tolerance > 0 {
			if err := r.solveCarefully(ctx); err != nil || r.bound >= s.cutoff {
				return nil, err
			}
		}
	}
	return nil, lp.ErrInaccurate // the optimum is whole, and yet it is no plan that reaches the bound
}

// splitUnsolved goes on from a node whose relaxation rounding has spoilt, and passes any other error
// on. It splits at the last optimum, until every whole column is fixed and the judge decides.
func (s *search) splitUnsolved(ctx context.Context, n *node, mark int, err error) ([]*node, error) {
	if !errors.Is(err, lp.ErrInaccurate) {
		return nil, err
	}
	if s.depth == 0 && s.model.isReduced {
		return nil, errMisled
	}
	d := s.domain
	column, narrowest := int32(-1), math.Inf(1)
	for _, j := range s.integers {
		if width := d.upper[j] - d.lower[j]; width > 0 && (column < 0 || width < narrowest) {
			column, narrowest = j, width
		}
	}
	if column < 0 {
		defer s.updateCutoff()
		return nil, s.considerWhole(ctx, s.model.expand(d.lower))
	}
	at := 0.5
	if s.relaxed.x != nil {
		at += math.Round(s.relaxed.x[column])
	}
	sides := sidesOf(column, min(max(at, d.lower[column]+0.5), d.upper[column]-0.5), n.bound)
	here := n.path.extend(d, mark)
	return []*node{{path: here, branch: sides[0], bound: n.bound}, {path: here, branch: sides[1], bound: n.bound}}, ctx.Err()
}

// fixByReducedCosts keeps each column within the steps that the room below the cutoff pays for. The costs prove
// a bound, for columns within some bounds of their own.
func (s *search) fixByReducedCosts(reduced, lower, upper []float64, bound float64) (feasible bool) {
	const farthest = 1e9
	d, room := s.domain, s.cutoff-bound
	for _, j := range s.integers {
		steps := math.Floor(room/math.Abs(reduced[j]) + integrality)
		c := change{j, upper[j] - steps, math.Inf(1)}
		if reduced[j] > 0 {
			c = change{j, math.Inf(-1), lower[j] + steps}
		}
		if reduced[j] != 0 && steps < farthest && (c.lower > d.lower[j] || c.upper < d.upper[j]) && !d.narrow(c) {
			return false
		}
	}
	return true
}
