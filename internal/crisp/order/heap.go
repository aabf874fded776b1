package order

// Heap is a binary heap that yields the least key first. It has no
// decrease-key: push the item again, and skip the stale one when it comes out.
type Heap []Item

// Push adds an item.
func (h *Heap) Push(key float64, id int32) {
	*h = append(*h, Item{})
	h.raise(len(*h)-1, Item{key, id})
}

// raise puts an item into the hole at k, or as far above as it belongs.
func (h *Heap) raise(k int, item Item) {
	items := *h
	for k > 0 {
		parent := (k - 1) >> 1
		if items[parent].Key <= item.Key {
			break
		}
		items[k], k = items[parent], parent
	}
	items[k] = item
}

// Pop removes and returns the least item. The heap must not be empty.
func (h *Heap) Pop() Item {
	items := *h
	top, size := items[0], len(items)-1
	// The hole sinks to a leaf, with no branch to mispredict on the way; the last
	// item, which fills it, seldom has to rise again. It is also the sentinel.
	hole := 0
	for child := 1; child < size; child = 2*hole + 1 {
		right := 0
		if items[child+1].Key < items[child].Key {
			right = 1
		}
		child += right
		items[hole], hole = items[child], child
	}
	if hole < size {
		h.raise(hole, items[size])
	}
	*h = items[:size]
	return top
}
