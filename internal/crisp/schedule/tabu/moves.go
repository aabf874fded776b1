package tabu

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"alphacut/internal/crisp/schedule"
)

// move gives a step a mode, and puts it on a unit behind another step.
type move struct {
	step, mode, unit, behind int32
	estimate                 int64
	longer                   int64 // by how much the step's duration grows
}

// walker is a tabu search on one shop.
type walker struct {
	*shop
	random    *rand.Rand
	iteration int32
	forbidden []int32 // by a hash of two steps: until when the first may not come before the second
	record    int64   // the best value of this walk
	path      []int32
	heads     []int64
	work      int64
	flexible  bool    // some step can change its unit
	tenure    int32   // the fewest iterations for which undoing a move is forbidden
	starters  []int32 // the steps at which a critical path may start

	best, fallback move // the second is a random one of those that are forbidden
	ties, refused  int
}

func (w *walker) slot(first, second int32) *int32 {
	const spread = 0x9E3779B1
	return &w.forbidden[(uint32(first)*spread>>7+uint32(second))&uint32(len(w.forbidden)-1)]
}

// unitKey stands for a unit where slot takes a step.
func (w *walker) unitKey(unit int32) int32 {
	return w.none + 2 + unit
}

// findPath sets the value, and picks one critical path at random.
func (w *walker) findPath() {
	nodes, start, ties := w.nodes, w.none, 0
	w.value = -2 * schedule.Far
	for _, step := range w.starters {
		n := &nodes[step]
		if n.head != n.release {
			continue
		}
		switch value := n.head + n.rest; {
		case value > w.value:
			w.value, start, ties = value, step, 1
		case value == w.value:
			ties++
			if w.random.IntN(ties) == 0 {
				start = step
			}
		}
	}
	w.path = w.path[:0]
	for step := start; step != w.none; {
		w.path = append(w.path, step)
		n := &nodes[step]
		byJob := n.jobAfter != w.none && nodes[n.jobAfter].rest == n.rest-n.duration
		byUnit := n.after != w.none && nodes[n.after].rest == n.rest-n.duration
		switch {
		case byJob && (!byUnit || w.random.Uint32()&1 == 0):
			step = n.jobAfter
		case byUnit:
			step = n.after
		default:
			step = w.none
		}
	}
}

// step makes the best move that is allowed. It reports false if there is none at all.
func (w *walker) step() bool {
	w.iteration++
	w.ties, w.refused = 0, 0
	for first := 0; first < len(w.path); {
		end := first + 1
		for end < len(w.path) && w.nodes[w.path[end-1]].after == w.path[end] {
			end++
		}
		w.tryBlock(w.path[first:end])
		first = end
	}
	if w.flexible {
		const mostTried = 200
		stride := 1 + len(w.path)/mostTried
		for k := w.random.IntN(stride); k < len(w.path); k += stride {
			w.tryUnits(w.path[k])
		}
	}
	switch {
	case w.ties > 0:
		w.make(w.best)
	case w.refused > 0:
		w.make(w.fallback)
	default:
		return false
	}
	w.findPath()
	return true
}

// tryBlock tries each inner step at the block's two ends, and each end in the inside.
func (w *walker) tryBlock(block []int32) {
	const reach = 40 // of a move, since its estimate takes as long
	last := len(block) - 1
	for k := max(0, last-reach); k < last; k++ {
		w.tryLater(block[k:])
		if k > 0 && k < last-1 {
			w.tryEarlier(block[k:])
		}
	}
	for k := 1; k <= min(last, reach); k++ {
		if last > 1 {
			w.tryEarlier(block[:k+1])
		}
		if k > 1 && k < last {
			w.tryLater(block[:k+1])
		}
	}
	if last > 2*reach { // so that the middle of a long block is not out of reach
		k := w.random.IntN(last - reach)
		w.tryLater(block[k : k+2+w.random.IntN(reach-1)])
	}
}

// tryLater tries the first step of a run behind its last.
func (w *walker) tryLater(run []int32) {
	nodes := w.nodes
	step, behind := run[0], run[len(run)-1]
	n, target := &nodes[step], &nodes[behind]
	if next := &nodes[n.jobAfter]; n.jobAfter != w.none && next.rank <= target.rank && (n.jobAfter == behind || next.rest-next.duration >= target.rest && next.end() <= target.head) {
		return
	}
	w.heads = w.heads[:0]
	clock, isForbidden := nodes[n.before].end(), false
	for _, other := range run[1:] {
		o := &nodes[other]
		clock = max(clock, o.release, nodes[o.jobBefore].end())
		w.heads = append(w.heads, clock)
		clock += o.duration
		isForbidden = isForbidden || *w.slot(other, step) > w.iteration
	}
	rest := n.duration + max(n.tail, nodes[n.jobAfter].rest, nodes[target.after].rest)
	estimate := max(clock, n.release, nodes[n.jobBefore].end()) + rest
	for k, other := range slices.Backward(run[1:]) {
		o := &nodes[other]
		rest = o.duration + max(rest, o.tail, nodes[o.jobAfter].rest)
		estimate = max(estimate, w.heads[k]+rest)
	}
	w.work += int64(len(run))
	w.consider(move{step: step, mode: n.mode, unit: n.unit, behind: behind, estimate: estimate}, isForbidden)
}

