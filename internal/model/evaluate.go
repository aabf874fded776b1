package model

import (
	"slices"

	"alphacut/internal/fuzzy"
	"alphacut/internal/model/input"
)

// Evaluate asks for the cuts and measures of a fuzzy expression.
type Evaluate struct {
	Expression *Expression  `validate:"-"`
	CompareTo  *Expression  `validate:"-"`
	Goal       *fuzzy.Ramp  `validate:"-"`
	Shapes     fuzzy.Shapes `validate:"-"`
	Levels     []float64

	terms int
}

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
	evaluateSchema   = input.NewSchema("expression", "levels goal compare_to shape")
	operators        = []Operator{Add, Subtract, Multiply, Divide}
	expressionSchema = input.NewSchema("", "add subtract multiply divide center core left right spread")
)

func (q *Evaluate) decode(r *input.Reader) {
	q.Levels = []float64{0, 0.5, 1}
	for f := r.Object(evaluateSchema); f.Next(); {
		switch f.Name {
		case "expression":
			q.Expression = new(q.readExpression(r))
		case "compare_to":
			q.CompareTo = new(q.readExpression(r))
		case "levels":
			q.Levels = readLevels(r)
		case "goal":
			q.Goal = new(readRamp(r, eitherSense))
		case "shape":
			q.Shapes = readShapes(r)
		}
	}
}

// readExpression recurses no deeper than the reader lets a document nest.
func (q *Evaluate) readExpression(r *input.Reader) (e Expression) {
	if q.terms++; q.terms > MaxExpressionTerms {
		r.Abandon("/expression", "the expressions have more than %d terms, the limit; evaluate them in parts", MaxExpressionTerms)
	}
	if r.Peek() != '{' {
		return Expression{Number: readNumber(r)}
	}
	var form numberForm
	fields, f := 0, r.Object(expressionSchema)
	for ; f.Next(); fields++ {
		if !slices.Contains(operators, Operator(f.Name)) {
			form.read(r, f.Name)
			continue
		}
		e.Operator = Operator(f.Name)
		for l := r.List(input.Limit{Min: 2, Max: MaxExpressionTerms, Bytes: expressionBytes}); l.Next(); {
			e.Operands = append(e.Operands, q.readExpression(r))
		}
	}
	switch {
	case !f.Sound():
	case e.Operator == "":
		e.Number = form.finish(r, &f)
	case fields > 1:
		r.Fail("takes one operation and nothing beside it; nest them to combine several")
	}
	return e
}

func (q *Evaluate) check(r *input.Reader) {
	if !q.Shapes.Left.Bounded() || !q.Shapes.Right.Bounded() {
		r.FailAt("/shape", `must be "linear" or "power" here, since arithmetic needs cuts that end`)
	}
}

// Cut is the range of an expression at one level.
type Cut struct {
	Level float64 `json:"level"`
	Low   float64 `json:"low"`
	High  float64 `json:"high"`
}

// Evaluation is the reply to an Evaluate.
type Evaluation struct {
	Cuts        []Cut    `json:"cuts"`
	Possibility *float64 `json:"possibility,omitzero"`
	Necessity   *float64 `json:"necessity,omitzero"`
	Order       string   `json:"order,omitzero"`
}

// Outcome implements Reply.
func (*Evaluation) Outcome() (Status, int) { return Optimal, 1 }

// Stamp implements Reply. An evaluation has no envelope to hold the stamp.
func (*Evaluation) Stamp(string, Stats) {}

// Report implements Reply.
func (e *Evaluation) Report() Report {
	report := Report{Table: [][]string{{"level", "low", "high"}}}
	if e.Possibility != nil {
		report.Lines = []string{"possibility: " + brief(*e.Possibility), "necessity: " + brief(*e.Necessity)}
	}
	if e.Order != "" {
		report.Lines = append(report.Lines, "order: "+e.Order)
	}
	for _, cut := range e.Cuts {
		report.Table = append(report.Table, []string{brief(cut.Level), brief(cut.Low), brief(cut.High)})
	}
	return report
}
