package model

import (
	"alphacut/internal/fuzzy"
	"alphacut/internal/model/input"
)

// eitherSense lets a ramp face whichever way its numbers say.
const eitherSense fuzzy.Sense = 0

var rampSchema = input.NewSchema("", "full zero power points")

// readRamp reads a ramp in any of its forms.
func readRamp(r *input.Reader, sense fuzzy.Sense) fuzzy.Ramp {
	switch r.Peek() {
	case '0', '"':
		return fuzzy.Hard(facing(sense, true), r.Number())
	case '{':
		return readRampObject(r, sense)
	}
	r.Unexpected(`a limit: a number, {"full": …, "zero": …} or {"points": …}`)
	return fuzzy.Ramp{}
}

// readCeiling reads an at-most ramp that may be no limit at all.
func readCeiling(r *input.Reader) fuzzy.Ramp {
	if kind := r.Peek(); kind == '0' || kind == '"' {
		return fuzzy.Hard(fuzzy.NoMore, r.Limit(1))
	}
	return readRamp(r, fuzzy.NoMore)
}

// readAmountRamp reads a ramp with no negative number.
func readAmountRamp(r *input.Reader, sense fuzzy.Sense) fuzzy.Ramp {
	ramp := readRamp(r, sense)
	if least := min(ramp.Full, ramp.Zero); least < 0 {
		r.Fail("must not reach below 0, got %s", input.Figure(least))
	}
	return ramp
}

// facing settles the sense of a ramp whose satisfaction falls or rises.
func facing(sense fuzzy.Sense, falls bool) fuzzy.Sense {
	switch {
	case sense != eitherSense:
		return sense
	case falls:
		return fuzzy.NoMore
	default:
		return fuzzy.NoLess
	}
}

func readRampObject(r *input.Reader, sense fuzzy.Sense) fuzzy.Ramp {
	var points []fuzzy.Point
	full, zero, power := 0.0, 0.0, 1.0
	f := r.Object(rampSchema)
	for f.Next() {
		switch f.Name {
		case "full":
			full = r.Number()
		case "zero":
			zero = r.Number()
		case "power":
			r.Reserve(curveBytes)
			power = r.Between(minExponent, maxExponent)
		case "points":
			limit := input.Limit{Min: 2, Max: MaxRampPoints, Bytes: curveBytes}
			for l := r.List(limit); l.Next(); {
				points = append(points, readRampPoint(r))
			}
		}
	}
	switch {
	case !f.Sound():
	case points != nil && (f.Has("full") || f.Has("zero") || f.Has("power")):
		r.Fail(`takes "points", or "full" and "zero", but not a mix`)
	case points != nil:
		return brokenRamp(r, facing(sense, points[0].Satisfaction == 1), points)
	case !f.Has("full"):
		r.FailIn("/full", "is required: the value that still satisfies fully")
	case !f.Has("zero"):
		r.FailIn("/zero", "is required: the value at which satisfaction ends")
	default:
		return straightRamp(r, facing(sense, full <= zero), full, zero, power)
	}
	return fuzzy.Ramp{}
}

func straightRamp(r *input.Reader, sense fuzzy.Sense, full, zero, power float64) fuzzy.Ramp {
	switch {
	case fuzzy.Within(full, zero, fuzzy.Noise):
		zero = full
	case sense == fuzzy.NoMore && full > zero:
		r.Fail(`is an "at most" limit, so "full" (%s) must not be above "zero" (%s); swap them`, input.Figure(full), input.Figure(zero))
	case sense == fuzzy.NoLess && full < zero:
		r.Fail(`is an "at least" limit, so "full" (%s) must not be below "zero" (%s); swap them`, input.Figure(full), input.Figure(zero))
	}
	return fuzzy.Line(sense, full, zero, power)
}

func readRampPoint(r *input.Reader) (p fuzzy.Point) {
	for l := r.List(input.Limit{Min: 2, Max: 2}); l.Next(); {
		if l.Index == 0 {
			p.X = r.Number()
		} else {
			p.Satisfaction = r.Between(0, 1)
		}
	}
	return p
}

func brokenRamp(r *input.Reader, sense fuzzy.Sense, points []fuzzy.Point) fuzzy.Ramp {
	first, course := 1.0, `is an "at most" limit, so satisfaction must fall from 1 to 0`
	if sense == fuzzy.NoLess {
		first, course = 0, `is an "at least" limit, so satisfaction must rise from 0 to 1`
	}
	if points[0].Satisfaction != first || points[len(points)-1].Satisfaction != 1-first {
		r.FailIn("/points", "%s", course)
		return fuzzy.Ramp{}
	}
	for k, p := range points[1:] {
		switch before := points[k]; {
		case p.X <= before.X:
			r.FailIn("/points", "x must rise from point to point, but %s follows %s", input.Figure(p.X), input.Figure(before.X))
			return fuzzy.Ramp{}
		case float64(sense)*(p.Satisfaction-before.Satisfaction) > 0:
			r.FailIn("/points", "%s, but it turns back at x = %s", course, input.Figure(p.X))
			return fuzzy.Ramp{}
		}
	}
	return fuzzy.Broken(sense, points)
}
