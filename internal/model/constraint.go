package model

import (
	"math"
	"strconv"

	"alphacut/internal/fuzzy"
	"alphacut/internal/model/input"
)

// Relation says on which sides a constraint binds.
type Relation int

// The relations.
const (
	Exactly Relation = iota
	AtMost
	AtLeast
)

// Constraint is a row of a linear program.
type Constraint struct {
	Name      *ID
	End       int32 // its terms run from the last row's End up to here
	Relation  Relation
	RHS       fuzzy.Number
	Tolerance fuzzy.Ramp
}

// Term is a coefficient of a variable.
type Term struct {
	Variable    int32
	Coefficient float64
}

var constraintSchema = input.NewSchema("terms relation rhs", "name tolerance")

func (q *LinearProgram) readConstraint(r *input.Reader, row int32) Constraint {
	c := Constraint{Tolerance: fuzzy.Hard(fuzzy.NoMore, 0)}
	for f := r.Object(constraintSchema); f.Next(); {
		switch f.Name {
		case "name":
			c.Name = new(readID(r))
		case "terms":
			q.readTerms(r, row)
		case "relation":
			c.Relation = Relation(r.Choice("=", "<=", ">="))
		case "rhs":
			if kind := r.Peek(); kind == '0' || kind == '"' {
				c.RHS = fuzzy.Crisp(r.Bound())
			} else {
				c.RHS = readNumber(r)
			}
		case "tolerance":
			if c.Tolerance = readAmountRamp(r, fuzzy.NoMore); c.Tolerance.IsBroken() {
				r.FailIn("/points", `is not allowed in a tolerance; use "full", "zero" and "power"`)
			}
		}
	}
	if math.IsInf(c.RHS.Hi, 1) && c.Relation != AtMost || math.IsInf(c.RHS.Hi, -1) && c.Relation != AtLeast {
		r.FailIn("/rhs", "%s", input.WrongInfinity)
	}
	c.End = int32(len(q.Terms))
	return c
}

func (q *LinearProgram) readTerms(r *input.Reader, row int32) {
	r.Entries(`an object that gives each variable's coefficient, such as {"x": 2, "y": 1}`, func(key []byte) {
		r.Reserve(termBytes)
		switch index, fresh := q.mentioned.intern(r, spell(key)); {
		case !fresh && q.lastUse[index] == row:
			r.Repeated(string(key))
		case fresh:
			q.lastUse = append(q.lastUse, row)
			fallthrough
		default:
			q.lastUse[index] = row
			q.Terms = input.Append(q.Terms, Term{index, r.Number()})
		}
	})
}

// resolveTerms renumbers the terms' variables by their place in the list.
func (q *LinearProgram) resolveTerms(r *input.Reader) {
	column := make([]int32, q.mentioned.Len())
	for k, id := range q.mentioned.IDs {
		var found bool
		if column[k], found = q.Names.find(id.spelling()); !found {
			pointer := "/constraints/" + strconv.Itoa(int(q.lastUse[k])) + "/terms" + input.Step(id.Text())
			q.Names.resolve(r, id, place{list: pointer}, "no variable has the name %s")
		}
	}
	for k := range q.Terms {
		q.Terms[k].Variable = column[q.Terms[k].Variable]
	}
	q.mentioned, q.lastUse = Names{}, nil
}

// Label names a constraint for a message.
func (q *LinearProgram) Label(row int) string {
	if name := q.Constraints[row].Name; name != nil {
		return name.String()
	}
	return "/constraints/" + strconv.Itoa(row)
}
