// Package modelfile reads the files that solvers exchange, MPS, CPLEX LP and DIMACS, and
// writes them as requests. What it cannot carry over, it refuses.
package modelfile

import (
	"bytes"
	"context"
	"fmt"
	"iter"
	"math"
	"strconv"
	"strings"

	"alphacut/internal/formats/jsonedit"
	"alphacut/internal/model/schema"
)

// Request is what a file says.
type Request struct {
	// Format names the file's kind, and Needs the field that a model must have to take it.
	Format, Needs string
	Fields        jsonedit.Object
	// Lines holds, for each list, the line on which each of its items first stands.
	Lines map[string][]int32
	// Doubts are places that may have been meant in another way than they were read.
	Doubts []Error
}

// Error is a fault of a file. Its line is 0 if it has none.
type Error struct {
	Line   int
	Detail string
}

func (e *Error) Error() string {
	return e.Detail
}

func fault(line int, format string, args ...any) error {
	return &Error{line, fmt.Sprintf(format, args...)}
}

func unsupported(line int, what string) error {
	return fault(line, "has %s, which this service cannot solve; it takes linear programs, with whole variables or not", what)
}

// Growth is the most memory that reading takes, as a multiple of the file.
const Growth = 24

// lines yields each line with its number, whatever ends it. It stops early if the context ends.
func lines(ctx context.Context, text []byte) iter.Seq2[int, string] {
	const linesPerLook = 1 << 12
	return func(yield func(int, string) bool) {
		for number, rest := 1, bytes.TrimRight(text, "\x1A\x00"); len(rest) > 0 && (number%linesPerLook != 0 || ctx.Err() == nil); number++ {
			end := bytes.IndexAny(rest, "\r\n")
			if end < 0 {
				end = len(rest)
			}
			if !yield(number, string(rest[:end])) {
				return
			}
			if rest = rest[end:]; bytes.HasPrefix(rest, []byte("\r\n")) {
				rest = rest[1:]
			}
			rest = rest[min(1, len(rest)):]
		}
	}
}

// parseNumber also takes Fortran's exponent. A number of schema.Unlimited or more is infinite.
func parseNumber(text string) (float64, bool) {
	x, err := strconv.ParseFloat(text, 64)
	if err != nil && !math.IsInf(x, 0) {
		x, err = strconv.ParseFloat(strings.NewReplacer("D", "e", "d", "e").Replace(text), 64)
	}
	if math.Abs(x) >= schema.Unlimited {
		return math.Inf(int(math.Copysign(1, x))), true
	}
	return x, err == nil && !math.IsNaN(x) && !strings.ContainsAny(text, "xX_")
}

func appendNumber(out []byte, x float64) []byte {
	const infinite = 1e30
	if math.IsNaN(x) { // infinities of both signs have been added, and will be refused as one
		x = infinite
	}
	return strconv.AppendFloat(out, min(max(x, -infinite), infinite), 'g', -1, 64)
}

// listWriter writes a list of objects.
type listWriter struct {
	text  []byte
	lines []int32
	open  bool
}

func (w *listWriter) item(line int) *listWriter {
	if w.lines == nil {
		w.text = append(w.text, "[{"...)
	} else {
		w.text = append(w.text, "},{"...)
	}
	w.lines, w.open = append(w.lines, int32(line)), false
	return w
}

func (w *listWriter) key(name string) *listWriter {
	if w.open {
		w.text = append(w.text, ',')
	}
	w.text, w.open = append(jsonedit.Quote(w.text, name), ':'), true
	return w
}

func (w *listWriter) number(name string, x float64) {
	w.text = appendNumber(w.key(name).text, x)
}

func (w *listWriter) word(name, text string) *listWriter {
	w.text = jsonedit.Quote(w.key(name).text, text)
	return w
}

func (w *listWriter) raw(name string, value []byte) *listWriter {
	w.text = append(w.key(name).text, value...)
	return w
}

func (r *Request) add(name string, w *listWriter) {
	if r.Lines == nil {
		r.Lines = map[string][]int32{}
	}
	if r.Lines[name] = w.lines; w.lines == nil {
		r.Fields.Set(name, []byte("[]"))
	} else {
		r.Fields.Set(name, append(w.text, "}]"...))
	}
}
