package mincost

type item struct {
	key  int64
	node int32
}

// heap is a binary heap, in which a node may stand more than once.
type heap []item

func (h *heap) push(x item) {
	list := append(*h, x)
	k := len(list) - 1
	for ; k > 0 && list[(k-1)/2].key > x.key; k = (k - 1) / 2 {
		list[k] = list[(k-1)/2]
	}
	list[k], *h = x, list
}

func (h *heap) pop() item {
	list := *h
	top, x, size := list[0], list[len(list)-1], len(list)-1
	k := 0
	for child := 1; child < size; child = 2*k + 1 {
		if list[child+1].key < list[child].key { // the last still stands at the end
			child++
		}
		if list[child].key >= x.key {
			break
		}
		list[k], k = list[child], child
	}
	list[k], *h = x, list[:size]
	return top
}
