package parts

import (
	"cmp"
	"math"
	"slices"

	"alphacut/internal/approx"
	"alphacut/internal/fuzzy"
	"alphacut/internal/model/schema"
)

// RoutePlan is a caller's own path.
type RoutePlan struct {
	Arcs []int32 // in travel order
	// Gaps are the pairs of the plan's nodes that no arc joins.
	Gaps [][2]int32

	arcs    []int32
	nodes   []schema.ID
	amounts []float64
}

// PlanField implements model.Solvable.
func (q *Roads) PlanField() schema.Field {
	return q.FieldOfPlan("RoutePlan", "arcs", func(p *RoutePlan) []schema.Field {
		return []schema.Field{
			PlanList("arcs", OrRow("PlanArc", "arc", schema.Index, "id", "from", "to", "length", "arc_existence"), &p.arcs, "In travel order, by position in the request."),
			PlanList("nodes", schema.AnyID, &p.nodes, "Instead: the nodes in travel order. Between two, the arc of least mean length is taken."),
			AmountsField(&p.amounts, "arcs"),
		}
	})
}

// CheckPlan implements model.Solvable.
func (q *Roads) CheckPlan(r *schema.Reader) {
	p := q.TakePlan()
	p.Arcs, p.Gaps = p.arcs, nil
	nodes := ResolveAll(r, &q.Nodes, p.nodes, "nodes", "no arc names the node %s")
	CheckPositions(r, p.arcs, len(q.From), "arcs")
	switch {
	case !r.Clean():
	case p.amounts != nil:
		p.Arcs = q.inTravelOrder(Marked(r, p.amounts, len(q.From), "arcs", p.arcs != nil || p.nodes != nil))
	case p.arcs == nil:
		q.join(p, nodes)
	case p.nodes != nil && !q.passes(p.arcs, nodes):
		r.FailAt("/plan/nodes", `are not the nodes of the plan's "arcs"; keep the list that you have changed, and leave out the other`)
	}
}

// passes reports whether some arcs join some nodes in turn.
func (q *Roads) passes(arcs, nodes []int32) bool {
	if len(nodes) != len(arcs)+1 {
		return false
	}
	for k, arc := range arcs {
		ends := [2]int32{q.From[arc], q.To[arc]}
		if ends != [2]int32{nodes[k], nodes[k+1]} && ends != [2]int32{nodes[k+1], nodes[k]} {
			return false
		}
	}
	return true
}

// join takes the arc of least mean between each two nodes. One that is absent counts only if there is no other.
func (q *Roads) join(p *RoutePlan, nodes []int32) {
	const none = -1
	best := map[[2]int32]int32{}
	for k := 1; k < len(nodes); k++ {
		best[[2]int32{nodes[k-1], nodes[k]}] = none
	}
	shapes := q.Shapes
	if !shapes.Bounded() {
		shapes = fuzzy.Shapes{}
	}
	isBetter := func(arc, other int32) bool {
		if isThere := q.IsThere(arc); isThere != q.IsThere(other) {
			return isThere
		}
		return q.Lengths[arc].Mean(shapes) < q.Lengths[other].Mean(shapes)
	}
	offer := func(arc int32, ends [2]int32) {
		if other, wanted := best[ends]; wanted && (other == none || isBetter(arc, other)) {
			best[ends] = arc
		}
	}
	for arc := range int32(len(q.From)) {
		offer(arc, [2]int32{q.From[arc], q.To[arc]})
		if q.TwoWay(int(arc)) {
			offer(arc, [2]int32{q.To[arc], q.From[arc]})
		}
	}
	for k := 1; k < len(nodes); k++ {
		if ends := [2]int32{nodes[k-1], nodes[k]}; best[ends] == none {
			p.Gaps = append(p.Gaps, ends)
		} else {
			p.Arcs = append(p.Arcs, best[ends])
		}
	}
}

// IsThere reports whether an arc exists surely enough to be used.
func (q *Roads) IsThere(arc int32) bool {
	return q.Existence[arc] > 0 && approx.AtMost(q.MinExistence, q.Existence[arc])
}

// inTravelOrder follows some arcs from the source. Those that it does not get to come last.
func (q *Roads) inTravelOrder(arcs []int32) []int32 {
	touching, isTaken := map[int32][]int32{}, map[int32]bool{}
	for _, arc := range arcs {
		touching[q.From[arc]] = append(touching[q.From[arc]], arc)
		touching[q.To[arc]] = append(touching[q.To[arc]], arc)
	}
	ordered := make([]int32, 0, len(arcs))
	for at := q.Source; len(touching[at]) > 0; {
		arc := touching[at][0]
		touching[at] = touching[at][1:]
		if !isTaken[arc] {
			isTaken[arc] = true
			ordered = append(ordered, arc)
			at = q.From[arc] + q.To[arc] - at
		}
	}
	return append(ordered, slices.DeleteFunc(arcs, func(arc int32) bool { return isTaken[arc] })...)
}

