package answer

import (
	"github.com/go-json-experiment/json/jsontext"

	"alphacut/internal/approx"
	"alphacut/internal/fuzzy"
	"alphacut/internal/model/schema"
)

// Point is a solution of which only the measures are given.
type Point struct {
	Measures Measures `json:"measures"`
	*Verdict
	Simulation *Simulation `json:"simulation,omitzero" doc:"With samples: what random draws of the vague figures give."`
}

// Head lets the point inside any solution be changed.
func (p *Point) Head() *Point { return p }

// AsPoint implements Solution.
func (p Point) AsPoint() Point { return p }

// Entries implements Solution.
func (Point) Entries() int { return 0 }

// Digest implements Solution.
func (Point) Digest() []Note { return nil }

// Tables implements Solution.
func (Point) Tables() []Table { return nil }

// Measures are the named figures of a solution, in the order of the answer.
type Measures []Measure

// Measure is one named figure.
type Measure struct {
	Name  string
	Value float64
}

// Find returns the value of a measure, and whether there is one.
func (m Measures) Find(name string) (float64, bool) {
	for _, measure := range m {
		if measure.Name == name {
			return measure.Value, true
		}
	}
	return 0, false
}

// Get returns the value of a measure, or 0.
func (m Measures) Get(name string) float64 {
	value, _ := m.Find(name)
	return value
}

// NewPoint returns a point whose only measure so far is the one given.
func NewPoint(name string, value float64) Point {
	const usual = 4
	return Point{Measures: make(Measures, 0, usual)}.And(name, value)
}

// And returns the point with one more measure.
func (p Point) And(name string, value float64) Point {
	return p.At(name, approx.Tidy(value))
}

// At returns the point with the level that it belongs to. That is the user's
// own number, so it is not tidied.
func (p Point) At(name string, level float64) Point {
	p.Measures = append(p.Measures, Measure{name, level})
	return p
}

// MarshalJSONTo writes the measures as an object.
func (m Measures) MarshalJSONTo(enc *jsontext.Encoder) error {
	return writeObject(enc, len(m), func(k int) (string, float64) { return m[k].Name, m[k].Value })
}

func writeObject(enc *jsontext.Encoder, size int, entry func(k int) (string, float64)) error {
	if err := enc.WriteToken(jsontext.BeginObject); err != nil {
		return err
	}
	for k := range size {
		name, value := entry(k)
		if err := enc.WriteToken(jsontext.String(name)); err != nil {
			return err
		}
		if err := enc.WriteToken(jsontext.Float(value)); err != nil {
			return err
		}
	}
	return enc.WriteToken(jsontext.EndObject)
}

// NamedValues holds a value for each variable.
type NamedValues struct {
	Names  []schema.ID
	Values []float64
}

// MarshalJSONTo writes the values as an object, in the order of the request.
func (v NamedValues) MarshalJSONTo(enc *jsontext.Encoder) error {
	return writeObject(enc, len(v.Values), func(k int) (string, float64) { return v.Names[k].Text(), v.Values[k] })
}

// Fuzzy is a fuzzy number as answers show it.
type Fuzzy struct {
	Core  [2]float64 `json:"core"`
	Left  float64    `json:"left"`
	Right float64    `json:"right"`
}

// FuzzyOf returns n as answers show it.
func FuzzyOf(n fuzzy.Number) Fuzzy {
	return Fuzzy{[2]float64{approx.Tidy(n.Lo), approx.Tidy(n.Hi)}, approx.Tidy(n.Left), approx.Tidy(n.Right)}
}

// FromCorners is the reverse of Corners.
func FromCorners(x [4]float64) Fuzzy {
	return Fuzzy{Core: [2]float64{x[1], x[2]}, Left: x[1] - x[0], Right: x[3] - x[2]}
}

// Number returns the number for calculating with.
func (f Fuzzy) Number() fuzzy.Number {
	return fuzzy.Number{Lo: f.Core[0], Hi: f.Core[1], Left: f.Left, Right: f.Right}
}

// Corners returns the ends of the spreads and of the core.
func (f Fuzzy) Corners() [4]float64 {
	return [4]float64{approx.Tidy(f.Core[0] - f.Left), f.Core[0], f.Core[1], approx.Tidy(f.Core[1] + f.Right)}
}
