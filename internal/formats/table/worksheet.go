package table

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"
)

// walk visits the starts and the ends of a part's elements. At an end it passes the text in
// the element, unless that is a phonetic hint.
func (w *workbook) walk(part []byte, start func(xml.StartElement) error, end func(name string, text []byte) error) error {
	const tokensPerLook, deepest = 1 << 12, 64
	var text []byte
	dec, depth, phonetic := xml.NewDecoder(bytes.NewReader(part)), 0, false
	for count := 0; count%tokensPerLook != 0 || w.ctx.Err() == nil; count++ {
		token, err := dec.RawToken()
		if errors.Is(err, io.EOF) && depth == 0 && count > 0 {
			return nil
		}
		if err != nil || depth > deepest {
			return errDamaged
		}
		switch t := token.(type) {
		case xml.StartElement:
			depth, text, phonetic, err = depth+1, text[:0], phonetic || t.Name.Local == "rPh", start(t)
		case xml.CharData:
			text = append(text, t...)
		case xml.EndElement:
			if depth--; !phonetic {
				err = end(t.Name.Local, text)
			}
			phonetic = phonetic && t.Name.Local != "rPh"
		}
		if err != nil {
			return err
		}
	}
	return w.ctx.Err()
}

var escaped = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

func cellText(text []byte) string {
	if bytes.Contains(text, []byte("_x")) {
		text = escaped.ReplaceAllFunc(text, func(code []byte) []byte {
			r, _ := strconv.ParseUint(string(code[2:6]), 16, 16) // the pattern has checked it
			return []byte(string(rune(r)))
		})
	}
	return Clean(string(text))
}

func (w *workbook) readStrings(part []byte) (list []string, err error) {
	const growth = 8 // an empty string takes five bytes in the file, and sixteen in a list that grows
	if err := w.budget.Charge(growth * int64(len(part))); err != nil {
		return nil, err
	}
	var runs []byte
	err = w.walk(part, func(xml.StartElement) error { return nil }, func(name string, text []byte) error {
		switch name {
		case "t":
			runs = append(runs, text...)
		case "si":
			list, runs = append(list, cellText(runs)), runs[:0]
		}
		return nil
	})
	return list, err
}

var neverComputed = Cell{"is a formula that was never computed; open the workbook in a spreadsheet, and save it again", Broken}

// sheetReader gathers the cells that are not empty.
type sheetReader struct {
	*workbook
	shared []string
	rows   []Row
	row    Row
	merges []string
	// zeros are the formulas with the value 0, by place in rows and column, while no other value has been seen.
	zeros    [][2]int
	computed bool

	column, style     int // of the cell that is being read, from 1
	kind              string
	value             []byte
	formula, hasValue bool
}

func (w *workbook) readRows(part []byte) ([]Row, error) {
	shared, err := w.strings()
	if err != nil {
		return nil, err
	}
	s := &sheetReader{workbook: w, shared: shared, computed: !w.uncomputed}
	if err := w.walk(part, s.start, s.end); err != nil {
		return nil, err
	}
	for _, at := range s.zeros { // libraries such as XlsxWriter store 0 for every formula
		if !s.computed && at[0] < len(s.rows) && at[1] < len(s.rows[at[0]].Cells) {
			s.rows[at[0]].Cells[at[1]] = neverComputed
		}
	}
	return s.rows, s.fillMerges()
}

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func (s *sheetReader) start(e xml.StartElement) (err error) {
	switch e.Name.Local {
	case "row":
		number, _ := strconv.Atoi(attribute(e, "r")) // with none, it is the next
		hidden, _ := strconv.ParseBool(attribute(e, "hidden"))
		s.row, s.column = Row{Number: max(number, s.row.Number+1), Hidden: hidden, Cells: s.row.Cells[:0]}, 0
	case "c":
		s.column, s.kind, s.value, s.formula, s.hasValue = s.column+1, attribute(e, "t"), s.value[:0], false, false
		s.style, _ = strconv.Atoi(attribute(e, "s"))
		if name := attribute(e, "r"); name != "" {
			s.column, _, err = excelize.CellNameToCoordinates(name)
		}
		if err != nil || s.column > MaxColumns {
			return errDamaged
		}
	case "mergeCell":
		s.merges = append(s.merges, attribute(e, "ref"))
	}
	return nil
}

