package table

import (
	"reflect"
	"slices"
	"testing"
)

// FuzzBareFile holds the quick reading of a file with no quotes against encoding/csv's.
func FuzzBareFile(f *testing.F) {
	for _, seed := range []string{"a,b\r\n1, 2\n\n,\n x ,\u00a0é,\n3", "a,b\r\r\n=1,,\r"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		if !isBare(text) {
			t.Skip()
		}
		var read [2][]Row
		for k, bare := range []bool{false, true} {
			err := (&csvFile{text: text, separator: ',', bare: bare}).each(t.Context(), func(row *Row) bool {
				read[k] = append(read[k], Row{Number: row.Number, Cells: slices.Clone(row.Cells)})
				return true
			})
			if err != nil {
				t.Fatal(err)
			}
		}
		if !reflect.DeepEqual(read[0], read[1]) {
			t.Errorf("got %v, want %v", read[1], read[0])
		}
	})
}
