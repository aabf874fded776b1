package answer

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"alphacut/internal/approx"
	"alphacut/internal/fuzzy"
	"alphacut/internal/model/schema"
)

// Change is one step of a repair.
type Change struct {
	Pointer string         `json:"pointer"`
	Name    string         `json:"name" doc:"Whose limit it is."`
	From    jsontext.Value `json:"from" doc:"The value at the pointer."`
	To      jsontext.Value `json:"to" doc:"What to put there."`
	schema.Place
	// By is how far the limit moves.
	By float64 `json:"-"`
}

// NumberChange returns the change of a plain number.
func NumberChange(at schema.Location, name string, from, to float64) Change {
	return Change{Pointer: at.Pointer(), Name: name, From: jsontext.Value(figure(from)), To: jsontext.Value(figure(to)), By: approx.Tidy(to - from)}
}

// FuzzyChange moves a fuzzy number as a whole.
func FuzzyChange(at schema.Location, name string, n fuzzy.Number, by float64) Change {
	return Change{Pointer: at.Pointer(), Name: name, From: fuzzyJSON(n), To: fuzzyJSON(n.Add(fuzzy.Crisp(by))), By: approx.Tidy(by)}
}

// RampChange moves a ramp as a whole, so that its limit at a level becomes some value.
func RampChange(at schema.Location, name string, ramp fuzzy.Ramp, h, limit float64) Change {
	from := ramp.Limit(h)
	moved := func(x float64) float64 { return limit + (x - from) }
	return Change{Pointer: at.Pointer(), Name: name, From: rampJSON(ramp, func(x float64) float64 { return x }), To: rampJSON(ramp, moved), By: approx.Tidy(limit - from)}
}

func figure(x float64) string {
	return strconv.FormatFloat(approx.Tidy(x), 'f', -1, 64)
}

func fuzzyJSON(n fuzzy.Number) jsontext.Value {
	x := n.Corners()
	switch {
	case n.IsCrisp():
		return jsontext.Value(figure(n.Lo))
	case n.Lo == n.Hi:
		return fmt.Appendf(nil, "[%s,%s,%s]", figure(x[0]), figure(x[1]), figure(x[3]))
	}
	return fmt.Appendf(nil, "[%s,%s,%s,%s]", figure(x[0]), figure(x[1]), figure(x[2]), figure(x[3]))
}

func rampJSON(ramp fuzzy.Ramp, moved func(float64) float64) jsontext.Value {
	switch {
	case ramp.IsHard():
		return jsontext.Value(figure(moved(ramp.Full)))
	case ramp.IsBroken():
		var points []string
		for _, p := range ramp.Points() {
			points = append(points, "["+figure(moved(p.X))+","+figure(p.Satisfaction)+"]")
		}
		return fmt.Appendf(nil, `{"points":[%s]}`, strings.Join(points, ","))
	case ramp.Power() != 1:
		return fmt.Appendf(nil, `{"full":%s,"zero":%s,"power":%s}`, figure(moved(ramp.Full)), figure(moved(ramp.Zero)), figure(ramp.Power()))
	}
	return fmt.Appendf(nil, `{"full":%s,"zero":%s}`, figure(moved(ramp.Full)), figure(moved(ramp.Zero)))
}

// RepairTable lists the changes of a repair.
func RepairTable(changes []Change) Table {
	return Table{Title: "repair", Columns: []string{"name", "pointer", "from", "to"}, Len: len(changes), Row: func(k int) []Cell {
		c := changes[k]
		return []Cell{Text(c.Name), Text(c.Pointer), Text(string(c.From)), Text(string(c.To))}
	}}
}
