// Package table reads CSV files and workbooks as rows of text, and cells as people type them.
package table

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// The limits of a table.
const (
	MaxColumns   = 20_000
	MaxCellBytes = 32 << 10
)

// Sheet is one table. Its rows can be gone through more than once.
type Sheet struct {
	Name      string // empty for CSV
	Hidden    bool
	Separator byte // 0 in a workbook
	Lines     int  // up to the last that is not empty; 0 in a workbook
	// Each visits the rows that are not empty, until visit says to stop. A row is good only
	// during its visit.
	Each func(visit func(*Row) bool) error
}

// Row is a row as the user sees it.
type Row struct {
	Number int // from 1
	Hidden bool
	Cells  []Cell
}

// Cell is the text of a cell, trimmed. A workbook's date is written as in ISO 8601.
type Cell struct {
	Text   string
	Kind   CellKind
	Traits Traits
	// Digits is the width to which a workbook's format pads a whole number with zeros, or 0.
	Digits uint8
}

// Traits are what a workbook says of a cell beside its value.
type Traits uint8

// The traits of a cell.
const (
	Percent   Traits = 1 << iota // its format shows it as a percentage
	Aggregate                    // its formula sums up other rows of its column
	Joined                       // it is empty, and merged with the cell to its left
)

// Has reports whether the cell has a trait.
func (c Cell) Has(trait Traits) bool {
	return c.Traits&trait != 0
}

// Shown returns the text with the leading zeros that a format adds, as to a postcode.
func (c Cell) Shown() string {
	if missing := int(c.Digits) - len(c.Text); missing > 0 {
		return strings.Repeat("0", missing) + c.Text
	}
	return c.Text
}

// CellKind says how far a cell's text can be trusted.
type CellKind uint8

// The kinds of cell.
const (
	Typed  CellKind = iota // as a person typed it
	Stored                 // a workbook's number, with a point for decimals
	Broken                 // an error, or a formula with no value; the text says which
)

// At returns the cell of a column, which is empty beyond the row's end or for -1.
func (r *Row) At(column int) Cell {
	if column < 0 || column >= len(r.Cells) {
		return Cell{}
	}
	return r.Cells[column]
}

// Anchor returns the column that holds a cell's value. That is its own, unless it is Joined.
func (r *Row) Anchor(column int) int {
	for column > 0 && r.At(column).Has(Joined) {
		column--
	}
	return column
}

// Filled counts the cells that are not empty.
func (r *Row) Filled() (count int) {
	for _, cell := range r.Cells {
		if cell.Text != "" {
			count++
		}
	}
	return count
}

// FirstFilled returns the first column that is not empty, or -1.
func (r *Row) FirstFilled() int {
	return slices.IndexFunc(r.Cells, func(c Cell) bool { return c.Text != "" })
}

// Clone returns a copy that is good after the row's visit.
func (r *Row) Clone() *Row {
	return &Row{Number: r.Number, Hidden: r.Hidden, Cells: slices.Clone(r.Cells)}
}

// Error is a fault of a file. Its row is 0 if it has none.
type Error struct {
	Row    int
	Detail string
}

func (e *Error) Error() string {
	return e.Detail
}

func fault(row int, format string, args ...any) error {
	return &Error{row, fmt.Sprintf(format, args...)}
}

// UnreadableError is a file of a kind that has to be saved again.
type UnreadableError struct {
	What string
}

func (e *UnreadableError) Error() string {
	return "is " + e.What + ", which cannot be read here; save it as .xlsx with no password, or as CSV"
}

// IsWorkbook reports whether a file is a zip archive, as a workbook is. It fails for the
// files that people take for tables, but that are none.
func IsWorkbook(file []byte) (bool, error) {
	start := bytes.ToLower(bytes.TrimLeft(file[:min(len(file), 64)], "\xEF\xBB\xBF \t\r\n"))
	switch {
	case bytes.HasPrefix(file, []byte("\xD0\xCF\x11\xE0")):
		return false, &UnreadableError{"an old .xls workbook, or one with a password"}
	case bytes.HasPrefix(file, []byte("%PDF-")):
		return false, &UnreadableError{"a PDF"}
	case bytes.HasPrefix(start, []byte("<?xml")), bytes.HasPrefix(start, []byte("<html")), bytes.HasPrefix(start, []byte("<!doctype")), bytes.HasPrefix(start, []byte("<table")):
		return false, &UnreadableError{"a web page or XML"}
	}
	return bytes.HasPrefix(file, []byte("PK\x03\x04")), nil
}

var colourCode = regexp.MustCompile(`\x1B\[[\d;]*m`)

// Clean trims text, puts it in NFC, makes its no-break spaces plain and drops what is invisible.
func Clean(text string) string {
	for k := range len(text) {
		if text[k] >= utf8.RuneSelf || text[k] == 0 || text[k] == '\x1B' {
			if strings.Contains(text, "\x1B[") {
				text = colourCode.ReplaceAllString(text, "")
			}
			return strings.TrimSpace(norm.NFC.String(strings.Map(plainSpace, text)))
		}
	}
	return strings.TrimSpace(text)
}

func plainSpace(r rune) rune {
	switch {
	case r == 0 || r == '\u200B' || r == '\uFEFF' || r == '\u200E' || r == '\u200F' || r == '\u00AD':
		return -1
	case unicode.Is(unicode.Zs, r):
		return ' '
	}
	return r
}
