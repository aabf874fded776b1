package schema

import (
	"bytes"
	"math"
	"regexp"
	"strconv"
)

const (
	// MaxMagnitude is the largest size of a number. Up to it, whole numbers and the
	// sums of a few of them are exact.
	MaxMagnitude = 1e15
	// Unlimited is the size from which a limit means that there is none, as other solvers write it.
	Unlimited = 1e20
	// WrongInfinity is the sentence for a huge number that does not mean "no limit".
	WrongInfinity = `must be at most 1e15 in size; use a larger unit. 1e20 or more means "no limit", but only on a limit's slack side`
)

var inf = math.Inf(1)

// The kinds of number.
var (
	Number      = NumberIn(Range{Low: -inf, High: inf})
	NonNegative = NumberIn(Range{High: inf})
	Share       = NumberIn(Range{High: 1})
	// Positive is safe to divide by.
	Positive = NumberIn(Range{High: inf, OpenLow: true}).Checked(func(r *Reader, x float64) {
		if x < 1/MaxMagnitude {
			r.Fail("must be at least 1e-15, got %s", Figure(x))
		}
	})
	Capacity   = NumberIn(Range{High: inf, Unlimited: 1})
	UpperBound = NumberIn(Range{Low: -inf, High: inf, Unlimited: 1})
	LowerBound = NumberIn(Range{Low: -inf, High: inf, Unlimited: -1})
	// Index is a position in a list, from 0.
	Index = Kind[int32]{Type: &Type{Class: IntegerClass, Range: Range{High: math.MaxInt32}}, Read: func(r *Reader) int32 {
		x := r.whole()
		if x < 0 || x > math.MaxInt32 {
			r.Fail("must be a position, counted from 0, got %d", x)
			return 0
		}
		return int32(x)
	}}
	// Count is a whole number from 1, however it is written.
	Count = Kind[int]{Type: &Type{Class: IntegerClass, Range: Range{Low: 1, High: inf}}, Read: func(r *Reader) int {
		x := r.whole()
		checkOption(r, float64(x), "gte=1")
		return int(x)
	}}
)

// NumberIn describes a number in a range. It may stand in quotes.
func NumberIn(within Range) Kind[float64] {
	rule := within.rule()
	literal := func(x float64) string {
		if math.IsInf(x, 0) {
			return ""
		}
		return Figure(x)
	}
	return Kind[float64]{Type: &Type{Class: NumberClass, Range: within}, literal: literal, Read: func(r *Reader) float64 {
		x := r.limit(within.Unlimited)
		if r.depth == 1 {
			checkOption(r, x, rule)
		} else if !within.holds(x) {
			r.Fail("must be %s, got %s", within, Figure(x))
		}
		return x
	}}
}

func (w Range) holds(x float64) bool {
	return (x > w.Low || x == w.Low && !w.OpenLow) && (x < w.High || x == w.High && !w.OpenHigh)
}

// String returns the range in words, or nothing if it is no restriction.
func (w Range) String() string {
	low, high := Figure(w.Low), Figure(w.High)
	switch {
	case math.IsInf(w.Low, 0):
		return ""
	case math.IsInf(w.High, 0) && w.OpenLow:
		return "above " + low
	case math.IsInf(w.High, 0):
		return low + " or more"
	case w.OpenLow && w.OpenHigh:
		return "above " + low + " and below " + high
	case w.OpenLow:
		return "above " + low + " and at most " + high
	case w.OpenHigh:
		return "at least " + low + " and below " + high
	}
	return "between " + low + " and " + high
}

var (
	decimal   = regexp.MustCompile(`^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$`)
	withComma = regexp.MustCompile(`^[-+]?[\d. ]*\d,[\d,.]+$`)
)

// number reads a number of any size up to MaxMagnitude.
func (r *Reader) number() float64 {
	return r.limit(0)
}

// limit reads a number that may be infinite on one side.
func (r *Reader) limit(side int) float64 {
	x := r.bound()
	if math.IsInf(x, 0) && (side == 0 || !math.IsInf(x, side)) {
		r.Fail("%s", WrongInfinity)
		return 0
	}
	return x
}

// bound reads a number, which is infinite if it is Unlimited or more in size.
func (r *Reader) bound() float64 {
	kind, text := r.value()
	if kind == '"' {
		text = bytes.TrimSpace(text)
		r.doubt(text)
	} else if kind != '0' {
		r.mismatch(kind, text, "a number")
		return 0
	}
	x, short := shortDecimal(text)
	switch {
	case short:
		return x
	case kind == '0' || decimal.Match(text):
	case withComma.Match(text):
		r.mismatch(kind, text, "a number with a point for decimals and no separator for thousands")
		return 0
	default:
		r.mismatch(kind, text, "a number")
		return 0
	}
	x, _ = strconv.ParseFloat(string(text), 64) // an overflow gives an infinity
	switch {
	case math.Abs(x) >= Unlimited:
		return math.Copysign(inf, x)
	case math.Abs(x) > MaxMagnitude:
		r.Fail("must be at most 1e15 in size, got %s; use a larger unit, or leave out a limit that means \"unlimited\"", Clip(string(text), maxQuoted))
		return 0
	}
	return x + 0
}

var (
	likeATime     = regexp.MustCompile(`^0\d[0-5]\d$|^0\d\.[0-5]\d$`)
	likeThousands = regexp.MustCompile(`^-?[1-9]\d{0,2}\.\d\d0$`)
)

// LooksLikeClockTime reports whether a number is written as people write a time of day: "0930" or "09.30".
func LooksLikeClockTime(text string) bool {
	return len(text) >= len("0930") && text[1] != '.' && likeATime.MatchString(text)
}

// doubt warns of a quoted number that a program would not have written so.
func (r *Reader) doubt(text []byte) {
	switch last := len(text) - 1; {
	case last < 3 || text[0] != '0' && (text[last] != '0' || text[last-3] != '.') || !r.Warnings.HasRoom(DoubtfulNumber):
	case likeATime.Match(text):
		r.Warn(DoubtfulNumber, r.Pointer(), "%q looks like a time of day, but is read as the number %s; give times in one unit, such as minutes", text, text[1:])
	case likeThousands.Match(text):
		r.Warn(DoubtfulNumber, r.Pointer(), "%q is read with a decimal point; if the point marks thousands, leave it out", text)
	}
}

// shortDecimal converts up to 15 digits with no exponent. They and their power
// of ten are exact in a float64, so one division rounds correctly.
func shortDecimal(text []byte) (float64, bool) {
	const exactDigits = 15
	sign := int64(1)
	if len(text) > 0 && text[0] == '-' {
		sign, text = -1, text[1:]
	}
	if len(text) == 0 || len(text) > exactDigits {
		return 0, false
	}
	digits, places := int64(0), 0
	for k, c := range text {
		switch {
		case c-'0' <= 9:
			digits = digits*10 + int64(c-'0')
		case c == '.' && places == 0 && k < len(text)-1:
			places = len(text) - 1 - k
		default:
			return 0, false
		}
	}
	if places == 0 {
		return float64(sign * digits), true
	}
	return float64(sign*digits) / math.Pow10(places), true
}

func (r *Reader) whole() int64 {
	x := r.number()
	if x != math.Trunc(x) {
		r.Fail("must be a whole number, got %s", strconv.FormatFloat(x, 'g', -1, 64))
	}
	return int64(x)
}
