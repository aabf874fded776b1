package parts

import (
	"math"
	"slices"
	"strconv"

	"alphacut/internal/approx"
	"alphacut/internal/fuzzy"
	"alphacut/internal/model/schema"
)

// Program is what the two models of linear programs have in common.
type Program struct {
	Planned[ValuesPlan]
	Names       schema.Names // of the variables
	Variables   []Variable
	Constraints []Constraint
	Terms       []Term // of all constraints, in order
	Shapes      fuzzy.Shapes
	Sense       Sense
	Offset      float64
	Levels      []float64 // falling and distinct; nil if the model chooses its own
	Gap         float64
	Sensitivity bool
	Integers    bool // some variable is whole

	// Only a vague program has these, by variable and by term.
	VagueCosts, VagueTerms []fuzzy.Number

	asked     []float64    // the levels as they were given
	mentioned schema.Names // the variables that terms name; the list may come after them
	lastUse   []int32      // for each of those, the last constraint that named it
}

// Variable is a column of a program. Its bounds may be infinite.
type Variable struct {
	Cost, Lower, Upper, StdDev float64
	Integer                    bool
}

// Relation says on which sides a constraint binds.
type Relation string

// The relations.
const (
	Exactly Relation = "="
	AtMost  Relation = "<="
	AtLeast Relation = ">="
)

// Sign returns 1 if a row limits its activity from above, or both ways, and else −1.
func (r Relation) Sign() float64 {
	if r == AtLeast {
		return -1
	}
	return 1
}

var relation = schema.Choice("Relation", "How a row relates to its right-hand side.", Exactly, AtMost, AtLeast)

// Constraint is a row of a linear program.
type Constraint struct {
	Name      *schema.ID
	End       int32 // its terms run from the last row's End up to here
	Relation  Relation
	RHS       fuzzy.Number
	Tolerance fuzzy.Ramp
	StdDev    float64
}

// Term is a coefficient of a variable.
type Term struct {
	Variable    int32
	Coefficient float64
}

// Fields describes the program. In a vague one, costs and coefficients are fuzzy numbers.
func (q *Program) Fields(vague bool) []schema.Field {
	return []schema.Field{
		q.Sense.Field(Minimise),
		schema.Required("variables", schema.Items(q.variable(vague), AtLeastOne(MaxVariables, VariableBytes)), schema.Discard, "What is to be decided."),
		schema.Required("constraints", schema.Items(q.constraint(vague), schema.Limit{Max: MaxVariables, Bytes: VariableBytes}), schema.Discard, "The limits that a plan must keep to."),
		schema.Default("offset", schema.Number, schema.To(&q.Offset), 0, "A constant that is added to the objective."),
		Shape(&q.Shapes),
		schema.Default("gap", schema.Share, schema.To(&q.Gap), 0, "Ends a search for whole values once its plan is proved within this share of the objective."),
		schema.Default("sensitivity", schema.Bool, schema.To(&q.Sensitivity), false, "Adds each row's activity and slack and, unless variables are whole, shadow prices and reduced costs."),
	}
}

const vagueAdvice = "fuzzy-program takes vague costs and coefficients"

func (q *Program) variable(vague bool) schema.Object {
	var v Variable
	var free bool
	name, fields := "Variable", []schema.Field{
		q.Names.Define("name", true, "What the terms and the answer call it."),
		schema.EditableIn(schema.Default("cost", schema.Number.Or(vagueAdvice), schema.To(&v.Cost), 0, "Its coefficient in the objective."),
			&q.Variables, &v, func(v *Variable) *float64 { return &v.Cost }),
		schema.Default("lower", schema.LowerBound, schema.To(&v.Lower), 0, "Its lower bound."),
		schema.Editable(schema.Default("upper", schema.UpperBound, schema.To(&v.Upper), math.Inf(1), "Its upper bound. None if left out."), &q.Variables, func(j int) bool {
			q.Variables[j].Upper = v.Upper
			return q.Variables[j].Lower <= v.Upper
		}),
		schema.Default("free", schema.Bool, schema.To(&free), false, "It has no lower bound."),
		schema.Default("integer", schema.Bool, schema.To(&v.Integer), false, "It takes only whole values."),
	}
	if vague {
		name, fields[1] = "FuzzyVariable", schema.Default("cost", schema.Fuzzy, schema.Column(&q.VagueCosts), fuzzy.Number{}, fields[1].Doc)
		fields = append(fields, schema.Default("stddev", schema.NonNegative, schema.To(&v.StdDev), 0, "The standard deviation of its cost."))
	}
	return schema.NewObject(name, "A variable.", fields...).Checked(func(r *schema.Reader, given schema.Given) {
		switch {
		case free && given.Has("lower") && !math.IsInf(v.Lower, 0):
			r.FailIn("/lower", `contradicts "free", which means no lower bound; keep one of them`)
		case free:
			v.Lower = math.Inf(-1)
		case !approx.AtMost(v.Lower, v.Upper):
			r.FailIn("/upper", `must not be below the lower bound, %s, got %s; set "lower", or "free": true`, schema.Figure(v.Lower), schema.Figure(v.Upper))
		}
		v.Upper = max(v.Lower, v.Upper)
		q.Variables, q.Integers = schema.Append(q.Variables, v), q.Integers || v.Integer
	})
}

