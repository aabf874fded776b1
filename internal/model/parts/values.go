package parts

import (
	"alphacut/internal/model/answer"
)

// Values is the part of a program's solution that says what each variable is.
type Values struct {
	answer.Point
	Values answer.NamedValues `json:"values"`
}

// Entries implements answer.Solution.
func (v Values) Entries() int { return len(v.Values.Values) }

// Digest implements answer.Solution. A longer list is left to the table.
func (v Values) Digest() []answer.Note {
	const most = 6
	if v.Entries() > most {
		return nil
	}
	return []answer.Note{answer.Listing("values", v.Entries(), ", ", func(k int) string {
		return v.Values.Names[k].Text() + " = " + answer.Brief(v.Values.Values[k])
	})}
}

// Tables implements answer.Solution.
func (v Values) Tables() []answer.Table {
	t := answer.Table{
		Columns: []string{"variable", "value"}, Len: v.Entries(), Sparse: true, Notable: func(k int) bool { return v.Values.Values[k] != 0 },
		Row: func(k int) []answer.Cell {
			return []answer.Cell{answer.Name(v.Values.Names[k]), answer.Number(v.Values.Values[k])}
		},
	}
	if v.Digest() == nil {
		t.Title = "variables"
	}
	return []answer.Table{t}
}
