package parts

import (
	"slices"
	"strconv"

	"alphacut/internal/model/schema"
)

// Planned is the part of a request that holds the caller's own plan. P is the plan's shape.
type Planned[P any] struct {
	Plan *P // nil if there is none
}

// HasPlan reports whether the request has a plan.
func (p *Planned[P]) HasPlan() bool {
	return p.Plan != nil
}

// FieldOfPlan returns the field of the plan, which needs at least one of its own fields. List is the
// request's list in which a table's column may hold the plan, if there is one.
func (p *Planned[P]) FieldOfPlan(name, list string, fields func(plan *P) []schema.Field) schema.Field {
	var plan P
	object := schema.NewObject(name, "A plan in the form of a solution, whose other fields are ignored.", fields(&plan)...)
	if list != "" {
		object.Axes = []string{list}
	}
	object = object.Checked(func(r *schema.Reader, given schema.Given) {
		if !slices.ContainsFunc(object.FieldNames(), given.Has) {
			r.FailIn("/"+object.Fields[0].Name, "is required; send a solution in full detail")
		}
	})
	kind := schema.Convert(object, func(schema.Given) *P { return new(plan) })
	return schema.Default("plan", kind, schema.To(&p.Plan), nil, "Your own plan, in the form of a solution. It is scored beside the optimum.")
}

// TakePlan gives the request a plan of its own to complete, since copies of a request share theirs.
func (p *Planned[P]) TakePlan() *P {
	p.Plan = new(*p.Plan)
	return p.Plan
}

// planEntryBytes is what one entry of a plan takes, from reading it to its score.
const planEntryBytes = 320

// PlanList describes a list of a plan.
func PlanList[V any](name string, item schema.Kind[V], to *[]V, doc string) schema.Field {
	return schema.Optional(name, schema.Slice(item, schema.Limit{Max: MaxRoutes, Bytes: planEntryBytes}), schema.To(to), doc)
}

// AmountsField describes the form of a plan that has a figure for each item of a list.
func AmountsField(to *[]float64, list string) schema.Field {
	return PlanList("amounts", schema.Number, to, "Instead: a figure for each of the `"+list+"`, as a table's column has it.")
}

// OrRow returns a kind that is a plain value, or else a row of the answer as CSV that has the value in one column.
func OrRow[V any](name, column string, plain schema.Kind[V], others ...string) schema.Kind[V] {
	row := schema.Record(name+"Row", "A row of the answer as a table.", func(value *V) []schema.Field {
		return []schema.Field{schema.Required(column, plain, schema.To(value), "")}
	})
	return schema.Either(name, "", plain, row.Ignoring(others...))
}

// InPlan returns the location of an entry of one of a plan's lists, or of a field of that.
func InPlan(list string, entry int, field string) schema.Location {
	if field == "" {
		return schema.Location{List: "/plan/" + list + "/" + strconv.Itoa(entry)}
	}
	return schema.At("/plan/"+list, entry, field)
}

// CheckPosition reports whether a list of the request has a position.
func CheckPosition(r *schema.Reader, at func() schema.Location, position int32, count int, list string) bool {
	if int(position) >= count && r.Faults() < schema.MaxFaults {
		r.FailAt(at().Pointer(), "is %d, but the %s are numbered from 0 to %d", position, list, count-1)
	}
	return int(position) < count
}

// CheckPositions makes sure that a list of the request has each position of a plan's list.
func CheckPositions(r *schema.Reader, positions []int32, count int, list string) {
	for k, position := range positions {
		CheckPosition(r, func() schema.Location { return InPlan(list, k, "") }, position, count, list)
	}
}

// ResolveAll returns the indices of the ids in one of a plan's lists.
func ResolveAll(r *schema.Reader, names *schema.Names, ids []schema.ID, list, sentence string) []int32 {
	indices := make([]int32, len(ids))
	for k, id := range ids {
		var found bool
		if indices[k], found = names.Find(id); !found {
			names.Resolve(r, id, InPlan(list, k, ""), sentence)
		}
	}
	return indices
}

// CheckAmounts reports whether a plan has one figure for each item of a list, and nothing beside them.
func CheckAmounts(r *schema.Reader, amounts []float64, count int, list string, hasRival bool) bool {
	switch {
	case hasRival:
		r.FailAt("/plan/amounts", "cannot stand beside another form of the plan; keep one of them")
	case len(amounts) != count:
		r.FailAt("/plan/amounts", "must have a figure for each of the %d %s, got %d", count, list, len(amounts))
	}
	return r.Clean()
}

// Marked returns the items of a list that a plan marks with 1.
func Marked(r *schema.Reader, amounts []float64, count int, list string, hasRival bool) []int32 {
	items := []int32{}
	if !CheckAmounts(r, amounts, count, list, hasRival) {
		return items
	}
	for k, amount := range amounts {
		if amount == 1 {
			items = append(items, int32(k))
		} else if amount != 0 && r.Faults() < schema.MaxFaults {
			r.FailAt(InPlan("amounts", k, "").Pointer(), "must be 1 or a mark such as x for what is chosen, and else 0 or empty, got %s", schema.Figure(amount))
		}
	}
	return items
}

// CheckOnce makes sure that one of a plan's lists has no item twice. It returns the items in rising order.
func CheckOnce(r *schema.Reader, items []int32, list string) []int32 {
	sorted := slices.Sorted(slices.Values(items))
	for k := 1; k < len(sorted) && r.Clean(); k++ {
		if sorted[k] == sorted[k-1] {
			first := slices.Index(items, sorted[k])
			second := first + 1 + slices.Index(items[first+1:], sorted[k])
			r.FailAt(InPlan(list, second, "").Pointer(), "repeats entry %d; list each once", first)
		}
	}
	return sorted
}
