package interrupt

import (
	"context"
	"errors"
	"testing"
)

func TestEachVisitsEveryNumberInOrder(t *testing.T) {
	next := 7
	err := Each(t.Context(), 7, 10_000, func(k int) {
		if next++; k != next-1 {
			t.Fatalf("got %d, want %d", k, next-1)
		}
	})
	if err != nil || next != 10_000 {
		t.Fatal(next, err)
	}
}

func TestWorkEndsSoonAfterItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	visits := 0
	visit := func(int) {
		visits++
		cancel()
	}
	if err := Each(ctx, 0, 1_000_000, visit); !errors.Is(err, context.Canceled) || visits == 0 || visits > 10_000 {
		t.Fatal(visits, err)
	}
	ctx, cancel = context.WithCancel(t.Context())
	if err := Steps(ctx, cancel, func() { t.Error("a step ran after the end") }); !errors.Is(err, context.Canceled) {
		t.Fatal(err)
	}
}
