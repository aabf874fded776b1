// Package calculator evaluates fuzzy expressions.
package calculator

import (
	"context"
	"math"
	"strconv"

	"alphacut/internal/approx"
	"alphacut/internal/fuzzy"
	"alphacut/internal/model"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/schema"
)

// orderSteps is into how many steps the levels are cut to compare two expressions.
const orderSteps = 1000

// Evaluate returns an expression's cuts, measures and order.
func Evaluate(ctx context.Context, q *model.Evaluate, _ answer.Options) (*model.Evaluation, error) {
	if _, err := support(q.Expression, "/expression"); err != nil {
		return nil, err
	}
	result := &model.Evaluation{}
	for _, h := range q.Levels {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		c := cutAt(q.Expression, h, q.Shapes)
		result.Cuts = append(result.Cuts, model.Cut{Level: h, Low: approx.Tidy(c.Low), High: approx.Tidy(c.High)})
	}
	if q.Goal != nil {
		result.Possibility, result.Necessity = new(measure(q, fuzzy.Possibility)), new(measure(q, fuzzy.Necessity))
	}
	if q.CompareTo == nil {
		return result, nil
	}
	_, err := support(q.CompareTo, "/compare_to")
	if err == nil {
		result.Order, err = compare(ctx, q)
	}
	return result, err
}

func apply(operator schema.Operator, a, b fuzzy.Interval) fuzzy.Interval {
	switch operator {
	case schema.Add:
		return a.Add(b)
	case schema.Subtract:
		return a.Subtract(b)
	case schema.Multiply:
		return a.Multiply(b)
	default:
		return a.Divide(b)
	}
}

// support returns the widest cut of an expression. Every other cut lies inside
// it, so if it can be computed, all can.
func support(e *schema.Expression, pointer string) (result fuzzy.Interval, err error) {
	if e.Operator == "" {
		n := e.Number
		return fuzzy.Interval{Low: n.Lo, High: n.Hi}.Add(fuzzy.Interval{Low: -n.Left, High: n.Right}), nil
	}
	for k := range e.Operands {
		at := pointer + "/" + string(e.Operator) + "/" + strconv.Itoa(k)
		operand, err := support(&e.Operands[k], at)
		switch {
		case err != nil:
			return result, err
		case k == 0:
			result = operand
			continue
		case e.Operator == schema.Divide && operand.Low <= 0 && operand.High >= 0:
			return result, schema.Reject(at, "runs from %s to %s, so it could be 0, and cannot be divided by", schema.Figure(operand.Low), schema.Figure(operand.High))
		}
		if result = apply(e.Operator, result, operand); !(max(-result.Low, result.High) < math.MaxFloat64/4) {
			return result, schema.Reject(at, "makes the result too large to compute; use larger units")
		}
	}
	return result, nil
}

func cutAt(e *schema.Expression, h float64, shapes fuzzy.Shapes) fuzzy.Interval {
	return widen(e, shapes.Left.Reach(h), shapes.Right.Reach(h))
}

// widen returns the cut that reaches the given spreads beyond each core.
func widen(e *schema.Expression, left, right float64) fuzzy.Interval {
	if e.Operator == "" {
		return e.Number.Widen(left, right)
	}
	result := widen(&e.Operands[0], left, right)
	for k := 1; k < len(e.Operands); k++ {
		result = apply(e.Operator, result, widen(&e.Operands[k], left, right))
	}
	return result
}

// measure judges the expression against a goal that may face either way.
func measure(q *model.Evaluate, kind fuzzy.Measure) float64 {
	sign := float64(q.Goal.Sense)
	end := func(h float64) float64 { // of the mirror image, if the goal is "at least"
		if kind == fuzzy.Necessity {
			c := cutAt(q.Expression, 1-h, q.Shapes)
			return max(sign*c.Low, sign*c.High)
		}
		c := cutAt(q.Expression, h, q.Shapes)
		return min(sign*c.Low, sign*c.High)
	}
	switch easiest, zero := end(0), sign*q.Goal.Zero; {
	case approx.AtMost(end(1), sign*q.Goal.Full):
		return 1
	case easiest >= zero || approx.Within(easiest, zero, approx.Noise):
		return 0
	}
	return approx.Tidy(fuzzy.Greatest(1, func(h float64) bool { return end(h) <= sign*q.Goal.Limit(h) }))
}

// compare returns the fuzzy-max order of the two expressions.
func compare(ctx context.Context, q *model.Evaluate) (model.Order, error) {
	less, greater := true, true
	for step := 0; step <= orderSteps && (less || greater); step++ {
		if err := ctx.Err(); err != nil {
			return "", err
		}
		h := float64(step) / orderSteps
		a, b := cutAt(q.Expression, h, q.Shapes), cutAt(q.CompareTo, h, q.Shapes)
		// A cut end that passes through 0 keeps the noise of the numbers it came from.
		noise := approx.Noise * max(math.Abs(a.Low), math.Abs(a.High))
		atMost := func(x, y float64) bool { return approx.AtMost(x, y+noise) }
		less = less && atMost(a.Low, b.Low) && atMost(a.High, b.High)
		greater = greater && atMost(b.Low, a.Low) && atMost(b.High, a.High)
	}
	switch {
	case less && greater:
		return "equal", nil
	case less:
		return "less", nil
	case greater:
		return "greater", nil
	}
	return "incomparable", nil
}