func (q *Program) constraint(vague bool) schema.Object {
	const example = `{"x": 2, "y": 1}, with each variable's coefficient`
	var c Constraint
	var column int32
	mention := func(r *schema.Reader, key schema.Spelling) bool {
		var fresh bool
		r.Reserve(TermBytes)
		row := int32(len(q.Constraints))
		if column, fresh = q.mentioned.Intern(r, key); fresh {
			q.lastUse = append(q.lastUse, -1)
		}
		fresh, q.lastUse[column] = q.lastUse[column] != row, row
		return fresh
	}
	name, terms := "Constraint", schema.Map(schema.Number.Or(vagueAdvice), example, mention, func(a float64) { q.Terms = schema.Append(q.Terms, Term{column, a}) }, "variables")
	if vague {
		name, terms = "FuzzyConstraint", schema.Map(schema.Fuzzy, example, mention, func(a fuzzy.Number) {
			q.Terms, q.VagueTerms = schema.Append(q.Terms, Term{Variable: column}), schema.Append(q.VagueTerms, a)
		}, "variables")
	}
	fields := []schema.Field{
		schema.Default("name", Nullable(schema.AnyID), schema.To(&c.Name), nil, "What reasons and shadow prices call it."),
		schema.Required("terms", terms, schema.Discard, "The coefficient of each variable."),
		schema.Required("relation", relation, schema.To(&c.Relation), relation.Doc),
		schema.Editable(schema.Required("rhs", schema.FuzzyBound, schema.To(&c.RHS), "The right-hand side."), &q.Constraints, func(row int) bool {
			q.Constraints[row].RHS = c.RHS
			return !math.IsInf(c.RHS.Hi, 0)
		}),
		schema.Default("tolerance", schema.AtMost.Checked(schema.NotNegative).Checked(schema.NoPoints), schema.To(&c.Tolerance), fuzzy.Hard(fuzzy.NoMore, 0),
			"By how much the row may miss. It takes no `points`."),
	}
	if vague {
		fields = append(fields, schema.Default("stddev", schema.NonNegative, schema.To(&c.StdDev), 0, "The standard deviation of its right-hand side."))
	}
	row := schema.NewObject(name, "A row.", fields...)
	read := row.Read
	row.Read = func(r *schema.Reader) schema.Given { // a faulty row counts too, or the next would seem to repeat its terms
		faults, given := r.Faults(), read(r)
		if r.Faults() == faults && (math.IsInf(c.RHS.Hi, 1) && c.Relation != AtMost || math.IsInf(c.RHS.Hi, -1) && c.Relation != AtLeast) {
			r.FailIn("/rhs", "%s", schema.WrongInfinity)
		}
		c.End = int32(len(q.Terms))
		q.Constraints = schema.Append(q.Constraints, c)
		return given
	}
	return row
}

// LevelsField describes the levels of a curve.
func (q *Program) LevelsField(kind schema.Kind[[]float64], doc string) schema.Field {
	return schema.Default("levels", kind, schema.To(&q.asked), nil, doc)
}

// Link renumbers the terms' variables by their place in the list.
func (q *Program) Link(r *schema.Reader) {
	column := make([]int32, q.mentioned.Len())
	for k, id := range q.mentioned.IDs {
		var found bool
		if column[k], found = q.Names.Find(id); !found {
			pointer := "/constraints/" + strconv.Itoa(int(q.lastUse[k])) + "/terms" + schema.Step(id.Text())
			q.Names.Resolve(r, id, schema.Location{List: pointer}, "no variable has the name %s")
		}
	}
	for k := range q.Terms {
		q.Terms[k].Variable = column[q.Terms[k].Variable]
	}
	q.mentioned, q.lastUse = schema.Names{}, nil
	q.Names.Review(r, schema.Use{List: "/variables", Field: "name"})
}

// NoLevelZero is the sentence for a level of 0 with a shape that has none.
const NoLevelZero = `must be above 0, since this shape's cut at level 0 has no end; raise it, or use "linear" or "power"`

// CheckLevels sets the levels, unless a rival field chooses them.
func (q *Program) CheckLevels(r *schema.Reader, rival string) {
	switch zero := slices.Index(q.asked, 0); {
	case rival != "" && q.asked != nil:
		r.FailAt("/levels", "cannot stand beside %q, which chooses the level itself; keep one of them", rival)
	case rival != "":
		q.Levels = nil
		return
	case zero >= 0 && !q.Shapes.Bounded():
		r.FailAt("/levels/"+strconv.Itoa(zero), NoLevelZero)
	}
	if q.Levels = slices.Clone(q.asked); q.asked == nil {
		if q.Levels = []float64{0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1}; q.Shapes.Bounded() {
			q.Levels = append(q.Levels, 0)
		}
	}
	slices.Sort(q.Levels)
	slices.Reverse(q.Levels)
	q.Levels = slices.CompactFunc(q.Levels, approx.Equal)
}

// TermRange returns where a constraint's terms start and end.
func (q *Program) TermRange(row int32) (start, end int32) {
	if row > 0 {
		start = q.Constraints[row-1].End
	}
	return start, q.Constraints[row].End
}

// Coefficient returns that of a term, whether the program is vague or not.
func (q *Program) Coefficient(term int32) fuzzy.Number {
	if q.VagueTerms != nil {
		return q.VagueTerms[term]
	}
	return fuzzy.Crisp(q.Terms[term].Coefficient)
}

// TotalOf returns the objective of some values, with its offset.
func (q *Program) TotalOf(values []float64) fuzzy.Number {
	total := fuzzy.Crisp(q.Offset)
	for j, x := range values {
		cost := fuzzy.Crisp(q.Variables[j].Cost)
		if q.VagueCosts != nil {
			cost = q.VagueCosts[j]
		}
		total = total.Add(cost.Times(x))
	}
	return total
}

// Label names a constraint for a message.
func (q *Program) Label(row int) string {
	if name := q.Constraints[row].Name; name != nil {
		return name.String()
	}
	return "/constraints/" + strconv.Itoa(row)
}
