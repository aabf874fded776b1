// Package memo keeps what solves of one problem, with other options, have in common.
package memo

import (
	"context"
	"slices"
	"sync"
)

// mostKept is how many values are kept for one type of key, so that memory does not grow
// with the number of solves.
const mostKept = 4

// Store is safe for concurrent use, and what it holds must not be changed. A nil Store keeps nothing.
type Store struct {
	charge func(bytes int64) error

	mu      sync.Mutex
	entries []stored
	refused bool
	counts  Counts
}

// Counts says how many values were built for a store, and how often one was used again.
type Counts struct {
	Built, Reused int
}

// NewStore returns a store that asks charge for what it keeps. After a refusal it lets go of
// everything and keeps no more, which only makes solves slower.
func NewStore(charge func(bytes int64) error) *Store {
	return &Store{charge: charge}
}

// Release lets go of everything, and keeps no more.
func (s *Store) Release() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.entries, s.refused = nil, true
}

// Counts returns the counts so far.
func (s *Store) Counts() Counts {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.counts
}

// stored is an entry of any type.
type stored interface {
	wait(ctx context.Context) error
}

type entry[K comparable, V any] struct {
	key   K
	done  chan struct{} // the other fields may be read once it is closed
	value V
	built bool
}

func (e *entry[K, V]) wait(ctx context.Context) error {
	select {
	case <-e.done:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

// Get returns what build makes for a key, and keeps it for the solves to come. The key must
// hold every option that the value depends on, and its type must serve no other purpose.
// While one solve builds, the others wait for it. Build may call Get with other keys.
func Get[K comparable, V any](ctx context.Context, s *Store, key K, build func() (value V, bytes int64, err error)) (value V, err error) {
	for s != nil {
		e, mine := claim[K, V](s, key)
		if e == nil {
			break
		}
		if mine {
			return e.fill(s, build)
		}
		if err := e.wait(ctx); err != nil {
			return value, err
		}
		if e.built {
			s.mu.Lock()
			s.counts.Reused++
			s.mu.Unlock()
			return e.value, nil
		}
	}
	value, _, err = build()
	return value, err
}

// claim returns a key's entry, and whether that is new. It returns nil if there is no room.
func claim[K comparable, V any](s *Store, key K) (_ *entry[K, V], fresh bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	alike := 0
	for _, other := range s.entries {
		if e, ok := other.(*entry[K, V]); ok && e.key == key {
			return e, false
		} else if ok {
			alike++
		}
	}
	if s.counts.Built++; s.refused || alike == mostKept {
		return nil, false
	}
	e := &entry[K, V]{key: key, done: make(chan struct{})}
	s.entries = append(s.entries, e)
	return e, true
}

// fill builds an entry. If that fails, even by a panic, the next solve that wants it tries again.
func (e *entry[K, V]) fill(s *Store, build func() (V, int64, error)) (_ V, err error) {
	var bytes int64
	defer func() {
		s.mu.Lock()
		defer s.mu.Unlock()
		if !e.built {
			s.entries = slices.DeleteFunc(s.entries, func(other stored) bool { return other == e })
		} else if s.refused || s.charge(bytes) != nil {
			s.entries, s.refused = nil, true
		}
		close(e.done)
	}()
	e.value, bytes, err = build()
	e.built = err == nil
	return e.value, err
}
