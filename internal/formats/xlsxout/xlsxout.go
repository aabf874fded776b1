// Package xlsxout writes answers as a workbook: the summary and the measures first, and then a sheet for each table.
package xlsxout

import (
	"io"
	"slices"

	"alphacut/internal/model/answer"
)

// Write writes a report.
func Write(w io.Writer, report answer.Report) error {
	b := newBook(w)
	all := report.All()
	writeFront(b, report, all)
	if report.Table != nil {
		b.startTable("table", report.Table.FlatColumns())
		addRows(b, nil, *report.Table)
	}
	if report.Plan != nil && !report.Plan.AsPoint().Feasible {
		violations := report.Plan.AsPoint().ViolationTable()
		b.startTable(violations.Title, violations.Columns)
		addRows(b, nil, violations)
	}
	var tables []answer.Table
	for _, solution := range all[max(0, len(all)-2):] { // one of which is in full, if any is
		if own := solution.Tables(); len(own) > len(tables) {
			tables = own
		}
	}
	for k, table := range tables {
		b.startTable(table.Name(), append([]string{"solution"}, table.FlatColumns()...))
		for _, solution := range all {
			if own := solution.Tables(); k < len(own) && b.err == nil {
				addRows(b, []answer.Cell{solution.Label}, own[k])
			}
		}
	}
	return b.close()
}

func writeFront(b *book, report answer.Report, all []answer.Listed) {
	b.startSheet("summary", nil)
	lines := slices.Concat([]string{report.Summary}, report.Lines, []string{report.Reason})
	for _, warning := range report.Warnings {
		lines = append(lines, "warning: "+warning.String())
	}
	for _, line := range lines {
		if line != "" {
			b.addRow([]answer.Cell{answer.Text(line)}, plain)
		}
	}
	if report.Repair != nil {
		repair := answer.RepairTable(report.Repair)
		b.addRow(nil, plain)
		b.addHeadings(repair.Columns)
		addRows(b, nil, repair)
	}
	if len(all) == 0 {
		return
	}
	measures, simulated := report.MeasureNames(), report.IsSimulated()
	headings := append([]string{"solution"}, measures...)
	if simulated {
		headings = append(headings, answer.SimulationColumns...)
	}
	b.addRow(nil, plain)
	b.addHeadings(headings)
	for _, solution := range all {
		row := append([]answer.Cell{solution.Label}, solution.AsPoint().Measures.Cells(measures)...)
		if simulated {
			row = append(row, solution.AsPoint().Simulation.Cells()...)
		}
		b.addRow(row, plain)
	}
}

func addRows(b *book, leading []answer.Cell, table answer.Table) {
	for k := 0; k < table.Len && b.err == nil; k++ {
		b.addRow(slices.Concat(leading, table.Row(k)), plain)
	}
}
