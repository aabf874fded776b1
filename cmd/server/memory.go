package main

import (
	"math"
	"runtime/debug"

	"github.com/KimMachineGun/automemlimit/memlimit"

	"alphacut/internal/memory"
)

const (
	// outsideHeap is the program's own code and the kernel's buffers.
	outsideHeap = 32 << 20
	// heapShare of the rest is where the garbage collector starts to work hard.
	heapShare = 0.85
	// budgetShare of the rest is for requests. The gap to heapShare is for
	// garbage, so that the collector need not run all the time.
	budgetShare = 0.7
	mostBallast = 12 << 20
	// fallbackMemory serves where the system does not tell its size.
	fallbackMemory = 2 << 30
)

// memoryLimit returns the bytes that the process may use.
func memoryLimit(flag int64) int64 {
	if flag > 0 {
		return flag
	}
	machine, err := memlimit.FromSystem()
	if err != nil {
		machine = 2 * fallbackMemory
	}
	if container, err := memlimit.FromCgroup(); err == nil && container <= machine {
		return int64(container)
	}
	return int64(machine / 2)
}

// ballast is never touched, so it takes no real memory. With a heap of a few megabytes, the
// collector would otherwise run every fifty requests.
var ballast []byte //nolint:unused // it works by being held

// limitMemory keeps the process under a limit, and returns the requests' share.
func limitMemory(limit int64) *memory.Budget {
	heap := float64(max(limit-outsideHeap, limit/2))
	ballast = make([]byte, min(mostBallast, int64(heap)/64))
	if debug.SetMemoryLimit(-1) == math.MaxInt64 { // GOMEMLIMIT is not set
		debug.SetMemoryLimit(int64(heapShare * heap))
	}
	return memory.NewBudget(int64(budgetShare * heap))
}
