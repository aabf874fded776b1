package modelfile

import (
	"math"
	"strings"

	"alphacut/internal/formats/jsonedit"
)

// program is what MPS and LP files have in common.
type program struct {
	maximise  bool
	offset    float64
	variables []variable
	index     map[string]int32
	rows      []row
}

type variable struct {
	name               string
	line               int
	cost, lower, upper float64
	integer            bool
	hasLower, hasUpper bool // the file gives one
}

// row is lower ≤ terms ≤ upper. A variable may stand in several of its terms.
type row struct {
	name         string
	line         int
	terms        []term
	lower, upper float64
}

type term struct {
	variable    int32
	coefficient float64
}

// variable returns the index of a name, which may be new.
func (p *program) variable(name string, line int) int32 {
	k, known := p.index[name]
	if !known {
		if p.index == nil {
			p.index = map[string]int32{}
		}
		k, name = int32(len(p.variables)), strings.Clone(name)
		p.index[name], p.variables = k, append(p.variables, variable{name: name, line: line, upper: math.Inf(1)})
	}
	return k
}

// request writes a row with two different ends as two constraints.
func (p *program) request(format string) *Request {
	r := &Request{Format: format, Needs: "variables"}
	if r.Fields.Set("sense", []byte(`"min"`)); p.maximise {
		r.Fields.Set("sense", []byte(`"max"`))
	}
	if p.offset != 0 {
		r.Fields.Set("offset", appendNumber(nil, p.offset))
	}
	var variables, constraints listWriter
	for _, v := range p.variables {
		if variables.item(v.line).word("name", v.name).number("cost", v.cost); math.IsInf(v.lower, -1) {
			variables.raw("free", []byte("true"))
		} else if v.lower != 0 {
			variables.number("lower", v.lower)
		}
		if !math.IsInf(v.upper, 1) {
			variables.number("upper", v.upper)
		}
		if v.integer {
			variables.raw("integer", []byte("true"))
		}
	}
	sums := make([]float64, len(p.variables))
	for _, row := range p.rows {
		terms := p.writeTerms(row.terms, sums)
		add := func(suffix, relation string, rhs float64) {
			if constraints.item(row.line); row.name != "" {
				constraints.word("name", row.name+suffix)
			}
			constraints.raw("terms", terms).word("relation", relation).number("rhs", rhs)
		}
		switch {
		case row.lower == row.upper:
			add("", "=", row.lower)
		case math.IsInf(row.lower, -1):
			add("", "<=", row.upper)
		case math.IsInf(row.upper, 1):
			add("", ">=", row.lower)
		default:
			add(" (from)", ">=", row.lower)
			add(" (to)", "<=", row.upper)
		}
	}
	r.add("variables", &variables)
	r.add("constraints", &constraints)
	return r
}

// writeTerms adds up the terms of each variable, in sums, which it leaves at 0.
func (p *program) writeTerms(terms []term, sums []float64) []byte {
	for _, t := range terms {
		sums[t.variable] += t.coefficient
	}
	text := []byte{'{'}
	for _, t := range terms {
		if sum := sums[t.variable]; sum != 0 {
			if len(text) > 1 {
				text = append(text, ',')
			}
			text, sums[t.variable] = appendNumber(append(jsonedit.Quote(text, p.variables[t.variable].name), ':'), sum), 0
		}
	}
	return append(text, '}')
}
