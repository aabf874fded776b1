package table

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// cellBytes is what a cell takes in a row that grows, without its text.
const cellBytes = 48

var neverComputed = Cell{Text: "is a formula that was never computed; open the workbook in a spreadsheet, and save it again", Kind: Broken}

// sheetReader gathers the cells that are not empty.
type sheetReader struct {
	*workbook
	shared     []string
	styles     []numberFormat
	rows       []Row
	row        Row
	textBytes  int // that the row holds of its own
	merges     []string
	aggregates map[string]bool // the shared formulas that sum up a column, by their index
	// zeros are the formulas with the value 0, by place in rows and column, while no other value has been seen.
	zeros    [][2]int
	computed bool
	open     openCell
}

// openCell is the cell that is being read.
type openCell struct {
	column, style     int // the first counts from 1
	kind, formulaID   string
	value             []byte
	formula, hasValue bool
	inline, aggregate bool
}

func (w *workbook) readRows(part string) (rows []Row, err error) {
	s := &sheetReader{workbook: w, computed: !w.uncomputed, aggregates: map[string]bool{}}
	if s.shared, err = w.strings(); err != nil {
		return nil, err
	}
	if s.styles, err = w.formats(); err != nil {
		return nil, err
	}
	if err := w.walk(part, s.start, s.end); err != nil {
		return nil, err
	}
	for _, at := range s.zeros { // libraries such as XlsxWriter store 0 for every formula
		if !s.computed && at[0] < len(s.rows) && at[1] < len(s.rows[at[0]].Cells) {
			cell := &s.rows[at[0]].Cells[at[1]]
			cell.Text, cell.Kind = neverComputed.Text, Broken
		}
	}
	return s.rows, s.fillMerges()
}

func (s *sheetReader) start(e xml.StartElement) (err error) {
	switch e.Name.Local {
	case "row":
		number, _ := strconv.Atoi(attribute(e, "r")) // with none, it is the next
		s.row = Row{Number: max(number, s.row.Number+1), Hidden: isSet(e, "hidden"), Cells: s.row.Cells[:0]}
		s.open.column, s.textBytes = 0, 0
	case "c":
		s.open = openCell{column: s.open.column + 1, kind: attribute(e, "t"), value: s.open.value[:0]}
		s.open.style, _ = strconv.Atoi(attribute(e, "s"))
		if name := attribute(e, "r"); name != "" {
			s.open.column, _, err = excelize.CellNameToCoordinates(name)
		}
		if err != nil || s.open.column > MaxColumns {
			return errDamaged
		}
	case "f":
		s.open.formulaID = attribute(e, "si")
	case "is": // some writers put a value beside the text
		s.open.value, s.open.inline = s.open.value[:0], true
	case "mergeCell":
		s.merges = append(s.merges, attribute(e, "ref"))
		return s.budget.Charge(int64(cellBytes + len(attribute(e, "ref"))))
	}
	return nil
}

func (s *sheetReader) end(name string, text []byte) error {
	const rowBytes = 100
	switch {
	case name == "f":
		return s.endFormula(text)
	case name == "t", name == "v" && !s.open.inline:
		s.open.value, s.open.hasValue = appendUpTo(s.open.value, text), true
	case name == "c":
		return s.endCell()
	case name == "row" && len(s.row.Cells) > 0:
		s.rows = append(s.rows, *s.row.Clone())
		return s.budget.Charge(int64(rowBytes + cellBytes*len(s.row.Cells) + s.textBytes))
	}
	return nil
}

// aggregateFormula matches a sum or the like over a range, with its two columns, or over a column of a table.
var aggregateFormula = regexp.MustCompile(`(?i)^=?\+?(?:SUM|SUBTOTAL|AGGREGATE|AVERAGE|MEDIAN|MIN|MAX|COUNTA?)\((?:\d+,)*` +
	`(?:\$?([A-Z]+)\$?\d+:\$?([A-Z]+)\$?\d+|\w*\[[^\[\]@#]+\])\)$`)

