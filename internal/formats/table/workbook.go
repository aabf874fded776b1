package table

import (
	"archive/zip"
	"bytes"
	"cmp"
	"context"
	"encoding/xml"
	"path"
	"slices"
	"strings"
	"sync"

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
// Its parts are read here as streams, and only those that a table needs. excelize would unzip and
// decode all of them at once, in memory that cannot be charged, and its stream of rows gives
// neither a cell's type nor its style.
type workbook struct {
	ctx        context.Context
	budget     Budget
	parts      map[string]*zip.File // by name in lower case
	date1904   bool
	uncomputed bool // it asks to be computed when it is opened
	strings    func() ([]string, error)
	formats    func() ([]numberFormat, error) // by style
}

var errDamaged = fault(0, "is a damaged workbook; open it in a spreadsheet, and save it again")

// NewWorkbook returns the sheets of a workbook. Each is read when it is first gone through.
func NewWorkbook(ctx context.Context, file []byte, budget Budget) ([]*Sheet, error) {
	w := &workbook{ctx: ctx, budget: budget, parts: map[string]*zip.File{}}
	if err := w.listParts(file); err != nil {
		return nil, err
	}
	main, err := w.mainPart()
	if err != nil {
		return nil, err
	}
	links, err := w.linksOf(main)
	if err != nil {
		return nil, err
	}
	w.strings = sync.OnceValues(func() ([]string, error) { return w.readStrings(links.first("sharedStrings")) })
	w.formats = sync.OnceValues(func() ([]numberFormat, error) { return w.readFormats(links.first("styles")) })
	return w.listSheets(main, links)
}

// listParts counts what the archive says that it holds, which its reader then enforces.
func (w *workbook) listParts(file []byte) error {
	const (
		directoryGrowth = 8 // an entry takes this many times its bytes in the archive's directory
		mostDirectory   = 16 << 20
		largest         = 1 << 40
	)
	if err := w.budget.Charge(directoryGrowth * int64(min(len(file), mostDirectory))); err != nil {
		return err
	}
	archive, err := zip.NewReader(bytes.NewReader(file), int64(len(file)))
	if err != nil {
		return errDamaged
	}
	for _, entry := range archive.File {
		if err := w.budget.Unpack(int64(min(entry.UncompressedSize64, largest))); err != nil {
			return err
		}
		w.parts[partName(entry.Name)] = entry
	}
	return nil
}

func partName(name string) string {
	return strings.TrimPrefix(path.Clean("/"+strings.ToLower(strings.ReplaceAll(name, `\`, "/"))), "/")
}

// mainPart returns the name of the part that lists the sheets.
func (w *workbook) mainPart() (string, error) {
	links, err := w.linksOf("")
	main := cmp.Or(links.first("officeDocument"), "xl/workbook.xml")
	if w.parts[main] == nil || !strings.HasSuffix(main, ".xml") || strings.HasPrefix(main, "word/") || strings.HasPrefix(main, "ppt/") {
		return "", &UnreadableError{"an .ods, .xlsb or Numbers file, or another zip archive"}
	}
	return main, err
}

// link is a relationship from one part to another.
type link struct {
	id, kind, target string
}

type links []link

// first returns the part of some kind, or nothing.
func (l links) first(kind string) string {
	if k := slices.IndexFunc(l, func(one link) bool { return one.kind == kind }); k >= 0 {
		return l[k].target
	}
	return ""
}

// linksOf returns the relationships of a part, or with no name those of the archive.
func (w *workbook) linksOf(part string) (list links, err error) {
	const linkBytes = 128
	folder, file := path.Split(part)
	name := folder + "_rels/" + file + ".rels"
	if w.parts[name] == nil {
		return nil, nil
	}
	err = w.walk(name, func(e xml.StartElement) error {
		if e.Name.Local != "Relationship" {
			return nil
		}
		target := attribute(e, "Target")
		if !strings.HasPrefix(target, "/") && !strings.HasPrefix(target, `\`) {
			target = folder + target
		}
		list = append(list, link{attribute(e, "Id"), path.Base(attribute(e, "Type")), partName(target)})
		return w.budget.Charge(int64(linkBytes + len(target) + len(attribute(e, "Id")) + len(attribute(e, "Type"))))
	}, ignoreEnd)
	return list, err
}

func (w *workbook) listSheets(main string, related links) (sheets []*Sheet, err error) {
	const sheetBytes = 512
	targets := map[string]string{}
	for _, one := range related {
		if one.kind == "worksheet" {
			targets[one.id] = one.target
		}
	}
	err = w.walk(main, func(e xml.StartElement) error {
		switch e.Name.Local {
		case "workbookPr":
			w.date1904 = w.date1904 || isSet(e, "date1904")
		case "calcPr":
			w.uncomputed = isSet(e, "fullCalcOnLoad")
		case "sheet":
			if target, isTable := targets[attribute(e, "id")]; isTable {
				state := attribute(e, "state")
				sheets = append(sheets, w.sheet(attribute(e, "name"), target, state != "" && state != "visible"))
				return w.budget.Charge(int64(sheetBytes + len(attribute(e, "name"))))
			}
		}
		return nil
	}, ignoreEnd)
	if err == nil && len(related) == 0 {
		err = errDamaged
	}
	return sheets, err
}

func (w *workbook) sheet(name, target string, hidden bool) *Sheet {
	rows := sync.OnceValues(func() ([]Row, error) { return w.readRows(target) })
	return &Sheet{Name: name, Hidden: hidden, Each: func(visit func(*Row) bool) error {
		list, err := rows()
		for k := 0; k < len(list) && err == nil && visit(&list[k]); k++ {
			err = w.ctx.Err()
		}
		return err
	}}
}

func (w *workbook) readStrings(part string) (list []string, err error) {
	const stringBytes = 48 // in a list that grows
	if w.parts[part] == nil {
		return nil, nil
	}
	var runs []byte
	err = w.walk(part, ignoreStart, func(name string, text []byte) error {
		switch name {
		case "t":
			runs = appendUpTo(runs, text)
		case "si":
			list = append(list, cellText(runs))
			runs = runs[:0]
			return w.budget.Charge(int64(stringBytes + len(list[len(list)-1])))
		}
		return nil
	})
	return list, err
}
