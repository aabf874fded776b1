package dijkstra

import (
	"math/bits"

	"alphacut/internal/crisp/order"
)

const slots = 64

// ring is a queue of nodes in buckets of distance (Dial). It yields a bucket at a time, in no
// order within it. Nodes beyond its last bucket wait in a heap.
type ring struct {
	perUnit float64 // buckets to a unit of distance
	origin  float64 // where bucket 0 begins
	current int     // the last bucket that was taken
	filled  uint64  // a bit for each slot
	slots   [slots][]order.Item
	taken   []order.Item
	far     order.Heap
}

// add queues a node that is no nearer than the current bucket.
func (r *ring) add(distance float64, v int32) {
	if x := (distance - r.origin) * r.perUnit; x < float64(r.current+slots) {
		slot := uint(int(x)) % slots
		r.slots[slot], r.filled = append(r.slots[slot], order.Item{Key: distance, ID: v}), r.filled|1<<slot
	} else {
		r.far.Push(distance, v)
	}
}

// take returns the nearest bucket, which is good until the next call, or nothing.
func (r *ring) take() []order.Item {
	switch {
	case r.filled != 0:
		r.current += bits.TrailingZeros64(bits.RotateLeft64(r.filled, -(r.current % slots)))
	case len(r.far) == 0:
		return nil
	default:
		r.origin, r.current = r.far[0].Key, 0
	}
	for len(r.far) > 0 && (r.far[0].Key-r.origin)*r.perUnit < float64(r.current+slots) {
		item := r.far.Pop()
		r.add(item.Key, item.ID)
	}
	slot := uint(r.current) % slots
	r.taken, r.slots[slot], r.filled = r.slots[slot], r.taken[:0], r.filled&^(1<<slot)
	return r.taken
}
