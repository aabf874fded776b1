// Package memory shares a fixed number of bytes among requests. It only keeps
// count: a request says what it is about to allocate, and is told whether it may.
package memory

import (
	"errors"
	"fmt"
	"math"
	"sync"
)

// ErrBusy means that other requests hold the bytes that were asked for.
var ErrBusy = errors.New("the memory budget is in use")

// TooLargeError means that a request would not fit even if it were alone.
type TooLargeError struct {
	Needed, Limit int64
}

func (e *TooLargeError) Error() string {
	return fmt.Sprintf("needs %d bytes of memory, above the %d that one request may use", e.Needed, e.Limit)
}

const (
	// smallAccount is the most that an account may hold and still draw on the
	// reserve, which keeps small requests going while large ones fill the rest.
	smallAccount = 1 << 20
	reserveShare = 16 // the reserve is this fraction of the budget
)

// Budget is the shared count. It is safe for concurrent use.
type Budget struct {
	size int64
	mu   sync.Mutex
	used int64
}

// NewBudget returns a budget of size bytes.
func NewBudget(size int64) *Budget {
	return &Budget{size: size}
}

// Size returns the bytes that there are to share.
func (b *Budget) Size() int64 {
	return b.size
}

// Used returns the bytes that open accounts hold.
func (b *Budget) Used() int64 {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.used
}

// Open returns an empty account, for one request.
func (b *Budget) Open() *Account {
	return &Account{budget: b}
}

// Account is what one request holds. Several goroutines may Charge it at once.
type Account struct {
	budget *Budget
	held   int64
}

// Charge adds bytes to the account, or fails with ErrBusy or a TooLargeError.
//
// A failure ends the request, so it also empties the account, in the same step.
// Of several growing requests that cannot all fit, one is thus sure to finish.
func (a *Account) Charge(bytes int64) error {
	b := a.budget
	b.mu.Lock()
	defer b.mu.Unlock()
	needed, limit := a.held+bytes, b.size
	if needed > smallAccount {
		limit -= b.size / reserveShare
	}
	if b.used+bytes <= limit {
		b.used += bytes
		a.held = needed
		return nil
	}
	b.used -= a.held
	a.held = 0
	if needed > limit {
		return &TooLargeError{Needed: needed, Limit: limit}
	}
	return ErrBusy
}

// Held returns the bytes in the account.
func (a *Account) Held() int64 {
	a.budget.mu.Lock()
	defer a.budget.mu.Unlock()
	return a.held
}

// Refund gives bytes back to the budget.
func (a *Account) Refund(bytes int64) {
	a.budget.mu.Lock()
	defer a.budget.mu.Unlock()
	bytes = min(max(bytes, 0), a.held)
	a.held -= bytes
	a.budget.used -= bytes
}

// HandOver moves all that the account holds to a new one.
func (a *Account) HandOver() *Account {
	a.budget.mu.Lock()
	defer a.budget.mu.Unlock()
	heir := &Account{a.budget, a.held}
	a.held = 0
	return heir
}

// TakeOver is the reverse of HandOver.
func (a *Account) TakeOver(heir *Account) {
	a.budget.mu.Lock()
	defer a.budget.mu.Unlock()
	a.held += heir.held
	heir.held = 0
}

// Close gives everything back.
func (a *Account) Close() {
	a.Refund(math.MaxInt64)
}
