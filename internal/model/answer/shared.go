package answer

import (
	"sync"

	"alphacut/internal/model/schema"
)

// Shared holds what solves of one problem, with other options, have in common. It is safe
// for concurrent use, and what it holds must not be changed.
type Shared struct {
	Memory schema.Meter

	mu      sync.Mutex
	entries []fetcher
}

type fetcher interface {
	shared()
}

type entry[K comparable, V any] struct {
	key   K
	value V
}

func (*entry[K, V]) shared() {}

// Share returns what build makes for a key, and keeps it, at a charge, for the solves to
// come. Only the first few keys are kept, so memory does not grow with their number.
func Share[K comparable, V any](s *Shared, key K, bytes int64, build func() (V, error)) (V, error) {
	const mostKept = 4
	if s == nil {
		return build()
	}
	s.mu.Lock()
	for _, kept := range s.entries {
		if e, ok := kept.(*entry[K, V]); ok && e.key == key {
			s.mu.Unlock()
			return e.value, nil
		}
	}
	if len(s.entries) == mostKept {
		s.mu.Unlock()
		return build()
	}
	defer s.mu.Unlock() // the others wait, rather than build the same
	value, err := build()
	if err == nil {
		err = s.Memory.Charge(bytes)
	}
	if err == nil {
		s.entries = append(s.entries, &entry[K, V]{key, value})
	}
	return value, err
}
