// Package repair holds what the repairs of several models share. A repair is some changes to an
// infeasible request, none of which can be left out or made smaller, with which it has a solution.
package repair

import (
	"context"
	"math"

	"alphacut/internal/approx"
	"alphacut/internal/crisp/graph/maxflow"
	"alphacut/internal/fuzzy"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/schema"
)

// Level is the satisfaction that a repair makes possible.
const Level = 0.5

// Options returns those of a solve that serves a repair. It shares nothing, since its request is another.
func Options(options answer.Options, detail answer.Detail) answer.Options {
	return answer.Options{Detail: detail, Memory: options.Memory}
}

// Network is some supplies, some demands and the arcs between them.
type Network struct {
	Nodes int

	from, to   []int32
	capacities []float64
	demands    []Demand
	outlets    []int32 // the arc of each demand
}

// Demand is a ramp that a repair may lower.
type Demand struct {
	Node   int32
	Amount float64 // that the node needs from the network
	Met    float64 // apart from that
	Ramp   fuzzy.Ramp
	At     schema.Location
	Name   string
}

func (n *Network) superSource() int32 { return int32(n.Nodes) }
func (n *Network) superSink() int32   { return int32(n.Nodes + 1) }

// Add adds an arc.
func (n *Network) Add(from, to int32, capacity float64) {
	n.from, n.to = append(n.from, from), append(n.to, to)
	n.capacities = append(n.capacities, capacity)
}

// Give adds a supply.
func (n *Network) Give(node int32, supply float64) {
	n.Add(n.superSource(), node, supply)
}

// Want adds a demand.
func (n *Network) Want(d Demand) {
	n.demands, n.outlets = append(n.demands, d), append(n.outlets, int32(len(n.from)))
	n.Add(d.Node, n.superSink(), d.Amount)
}

// LowerDemands lowers each demand to what it gets in a maximum flow, and returns those amounts too. No
// demand could then be higher unless another were lower. The flow only grows as the demands get ever
// larger shares of their amounts, so a shortage is spread and does not fall on whoever comes last.
func (n *Network) LowerDemands(ctx context.Context) (changes []answer.Change, received []float64, err error) {
	const shares = 20
	kernel, err := maxflow.New(ctx, n.Nodes+2, n.from, n.to)
	if err != nil {
		return nil, nil, err
	}
	for arc, capacity := range n.capacities {
		kernel.SetBounds(int32(arc), 0, capacity)
	}
	for share := 1.0; share <= shares; share++ {
		for k, d := range n.demands {
			amount := d.Amount * (share / shares)
			if d.Amount == math.Trunc(d.Amount) {
				amount = math.Floor(amount)
			}
			kernel.SetBounds(n.outlets[k], 0, amount)
		}
		kernel.SetExcess(n.superSource(), math.Inf(1))
		kernel.SetExcess(n.superSink(), math.Inf(-1))
		if _, err := kernel.Route(ctx); err != nil {
			return nil, nil, err
		}
	}
	for k, d := range n.demands {
		amount := kernel.Flow(n.outlets[k])
		if approx.AtMost(d.Amount, amount) {
			amount = d.Amount
		} else {
			changes = append(changes, answer.RampChange(d.At, d.Name, d.Ramp, Level, d.Met+amount))
		}
		received = append(received, amount)
	}
	return changes, received, nil
}
