package table

import (
	"archive/zip"
	"bytes"
	"context"
	"encoding/xml"
	"errors"
	"path"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/xuri/excelize/v2"

	"alphacut/internal/model/schema"
)

// Budget is what an upload may take.
type Budget interface {
	schema.Meter
	// Unpack counts some bytes against the limit on a body.
	Unpack(bytes int64) error
}

// workbook is an open .xlsx file.
//
// excelize unzips it, and knows its sheets, styles and dates. The cells are read here: its
// stream of rows gives neither a cell's type nor its style, and ends in silence on broken XML,
// and its other way holds a whole sheet at some hundred bytes a cell.
type workbook struct {
	ctx        context.Context
	budget     Budget
	file       *excelize.File
	date1904   bool
	uncomputed bool // it asks to be computed when it is opened
	strings    func() ([]string, error)
	formats    map[int]timeFormat
}

var errDamaged = fault(0, "is a damaged workbook; open it in a spreadsheet, and save it again")

// NewWorkbook returns the sheets of a workbook. Each is read when it is first gone through.
func NewWorkbook(ctx context.Context, file []byte, budget Budget) (sheets []*Sheet, err error) {
	defer func() {
		if recover() != nil { // excelize trusts the indices in a file
			sheets, err = nil, errDamaged
		}
	}()
	size, err := admit(file, budget)
	if err != nil {
		return nil, err
	}
	// With the two limits equal, no part goes to a temporary file.
	w := &workbook{ctx: ctx, budget: budget, formats: map[int]timeFormat{}}
	if w.file, err = excelize.OpenReader(bytes.NewReader(file), excelize.Options{UnzipSizeLimit: size, UnzipXMLSizeLimit: size}); err != nil {
		return nil, errDamaged
	}
	if properties, err := w.file.GetWorkbookProps(); err == nil && properties.Date1904 != nil {
		w.date1904 = *properties.Date1904
	}
	if properties, err := w.file.GetCalcProps(); err == nil && properties.FullCalcOnLoad != nil {
		w.uncomputed = *properties.FullCalcOnLoad
	}
	var links struct {
		Relationship []struct {
			ID     string `xml:"Id,attr"`
			Type   string `xml:"Type,attr"`
			Target string `xml:"Target,attr"`
		}
	}
	if xml.Unmarshal(w.part("_rels/workbook.xml.rels"), &links) != nil {
		return nil, errDamaged
	}
	w.strings = func() ([]string, error) { return nil, nil }
	targets := map[string]string{}
	for _, link := range links.Relationship {
		if strings.HasSuffix(link.Type, "/worksheet") {
			targets[link.ID] = link.Target
		} else if strings.HasSuffix(link.Type, "/sharedStrings") {
			w.strings = sync.OnceValues(func() ([]string, error) { return w.readStrings(w.part(link.Target)) })
		}
	}
	for _, sheet := range w.file.WorkBook.Sheets.Sheet {
		if target, isTable := targets[sheet.ID]; isTable {
			sheets = append(sheets, w.sheet(sheet.Name, target, sheet.State != "" && sheet.State != "visible"))
		}
	}
	return sheets, ctx.Err()
}

// admit charges for what the archive says that it holds, which its reader then enforces.
func admit(file []byte, budget Budget) (size int64, err error) {
	const entryGrowth, parsedGrowth, mostParsed, largest = 8, 40, 16 << 20, 1 << 40
	if err := budget.Charge(entryGrowth * int64(min(len(file), mostParsed))); err != nil {
		return 0, err
	}
	archive, err := zip.NewReader(bytes.NewReader(file), int64(len(file)))
	if err != nil {
		return 0, errDamaged
	}
	parsed, found := int64(0), false
	for _, entry := range archive.File {
		name, length := strings.ToLower(strings.ReplaceAll(entry.Name, `\`, "/")), int64(min(entry.UncompressedSize64, largest))
		if err := budget.Unpack(length); err != nil {
			return 0, err
		}
		if size, found = size+length, found || name == "xl/workbook.xml"; parsedWhole.MatchString(name) {
			parsed += length
		}
	}
	switch {
	case !found:
		return 0, &UnreadableError{"an .ods, .xlsb or Numbers file, or another zip archive"}
	case parsed > mostParsed:
		return 0, fault(0, "has more than %d MiB of styles and the like, the limit; copy the table to a new workbook", mostParsed>>20)
	}
	return size, budget.Charge(2*size + parsedGrowth*parsed)
}

// parsedWhole matches the parts that excelize decodes when it opens a file.
var parsedWhole = regexp.MustCompile(`styles|workbook|calcchain|theme|\.rels$`)

func (w *workbook) part(target string) []byte {
	name, absolute := strings.CutPrefix(strings.ReplaceAll(target, `\`, "/"), "/")
	if !absolute {
		name = path.Join("xl", name)
	}
	stored, _ := w.file.Pkg.Load(name)
	content, _ := stored.([]byte)
	return content
}

func (w *workbook) sheet(name, target string, hidden bool) *Sheet {
	rows := sync.OnceValues(func() ([]Row, error) { return w.readRows(w.part(target)) })
	return &Sheet{Name: name, Hidden: hidden, Each: func(visit func(*Row) bool) error {
		list, err := rows()
		for k := 0; k < len(list) && err == nil && visit(&list[k]); k++ {
			err = w.ctx.Err()
		}
		return err
	}}
}

// timeFormat is what a number format shows of a time.
type timeFormat int

const (
	noTime    timeFormat = iota
	clockTime            // hours and minutes alone
	elapsed              // hours beyond a day too
	calendar
)

var (
	literals    = regexp.MustCompile(`"[^"]*"|\\.|[_*].|\[[^\]]*\]|general|am/pm|a/p`)
	elapsedUnit = regexp.MustCompile(`\[(h+|m+|s+)\]`)
)

func (w *workbook) formatOf(style int) (format timeFormat, err error) {
	if known, found := w.formats[style]; found {
		return known, nil
	}
	defer func() {
		if recover() != nil {
			err = errDamaged
		}
		w.formats[style] = format
	}()
	s, err := w.file.GetStyle(style)
	if err != nil {
		if style == 0 { // a workbook need not have styles
			return noTime, nil
		}
		return noTime, errors.Join(errDamaged, err)
	}
	if s.CustomNumFmt == nil {
		return builtInFormat(s.NumFmt), nil
	}
	code := strings.ToLower(*s.CustomNumFmt)
	switch bare := literals.ReplaceAllString(code, ""); {
	case elapsedUnit.MatchString(code):
		return elapsed, nil
	case strings.ContainsAny(bare, "#?") || strings.Contains(bare, "0") && !strings.Contains(bare, "s.0"):
		return noTime, nil
	case strings.ContainsAny(bare, "yd") || strings.Contains(bare, "m") && !strings.ContainsAny(bare, "hs"):
		return calendar, nil
	case strings.ContainsAny(bare, "hs"):
		return clockTime, nil
	}
	return noTime, nil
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
