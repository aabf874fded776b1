package pareto

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
)

// queue is a radix heap on the first criterion, which never falls from one label to the next.
// A bucket holds the labels whose key first differs from the last one's in one digit, so
// labels are only ever appended and moved in bulk, which is kind to the cache.
type queue struct {
	buckets [digits][radix][]Label
	filled  [digits]uint64 // a bit for each bucket
	ties    []Label        // with the last key, the best last
	fresh   []Label        // with the last key too, and made since
	last    uint64
	spare   [][]Label
	held    int // the room in all lists
	scratch Label
}

const (
	digitBits = 6
	radix     = 1 << digitBits
	digits    = (64 + digitBits - 1) / digitBits
	// ignoredBits are the last of a key, which are noise.
	ignoredBits = 8
)

func keyOf(l *Label) uint64 {
	return math.Float64bits(l.Bound[0]) >> ignoredBits
}

func (q *queue) room() int {
	return q.held
}

func (q *queue) push(l *Label) {
	key := keyOf(l)
	if key <= q.last {
		q.fresh = append(q.fresh, *l)
		for k := len(q.fresh) - 1; k > 0 && worse(&q.fresh[k], &q.fresh[k-1]) < 0; k-- {
			q.fresh[k], q.fresh[k-1] = q.fresh[k-1], q.fresh[k]
		}
		return
	}
	digit := (bits.Len64(key^q.last) - 1) / digitBits
	value := key >> (digit * digitBits) % radix
	bucket := &q.buckets[digit][value]
	if *bucket == nil && len(q.spare) > 0 {
		*bucket, q.spare = q.spare[len(q.spare)-1], q.spare[:len(q.spare)-1]
	}
	q.held -= cap(*bucket)
	*bucket, q.filled[digit] = append(*bucket, *l), q.filled[digit]|1<<value
	q.held += cap(*bucket)
}

// worse orders labels that tie in the first criterion, so that one that dominates comes later.
func worse(a, b *Label) int {
	return cmp.Compare(b.Bound[1]+b.Bound[2]+b.Bound[3], a.Bound[1]+a.Bound[2]+a.Bound[3])
}

func (q *queue) pop(l *Label) bool {
	if len(q.ties)+len(q.fresh) == 0 && !q.advance() {
		return false
	}
	from := &q.ties
	if len(q.ties) == 0 || len(q.fresh) > 0 && worse(&q.fresh[len(q.fresh)-1], &q.ties[len(q.ties)-1]) > 0 {
		from = &q.fresh
	}
	*l, *from = (*from)[len(*from)-1], (*from)[:len(*from)-1]
	return true
}

// advance deals out the lowest bucket.
func (q *queue) advance() bool {
	digit := slices.IndexFunc(q.filled[:], func(word uint64) bool { return word != 0 })
	if digit < 0 {
		return false
	}
	value := bits.TrailingZeros64(q.filled[digit])
	labels := q.buckets[digit][value]
	q.buckets[digit][value], q.filled[digit], q.last = nil, q.filled[digit]&^(1<<value), math.MaxUint64
	for k := range labels {
		q.last = min(q.last, keyOf(&labels[k]))
	}
	for k := range labels {
		if keyOf(&labels[k]) == q.last {
			q.ties = append(q.ties, labels[k])
		} else {
			q.push(&labels[k])
		}
	}
	q.spare = append(q.spare, labels[:0])
	slices.SortFunc(q.ties, func(a, b Label) int { return worse(&a, &b) })
	return true
}
