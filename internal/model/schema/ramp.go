package schema

import (
	"math"
	"slices"

	"alphacut/internal/approx"
	"alphacut/internal/fuzzy"
)

// MaxRampPoints is the most points of a broken line.
const MaxRampPoints = 1000

// eitherSense lets a ramp face whichever way its numbers say.
const eitherSense fuzzy.Sense = 0

// curveBytes is the size of a ramp's power, or of one of its points.
const curveBytes = 48

var (
	lineFields = []Field{
		describe("full", Number.Type, true, "The value that still satisfies fully."), describe("zero", Number.Type, true, "The value at which satisfaction ends."),
		{Name: "power", Type: exponent.Type, Default: "1", Doc: "The power that the line is raised to."},
	}
	pointsField = describe("points", &Type{Class: ListClass, Item: numbers(2, 2), Limit: Limit{Min: 2, Max: MaxRampPoints, Bytes: curveBytes}}, true, "")
	rampFields  = newObjectType("", "", optional(append(slices.Clone(lineFields), pointsField)...)...)
	rampForms   = []*Type{
		Number.Type,
		newObjectType("RampLine", "Satisfaction is 1 at `full` and on its good side, and 0 at `zero` and beyond.", lineFields...),
		newObjectType("RampPoints", "Satisfaction is linear between points [x, satisfaction]. x rises, and satisfaction never turns back.", pointsField),
	}
)

// The kinds of ramp.
var (
	AtMost     = rampKind(fuzzy.NoMore, 0)
	AtLeast    = rampKind(fuzzy.NoLess, 0)
	EitherRamp = rampKind(eitherSense, 0)
	// Ceiling is an at-most ramp that may be no limit at all.
	Ceiling = rampKind(fuzzy.NoMore, 1)
)

func rampKind(sense fuzzy.Sense, unlimited int) Kind[fuzzy.Ramp] {
	t := &Type{Class: RampClass, Name: "Ramp", Doc: "A soft limit. A bare number is a hard one.", Sense: sense, Fields: lineFields, OneOf: rampForms, Range: Number.Range}
	t.Range.Unlimited = unlimited
	return Kind[fuzzy.Ramp]{Type: t, literal: func(r fuzzy.Ramp) string { return Number.literal(r.Full) }, Read: func(r *Reader) fuzzy.Ramp {
		switch r.Peek() {
		case '0', '"':
			return fuzzy.Hard(facing(sense, true), r.limit(unlimited))
		case '{':
			return readRampObject(r, sense)
		}
		r.Unexpected(`a limit: a number, {"full": …, "zero": …} or {"points": …}`)
		return fuzzy.Ramp{}
	}}
}

// NotNegative is the check of a ramp that has no negative number.
func NotNegative(r *Reader, ramp fuzzy.Ramp) {
	if least := min(ramp.Full, ramp.Zero); least < 0 {
		r.Fail("must not reach below 0, got %s", Figure(least))
	}
}

// NoPoints is the check of a ramp that is one line.
func NoPoints(r *Reader, ramp fuzzy.Ramp) {
	if ramp.IsBroken() {
		r.FailIn("/points", `is not allowed here; use "full", "zero" and "power"`)
	}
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

func readRampObject(r *Reader, sense fuzzy.Sense) fuzzy.Ramp {
	var points []fuzzy.Point
	full, zero, power := 0.0, 0.0, 1.0
	f := r.walk(rampFields)
	for f.next() {
		switch f.name() {
		case "full":
			full = r.number()
		case "zero":
			zero = r.number()
		case "power":
			r.Reserve(curveBytes)
			power = exponent.Read(r)
		case "points":
			for l := r.list(pointsField.Type.Limit); l.next(); {
				points = append(points, readRampPoint(r))
			}
		}
	}
	switch {
	case !f.sound():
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

func straightRamp(r *Reader, sense fuzzy.Sense, full, zero, power float64) fuzzy.Ramp {
	switch {
	case approx.Within(full, zero, approx.Noise):
		zero = full
	case sense == fuzzy.NoMore && full > zero:
		r.Fail(`is an "at most" limit, so "full" (%s) must not be above "zero" (%s); swap them`, Figure(full), Figure(zero))
	case sense == fuzzy.NoLess && full < zero:
		r.Fail(`is an "at least" limit, so "full" (%s) must not be below "zero" (%s); swap them`, Figure(full), Figure(zero))
	}
	return fuzzy.Line(sense, full, zero, power)
}

func readRampPoint(r *Reader) (p fuzzy.Point) {
	for l := r.list(Limit{Min: 2, Max: 2}); l.next(); {
		if l.index == 0 {
			p.X = r.number()
		} else {
			p.Satisfaction = Share.Read(r)
		}
	}
	return p
}

func brokenRamp(r *Reader, sense fuzzy.Sense, points []fuzzy.Point) fuzzy.Ramp {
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
			r.FailIn("/points", "x must rise from point to point, but %s follows %s", Figure(p.X), Figure(before.X))
			return fuzzy.Ramp{}
		case float64(sense)*(p.Satisfaction-before.Satisfaction) > 0:
			r.FailIn("/points", "%s, but it turns back at x = %s", course, Figure(p.X))
			return fuzzy.Ramp{}
		}
	}
	return fuzzy.Broken(sense, points)
}

// WarnIfNarrow warns of a ramp on a whole number that has no whole value inside, and so acts as a hard limit.
func WarnIfNarrow(r *Reader, ramp fuzzy.Ramp, at Location) {
	if ramp.IsHard() || !r.Warnings.HasRoom(NarrowRamp) || math.Floor(min(ramp.Full, ramp.Zero))+1 < max(ramp.Full, ramp.Zero) {
		return
	}
	limit, way := "at most", "higher"
	if ramp.Sense == fuzzy.NoLess {
		limit, way = "at least", "lower"
	}
	r.Warn(NarrowRamp, at.Pointer(), `has no whole value between "full" (%s) and "zero" (%s), so it means %s %s; satisfaction is 0 at "zero" itself, so set that one %s to allow it`,
		Figure(ramp.Full), Figure(ramp.Zero), limit, Figure(ramp.WholeLimit(1)), way)
}
