package input

import (
	"bytes"
	"math"
	"regexp"
	"strconv"
	"strings"
)

// MaxMagnitude is the largest size of a number. Up to it, whole numbers and the
// sums of a few of them are exact.
const MaxMagnitude = 1e15

var (
	decimal   = regexp.MustCompile(`^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$`)
	withComma = regexp.MustCompile(`^[-+]?[\d. ]*\d,[\d,.]+$`)
)

// Number reads a number, which may stand in quotes.
func (r *Reader) Number() float64 {
	raw := r.value()
	switch {
	case raw == nil:
		return 0
	case raw[0] == '"':
		return r.quotedNumber(raw)
	case raw[0] == '-' || raw[0] >= '0' && raw[0] <= '9':
		return r.parse(raw)
	}
	r.mismatch(raw, "a number")
	return 0
}

func (r *Reader) quotedNumber(raw []byte) float64 {
	text := bytes.TrimSpace(r.unquote(raw))
	if x, ok := shortDecimal(text); ok {
		return x
	}
	switch {
	case decimal.Match(text):
		return r.parse(text)
	case withComma.Match(text):
		r.mismatch(raw, "a number with a point for decimals and no separator for thousands")
	default:
		r.mismatch(raw, "a number")
	}
	return 0
}

// parse converts text that is known to be a decimal number.
func (r *Reader) parse(text []byte) float64 {
	if x, ok := shortDecimal(text); ok {
		return x
	}
	x, _ := strconv.ParseFloat(string(text), 64) // an overflow gives an infinity
	if math.Abs(x) >= Unlimited && r.openEnded {
		return math.Inf(int(math.Copysign(1, x)))
	}
	if math.Abs(x) > MaxMagnitude {
		r.Fail("must be at most 1e15 in size, got %s; use a larger unit, or leave out a limit that means \"unlimited\"", clip(string(text), maxQuoted))
		return 0
	}
	return x + 0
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

// Unlimited is the size from which a limit means that there is none, as other solvers write it.
const Unlimited = 1e20

// Bound reads a number, which is infinite if it is Unlimited or more in size.
func (r *Reader) Bound() float64 {
	r.openEnded = true
	x := r.Number()
	r.openEnded = false
	return x
}

// Limit reads an upper limit (side 1) or a lower one (−1), which is infinite if it is
// Unlimited or more on that side.
func (r *Reader) Limit(side int) float64 {
	x := r.Bound()
	if math.IsInf(x, -side) {
		r.Fail("%s", WrongInfinity)
		return 0
	}
	return x
}

// WrongInfinity is the sentence for a huge number that does not mean "no limit".
const WrongInfinity = "must be at most 1e15 in size; 1e20 or more means no limit, but only on a limit's slack side"

// Capacity reads an upper limit that is at least 0.
func (r *Reader) Capacity() float64 {
	x := r.Limit(1)
	if x < 0 {
		r.Fail("must be 0 or more, got %s", Figure(x))
	}
	return x
}

// Between reads a number from low to high.
func (r *Reader) Between(low, high float64) float64 {
	x := r.Number()
	if x < low || x > high {
		r.Fail("must be between %s and %s, got %s", Figure(low), Figure(high), Figure(x))
	}
	return x
}

// NonNegative reads a number that is at least 0.
func (r *Reader) NonNegative() float64 {
	x := r.Number()
	if x < 0 {
		r.Fail("must be 0 or more, got %s", Figure(x))
	}
	return x
}

// Positive reads a number that is safe to divide by.
func (r *Reader) Positive() float64 {
	x := r.Number()
	if x < 1/MaxMagnitude {
		r.Fail("must be above 0 (at least 1e-15), got %s", Figure(x))
	}
	return x
}

// Whole reads a whole number, however it is written.
func (r *Reader) Whole() int64 {
	x := r.Number()
	if x != math.Trunc(x) {
		r.Fail("must be a whole number, got %s", strconv.FormatFloat(x, 'g', -1, 64))
	}
	return int64(x)
}

// Bool reads true or false, which may stand in quotes.
func (r *Reader) Bool() bool {
	raw := r.value()
	word := string(bytes.Trim(raw, `"`))
	if !strings.EqualFold(word, "true") && !strings.EqualFold(word, "false") {
		r.mismatch(raw, "true or false")
	}
	return strings.EqualFold(word, "true")
}

// Text reads a string. The bytes are good until the next read.
func (r *Reader) Text() []byte {
	raw := r.value()
	if raw == nil || raw[0] != '"' {
		r.mismatch(raw, "text in quotes")
		return nil
	}
	return r.unquote(raw)
}

// Word reads the name of an option, in lower case.
func (r *Reader) Word() string {
	return strings.ToLower(strings.TrimSpace(string(r.Text())))
}

// Choice reads one of the given words and returns its position.
func (r *Reader) Choice(words ...string) int {
	got := r.Word()
	for k, word := range words {
		if got == word {
			return k
		}
	}
	r.Fail("%s", NotOneOf(words, got))
	return 0
}

// NotOneOf is the sentence for a word that is not among the options.
func NotOneOf(words []string, got string) string {
	last := len(words) - 1
	return `must be "` + strings.Join(words[:last], `", "`) + `" or "` + words[last] + `", got ` + Quote(got)
}
