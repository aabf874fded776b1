package parts

import "alphacut/internal/model/schema"

// PairsPlan is a caller's own choice of pairs.
type PairsPlan struct {
	Pairs []int32 // rising
	// Strangers are the members that the plan puts together though they are no pair.
	Strangers [][2]int32

	listed  []listedPair
	amounts []float64
}

type listedPair struct {
	position    *int32
	left, right *schema.ID
}

// PairSides are the two sides of a list of pairs, with the words for their members.
type PairSides struct {
	Left, Right         *schema.Names
	LeftWord, RightWord string
}

// DescribePlan returns the field of a plan. Others are the further columns of the answer as CSV.
func (p *Pairs) DescribePlan(name string, sides PairSides, others ...string) schema.Field {
	pair := schema.Record(name+"Pair", "A pair that is used, by its position or by its two ids.", func(l *listedPair) []schema.Field {
		return []schema.Field{
			schema.Optional("pair", Nullable(schema.Index), schema.To(&l.position), "Its position in the request."),
			schema.Optional(sides.LeftWord, Nullable(schema.AnyID), schema.To(&l.left), ""),
			schema.Optional(sides.RightWord, Nullable(schema.AnyID), schema.To(&l.right), ""),
		}
	}).Ignoring(append(others, "id")...)
	return p.FieldOfPlan(name, "pairs", func(plan *PairsPlan) []schema.Field {
		return []schema.Field{PlanList("assignments", pair, &plan.listed, "The pairs that are used."), AmountsField(&plan.amounts, "pairs")}
	})
}

// CompletePlan finds the pairs of the plan.
func (p *Pairs) CompletePlan(r *schema.Reader, sides PairSides) {
	plan := p.TakePlan()
	plan.Strangers = nil
	if plan.amounts != nil {
		plan.Pairs = Marked(r, plan.amounts, len(p.Left), "pairs", plan.listed != nil)
		return
	}
	members := make([][2]int32, len(plan.listed))
	entryOf := make(map[[2]int32]int, len(members))
	for k, listed := range plan.listed {
		members[k] = p.membersOf(r, sides, k, listed)
		if first, seen := entryOf[members[k]]; seen && r.Clean() {
			r.FailAt(InPlan("assignments", k, "").Pointer(), "repeats entry %d; list each once", first)
		}
		entryOf[members[k]] = k
	}
	plan.Pairs = []int32{}
	for pair := range int32(len(p.Left)) {
		ends := [2]int32{p.Left[pair], p.Right[pair]}
		if _, isUsed := entryOf[ends]; isUsed {
			plan.Pairs = append(plan.Pairs, pair)
			delete(entryOf, ends)
		}
	}
	for _, ends := range members {
		if _, isLeft := entryOf[ends]; isLeft {
			plan.Strangers = append(plan.Strangers, ends)
		}
	}
}

func (p *Pairs) membersOf(r *schema.Reader, sides PairSides, k int, listed listedPair) (members [2]int32) {
	at := func() schema.Location { return InPlan("assignments", k, "pair") }
	if listed.position == nil && (listed.left == nil || listed.right == nil) {
		r.FailAt(at().Pointer(), "is required, unless there are a %q and a %q", sides.LeftWord, sides.RightWord)
		return members
	}
	if listed.position != nil && CheckPosition(r, at, *listed.position, len(p.Left), "pairs") {
		members = [2]int32{p.Left[*listed.position], p.Right[*listed.position]}
	}
	named := members
	if listed.left != nil {
		named[0] = sides.Left.Resolve(r, *listed.left, InPlan("assignments", k, sides.LeftWord), "no "+sides.LeftWord+" has the id %s")
	}
	if listed.right != nil {
		named[1] = sides.Right.Resolve(r, *listed.right, InPlan("assignments", k, sides.RightWord), "no "+sides.RightWord+" has the id %s")
	}
	if listed.position != nil && named != members && r.Clean() {
		r.FailAt(at().Pointer(), `joins %s and %s, but the entry names others; leave out "pair" if you have changed the ids`, sides.Left.IDs[members[0]], sides.Right.IDs[members[1]])
	}
	return named
}