func (s *sheetReader) end(name string, text []byte) error {
	const rowBytes, cellBytes = 100, 48
	switch name {
	case "f":
		s.formula = true
	case "v", "t":
		s.value, s.hasValue = append(s.value, text...), true
	case "c":
		cell, err := s.cell()
		if len(cell.Text) > MaxCellBytes {
			return fault(s.row.Number, "has a cell of more than %d bytes, the limit", MaxCellBytes)
		}
		if cell.Text != "" && s.column > 0 {
			s.row.put(s.column-1, cell)
			if s.computed = s.computed || s.formula && string(s.value) != "0"; s.formula && !s.computed {
				s.zeros = append(s.zeros, [2]int{len(s.rows), s.column - 1})
			}
		}
		return err
	case "row":
		if len(s.row.Cells) > 0 {
			s.rows = append(s.rows, Row{s.row.Number, s.row.Hidden, slices.Clone(s.row.Cells)})
			return s.budget.Charge(int64(rowBytes + cellBytes*len(s.row.Cells)))
		}
	}
	return nil
}

func (r *Row) put(column int, cell Cell) {
	r.Cells = append(r.Cells, make([]Cell, max(0, column+1-len(r.Cells)))...)
	r.Cells[column] = cell
}

func (s *sheetReader) cell() (Cell, error) {
	value := string(bytes.TrimSpace(s.value))
	switch {
	case s.formula && value == "" && (s.kind != "str" || !s.hasValue):
		return neverComputed, nil
	case value == "":
		return Cell{}, nil
	case s.kind == "e":
		return Cell{fmt.Sprintf("holds the error %.16q; mend its formula", value), Broken}, nil
	case s.kind == "b":
		return Cell{Text: strconv.FormatBool(value == "1" || value == "true")}, nil
	case s.kind == "s":
		k, err := strconv.Atoi(value)
		if err != nil || k < 0 || k >= len(s.shared) {
			return Cell{}, errDamaged
		}
		return Cell{Text: s.shared[k]}, nil
	case s.kind != "" && s.kind != "n":
		return Cell{Text: cellText(s.value)}, nil
	}
	x, err := strconv.ParseFloat(value, 64)
	if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
		return Cell{}, errDamaged
	}
	format, err := s.formatOf(s.style)
	return s.number(x, format), err
}

// number writes a time to the nearest second. One under a format of hours alone may still be
// a whole date, or a length of time above a day.
func (s *sheetReader) number(x float64, format timeFormat) Cell {
	const secondsPerDay, lastDay, longestDuration, plainest = 86400, 2958466, 366, 1e15
	seconds := int64(math.Round(x * secondsPerDay))
	switch {
	case format == noTime && math.Abs(x) < plainest && x == math.Trunc(x):
		return Cell{strconv.FormatInt(int64(x), 10), Stored}
	case format == noTime:
		return Cell{strconv.FormatFloat(x, 'g', -1, 64), Stored}
	case x < 0 || x >= lastDay:
		return Cell{"is formatted as a time, but holds none; give it a format for numbers", Broken}
	case format == elapsed || x < 1 || format == clockTime && x < longestDuration:
		return Cell{Text: fmt.Sprintf("%d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)}
	}
	day, _ := excelize.ExcelDateToTime(float64(seconds/secondsPerDay), s.date1904) // which refuses only a negative number
	return Cell{Text: strings.TrimSuffix(day.Add(time.Duration(seconds%secondsPerDay)*time.Second).Format(time.DateTime), " 00:00:00")}
}

// fillMerges gives a cell that is merged down several rows to each of them.
func (s *sheetReader) fillMerges() error {
	const cellBytes = 48
	for _, ref := range s.merges {
		first, last, _ := strings.Cut(ref, ":")
		column, top, err := excelize.CellNameToCoordinates(first)
		_, bottom, lastErr := excelize.CellNameToCoordinates(last)
		k, found := slices.BinarySearchFunc(s.rows, top, func(r Row, number int) int { return cmp.Compare(r.Number, number) })
		if err != nil || lastErr != nil || !found {
			continue
		}
		for below := k + 1; below < len(s.rows) && s.rows[below].Number <= bottom; below++ {
			if err := cmp.Or(s.budget.Charge(int64(cellBytes*max(1, column-len(s.rows[below].Cells)))), s.ctx.Err()); err != nil {
				return err
			}
			s.rows[below].put(column-1, s.rows[k].At(column-1))
		}
	}
	return nil
}
