package parts

import (
	"math"
	"slices"

	"alphacut/internal/approx"
	"alphacut/internal/fuzzy"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/schema"
)

// BoundRule says at which levels an arc's lower bound holds.
type BoundRule string

// The rules for lower bounds.
const (
	Always    BoundRule = "always"     // at every level, so the arc must be there
	IfPresent BoundRule = "if_present" // at the levels that have the arc
)

var boundRule = schema.Choice("LowerBounds", "Whether a lower bound holds at every level, or only at those that have its arc.", Always, IfPresent)

// Network is what the flow models with uncertain arcs have in common. Once it is linked,
// the request's arcs are followed by a twin for each that is two-way, in the other direction.
type Network struct {
	Graph
	Planned[FlowPlan]
	Arcs         []Pipe
	Existence    []float64
	LowerBounds  BoundRule
	MinExistence float64
	Vague        VagueCosts // by position in the request

	twoWay []int32 // the arc of each twin
}

// Pipe is an arc that carries flow. Capacity may be infinite.
type Pipe struct {
	Lower, Capacity, Cost float64
}

// PipeFields says which fields a model's arcs have, beside the capacity.
type PipeFields struct {
	Lower, Cost bool
}

// ArcsField describes the arcs.
func (n *Network) ArcsField(name, doc string, has PipeFields) schema.Field {
	var pipe Pipe
	var cost fuzzy.Number
	var twoWay bool
	var fields []schema.Field
	if has.Cost {
		fields = append(fields, schema.Required("cost", schema.Fuzzy, schema.To(&cost), "For each unit of flow. It may be negative. A vague one counts by its mean."))
	}
	fields = append(fields, schema.Default("capacity", schema.Capacity.Or("flexible-flow takes capacities that are soft"), schema.To(&pipe.Capacity), math.Inf(1), "Unlimited if left out."))
	if has.Lower {
		fields = append(fields, schema.Default("lower", schema.NonNegative.Or("flexible-flow takes bounds that are soft"), schema.To(&pipe.Lower), 0, "The least that it must carry."))
	}
	for k, f := range fields {
		fields[k] = schema.Editable(f, &n.Arcs, func(arc int) bool {
			pipe.Cost = cost.Lo
			return (f.Name != "cost" || cost.IsCrisp() && !n.Vague.Any()) && n.editPipe(arc, f.Name, pipe)
		})
	}
	existence := schema.Editable(Existence(&n.Existence), &n.Existence, func(arc int) bool {
		schema.MoveLast(&n.Existence, arc)
		return copyToTwin(n, n.Existence, arc)
	})
	fields = append(fields, existence, schema.Default("two_way", schema.Bool, schema.To(&twoWay), false, "It may carry flow either way."))
	arc := n.ArcObject(name, doc, fields...).Checked(func(r *schema.Reader, _ schema.Given) {
		pipe.Cost = n.Vague.Note(r, len(n.Arcs), cost)
		switch {
		case !approx.AtMost(pipe.Lower, pipe.Capacity):
			r.FailIn("/lower", "must not be above the capacity, %s, got %s", schema.Figure(pipe.Capacity), schema.Figure(pipe.Lower))
		case twoWay && (pipe.Lower > 0 || pipe.Cost < 0):
			r.FailIn("/two_way", "does not go with a lower bound or a negative cost, which have a direction; write two arcs")
		case twoWay:
			r.Reserve(FlowArcBytes)
			n.twoWay = append(n.twoWay, int32(len(n.Arcs)))
		}
		n.Arcs = schema.Append(n.Arcs, Pipe{min(pipe.Lower, pipe.Capacity), pipe.Capacity, pipe.Cost})
	})
	return schema.Required("arcs", schema.Items(arc, AtLeastOne(MaxArcs, FlowArcBytes)), schema.Discard, "The network. An arc is one-way unless it is `two_way`.")
}

// editPipe gives an arc one field of a pipe, if that leaves nothing for the arc's checks to doubt.
func (n *Network) editPipe(arc int, field string, read Pipe) bool {
	pipe := &n.Arcs[arc]
	plain := pipe.Lower == 0 || pipe.Lower < pipe.Capacity // else the lower bound may have been rounded
	switch field {
	case "cost":
		pipe.Cost = read.Cost
	case "capacity":
		pipe.Capacity = read.Capacity
	default:
		pipe.Lower = read.Lower
	}
	_, twoWay := slices.BinarySearch(n.twoWay, int32(arc))
	return plain && pipe.Lower <= pipe.Capacity && (!twoWay || pipe.Lower == 0 && pipe.Cost >= 0) && copyToTwin(n, n.Arcs, arc)
}

// copyToTwin reports whether an arc is one of the request's.
func copyToTwin[V any](n *Network, column []V, arc int) bool {
	requested := len(column) - len(n.twoWay)
	if k, twoWay := slices.BinarySearch(n.twoWay, int32(arc)); twoWay {
		column[requested+k] = column[arc]
	}
	return arc < requested
}

// LowerBoundsField describes the choice of a rule.
func (n *Network) LowerBoundsField() schema.Field {
	return schema.Default("lower_bounds", boundRule, schema.To(&n.LowerBounds), Always, boundRule.Doc)
}

// Link adds the twins.
func (n *Network) Link(r *schema.Reader) {
	n.Graph.Link(r, "/arcs")
	for _, arc := range n.twoWay {
		n.From, n.To = append(n.From, n.To[arc]), append(n.To, n.From[arc])
		n.Arcs, n.Existence = append(n.Arcs, n.Arcs[arc]), append(n.Existence, n.Existence[arc])
	}
}

