package model

import (
	"math"
	"slices"
	"strconv"

	"github.com/go-json-experiment/json/jsontext"

	"alphacut/internal/fuzzy"
	"alphacut/internal/model/input"
)

// LinearProgram asks for the optimum of a program with fuzzy right-hand sides.
type LinearProgram struct {
	Names       Names `validate:"-"` // of the variables
	Variables   []Variable
	Constraints []Constraint
	Terms       []Term       // of all constraints, in order
	Shapes      fuzzy.Shapes `validate:"-"`
	Sense       string       `field:"sense" validate:"oneof=min max"`
	Interaction Interaction  `field:"interaction" validate:"oneof=none ellipsoid"`
	Reward      *Reward      `validate:"-"`
	Levels      []float64    // falling and distinct; nil if there is a reward

	mentioned Names   // the variables that terms name; the list may come after them
	lastUse   []int32 // for each of those, the last constraint that named it
}

// Variable is a column of a program. Its bounds may be infinite.
type Variable struct {
	Cost, Lower, Upper float64
}

// Reward is the worth of possibility: F(h) = Weight·h^Power.
type Reward struct {
	Weight, Power, MinPossibility float64
}

var (
	programSchema  = input.NewSchema("variables constraints", "sense interaction shape reward levels")
	variableSchema = input.NewSchema("name", "cost lower upper free")
	rewardSchema   = input.NewSchema("weight", "power min_possibility")
)

func (q *LinearProgram) decode(r *input.Reader) {
	q.Sense, q.Interaction = "min", Independent
	for f := r.Object(programSchema); f.Next(); {
		switch f.Name {
		case "variables":
			q.Variables = input.Slice(r, atLeastOne(MaxVariables, variableBytes), func(int) Variable { return q.readVariable(r) })
		case "constraints":
			limit := input.Limit{Max: MaxVariables, Bytes: variableBytes}
			q.Constraints = input.Slice(r, limit, func(k int) Constraint { return q.readConstraint(r, int32(k)) })
		case "sense":
			q.Sense = r.Word()
		case "interaction":
			q.Interaction = Interaction(r.Word())
		case "shape":
			q.Shapes = readShapes(r)
		case "reward":
			q.Reward = readReward(r)
		case "levels":
			q.Levels = readLevels(r)
		}
	}
}

func (q *LinearProgram) readVariable(r *input.Reader) Variable {
	var name ID
	v, free := Variable{Upper: math.Inf(1)}, false
	f := r.Object(variableSchema)
	for f.Next() {
		switch f.Name {
		case "name":
			name = readID(r)
		case "cost":
			v.Cost = r.Number()
		case "lower":
			v.Lower = r.Limit(-1)
		case "upper":
			v.Upper = r.Limit(1)
		case "free":
			free = r.Bool()
		}
	}
	switch {
	case !f.Sound():
		return v
	case free && f.Has("lower") && !math.IsInf(v.Lower, 0):
		r.FailIn("/lower", `contradicts "free", which means no lower bound; keep one of them`)
	case free:
		v.Lower = math.Inf(-1)
	case !fuzzy.AtMost(v.Lower, v.Upper):
		r.FailIn("/upper", `must not be below the lower bound, %s, got %s; set "lower", or "free": true`, input.Figure(v.Lower), input.Figure(v.Upper))
	}
	v.Upper = max(v.Lower, v.Upper)
	q.Names.define(r, name, "name")
	return v
}

func readReward(r *input.Reader) *Reward {
	reward := &Reward{Power: 1}
	for f := r.Object(rewardSchema); f.Next(); {
		switch f.Name {
		case "weight":
			reward.Weight = r.Positive()
		case "power":
			reward.Power = r.Positive()
		case "min_possibility":
			reward.MinPossibility = r.Between(0, 1)
		}
	}
	return reward
}

func readLevels(r *input.Reader) []float64 {
	return input.Slice(r, atLeastOne(MaxLevels, 0), func(int) float64 { return r.Between(0, 1) })
}

func (q *LinearProgram) check(r *input.Reader) {
	q.resolveTerms(r)
	if q.Interaction == Ellipsoid && q.Shapes.Left != q.Shapes.Right {
		r.FailAt("/shape", `must be one shape for both sides when the interaction is "ellipsoid"`)
	}
	const noLevelZero = `must be above 0, since this shape's cut at level 0 has no end; raise it, or use "linear" or "power"`
	bounded := q.Shapes.Left.Bounded() && q.Shapes.Right.Bounded()
	switch zero := slices.Index(q.Levels, 0); {
	case q.Reward != nil && q.Levels != nil:
		r.FailAt("/levels", `cannot stand beside "reward", which chooses the level itself; keep one of them`)
	case q.Reward != nil && q.Reward.MinPossibility == 0 && !bounded:
		r.FailAt("/reward/min_possibility", noLevelZero)
	case zero >= 0 && !bounded:
		r.FailAt("/levels/"+strconv.Itoa(zero), noLevelZero)
	case q.Reward == nil && q.Levels == nil:
		q.Levels = []float64{0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1}
		if bounded {
			q.Levels = append(q.Levels, 0)
		}
	}
	slices.Sort(q.Levels)
	slices.Reverse(q.Levels)
	q.Levels = slices.CompactFunc(q.Levels, fuzzy.Equal)
}

// Assignment is a solution of the linear-program model.
type Assignment struct {
	Point
	Values NamedValues `json:"values"`
}

// NamedValues holds a value for each variable.
type NamedValues struct {
	Names  []ID
	Values []float64
}

// MarshalJSONTo writes the values as an object, in the order of the request.
func (v NamedValues) MarshalJSONTo(enc *jsontext.Encoder) error {
	return writeObject(enc, len(v.Values), func(k int) (string, float64) { return v.Names[k].Text(), v.Values[k] })
}

// Entries implements Solution.
func (a Assignment) Entries() int { return len(a.Values.Values) }

func (a Assignment) describe() (heading, text string) {
	return "values", enumerate(a.Entries(), inReport, ", ", func(k int) string {
		return a.Values.Names[k].Text() + " = " + brief(a.Values.Values[k])
	})
}
