package engine

import (
	"context"
	"errors"
	"regexp"
	"slices"
	"strings"
	"time"

	"alphacut/internal/formats/charset"
	"alphacut/internal/formats/jsonsource"
	"alphacut/internal/formats/problem"
	"alphacut/internal/formats/table"
	"alphacut/internal/memory"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/schema"
	"alphacut/internal/pool"
)

// Wording is how a caller words the ways round a fault for its own users.
type Wording struct {
	Advice map[schema.Advice]string
	// Part writes a part of a form, given as name=value, ready to paste.
	Part func(part string) string
	// Each of these ends a sentence, such as "allow more with --timeout".
	MoreTime, MoreMemory, MoreInput string
}

// Explain turns the error of any stage into a problem. It returns nil for one that is no fault of the
// request, and no limit: the caller reports that as its own failure.
func Explain(err error, timeout time.Duration, words Wording) *problem.Document {
	const mebibyte = 1 << 20
	if p, ok := errors.AsType[*problem.Document](err); ok {
		return p
	}
	if e, ok := errors.AsType[*jsonsource.SyntaxError](err); ok {
		p := problem.New(problem.BadRequest, "%s", words.advise(e.Error(), e.Advice))
		p.Line, p.Column = e.Line, e.Column
		return p
	}
	if e, ok := errors.AsType[*schema.Invalid](err); ok {
		return words.invalid(e)
	}
	_, unknownCharset := errors.AsType[*charset.UnknownError](err)
	if _, unreadable := errors.AsType[*table.UnreadableError](err); unreadable || unknownCharset {
		return problem.New(problem.BadEncoding, "%s", err)
	}
	if e, ok := errors.AsType[*answer.InaccurateError](err); ok {
		return problem.New(problem.Inaccurate, "%s", e)
	}
	if e, ok := errors.AsType[*memory.TooLargeError](err); ok {
		return problem.New(problem.Invalid, "this request needs more than the %d MiB of memory that one request may use here; make the problem smaller, %s",
			e.Limit/mebibyte, words.MoreMemory)
	}
	if e, ok := errors.AsType[*QueuedError](err); ok {
		p := problem.New(problem.TimedOut, "the request waited %s of its %s in the queue, since every worker was busy; try again in a moment",
			min(e.Waited, timeout).Round(time.Millisecond), timeout)
		p.Transient = true
		return p
	}
	switch {
	case errors.Is(err, ErrUnzipped):
		return problem.New(problem.LargeBody, "%s", words.MoreInput)
	case errors.Is(err, pool.ErrFull), errors.Is(err, memory.ErrBusy):
		return problem.New(problem.Overloaded, "%s; try again in a moment", err)
	case errors.Is(err, context.DeadlineExceeded):
		return problem.New(problem.TimedOut, "there was no solution to show after %s; %s", timeout, words.MoreTime)
	}
	return nil
}

func (w Wording) advise(sentence string, advice schema.Advice) string {
	if words := w.Advice[advice]; words != "" {
		return sentence + "; " + words
	}
	return sentence
}

func (w Wording) invalid(e *schema.Invalid) *problem.Document {
	worded := &schema.Invalid{Faults: slices.Clone(e.Faults)}
	for k := range worded.Faults {
		fault := &worded.Faults[k]
		fault.Detail = w.advise(fault.Detail, fault.Advice)
		if fault.Proposal != nil {
			fault.Detail += ". If the columns are what they seem, add:"
		}
		for _, part := range fault.Proposal {
			fault.Detail += " " + w.Part(part)
		}
	}
	p := problem.New(problem.Invalid, "%s", worded)
	p.Errors = worded.Faults
	return p
}

var plainWord = regexp.MustCompile(`^[\w.,=/-]+$`)

// ShellWord quotes text for a POSIX shell, if it needs that.
func ShellWord(text string) string {
	if plainWord.MatchString(text) {
		return text
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}