func (s *sheetReader) endFormula(text []byte) error {
	s.open.formula = true
	if len(text) == 0 {
		s.open.aggregate = s.aggregates[s.open.formulaID]
		return nil
	}
	match := aggregateFormula.FindSubmatch(text)
	if match == nil {
		return nil
	}
	own, _ := excelize.ColumnNumberToName(s.open.column) // one beyond the last matches no range
	overTable := match[1] == nil && (text[bytes.IndexByte(text, '[')-1] < 'A' || bytes.Contains(bytes.ToUpper(text), []byte("SUBTOTAL")))
	s.open.aggregate = overTable || strings.EqualFold(string(match[1]), own) && bytes.Equal(match[1], match[2])
	if s.open.aggregate && s.open.formulaID != "" {
		s.aggregates[s.open.formulaID] = true
		return s.budget.Charge(int64(cellBytes + len(s.open.formulaID)))
	}
	return nil
}

func (s *sheetReader) endCell() error {
	cell, err := s.cell()
	if len(cell.Text) > MaxCellBytes {
		return fault(s.row.Number, "has a cell of more than %d bytes, the limit", MaxCellBytes)
	}
	if cell.Text == "" || s.open.column == 0 {
		return err
	}
	if s.open.aggregate {
		cell.Traits |= Aggregate
	}
	if s.open.kind != "s" {
		s.textBytes += len(cell.Text)
	}
	s.row.put(s.open.column-1, cell)
	if s.open.formula && string(s.open.value) != "0" {
		s.computed = true
	} else if s.open.formula && !s.computed {
		s.zeros = append(s.zeros, [2]int{len(s.rows), s.open.column - 1})
	}
	return err
}

func (r *Row) put(column int, cell Cell) {
	r.Cells = append(r.Cells, make([]Cell, max(0, column+1-len(r.Cells)))...)
	r.Cells[column] = cell
}

func (s *sheetReader) cell() (Cell, error) {
	c := &s.open
	value := string(bytes.TrimSpace(c.value))
	switch {
	case c.formula && value == "" && (c.kind != "str" || !c.hasValue):
		return neverComputed, nil
	case value == "":
		return Cell{}, nil
	case c.kind == "e":
		return Cell{Text: fmt.Sprintf("holds the error %.16q; mend its formula", value), Kind: Broken}, nil
	case c.kind == "b":
		return Cell{Text: strconv.FormatBool(value == "1" || value == "true")}, nil
	case c.kind == "s":
		k, err := strconv.Atoi(value)
		if err != nil || k < 0 || k >= len(s.shared) {
			return Cell{}, errDamaged
		}
		return Cell{Text: s.shared[k]}, nil
	case c.kind != "" && c.kind != "n":
		return Cell{Text: cellText(c.value)}, nil
	}
	x, err := strconv.ParseFloat(value, 64)
	switch {
	case err != nil || math.IsNaN(x) || math.IsInf(x, 0) || c.style < 0:
		return Cell{}, errDamaged
	case c.style < len(s.styles):
		return s.styles[c.style].cell(x, s.date1904), nil
	case c.style > 0:
		return Cell{}, errDamaged
	}
	return numberFormat{}.plainCell(x), nil // a workbook need not have styles
}

// fillMerges gives a cell that is merged down several rows to each of them, and marks the cells that
// are merged with one to their left.
func (s *sheetReader) fillMerges() error {
	for _, ref := range s.merges {
		first, last, _ := strings.Cut(ref, ":")
		left, top, err := excelize.CellNameToCoordinates(first)
		right, bottom, lastErr := excelize.CellNameToCoordinates(last)
		k, found := slices.BinarySearchFunc(s.rows, top, func(r Row, number int) int { return cmp.Compare(r.Number, number) })
		if err != nil || lastErr != nil || !found || right < left {
			continue
		}
		anchor := s.rows[k].At(left - 1)
		for ; k < len(s.rows) && s.rows[k].Number <= bottom && anchor.Text != ""; k++ {
			row := &s.rows[k]
			added := max(right-left+1, right-len(row.Cells))
			if err := cmp.Or(s.budget.Charge(int64(cellBytes*added)), s.ctx.Err()); err != nil {
				return err
			}
			for column := right - 1; column >= left; column-- {
				row.put(column, Cell{Traits: Joined})
			}
			row.put(left-1, anchor)
		}
	}
	return nil
}
