package schedule

import (
	"math"
	"math/bits"
	"slices"

	"alphacut/internal/fuzzy"
)

// chains lays out the jobs so that each run of them in which every job has one successor, and that successor no other
// predecessor, stands together in order. A run falls into blocks of jobs with one deadline, which comes from the block's
// last job. So a deadline moves a whole block at once. Blocks only ever split, each time in O(log n).
type chains struct {
	jobs     []int32   // by place
	place    []int32   // by job
	isLink   []bool    // by rank: the precedence joins two jobs of a run
	isFirst  []bool    // by place: it starts a run
	workUpTo []float64 // by place: that of the jobs before it
	own      minTree   // by place: the job's own date
	ends     minTree   // by place: 0 for the last job of a block, and else 1
}

func newChains(p *precedences, durations []fuzzy.Number, deadline []int32) *chains {
	count := len(p.own)
	c := &chains{place: make([]int32, count), isLink: make([]bool, len(p.before)), isFirst: make([]bool, count), workUpTo: make([]float64, count+1)}
	next, isLed := c.findLinks(p)
	for first := range int32(count) {
		if isLed[first] {
			continue
		}
		c.isFirst[len(c.jobs)] = true
		for job := first; job >= 0; job = next[job] {
			c.jobs = append(c.jobs, job)
		}
	}
	own, ends := make([]int32, count), make([]int32, count)
	for k, job := range c.jobs {
		c.place[job], own[k] = int32(k), p.own[job]
		c.workUpTo[k+1] = c.workUpTo[k] + durations[job].Hi
		if next[job] >= 0 && deadline[next[job]] == deadline[job] {
			ends[k] = 1
		}
	}
	c.own, c.ends = newMinTree(own), newMinTree(ends)
	return c
}

// findLinks returns each job's next in its run, or -1, and whether it has one before it.
func (c *chains) findLinks(p *precedences) (next []int32, isLed []bool) {
	count := len(p.own)
	successors, predecessors := make([]int32, count), make([]int32, count)
	for rank := int(p.first); rank < len(p.before); rank++ {
		successors[p.before[rank]]++
		predecessors[p.after[rank]]++
	}
	next, isLed = slices.Repeat([]int32{-1}, count), make([]bool, count)
	for rank := int(p.first); rank < len(p.before); rank++ {
		if before, after := p.before[rank], p.after[rank]; successors[before] == 1 && predecessors[after] == 1 {
			c.isLink[rank], next[before], isLed[after] = true, after, true
		}
	}
	return next, isLed
}

// blockStart returns the first place of the block that ends at a place.
func (c *chains) blockStart(end int32) int32 {
	if c.isFirst[end] {
		return end
	}
	return c.ends.lastBelow(end, 1) + 1
}

// minTree finds the nearest value below a limit in O(log n). It is a heap-ordered binary tree, whose second half holds the values.
type minTree []int32

func newMinTree(values []int32) minTree {
	leaves := 1 << bits.Len(uint(len(values)))
	t := minTree(slices.Repeat([]int32{math.MaxInt32}, 2*leaves))
	copy(t[leaves:], values)
	for k := leaves - 1; k > 0; k-- {
		t[k] = min(t[2*k], t[2*k+1])
	}
	return t
}

// lower makes the value at a place smaller.
func (t minTree) lower(place, value int32) {
	for k := len(t)/2 + int(place); k > 0; k /= 2 {
		t[k] = min(t[k], value)
	}
}

// lastBelow returns the last place before some place whose value is below a limit, or -1.
func (t minTree) lastBelow(before, limit int32) int32 {
	k := len(t)/2 + int(before)
	for k > 1 && (k%2 == 0 || t[k-1] >= limit) {
		k /= 2
	}
	if k == 1 {
		return -1
	}
	for k--; k < len(t)/2; {
		k = 2*k + 1
		if t[k] >= limit {
			k--
		}
	}
	return int32(k - len(t)/2)
}

// firstBelow returns the first place after some place whose value is below a limit. There must be one.
func (t minTree) firstBelow(after, limit int32) int32 {
	k := len(t)/2 + int(after)
	for k%2 == 1 || t[k+1] >= limit {
		k /= 2
	}
	for k++; k < len(t)/2; {
		k *= 2
		if t[k] >= limit {
			k++
		}
	}
	return int32(k - len(t)/2)
}

func (t minTree) at(place int32) int32 {
	return t[len(t)/2+int(place)]
}
