package level

import (
	"context"
	"errors"

	"alphacut/internal/memory"
)

// Unbounded ends a solve at a level from which there is no optimum.
type Unbounded struct {
	Reason string
}

func (e *Unbounded) Error() string {
	return e.Reason
}

// Curtailed ends a solve that gives up before it has proved its answer.
type Curtailed struct {
	Reason string // says what stopped it, and the way round
}

func (e *Curtailed) Error() string {
	return e.Reason
}

// oversizedError means that the answer itself does not fit in memory, so that no part of it is sent.
type oversizedError struct {
	error
}

func (e oversizedError) Unwrap() error {
	return e.error
}

// Interrupted reports whether an error leaves room for a partial answer.
func Interrupted(err error) bool {
	return Cause(err) != ""
}

// Cause says what has interrupted a search. It is empty for any other error.
func Cause(err error) string {
	if _, is := errors.AsType[oversizedError](err); is {
		return ""
	}
	if curtailed, is := errors.AsType[*Curtailed](err); is {
		return curtailed.Reason
	}
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		return "time ran out"
	case errors.Is(err, context.Canceled):
		return "the search was stopped"
	case errors.Is(err, memory.ErrBusy):
		return "other requests held the memory that the search needed"
	case isOutOfMemory(err):
		return "the search ran out of memory"
	}
	return ""
}

// remedy says what would let an interrupted search go further.
func remedy(err error) string {
	switch {
	case errors.Is(err, memory.ErrBusy):
		return "trying again later"
	case isOutOfMemory(err):
		return "a larger memory budget"
	case errors.Is(err, context.Canceled):
		return "a longer search"
	}
	return "a longer timeout"
}

func isOutOfMemory(err error) bool {
	_, is := errors.AsType[*memory.TooLargeError](err)
	return is
}
