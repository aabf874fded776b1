package table_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"alphacut/internal/formats/table"
)

type freeBudget struct{}

func (freeBudget) Charge(int64) error { return nil }
func (freeBudget) Unpack(int64) error { return nil }

// book returns a workbook of one sheet, whose styles 1 to 4 are a percentage, a postcode, a time with a low id, and a date.
func book(sheet string) []byte {
	var file bytes.Buffer
	w := zip.NewWriter(&file)
	for name, content := range map[string]string{
		"_rels/.rels":         `<R><Relationship Type="a/officeDocument" Target="/Book.xml"/></R>`,
		"book.xml":            `<workbook><sheets><sheet name="One" r:id="s"/></sheets></workbook>`,
		"_rels/book.xml.rels": `<R><Relationship Id="s" Type="a/worksheet" Target="one.xml"/><Relationship Type="a/styles" Target="styles.xml"/></R>`,
		"styles.xml": `<s><numFmts><numFmt numFmtId="60" formatCode="hh:mm"/><numFmt numFmtId="164" formatCode="00000"/></numFmts>` +
			`<cellXfs><xf/><xf numFmtId="9"/><xf numFmtId="164"/><xf numFmtId="60"/><xf numFmtId="14"/></cellXfs></s>`,
		"one.xml": sheet,
	} {
		part, _ := w.Create(name)
		_, _ = io.WriteString(part, content)
	}
	_ = w.Close()
	return file.Bytes()
}

func sheetOf(cells string) string {
	return `<worksheet><sheetData><row r="9">` + cells + `</row></sheetData></worksheet>`
}

func firstCell(t *testing.T, file []byte) (cell table.Cell, err error) {
	sheets, err := table.NewWorkbook(t.Context(), file, freeBudget{})
	if err != nil || len(sheets) == 0 {
		return cell, err
	}
	err = sheets[0].Each(func(row *table.Row) bool {
		cell = row.At(0)
		return false
	})
	return cell, err
}

func TestCellsKeepWhatTheirWorkbookSays(t *testing.T) {
	for xml, want := range map[string]table.Cell{
		`<c t="b"><v>1</v></c>`:                               {Text: "true"},
		`<c t="b"><v>0</v></c>`:                               {Text: "false"},
		`<c s="1"><v>0.5</v></c>`:                             {Text: "0.5", Kind: table.Stored, Traits: table.Percent},
		`<c s="2"><v>2139</v></c>`:                            {Text: "2139", Kind: table.Stored, Digits: 5},
		`<c s="3"><v>0.0625</v></c>`:                          {Text: "1:30:00"},
		`<c s="4"><v>46083</v></c>`:                           {Text: "2026-03-02"},
		`<c t="inlineStr"><v>5</v><is><t>5</t></is></c>`:      {Text: "5"},
		`<c t="inlineStr"><is><t>_xD83D__xDE00_</t></is></c>`: {Text: "😀"},
		`<c><f>SUM(A2:A8)</f><v>7</v></c>`:                    {Text: "7", Kind: table.Stored, Traits: table.Aggregate},
		`<c><f>SUM(B9:D9)</f><v>7</v></c>`:                    {Text: "7", Kind: table.Stored},
	} {
		if got, err := firstCell(t, book(sheetOf(xml))); err != nil || got != want {
			t.Errorf("%s is %+v (%v), want %+v", xml, got, err, want)
		}
	}
}

func TestASheetMayBeInUTF16(t *testing.T) {
	sheet, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(`<?xml version="1.0" encoding="UTF-16"?>` + sheetOf(`<c t="str"><v>Köln</v></c>`))
	if got, err := firstCell(t, book(sheet)); err != nil || got.Text != "Köln" {
		t.Fatalf("got %+v (%v)", got, err)
	}
}

func FuzzSheet(f *testing.F) {
	f.Add(`<w><row><c r="A1" s="3"><f si="0">SUM(A2:A3)</f><v>1</v></c></row><row><c t="s"><v>0</v></c></row><mergeCell ref="A1:C2"/></w>`)
	f.Fuzz(func(t *testing.T, sheet string) {
		if _, err := firstCell(t, book(sheet)); err != nil && !errors.As(err, new(*table.Error)) {
			t.Fatal(err)
		}
	})
}
