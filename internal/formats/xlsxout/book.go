package xlsxout

import (
	"archive/zip"
	"bufio"
	"cmp"
	"encoding/xml"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"alphacut/internal/model/answer"
	"alphacut/internal/model/schema"
)

// book is a workbook that is written as a stream. excelize would hold a large sheet in memory that
// cannot be charged, or in a temporary file.
type book struct {
	archive *zip.Writer
	out     *bufio.Writer // of the open sheet
	names   []string
	err     error

	name     string // of the open table, without a number
	headings []string
	rows     int
}

// The limits of a sheet and of a cell, in spreadsheets.
const (
	mostRows     = 1 << 20
	longestText  = 32_000
	declaration  = `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>` + "\n"
	mainSpace    = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
	linkSpace    = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	packageSpace = "http://schemas.openxmlformats.org/package/2006"
)

// style is a position in the workbook's list of styles.
type style int

const (
	plain style = iota
	bold
)

const styles = `<styleSheet xmlns="` + mainSpace + `">` +
	`<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>` +
	`<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>` +
	`<borders count="1"><border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs>` +
	`<cellXfs count="2"><xf/><xf fontId="1" applyFont="1"/></cellXfs></styleSheet>`

func newBook(w io.Writer) *book {
	return &book{archive: zip.NewWriter(w), out: bufio.NewWriter(io.Discard)}
}

// startPart ends the open part.
func (b *book) startPart(name string) {
	b.err = cmp.Or(b.err, b.out.Flush())
	part, err := b.archive.Create(name)
	b.err = cmp.Or(b.err, err)
	if b.err != nil {
		part = io.Discard
	}
	b.out.Reset(part)
	b.put(declaration)
}

func (b *book) put(texts ...string) {
	for _, text := range texts {
		if _, err := b.out.WriteString(text); err != nil {
			b.err = cmp.Or(b.err, err)
		}
	}
}

func (b *book) endSheet() {
	if b.names != nil {
		b.put("</sheetData></worksheet>")
	}
}

func (b *book) startSheet(name string, headings []string) {
	b.endSheet()
	b.name, b.headings, b.rows = name, headings, 0
	for number := 2; slices.Contains(b.names, name); number++ {
		name = b.name + " " + strconv.Itoa(number)
	}
	b.names = append(b.names, name)
	b.startPart(fmt.Sprintf("xl/worksheets/sheet%d.xml", len(b.names)))
	b.put(`<worksheet xmlns="`, mainSpace, `">`)
	if headings != nil {
		b.put(`<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>`)
	}
	b.put(`<sheetFormatPr defaultColWidth="16" defaultRowHeight="15"/><sheetData>`)
}

func (b *book) startTable(name string, headings []string) {
	b.startSheet(name, headings)
	b.addHeadings(headings)
}

func (b *book) addHeadings(headings []string) {
	cells := make([]answer.Cell, len(headings))
	for k, heading := range headings {
		cells[k] = answer.Text(heading)
	}
	b.addRow(cells, bold)
}

// addRow goes on in another sheet when one is full. Text is written as text, so none is taken for a formula.
func (b *book) addRow(cells []answer.Cell, s style) {
	if b.rows == mostRows {
		b.startTable(b.name, b.headings)
	}
	b.rows++
	row, column := strconv.Itoa(b.rows), 0
	start := func() {
		column++
		letters, _ := excelize.ColumnNumberToName(column) // no table has more than a sheet's columns
		b.put(`<c r="`, letters, row, `"`)
	}
	number := func(x float64) {
		start()
		b.put("><v>", strconv.FormatFloat(x+0, 'g', -1, 64), "</v></c>")
	}
	b.put(`<row r="`, row, `">`)
	for _, cell := range cells {
		switch cell.Kind {
		case answer.NumberCell:
			number(cell.Number)
		case answer.FuzzyCell:
			for _, x := range cell.Fuzzy.Corners() {
				number(x)
			}
		case answer.TextCell:
			start()
			b.put(` s="`, strconv.Itoa(int(s)), `" t="inlineStr"><is><t xml:space="preserve">`, escaped(cell.Text), "</t></is></c>")
		case answer.EmptyCell:
			column++
		}
	}
	b.put("</row>")
}

// needsEscape matches what XML cannot hold, and text that a spreadsheet would take for an escape.
var needsEscape = regexp.MustCompile(`[\x00-\x08\x0B-\x1F\x{FFFE}\x{FFFF}]|_x[0-9A-Fa-f]{4}_`)

func escaped(text string) string {
	text = needsEscape.ReplaceAllStringFunc(schema.Clip(text, longestText), func(found string) string {
		first, size := utf8.DecodeRuneInString(found)
		return fmt.Sprintf("_x%04X_", first) + found[size:]
	})
	var safe strings.Builder
	_ = xml.EscapeText(&safe, []byte(text)) // a builder takes everything
	return safe.String()
}

// close writes the parts that list the sheets.
func (b *book) close() error {
	const sheetType = "application/vnd.openxmlformats-officedocument.spreadsheetml."
	var sheets, links, types strings.Builder
	for k, name := range b.names {
		fmt.Fprintf(&sheets, `<sheet name="%s" sheetId="%d" r:id="sheet%[2]d"/>`, name, k+1)
		fmt.Fprintf(&links, `<Relationship Id="sheet%d" Type="%s/worksheet" Target="worksheets/sheet%[1]d.xml"/>`, k+1, linkSpace)
		fmt.Fprintf(&types, `<Override PartName="/xl/worksheets/sheet%d.xml" ContentType="%sworksheet+xml"/>`, k+1, sheetType)
	}
	b.endSheet()
	b.startPart("xl/styles.xml")
	b.put(styles)
	b.startPart("xl/workbook.xml")
	b.put(`<workbook xmlns="`, mainSpace, `" xmlns:r="`, linkSpace, `"><bookViews><workbookView/></bookViews><sheets>`, sheets.String(), "</sheets></workbook>")
	b.startPart("xl/_rels/workbook.xml.rels")
	b.put(`<Relationships xmlns="`, packageSpace, `/relationships">`, links.String())
	b.put(`<Relationship Id="styles" Type="`, linkSpace, `/styles" Target="styles.xml"/></Relationships>`)
	b.startPart("_rels/.rels")
	b.put(`<Relationships xmlns="`, packageSpace, `/relationships">`)
	b.put(`<Relationship Id="book" Type="`, linkSpace, `/officeDocument" Target="xl/workbook.xml"/></Relationships>`)
	b.startPart("[Content_Types].xml")
	b.put(`<Types xmlns="`, packageSpace, `/content-types"><Default Extension="xml" ContentType="application/xml"/>`)
	b.put(`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>`, types.String())
	b.put(`<Override PartName="/xl/workbook.xml" ContentType="`, sheetType, `sheet.main+xml"/>`)
	b.put(`<Override PartName="/xl/styles.xml" ContentType="`, sheetType, `styles+xml"/></Types>`)
	return cmp.Or(b.err, b.out.Flush(), b.archive.Close())
}
