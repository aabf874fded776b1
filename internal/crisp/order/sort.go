// Package order sorts and queues items by a floating-point key.
package order

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
)

// Item is an index with its key, which must not be NaN.
type Item struct {
	Key float64
	ID  int32
}

const (
	// shortList is the length up to which insertion beats dealing into buckets.
	shortList = 24
	// maxBucketBits keeps the buckets' write positions in the first-level cache.
	maxBucketBits = 11
	// maxRounds bounds how often skewed keys are dealt again before comparisons
	// take over, so that the worst case is O(n log n).
	maxRounds = 6
)

// Sorter is a stable bucket sort, linear in time for evenly spread keys. It
// keeps its buffers from call to call. The zero value is ready for use.
type Sorter struct {
	spare  []Item
	counts [maxRounds][]int32
}

// Sort sorts by rising key. Items with equal keys keep their order.
func (s *Sorter) Sort(items []Item) {
	s.sort(items, 0)
}

func (s *Sorter) sort(items []Item, round int) {
	if len(items) <= shortList {
		insert(items)
		return
	}
	byKey := func(a, b Item) int { return cmp.Compare(a.Key, b.Key) }
	ends := s.deal(items, round)
	if ends == nil && !slices.IsSortedFunc(items, byKey) {
		slices.SortStableFunc(items, byKey)
	}
	start := int32(0)
	for _, end := range ends {
		if end-start > 1 {
			s.sort(items[start:end], round+1)
		}
		start = end
	}
}

// deal groups the items into buckets of equal width, and returns where each
// ends. It returns nil if that cannot be done, or would not help.
func (s *Sorter) deal(items []Item, round int) []int32 {
	if round == maxRounds {
		return nil
	}
	low, high := items[0].Key, items[0].Key
	for _, item := range items {
		if item.Key < low {
			low = item.Key
		}
		if item.Key > high {
			high = item.Key
		}
	}
	buckets := 1 << min(maxBucketBits, bits.Len(uint(len(items)))-1)
	scale := float64(buckets-1) / (high - low)
	if !(scale > 0) || math.IsInf(scale, 0) {
		return nil
	}
	s.counts[round] = slices.Grow(s.counts[round][:0], buckets)
	next := s.counts[round][:buckets]
	clear(next)
	for _, item := range items {
		next[int((item.Key-low)*scale)]++
	}
	start := int32(0)
	for b, count := range next {
		next[b], start = start, start+count
	}
	s.spare = append(s.spare[:0], items...)
	for _, item := range s.spare {
		b := int((item.Key - low) * scale)
		items[next[b]] = item
		next[b]++
	}
	return next
}

func insert(items []Item) {
	for k := 1; k < len(items); k++ {
		item := items[k]
		j := k
		for ; j > 0 && items[j-1].Key > item.Key; j-- {
			items[j] = items[j-1]
		}
		items[j] = item
	}
}
