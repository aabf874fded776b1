package memo

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"
	"testing"
)

func free(int64) error { return nil }

func square(ctx context.Context, s *Store, k int, builds *atomic.Int32) (int, error) {
	return Get(ctx, s, k, func() (int, int64, error) {
		builds.Add(1)
		return k * k, 10, nil
	})
}

func TestTheFirstFewKeysOfATypeAreBuiltOnce(t *testing.T) {
	var builds atomic.Int32
	var group sync.WaitGroup
	held := int64(0)
	s := NewStore(func(bytes int64) error { held += bytes; return nil })
	for range 8 {
		group.Go(func() {
			for k := range 6 {
				if got, err := square(t.Context(), s, k, &builds); got != k*k || err != nil {
					t.Errorf("got %d, %v for %d", got, err, k)
				}
			}
		})
	}
	if group.Wait(); builds.Load() != 4+2*8 || held != 40 || s.Counts() != (Counts{Built: 20, Reused: 28}) {
		t.Errorf("%d builds, %d bytes, %+v", builds.Load(), held, s.Counts())
	}
	for range 2 {
		_, _ = Get(t.Context(), s, "another type", func() (int, int64, error) {
			got, err := square(t.Context(), s, 2, &builds)
			return got, 1, err
		})
	}
	if held != 41 {
		t.Errorf("%d bytes are held", held)
	}
}

func TestAFailedBuildIsTriedAgainAndAWaitCanEnd(t *testing.T) {
	var builds atomic.Int32
	s, ended := NewStore(free), errors.New("ended")
	_, err := Get(t.Context(), s, 3, func() (int, int64, error) {
		ctx, cancel := context.WithCancel(t.Context())
		cancel()
		if _, err := square(ctx, s, 3, &builds); !errors.Is(err, context.Canceled) {
			t.Errorf("the wait ended with %v", err)
		}
		return 0, 0, ended
	})
	if got, _ := square(t.Context(), s, 3, &builds); !errors.Is(err, ended) || got != 9 {
		t.Errorf("got %v, then %d", err, got)
	}
}

func TestARefusedChargeFailsNoSolve(t *testing.T) {
	var builds atomic.Int32
	charges := 0
	s := NewStore(func(int64) error {
		if charges++; charges > 1 {
			return errors.New("full")
		}
		return nil
	})
	for _, k := range []int{2, 2, 3, 2, 3} {
		if got, err := square(t.Context(), s, k, &builds); got != k*k || err != nil {
			t.Errorf("got %d, %v for %d", got, err, k)
		}
	}
	if builds.Load() != 4 || charges != 2 {
		t.Errorf("%d builds and %d charges", builds.Load(), charges)
	}
}