// tryEarlier tries the last step of a run before its first.
func (w *walker) tryEarlier(run []int32) {
	nodes := w.nodes
	step, others := run[len(run)-1], run[:len(run)-1]
	n, target := &nodes[step], &nodes[run[0]]
	if prior := &nodes[n.jobBefore]; n.jobBefore != w.none && prior.rank >= target.rank && (n.jobBefore == run[0] || target.end() <= prior.head && target.rest-target.duration >= prior.rest) {
		return
	}
	w.heads = w.heads[:0]
	head := max(nodes[target.before].end(), n.release, nodes[n.jobBefore].end())
	clock, isForbidden := head+n.duration, false
	for _, other := range others {
		o := &nodes[other]
		clock = max(clock, o.release, nodes[o.jobBefore].end())
		w.heads = append(w.heads, clock)
		clock += o.duration
		isForbidden = isForbidden || *w.slot(step, other) > w.iteration
	}
	rest, estimate := nodes[n.after].rest, -schedule.Far
	for k, other := range slices.Backward(others) {
		o := &nodes[other]
		rest = o.duration + max(rest, o.tail, nodes[o.jobAfter].rest)
		estimate = max(estimate, w.heads[k]+rest)
	}
	estimate = max(estimate, head+n.duration+max(rest, n.tail, nodes[n.jobAfter].rest))
	w.work += int64(len(run))
	w.consider(move{step: step, mode: n.mode, unit: n.unit, behind: target.before, estimate: estimate}, isForbidden)
}

// tryUnits tries a step in each of its modes, on some other units.
func (w *walker) tryUnits(step int32) {
	const mostUnits = 6
	n := &w.nodes[step]
	for mode := w.FirstMode[step]; mode < w.FirstMode[step+1]; mode++ {
		first, end := w.units(mode)
		if first == end && mode != n.mode {
			w.tryUnit(step, mode, -1)
		}
		if end-first > mostUnits {
			first += w.random.Int32N(end - first - mostUnits + 1)
			end = first + mostUnits
		}
		for unit := first; unit < end; unit++ {
			if unit != n.unit {
				w.tryUnit(step, mode, unit)
			} else if mode != n.mode {
				w.tryPlace(move{step: step, mode: mode, unit: unit, behind: n.before}, n.after)
			}
		}
	}
}

// tryUnit tries the places behind all that may have to precede the step, and before all that may have to follow it.
func (w *walker) tryUnit(step, mode, unit int32) {
	nodes := w.nodes
	ready, rest := nodes[nodes[step].jobBefore].end(), nodes[nodes[step].jobAfter].rest
	m, next := move{step: step, mode: mode, unit: unit, behind: w.none}, w.none
	if unit >= 0 {
		next = w.first[unit]
	}
	for next != w.none && nodes[next].end() <= ready && nodes[next].rest > rest {
		m.behind, next = next, nodes[next].after
		w.work++
	}
	for {
		w.tryPlace(m, next)
		if next == w.none || nodes[next].end() > ready && nodes[next].rest <= rest {
			return
		}
		m.behind, next = next, nodes[next].after
	}
}

func (w *walker) tryPlace(m move, next int32) {
	nodes := w.nodes
	n := &nodes[m.step]
	head := max(w.Releases[m.mode], nodes[n.jobBefore].end(), nodes[m.behind].end())
	m.estimate = head + w.Durations[m.mode] + max(w.Tails[m.mode], nodes[n.jobAfter].rest, nodes[next].rest)
	m.longer = w.Durations[m.mode] - n.duration
	if n.before != w.none && n.after != w.none { // the path that closes the gap
		m.estimate = max(m.estimate, nodes[n.before].end()+nodes[n.after].rest)
	}
	w.work += 2
	if w.ties == 0 || m.estimate <= w.best.estimate {
		w.consider(m, *w.slot(m.step, w.unitKey(m.unit)) > w.iteration)
	}
}

// consider lets a forbidden move pass if it promises the best value of the walk.
func (w *walker) consider(m move, isForbidden bool) {
	switch order := cmp.Or(cmp.Compare(m.estimate, w.best.estimate), cmp.Compare(m.longer, w.best.longer)); {
	case isForbidden && (m.estimate >= w.record || m.unit != w.nodes[m.step].unit):
		w.refused++
		if w.random.IntN(w.refused) == 0 {
			w.fallback = m
		}
	case w.ties == 0 || order < 0:
		w.best, w.ties = m, 1
	case order == 0:
		w.ties++
		if w.random.IntN(w.ties) == 0 {
			w.best = m
		}
	}
}

// make makes a move, and forbids undoing it for a while.
func (w *walker) make(m move) {
	n := &w.nodes[m.step]
	until := w.iteration + w.tenure + w.random.Int32N(w.tenure)
	switch {
	case m.unit != n.unit || m.mode != n.mode:
		*w.slot(m.step, w.unitKey(n.unit)) = until + w.random.Int32N(int32(len(w.path)))
	case m.behind != w.none && w.nodes[m.behind].rank > n.rank:
		for other := m.step; other != m.behind; {
			other = w.nodes[other].after
			*w.slot(m.step, other) = until
		}
	default:
		for other := n.before; other != m.behind; other = w.nodes[other].before {
			*w.slot(other, m.step) = until
		}
	}
	w.apply(m)
	w.work += int64(len(w.nodes))/2 + 2*int64(len(w.path)) + 40
}
