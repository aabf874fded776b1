package model

import (
	"alphacut/internal/fuzzy"
	"alphacut/internal/model/input"
)

// RandomSpanningTree asks for the best tree when costs are fuzzy and random.
type RandomSpanningTree struct {
	Graph      `validate:"-"`
	Costs      []RandomCost
	Goal       fuzzy.Ramp    `validate:"-"`
	Shapes     fuzzy.Shapes  `validate:"-"`
	Measure    fuzzy.Measure `field:"measure" validate:"oneof=possibility necessity"`
	Confidence float64       `field:"confidence" validate:"gte=0.5,lt=1"`
}

// RandomCost is a symmetric fuzzy number whose centre is normally distributed.
type RandomCost struct {
	Mean   float64 `json:"mean"`
	StdDev float64 `json:"stddev"`
	Spread float64 `json:"spread"`
}

var (
	randomTreeSchema = input.NewSchema("edges confidence goal", "measure shape")
	randomEdgeSchema = input.NewSchema("from to mean", "stddev spread")
)

func (q *RandomSpanningTree) decode(r *input.Reader) {
	q.Measure = fuzzy.Possibility
	for f := r.Object(randomTreeSchema); f.Next(); {
		switch f.Name {
		case "edges":
			q.Costs = input.Slice(r, atLeastOne(MaxArcs, treeEdgeBytes), func(int) RandomCost { return q.readEdge(r) })
		case "confidence":
			q.Confidence = r.Number()
		case "goal":
			q.Goal = readRamp(r, fuzzy.NoMore)
		case "measure":
			q.Measure = fuzzy.Measure(r.Word())
		case "shape":
			q.Shapes = readShapes(r)
		}
	}
}

func (q *RandomSpanningTree) readEdge(r *input.Reader) (cost RandomCost) {
	for f := r.Object(randomEdgeSchema); f.Next(); {
		switch f.Name {
		case "from", "to":
			q.readEnd(r, f.Name)
		case "mean":
			cost.Mean = r.Number()
		case "stddev":
			cost.StdDev = r.NonNegative()
		case "spread":
			cost.Spread = r.NonNegative()
		}
	}
	return cost
}

func (*RandomSpanningTree) check(*input.Reader) {}
