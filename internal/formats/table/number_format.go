package table

import (
	"encoding/xml"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"alphacut/internal/model/schema"
)

// numberFormat is what a cell's format says of its number.
type numberFormat struct {
	time    timeFormat
	percent bool
	digits  uint8 // to which it pads with zeros
}

// timeFormat is what a number format shows of a time.
type timeFormat uint8

const (
	noTime    timeFormat = iota
	clockTime            // hours and minutes alone
	elapsed              // hours beyond a day too
	calendar
)

// readFormats returns the format of each style. A code that the file gives outranks the built-in
// one of the same id, since some libraries number their own from 60.
func (w *workbook) readFormats(part string) ([]numberFormat, error) {
	const entryBytes = 48
	if w.parts[part] == nil {
		return nil, nil
	}
	var ids []int
	given := map[int]numberFormat{}
	list := ""
	err := w.walk(part, func(e xml.StartElement) error {
		id, _ := strconv.Atoi(attribute(e, "numFmtId")) // with none, it is General
		switch name := e.Name.Local; {
		case name == "numFmts" || name == "cellXfs":
			list = name
			return nil
		case name == "numFmt" && list == "numFmts":
			given[id] = parseFormat(attribute(e, "formatCode"))
		case name == "xf" && list == "cellXfs":
			ids = append(ids, id)
		default:
			return nil
		}
		return w.budget.Charge(entryBytes)
	}, func(name string, _ []byte) error {
		if name == list {
			list = ""
		}
		return nil
	})
	formats := make([]numberFormat, len(ids))
	for style, id := range ids {
		format, found := given[id]
		if !found {
			format = numberFormat{time: builtInFormat(id), percent: slices.Contains([]int{9, 10, 67, 68}, id)}
		}
		formats[style] = format
	}
	return formats, err
}

var (
	literals    = regexp.MustCompile(`"[^"]*"|\\.|[_*].|\[[^\]]*\]|general|am/pm|a/p`)
	elapsedUnit = regexp.MustCompile(`\[(h+|m+|s+)\]`)
	zeroPadded  = regexp.MustCompile(`^0{2,15}$`)
)

func parseFormat(code string) numberFormat {
	code = strings.ToLower(code)
	bare := literals.ReplaceAllString(code, "")
	switch {
	case elapsedUnit.MatchString(code):
		return numberFormat{time: elapsed}
	case zeroPadded.MatchString(code):
		return numberFormat{digits: uint8(len(code))}
	case strings.ContainsAny(bare, "#?") || strings.Contains(bare, "0") && !strings.Contains(bare, "s.0"):
		return numberFormat{percent: strings.Contains(bare, "%")}
	case strings.ContainsAny(bare, "yd") || strings.Contains(bare, "m") && !strings.ContainsAny(bare, "hs"):
		return numberFormat{time: calendar}
	case strings.ContainsAny(bare, "hs"):
		return numberFormat{time: clockTime}
	}
	return numberFormat{}
}

// builtInFormat knows the numbers of ECMA-376, 18.8.30, with those for East Asia and Thailand.
func builtInFormat(id int) timeFormat {
	switch {
	case id == 46 || id == 79:
		return elapsed
	case slices.Contains([]int{18, 19, 20, 21, 32, 33, 45, 47, 75, 76, 78, 80}, id):
		return clockTime
	case id >= 14 && id <= 22, id >= 27 && id <= 36, id >= 50 && id <= 58, id >= 71 && id <= 81:
		return calendar
	}
	return noTime
}

// cell returns the cell of a number. It writes a time to the nearest second. One under a format of
// hours alone may still be a whole date, or a length of time above a day.
func (f numberFormat) cell(x float64, date1904 bool) Cell {
	const secondsPerDay, lastDay, longestDuration = 86400, 2958466, 366
	seconds := int64(math.Round(x * secondsPerDay))
	switch {
	case f.time == noTime:
		return f.plainCell(x)
	case x < 0 || x >= lastDay:
		return Cell{Text: "is formatted as a time, but holds none; give it a format for numbers", Kind: Broken}
	case f.time == elapsed || x < 1 || f.time == clockTime && x < longestDuration:
		return Cell{Text: fmt.Sprintf("%d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)}
	}
	day, _ := excelize.ExcelDateToTime(float64(seconds/secondsPerDay), date1904) // which refuses only a negative number
	moment := day.Add(time.Duration(seconds%secondsPerDay) * time.Second)
	return Cell{Text: strings.TrimSuffix(moment.Format(time.DateTime), " 00:00:00")}
}

func (f numberFormat) plainCell(x float64) Cell {
	cell := Cell{Kind: Stored}
	if f.percent {
		cell.Traits = Percent
	}
	if math.Abs(x) >= schema.MaxMagnitude || x != math.Trunc(x) {
		cell.Text = strconv.FormatFloat(x, 'g', -1, 64)
		return cell
	}
	cell.Text = strconv.FormatInt(int64(x), 10)
	if x >= 0 {
		cell.Digits = f.digits
	}
	return cell
}
