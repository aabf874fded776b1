package form

import (
	"fmt"
	"slices"
	"strings"

	"alphacut/internal/formats/jsonedit"
	"alphacut/internal/formats/table"
	"alphacut/internal/model/schema"
)

// amountsField is the field of a plan that has a figure for each item of the problem's main list.
const amountsField = "amounts"

// addPlanColumn takes the part plan.column.
func (s *sortedParts) addPlanColumn(plan *list, p *part) error {
	if plan.field.Type.Axes == nil {
		return p.reject("cannot hold this model's plan; send it as the part plan, with the columns of the answer as CSV")
	}
	s.list(plan.field.Type.Axes[0]).marks = p
	return nil
}

// readPlan reads a table as the list of a plan that it has the most columns of.
func (r *reading) readPlan(l *list, part string, sheet *table.Sheet) error {
	const solutionColumn = "solution"
	var best *header
	var into *schema.Field
	for k := range l.field.Type.Fields {
		f := &l.field.Type.Fields[k]
		if f.Type.Class != schema.MapClass && objectForm(f.Type.Item) == nil {
			continue
		}
		fields := append(fieldsOf(f.Name, f.Type), field{Name: solutionColumn, aside: true, late: true})
		h, err := r.mustFindHeader(l, part, sheet, fields, nil)
		if err != nil {
			return err
		}
		if best == nil || h.complete() && (!best.complete() || h.matched() > best.matched()) {
			best, into = h, f
		}
	}
	if !slices.ContainsFunc(best.fields, func(f *field) bool { return f.hasColumn() && !f.aside }) {
		best.fail("", "", "has none of a plan's columns, which are %s; it has %s", best.fieldNames(), best.columnNames())
	}
	t, err := r.readItems(part, best)
	if err != nil {
		return err
	}
	numbers := best.field(solutionColumn).kept
	if k := slices.IndexFunc(numbers, func(cell keptCell) bool { return cell.Text != numbers[0].Text }); k >= 0 {
		return reject(t.place(int(t.rows[min(numbers[k].item, len(t.rows)-1)]), solutionColumn), t.pointer, "starts a second solution; keep the rows of one")
	}
	value, from, err := t.as(into.Type)
	r.fields.Set(planPart, jsonedit.Object{{Key: into.Name, Value: value}}.JSON())
	r.origins[planPart] = func(path []string) schema.Place { return from(path[min(1, len(path)):]) }
	return err
}

// readPlanColumn makes a plan of the column that plan.column names.
func (r *reading) readPlanColumn(s *sortedParts) error {
	k := slices.IndexFunc(s.lists, func(l *list) bool { return l.marks != nil })
	if k < 0 {
		return nil
	}
	l := s.lists[k]
	t := r.tables[l.name]
	switch {
	case s.list(planPart).content != nil:
		return l.marks.reject(`cannot stand beside the part "plan"; keep one of them`)
	case t == nil:
		return l.marks.reject("needs %q as a table with a row for each item", l.name)
	}
	amounts, err := t.markedAmounts()
	if err != nil {
		return err
	}
	name, out, items := amountsField, []byte{'['}, []int32(nil)
	if l.field.Type.Class == schema.MatrixClass {
		name = s.list(planPart).field.Type.Fields[0].Name
		t.eachObject(t.out, func(k int, route jsonedit.Object) {
			if amounts[k] != "0" {
				out = fmt.Appendf(jsonedit.Next(out), `{"from":%s,"to":%s,"amount":%s}`, route.Get("from"), route.Get("to"), amounts[k])
				items = append(items, t.rows[k])
			}
		})
	} else {
		out, items = append(out, strings.Join(amounts, ",")...), t.rows
	}
	r.fields.Set(planPart, jsonedit.Object{{Key: name, Value: append(out, ']')}}.JSON())
	at := t.place(0, l.marks.text())
	r.origins[planPart] = func(path []string) schema.Place {
		place := at
		if k, found := position(path[min(1, len(path)):], len(items)); found {
			place.Row = int(items[k])
		}
		return place
	}
	return r.Budget.Charge(2 * int64(len(out)))
}

// markedAmounts returns the plan's figure for each item: a number, or 1 for a mark, and 0 for an empty cell.
func (t *items) markedAmounts() ([]string, error) {
	const textBytes = 16
	if !t.charge(textBytes * len(t.rows)) {
		return nil, t.stopped
	}
	f := t.header.field(planPart)
	amounts := slices.Repeat([]string{"0"}, len(t.rows))
	for pass := 0; pass == 0 || t.wantsAnotherPass(); pass++ {
		t.beginPass()
		t.faults = nil
		for _, cell := range f.kept {
			if cell.item == len(amounts) || table.IsAbsent(cell.Text) {
				continue
			}
			text, err := t.number(cell.Cell, &field{})
			if is, notTruth := truth(cell.Text); err != nil && notTruth == nil {
				text = map[bool]string{false: "0", true: "1"}[is]
			} else if err != nil {
				t.fail(int(t.rows[cell.item]), t.header.label(f.columns[whole]), "", "must be an amount, or a mark such as x or yes, got %s", schema.Quote(cell.Text))
			}
			amounts[cell.item] = text
		}
	}
	t.settleDoubts()
	return amounts, t.invalid()
}
