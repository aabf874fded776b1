package table

import (
	"bytes"
	"context"
	"encoding/csv"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"
)

// separators are in the order of preference where the rows cannot tell.
const separators = "\t;|,"

// rowsPerLook is how many rows are read between looks at the context.
const rowsPerLook = 1 << 10

var (
	separatorLine = regexp.MustCompile(`(?i)^"?sep=(.)"?[^\n]*\n`)
	afterQuote    = regexp.MustCompile(`" +([,;|\t\r\n]|$)`)
)

// NewCSV returns the sheet of some UTF-8 text, in which it changes line ends.
func NewCSV(ctx context.Context, text []byte) (*Sheet, error) {
	for rest := text; ; {
		at := bytes.IndexByte(rest, '\r')
		if at < 0 {
			break
		}
		if rest = rest[at:]; !bytes.HasPrefix(rest, []byte("\r\n")) && !bytes.HasPrefix(rest, []byte("\r\r\n")) {
			rest[0] = '\n'
		}
		rest = rest[1:]
	}
	f := &csvFile{text: bytes.TrimRight(text, "\x00\x1A")}
	if named := separatorLine.FindSubmatch(text); named != nil && bytes.ContainsAny(named[1], separators) {
		f.separator, f.skipped = named[1][0], 1
	} else {
		f.separator = guessSeparator(ctx, f.text)
	}
	if f.bare = isBare(f.text); !f.bare {
		if err := f.checkWidth(); err != nil {
			return nil, err
		}
	}
	lines := bytes.Count(bytes.TrimRight(f.text, separators+"\r\n \""), []byte("\n"))
	return &Sheet{Separator: f.separator, Lines: lines, Each: func(visit func(*Row) bool) error { return f.each(ctx, visit) }}, nil
}

type csvFile struct {
	text      []byte
	separator byte
	skipped   int // lines at the top
	bare      bool
}

// isBare reports whether text has no quote, and no line that could pass a limit.
func isBare(text []byte) bool {
	for piece := range slices.Chunk(text, MaxColumns/2) {
		if len(piece) == MaxColumns/2 && bytes.IndexByte(piece, '\n') < 0 {
			return false
		}
	}
	return bytes.IndexByte(text, '"') < 0
}

// eachBare is each for a bare file, as large ones mostly are. Its lines only need splitting.
func (f *csvFile) eachBare(ctx context.Context, visit func(*Row) bool) error {
	var row Row
	for raw := range bytes.Lines(f.text) {
		if row.Number++; row.Number%rowsPerLook == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		line, start, plain, empty := string(bytes.TrimRight(raw, "\r\n")), 0, true, true
		row.Cells = row.Cells[:0]
		for k := 0; k <= len(line); k++ {
			if k < len(line) && line[k] != f.separator {
				plain = plain && line[k]-'!' <= '~'-'!'
				continue
			}
			text := line[start:k]
			if !plain {
				text = Clean(text)
			}
			row.Cells, start, plain, empty = append(row.Cells, Cell{Text: text}), k+1, true, empty && text == ""
		}
		if !empty && row.Number > f.skipped && !visit(&row) {
			return nil
		}
	}
	return nil
}

// guessSeparator takes the one that splits the most of the first rows, and then most evenly.
func guessSeparator(ctx context.Context, text []byte) byte {
	const sampleBytes, sampleRows = 1 << 18, 60
	best, bestScore := byte(','), []int{0, 0}
	for _, separator := range []byte(separators) {
		widths, score, rows := map[int]int{}, []int{0, 0}, 0
		_ = (&csvFile{text: text[:min(len(text), sampleBytes)], separator: separator}).each(ctx, func(row *Row) bool { // a fault ends the sample
			if width := len(row.Cells); width > 1 {
				widths[width]++
				score = []int{score[0] + 1, max(score[1], widths[width])}
			}
			rows++
			return rows < sampleRows
		})
		if slices.Compare(score, bestScore) > 0 {
			best, bestScore = separator, score
		}
	}
	return best
}

// checkWidth refuses a row of very many cells, before the reader makes room for them.
func (f *csvFile) checkWidth() error {
	cells, line, quoted, fresh := 1, 1, false, true
	for _, c := range f.text {
		switch {
		case c == '"' && (quoted || fresh):
			quoted, fresh = !quoted, true
		case c == '\n':
			if line++; !quoted {
				cells, fresh = 1, true
			}
		case c == f.separator && !quoted:
			if cells, fresh = cells+1, true; cells > MaxColumns {
				return fault(line, "has more than %d columns, the limit", MaxColumns)
			}
		case c != ' ':
			fresh = false
		}
	}
	return nil
}

func (f *csvFile) reader(text []byte) *csv.Reader {
	r := csv.NewReader(bytes.NewReader(text))
	r.Comma, r.FieldsPerRecord, r.ReuseRecord, r.TrimLeadingSpace = rune(f.separator), -1, true, f.separator != '\t'
	return r
}

func (f *csvFile) each(ctx context.Context, visit func(*Row) bool) error {
	if f.bare {
		return f.eachBare(ctx, visit)
	}
	r, row, inCells := f.reader(f.text), Row{}, 0 // a line break in a cell starts no row of a spreadsheet
	for count := 0; count%rowsPerLook != 0 || ctx.Err() == nil; count++ {
		start := r.InputOffset()
		record, err := r.Read()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if broken, is := errors.AsType[*csv.ParseError](err); is {
			row.Number = broken.StartLine - inCells
			if record = f.mend(f.text[start:r.InputOffset()], broken); record == nil {
				return fault(row.Number, "has a quote that is not closed where its cell ends; double the quotes inside a cell")
			}
		} else {
			line, _ := r.FieldPos(0)
			row.Number = line - inCells
		}
		row.Cells = row.Cells[:0]
		empty := true
		for _, text := range record {
			if len(text) > MaxCellBytes {
				return fault(row.Number, "has a cell of more than %d bytes, the limit; is a quote left open?", MaxCellBytes)
			}
			if !isPlain(text) {
				inCells, text = inCells+strings.Count(text, "\n"), unwrap(Clean(text))
			}
			row.Cells, empty = append(row.Cells, Cell{Text: text}), empty && text == ""
		}
		if !empty && count >= f.skipped && !visit(&row) {
			return nil
		}
	}
	return ctx.Err()
}

// isPlain reports whether text is printable ASCII with no space or equals sign, as most is.
func isPlain(text string) bool {
	for k := range len(text) {
		if c := text[k]; c <= ' ' || c > '~' || c == '=' {
			return false
		}
	}
	return true
}

// unwrap undoes ="007", by which people keep Excel from making a number of text.
func unwrap(text string) string {
	if len(text) > 2 && strings.HasPrefix(text, `="`) && strings.HasSuffix(text, `"`) {
		return text[2 : len(text)-1]
	}
	return text
}

// mend reads one line again that has an inch sign in a cell, or spaces after a closing quote.
// The reader's own lenience would let an open quote swallow the rest of the file.
func (f *csvFile) mend(line []byte, broken *csv.ParseError) []string {
	if broken.Line != broken.StartLine {
		return nil
	}
	r := f.reader(afterQuote.ReplaceAll(line, []byte(`"$1`)))
	r.LazyQuotes = errors.Is(broken, csv.ErrBareQuote)
	record, err := r.Read()
	if err != nil || strings.Contains(record[len(record)-1], "\n") {
		return nil
	}
	return record
}
