package schema

import (
	"slices"

	"alphacut/internal/fuzzy"
)

// MaxExpressionTerms is the most terms in the expressions of one request.
const MaxExpressionTerms = 10_000

// Operator names an arithmetic operation.
type Operator string

// The operators.
const (
	Add      Operator = "add"
	Subtract Operator = "subtract"
	Multiply Operator = "multiply"
	Divide   Operator = "divide"
)

// Expression is a number or, if it has an operator, a fold from the left.
type Expression struct {
	Number   fuzzy.Number
	Operator Operator
	Operands []Expression
}

var (
	operators                        = []Operator{Add, Subtract, Multiply, Divide}
	operandLimit                     = Limit{Min: 2, Max: MaxExpressionTerms, Bytes: 200}
	expressionType, expressionFields = describeExpressions()
)

func describeExpressions() (expression, fields *Type) {
	operation := &Type{Class: UnionClass, Name: "Operation", Doc: "One operation, folded from the left."}
	expression = &Type{Class: UnionClass, Name: "Expression", Doc: "A fuzzy number, or an operation.", OneOf: []*Type{fuzzyType, operation}}
	all := slices.Clone(numberFields.Fields)
	for k, name := range []string{"Sum", "Difference", "Product", "Quotient"} {
		operands := describe(string(operators[k]), &Type{Class: ListClass, Item: expression, Limit: operandLimit}, true, "")
		operation.OneOf, all = append(operation.OneOf, newObjectType(name+"Expression", "An operation.", operands)), append(all, operands)
	}
	return expression, newObjectType("", "", optional(all...)...)
}

// NewExpression returns a kind of expression. All those that it reads share one limit.
func NewExpression() Kind[Expression] {
	return Kind[Expression]{Type: expressionType, Read: new(expressions).readExpression}
}

type expressions struct {
	terms int
}

// readExpression recurses no deeper than the reader lets a document nest.
func (q *expressions) readExpression(r *Reader) (e Expression) {
	if q.terms++; q.terms > MaxExpressionTerms {
		r.Abandon("/expression", "the expressions have more than %d terms, the limit; evaluate them in parts", MaxExpressionTerms)
	}
	if r.Peek() != '{' {
		return Expression{Number: readNumber(r)}
	}
	var form numberForm
	fields, f := 0, r.walk(expressionFields)
	for ; f.next(); fields++ {
		if !slices.Contains(operators, Operator(f.name())) {
			form.read(r, f.name())
			continue
		}
		e.Operator = Operator(f.name())
		for l := r.list(operandLimit); l.next(); {
			e.Operands = append(e.Operands, q.readExpression(r))
		}
	}
	switch {
	case !f.sound():
	case e.Operator == "":
		e.Number = form.finish(r, &f)
	case fields > 1:
		r.Fail("takes one operation and nothing beside it; nest them to combine several")
	}
	return e
}
