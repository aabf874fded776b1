package memory

import (
	"errors"
	"testing"
)

func TestAccountsShareTheBudget(t *testing.T) {
	const mebibyte = 1 << 20
	budget := NewBudget(160 * mebibyte)
	first, second, small := budget.Open(), budget.Open(), budget.Open()
	if err := errors.Join(first.Charge(100*mebibyte), second.Charge(50*mebibyte), small.Charge(mebibyte)); err != nil {
		t.Fatalf("a small request must fit into the reserve: %v", err)
	}
	if err := second.Charge(1); !errors.Is(err, ErrBusy) || second.Held() != 0 || budget.Used() != 101*mebibyte {
		t.Fatalf("a refusal must empty the account: %v, with %d in use", err, budget.Used())
	}
	if _, tooLarge := errors.AsType[*TooLargeError](first.Charge(51 * mebibyte)); !tooLarge {
		t.Fatal("what can never fit must not be told to try again")
	}
	first.Refund(mebibyte)
	if small.Close(); budget.Used() != 0 {
		t.Fatalf("%d bytes are still in use", budget.Used())
	}
}
