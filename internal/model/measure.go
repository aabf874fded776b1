package model

// Measure describes one figure of a solution.
type Measure struct {
	Name   string `json:"name"`
	Doc    string `json:"meaning"`
	Always bool   `json:"always"` // every solution has it
	Better Better `json:"better,omitzero"`
	Whole  bool   `json:"-"`
	// Unless names a field of the request beside which a table of scenarios has no column for this measure.
	Unless string `json:"-"`
}

// Better says which way a measure is better. It is empty for one that only describes.
type Better string

const (
	neither Better = ""
	lower   Better = "lower"
	higher  Better = "higher"
	bySense Better = "sense" // as the request's sense says
)

// Comparison says how a model's solutions are compared, and what they hold.
type Comparison struct {
	// JudgedBy lists the model's own measure. The first that a solution has counts.
	JudgedBy []string `json:"judged_by"`
	// Safety lists what a front trades that against, in the same way.
	Safety []string `json:"safety,omitzero"`
	// Floor is an option that leaves out the points of a front below some safety, and changes no other.
	Floor string    `json:"floor,omitzero"`
	Plan  PlanShape `json:"plan_shape"`
}

// PlanShape is the kind of thing that a solution is.
type PlanShape string

const (
	routePlan     PlanShape = "route"
	treePlan      PlanShape = "tree"
	flowPlan      PlanShape = "flow"
	shipmentsPlan PlanShape = "shipments"
	pairsPlan     PlanShape = "pairs"
	itemsPlan     PlanShape = "items"
	valuesPlan    PlanShape = "values"
	orderPlan     PlanShape = "order"
	periodsPlan   PlanShape = "periods"
	timetablePlan PlanShape = "timetable"
)

func always(name string, better Better, doc string) Measure {
	return Measure{Name: name, Doc: doc, Better: better, Always: true}
}

func sometimes(name string, better Better, doc string) Measure {
	return Measure{Name: name, Doc: doc, Better: better}
}

// satisfaction is the measure of soft limits. Whose says which of them it is taken from.
func satisfaction(whose string) Measure {
	return always("satisfaction", higher, "From 1, met in full, to 0, not at all: "+whose+".")
}

var (
	possibility = sometimes("possibility", higher, "From 0 to 1: how well the goal can be met, if things go well.")
	necessity   = sometimes("necessity", higher, "From 0 to 1: how surely the goal is met, even if things go badly.")
	existence   = always("existence", higher, "From 0 to 1: how surely the most doubtful link that it uses is there.")
)