// TreePlan is a caller's own tree.
type TreePlan struct {
	Edges []int32 // rising, and without those that are built

	edges   []int32
	amounts []float64
}

// PlanField implements model.Solvable.
func (e *Edges) PlanField() schema.Field {
	return e.FieldOfPlan("TreePlan", "edges", func(p *TreePlan) []schema.Field {
		edge := OrRow("PlanEdge", "edge", schema.Index, "id", "from", "to", "cost", "mean", "stddev", "spread")
		return []schema.Field{PlanList("edges", edge, &p.edges, "By position in the request."), AmountsField(&p.amounts, "edges")}
	})
}

// CheckPlan implements model.Solvable.
func (e *Edges) CheckPlan(r *schema.Reader) {
	p := e.TakePlan()
	CheckPositions(r, p.edges, len(e.From), "edges")
	p.Edges = CheckOnce(r, p.edges, "edges")
	if p.amounts != nil {
		p.Edges = Marked(r, p.amounts, len(e.From), "edges", p.edges != nil)
	}
	if r.Clean() {
		p.Edges = slices.DeleteFunc(p.Edges, func(edge int32) bool { return e.Built[edge] })
	}
}

// FlowPlan is a caller's own flow.
type FlowPlan struct {
	Flows []ArcFlow // positive, by rising arc

	flows   []listedFlow
	amounts []float64
}

// listedFlow is an entry of a plan. A row of the answer as CSV shows its direction by the node that it leaves.
type listedFlow struct {
	ArcFlow
	from *schema.ID
}

// FlowPlanField describes the plan of a flow model.
func FlowPlanField(planned *Planned[FlowPlan]) schema.Field {
	flow := schema.Record("PlanFlow", "What one arc carries.", func(f *listedFlow) []schema.Field {
		return []schema.Field{
			schema.Required("arc", schema.Index, schema.To(&f.Arc), "Its position in the request."),
			schema.Required("flow", schema.NonNegative, schema.To(&f.Flow), ""),
			schema.Default("reverse", schema.Bool, schema.To(&f.Reverse), false, "The flow runs against the arc's direction."),
			schema.Optional("from", Nullable(schema.AnyID), schema.To(&f.from), "Instead of `reverse`: the node that the flow leaves."),
		}
	}).Ignoring("id", "to")
	return planned.FieldOfPlan("FlowPlan", "arcs", func(p *FlowPlan) []schema.Field {
		return []schema.Field{PlanList("flows", flow, &p.flows, "An arc that is left out carries nothing."), AmountsField(&p.amounts, "arcs")}
	})
}

// CheckFlows completes a plan, for a request that lists so many arcs. A negative amount runs against its arc.
func (g *Graph) CheckFlows(r *schema.Reader, p *FlowPlan, arcs int) {
	p.Flows = []ArcFlow{}
	if p.amounts != nil && CheckAmounts(r, p.amounts, arcs, "arcs", p.flows != nil) {
		for arc, amount := range p.amounts {
			p.Flows = append(p.Flows, ArcFlow{Arc: int32(arc), Flow: math.Abs(amount), Reverse: amount < 0})
		}
	}
	positions := make([]int32, len(p.flows))
	for k, f := range p.flows {
		positions[k] = f.Arc
		if !CheckPosition(r, func() schema.Location { return InPlan("flows", k, "arc") }, f.Arc, arcs, "arcs") {
			continue
		}
		if f.from != nil {
			node := g.Node(r, *f.from, InPlan("flows", k, "from"))
			f.Reverse = node != g.From[f.Arc]
			if f.Reverse && node != g.To[f.Arc] {
				r.FailAt(InPlan("flows", k, "from").Pointer(), "is no end of the arc %d, which joins %s and %s", f.Arc, g.Name(g.From[f.Arc]), g.Name(g.To[f.Arc]))
			}
		}
		p.Flows = append(p.Flows, f.ArcFlow)
	}
	CheckOnce(r, positions, "flows")
	p.Flows = slices.DeleteFunc(p.Flows, func(f ArcFlow) bool { return f.Flow == 0 })
	slices.SortFunc(p.Flows, func(a, b ArcFlow) int { return cmp.Compare(a.Arc, b.Arc) })
}

// PlanField implements model.Solvable.
func (n *Network) PlanField() schema.Field {
	return FlowPlanField(&n.Planned)
}

// CheckPlan implements model.Solvable.
func (n *Network) CheckPlan(r *schema.Reader) {
	n.CheckFlows(r, n.TakePlan(), n.Listed())
}
