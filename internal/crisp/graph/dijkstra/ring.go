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

// add queues the heads of the offers within a limit. None may be nearer than the current bucket.
func (r *ring) add(offers []offer, limit float64) {
	origin, perUnit, horizon, filled := r.origin, r.perUnit, float64(r.current+slots), r.filled
	for _, o := range offers {
		switch x := (o.distance - origin) * perUnit; {
		case o.distance > limit:
		case x < horizon:
			slot := uint(int(x)) % slots
			r.slots[slot] = append(r.slots[slot], order.Item{Key: o.distance, ID: o.head})
			filled |= 1 << slot
		default:
			r.far.Push(o.distance, o.head)
		}
	}
	r.filled = filled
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
		r.add([]offer{{distance: item.Key, head: item.ID}}, item.Key)
	}
	slot := uint(r.current) % slots
	r.taken, r.slots[slot], r.filled = r.slots[slot], r.taken[:0], r.filled&^(1<<slot)
	return r.taken
}
