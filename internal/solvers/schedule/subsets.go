package schedule

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"alphacut/internal/approx"
	"alphacut/internal/crisp/interrupt"
	"alphacut/internal/crisp/order"
	"alphacut/internal/fuzzy"
	"alphacut/internal/model/schema"
	"alphacut/internal/solvers/level"
)

// The limits of the search for jobs with unrelated spreads.
const (
	MaxSearchedJobs = 4000
	MaxSubsets      = 4_000_000
)

// beamWidth is how many subsets of each size the first, inexact pass keeps.
const beamWidth = 4

// subset is a set of on-time jobs among those considered so far.
type subset struct {
	sum fuzzy.Number
	// ends are the sum under each gradient of the envelope. If none is above
	// another subset's, then whatever follows ends no later after this one.
	ends [envelopeSize]float64
	last int32 // in the search's links
}

func (s *subset) dominates(t *subset) bool {
	for k, end := range s.ends {
		if end > t.ends[k] {
			return false
		}
	}
	return true
}

// link is a job of a subset, and the link of the one before it.
type link struct {
	job, before int32
}

// subsetSearch goes through the jobs by due date, and keeps for each size the
// subsets that no other dominates and that could still beat the best.
type subsetSearch struct {
	*tardy
	memory   schema.Meter
	envelope []gradient
	// latest[i][k] is the latest time from which k of the jobs from the i-th on
	// could be on time, if each took only its least length.
	latest [][]float64
	links  []link
	best   []int32
}

// search returns the greatest set of on-time jobs that it finds, and a bound on
// the size of any. They agree unless there is an error.
func (t *tardy) search(ctx context.Context, best []int32, memory schema.Meter) ([]int32, int, error) {
	s := &subsetSearch{tardy: t, memory: memory, envelope: t.line.envelope(t.Jobs.Durations), best: best}
	count := len(t.byDue)
	most, err := s.bound(ctx, s.least)
	if err != nil {
		return best, count, err
	}
	if most, err = s.closeIn(ctx, most); err != nil {
		return s.best, most, err
	}
	best = s.best
	if most <= len(best) {
		return best, len(best), nil
	}
	if count > MaxSearchedJobs {
		return best, most, &level.Curtailed{Reason: fmt.Sprintf("the exact search takes at most %d jobs whose spreads are not proportional", MaxSearchedJobs)}
	}
	if err := memory.Charge(int64(4 * count * count)); err != nil {
		return best, most, err
	}
	s.tabulate()
	err = s.run(ctx, beamWidth)
	if err == nil && len(s.best) < most {
		err = s.run(ctx, math.MaxInt)
	}
	return s.best, most, err
}

// least returns the least that a job adds to Q, whatever runs before it.
func (s *subsetSearch) least(job int32) float64 {
	least := math.Inf(1)
	for _, g := range s.envelope {
		least = min(least, g.of(s.Jobs.Durations[job]))
	}
	return max(least, 0)
}

// lenient returns a job's due date, eased so that rounding cannot spoil a bound.
func (s *subsetSearch) lenient(job int32) float64 {
	return s.Jobs.Due[job] + 2*approx.Tolerance*math.Abs(s.Jobs.Due[job])
}

// bound applies Moore and Hodgson's rule to lengths whose sum is never above Q.
func (s *subsetSearch) bound(ctx context.Context, length func(job int32) float64) (int, error) {
	var longest order.Heap
	clock := 0.0
	err := interrupt.Each(ctx, 0, len(s.byDue), func(k int) {
		job := s.byDue[k]
		least := length(job)
		longest.Push(-least, job)
		if clock += least; clock > s.lenient(job) {
			clock += longest.Pop().Key
		}
	})
	return len(longest), err
}

func (s *subsetSearch) tabulate() {
	s.latest = make([][]float64, len(s.byDue)+1)
	s.latest[len(s.byDue)] = []float64{math.Inf(1)}
	for i, job := range slices.Backward(s.byDue) {
		later, least, due := s.latest[i+1], s.least(job), s.lenient(job)
		row := append(make([]float64, 0, len(later)+1), later...)
		row = append(row, math.Inf(-1))
		for k, start := range later {
			row[k+1] = max(row[k+1], min(due, start)-least)
		}
		s.latest[i] = row
	}
}

// hopeful reports whether a subset of some size could beat the best, with the jobs
// from the i-th on still to come.
func (s *subsetSearch) hopeful(set *subset, size, i int) bool {
	needed := max(len(s.best)+1-size, 0)
	return needed < len(s.latest[i]) && slices.Min(set.ends[:len(s.envelope)]) <= s.latest[i][needed]
}

func (s *subsetSearch) run(ctx context.Context, width int) error {
	s.links = s.links[:0]
	bySize := [][]subset{{{last: -1}}}
	for i, job := range s.byDue {
		bySize = append(bySize, nil)
		for size := i + 1; size >= 0; size-- {
			kept := slices.DeleteFunc(bySize[size], func(set subset) bool { return !s.hopeful(&set, size, i+1) })
			var grown []subset
			if size > 0 {
				grown = s.extend(bySize[size-1], job, size, i+1)
			}
			var err error
			if bySize[size], err = s.merge(ctx, kept, grown, job, width); err != nil {
				return err
			}
		}
	}
	for _, sets := range slices.Backward(bySize) {
		if len(sets) > 0 {
			s.best = s.jobsOf(sets[0])
			break
		}
	}
	return nil
}

// extend adds a job to each subset in which it would be on time.
func (s *subsetSearch) extend(sets []subset, job int32, size, next int) []subset {
	var grown []subset
	for _, set := range sets {
		if set.sum = set.sum.Add(s.Jobs.Durations[job]); s.late(set.sum, job) {
			continue
		}
		for k, g := range s.envelope {
			set.ends[k] = g.of(set.sum)
		}
		if s.hopeful(&set, size, next) {
			grown = append(grown, set)
		}
	}
	return grown
}

// merge unites two lists, in neither of which one subset dominates another, and
// links the job to the grown subsets that survive.
func (s *subsetSearch) merge(ctx context.Context, kept, grown []subset, job int32, width int) ([]subset, error) {
	const linkBatch, linkBytes = 1 << 12, 64 // with a share for the subsets that are alive
	fresh := grown[:0]
	for k := range grown {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		set := grown[k]
		if dominated(&set, kept) {
			continue
		}
		s.links = append(s.links, link{job, set.last})
		set.last = int32(len(s.links) - 1)
		fresh = append(fresh, set)
		if len(s.links) > MaxSubsets {
			return nil, &level.Curtailed{Reason: fmt.Sprintf("the exact search reached its limit of %d subsets", MaxSubsets)}
		}
		if len(s.links)%linkBatch == 0 {
			if err := s.memory.Charge(linkBatch * linkBytes); err != nil {
				return nil, err
			}
		}
	}
	kept = append(slices.DeleteFunc(kept, func(set subset) bool { return ctx.Err() == nil && dominated(&set, fresh) }), fresh...)
	if len(kept) > width {
		slices.SortStableFunc(kept, func(a, b subset) int { return cmp.Compare(floats.Sum(a.ends[:]), floats.Sum(b.ends[:])) })
		kept = kept[:width]
	}
	return kept, nil
}

func dominated(set *subset, others []subset) bool {
	for k := range others {
		if others[k].dominates(set) {
			return true
		}
	}
	return false
}

func (s *subsetSearch) jobsOf(set subset) []int32 {
	var jobs []int32
	for k := set.last; k >= 0; k = s.links[k].before {
		jobs = append(jobs, s.links[k].job)
	}
	slices.Reverse(jobs)
	return jobs
}