// Listed returns how many arcs the request has, without the twins.
func (n *Network) Listed() int {
	return len(n.Arcs) - len(n.twoWay)
}

// TwoWay reports whether an arc of the request may carry flow against its direction.
func (n *Network) TwoWay(arc int32) bool {
	_, found := slices.BinarySearch(n.twoWay, arc)
	return found
}

// Requested returns an arc's position in the request, and whether it is that arc's twin.
func (n *Network) Requested(arc int32) (position int32, reverse bool) {
	if k := int(arc) - n.Listed(); k >= 0 {
		return n.twoWay[k], true
	}
	return arc, false
}

// ArcFlow is a positive flow on one arc.
type ArcFlow struct {
	Arc     int32      `json:"arc" doc:"Its position in the request."`
	ID      *schema.ID `json:"id,omitzero" doc:"Its own id, if any arc has one."`
	Flow    float64    `json:"flow"`
	Reverse bool       `json:"reverse,omitzero" doc:"The flow runs against the arc's direction."`
}

// Flow is the part of a solution that says what each arc carries.
type Flow struct {
	answer.Point
	Flows []ArcFlow `json:"flows" doc:"The positive flows, by rising arc."`

	graph *Graph
}

// NewFlow returns the solution of some flows, by rising arc.
func (g *Graph) NewFlow(point answer.Point, flows []ArcFlow) Flow {
	for k := range flows {
		flows[k].ID = g.OwnIDs.Own(flows[k].Arc)
	}
	return Flow{point, flows, g}
}

// NewFlow is the Graph's, but first sets the flows of twins against their arcs'.
func (n *Network) NewFlow(point answer.Point, flows []ArcFlow) Flow {
	if len(n.twoWay) == 0 {
		return n.Graph.NewFlow(point, flows)
	}
	for k := range flows {
		flows[k].Arc, flows[k].Reverse = n.Requested(flows[k].Arc)
	}
	slices.SortStableFunc(flows, func(a, b ArcFlow) int { return int(a.Arc - b.Arc) })
	net := flows[:0]
	for _, f := range flows {
		last := len(net) - 1
		switch {
		case last < 0 || net[last].Arc != f.Arc:
			net = append(net, f)
		case approx.Within(net[last].Flow, f.Flow, 100*approx.Noise):
			net = net[:last]
		default:
			net[last].Flow, net[last].Reverse = approx.Tidy(math.Abs(net[last].Flow-f.Flow)), f.Flow > net[last].Flow
		}
	}
	return n.Graph.NewFlow(point, net)
}

// Entries implements answer.Solution.
func (f Flow) Entries() int { return len(f.Flows) }

// Tables implements answer.Solution.
func (f Flow) Tables() []answer.Table {
	return []answer.Table{{Title: "flows", Columns: []string{"arc", "id", "from", "to", "flow"}, Len: len(f.Flows), Row: func(k int) []answer.Cell {
		return f.graph.Cells(f.Flows[k].Arc, f.Flows[k].Reverse, answer.Number(f.Flows[k].Flow))
	}}}
}

// Terminal is a node with a figure of its own.
type Terminal struct {
	Node   int32
	Amount float64
	ID     schema.ID
}

// Supply is a network that some sources feed, and some sinks share.
type Supply struct {
	Network
	Sources []Terminal // Amount is the supply, which may be infinite
	Sinks   []Terminal // Amount is the model's own
}

// Fields describes the request, with sinks that have one more field.
func (q *Supply) Fields(sink string, claim func(amount *float64) schema.Field) []schema.Field {
	var t Terminal
	node := schema.Required("node", schema.AnyID, func(id schema.ID) { t.ID = q.Mention(id) }, "A node of the network. None is listed twice.")
	list := func(item schema.Object, to *[]Terminal) schema.Kind[int] {
		return schema.List(item, AtLeastOne(MaxArcs, TerminalBytes), func(schema.Given) { *to = schema.Append(*to, t) })
	}
	supply := schema.Default("supply", schema.Capacity.Or("transportation takes supplies that are soft"), schema.To(&t.Amount), math.Inf(1), "Unlimited if left out.")
	return []schema.Field{
		q.ArcsField("SharingArc", "An arc that carries flow.", PipeFields{}),
		schema.Required("sources", list(schema.NewObject("SharingSource", "A node that gives.", node, supply), &q.Sources), schema.Discard, "The nodes that give."),
		schema.Required("sinks", list(schema.NewObject(sink, "A node that takes.", node, claim(&t.Amount)), &q.Sinks), schema.Discard, "The nodes that take."),
		Least("min_existence", &q.MinExistence),
	}
}

// Link finds the sources and the sinks.
func (q *Supply) Link(r *schema.Reader) {
	q.Network.Link(r)
	listed := make([]string, q.Nodes.Len())
	resolve := func(terminals []Terminal, list string) {
		for k := range terminals {
			t, at, faults := &terminals[k], schema.At(list, k, "node"), r.Faults()
			if t.Node = q.Node(r, t.ID, at); r.Faults() > faults {
				continue
			}
			if listed[t.Node] != "" {
				r.FailAt(at.Pointer(), "%s is already among the %s; list each node once", t.ID, listed[t.Node])
			}
			listed[t.Node] = list[1:]
		}
	}
	resolve(q.Sources, "/sources")
	resolve(q.Sinks, "/sinks")
}

// Delivery is a solution of a Supply.
type Delivery struct {
	Flow
	Received []float64 `json:"received" doc:"The net inflow of each sink, in the order of the request."`
}

// Entries implements answer.Solution.
func (d Delivery) Entries() int { return len(d.Flows) + len(d.Received) }
