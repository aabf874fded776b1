package plans

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/stat/distuv"

	"alphacut/internal/approx"
	"alphacut/internal/fuzzy"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
	"alphacut/internal/model/schema"
)

// mostViolations is how many broken rules a verdict lists.
const mostViolations = 100

// The kinds of violation.
const (
	absent    = "absent"     // it uses what is not there, or not surely enough
	tooMuch   = "too-much"   // it is above an upper limit
	tooLittle = "too-little" // it is below a lower limit
	notWhole  = "not-whole"
	missing   = "missing" // it leaves out what it must have
	wrongWay  = "wrong-way"
	broken    = "disconnected"
	cycle     = "cycle"
	clash     = "clash" // two things that exclude each other
)

// audit gathers the largest violations of a plan.
type audit struct {
	found  []answer.Violation
	isFull bool // only an excess above that of the last can still get in
}

func at(pointer string) schema.Location {
	return schema.Location{List: pointer}
}

// item returns the location of a whole item of a list.
func item[N int | int32](list string, k N) schema.Location {
	return at(list + "/" + strconv.Itoa(int(k)))
}

func field[N int | int32](list string, k N, name string) schema.Location {
	return schema.At(list, int(k), name)
}

func (a *audit) add(kind string, rule schema.Location, excess float64, detail string) {
	const digits = 12 // An excess is a difference, and keeps fewer digits than its terms.
	if a.isFull && excess <= a.found[mostViolations-1].Excess {
		return
	}
	a.found = append(a.found, answer.Violation{Kind: kind, Fault: schema.Fault{Pointer: rule.Pointer(), Detail: detail}, Excess: approx.Shorten(excess, digits)})
	if len(a.found) == 2*mostViolations {
		a.trim()
	}
}

func (a *audit) trim() {
	slices.SortStableFunc(a.found, func(x, y answer.Violation) int { return cmp.Compare(y.Excess, x.Excess) })
	a.isFull = len(a.found) >= mostViolations
	a.found = a.found[:min(len(a.found), mostViolations)]
}

// atMost notes an amount above its limit. What is the start of a sentence, such as "the arc 3 carries".
func (a *audit) atMost(rule schema.Location, amount, limit float64, what func() string) {
	if !approx.AtMost(amount, limit) {
		a.add(tooMuch, rule, amount-limit, what()+" "+answer.Brief(amount)+", but the limit is "+answer.Brief(limit))
	}
}

// atLeast is atMost for a lower limit.
func (a *audit) atLeast(rule schema.Location, amount, limit float64, what func() string) {
	if !approx.AtMost(limit, amount) {
		a.add(tooLittle, rule, limit-amount, what()+" "+answer.Brief(amount)+", but the least is "+answer.Brief(limit))
	}
}

// within notes an amount beyond the end of a soft limit, and returns its satisfaction.
func (a *audit) within(rule schema.Location, amount float64, ramp fuzzy.Ramp, what func() string) float64 {
	if ramp.Sense == fuzzy.NoMore {
		a.atMost(rule, amount, ramp.Zero, what)
	} else {
		a.atLeast(rule, amount, ramp.Zero, what)
	}
	return ramp.Satisfaction(amount)
}

func (a *audit) whole(rule schema.Location, amount float64, what func() string) {
	if off := math.Abs(amount - math.Round(amount)); off > approx.Tolerance {
		a.add(notWhole, rule, off, what()+" "+answer.Brief(amount)+", which is not whole")
	}
}

// present notes the use of something whose existence, or the like, is 0 or below the least that was asked for.
func (a *audit) present(rule schema.Location, level, least float64, what func() string) {
	if level == 0 || !approx.AtMost(least, level) {
		a.add(absent, rule, 0, what()+" is used, but its "+rule.Field+" of "+answer.Brief(level)+" rules it out")
	}
}

// rate returns a point with the verdict.
func (a *audit) rate(point answer.Point) answer.Point {
	a.trim()
	point.Verdict = &answer.Verdict{Feasible: len(a.found) == 0, Violations: a.found}
	return point
}

func said(words string) func() string {
	return func() string { return words }
}

// arcNamed returns the words for an arc or an edge, followed by some more.
func arcNamed(g *parts.Graph, arc int32, more string) func() string {
	return func() string {
		return "the link from " + g.Name(g.From[arc]).String() + " to " + g.Name(g.To[arc]).String() + more
	}
}

// named returns some words around an id.
func named(before string, id schema.ID, after string) func() string {
	return func() string { return before + id.String() + after }
}

func quantileOf(confidence float64) float64 {
	if confidence == 0 {
		return 0
	}
	return distuv.UnitNormal.Quantile(confidence)
}
