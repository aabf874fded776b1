package order

import (
	"cmp"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func drawItems(t *rapid.T) []Item {
	key := rapid.OneOf(rapid.Float64(), rapid.Float64Range(0, 1), rapid.SampledFrom([]float64{0, 1, 5e-324, 1e15, math.Inf(1)}))
	keys := rapid.SliceOfN(key, rapid.IntRange(0, 300).Draw(t, "least"), 600).Draw(t, "keys")
	items := make([]Item, len(keys))
	for k, key := range keys {
		items[k] = Item{key, int32(k)}
	}
	return items
}

func byKey(a, b Item) int { return cmp.Compare(a.Key, b.Key) }

func TestSortIsStable(t *testing.T) {
	var sorter Sorter
	rapid.Check(t, func(t *rapid.T) {
		items := drawItems(t)
		want := slices.SortedStableFunc(slices.Values(items), byKey)
		sorter.Sort(items)
		if !slices.Equal(items, want) {
			t.Fatal("the order differs from a stable sort's")
		}
	})
}

func TestHeapYieldsTheLeastFirst(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var heap Heap
		items := drawItems(t)
		for _, item := range items {
			heap.Push(item.Key, item.ID)
		}
		for _, want := range slices.SortedFunc(slices.Values(items), byKey) {
			if got := heap.Pop(); got.Key != want.Key || items[got.ID] != got {
				t.Fatalf("got %v, want %v", got, want)
			}
		}
	})
}
