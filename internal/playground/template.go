package playground

import (
	"bytes"
	"encoding/csv"
	"errors"
	"io/fs"
	"path"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// template returns the tables of an example as one workbook, with a sheet for each.
func template(tables fs.FS, example string) (_ []byte, err error) {
	entries, err := fs.ReadDir(tables, example)
	if err != nil {
		return nil, err
	}
	book := excelize.NewFile()
	defer func() { err = errors.Join(err, book.Close()) }()
	blank := book.GetSheetName(0)
	for _, entry := range entries {
		text, err := fs.ReadFile(tables, path.Join(example, entry.Name()))
		if err != nil {
			return nil, err
		}
		if err := addSheet(book, strings.TrimSuffix(entry.Name(), ".csv"), text); err != nil {
			return nil, err
		}
	}
	if err := book.DeleteSheet(blank); err != nil {
		return nil, err
	}
	file, err := book.WriteToBuffer()
	if err != nil {
		return nil, err
	}
	return file.Bytes(), nil
}

func addSheet(book *excelize.File, name string, text []byte) error {
	const columnWidth = 16
	rows, err := csv.NewReader(bytes.NewReader(text)).ReadAll()
	if err != nil {
		return err
	}
	_, err = book.NewSheet(name)
	bold, styleErr := book.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true}})
	err = errors.Join(err, styleErr, book.SetColWidth(name, "A", "Z", columnWidth), book.SetRowStyle(name, 1, 1, bold))
	for row, cells := range rows {
		for column, cell := range cells {
			err = errors.Join(err, setCell(book, name, column+1, row+1, cell))
		}
	}
	return err
}

func setCell(book *excelize.File, sheet string, column, row int, text string) error {
	place, err := excelize.CoordinatesToCellName(column, row)
	if err != nil || text == "" {
		return err
	}
	if number, err := strconv.ParseFloat(text, 64); err == nil {
		return book.SetCellFloat(sheet, place, number, -1, 64)
	}
	return book.SetCellStr(sheet, place, text)
}
