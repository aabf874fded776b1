package flow

import (
	"errors"
	"fmt"
	"slices"

	"alphacut/internal/approx"
	"alphacut/internal/crisp/graph/maxflow"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
	"alphacut/internal/model/schema"
	"alphacut/internal/solvers/level"
)

// describeNodes names some nodes of a graph.
func describeNodes(g *parts.Graph, nodes []int32, separator string) string {
	return schema.Enumerate(len(nodes), separator, func(k int) string { return g.Name(nodes[k]).String() })
}

func fromExistence(existence float64) string {
	return "from existence " + schema.Figure(existence) + " down, "
}

// unlimitedPath explains a kernel's unbounded flow. Other errors pass through.
func unlimitedPath(g *parts.Graph, where string, err error) error {
	path, ok := errors.AsType[*maxflow.UnboundedError](err)
	if !ok {
		return err
	}
	nodes := slices.DeleteFunc(path.Nodes, func(v int32) bool { return int(v) >= g.Nodes.Len() })
	return &level.Unbounded{Reason: fmt.Sprintf("%snothing limits the flow along %s; give one of its arcs a capacity",
		where, describeNodes(g, nodes, " → "))}
}

// shortage explains why a network with all its arcs has no feasible flow: it
// names the nodes that need more than can reach them.
func (r *ranked) shortage(kernel *maxflow.Network, supplies []parts.Terminal) *answer.Answer {
	starved, needy := kernel.Starved(), make([]bool, r.Nodes.Len())
	need, reach, bounded := 0.0, 0.0, false
	for _, s := range supplies {
		if starved[s.Node] && int(s.Node) < len(needy) {
			need, reach, needy[s.Node] = need+max(-s.Amount, 0), reach+max(s.Amount, 0), s.Amount < 0
		}
	}
	for rank, pipe := range r.pipes {
		switch u, v := r.from[rank], r.to[rank]; {
		case int(v) == len(needy): // an outlet for what is spared
		case starved[u] && !starved[v] && pipe.Lower > 0:
			need, needy[u], bounded = need+pipe.Lower, true, true
		case starved[v] && !starved[u]:
			reach += pipe.Capacity
		}
	}
	var nodes []int32
	for v, is := range needy {
		if is {
			nodes = append(nodes, int32(v))
		}
	}
	if r.nodes > len(needy) && approx.AtMost(need, reach) {
		return answer.NoSolution("the lower bounds force more flow into some nodes than those take")
	}
	if len(nodes) == 0 || approx.AtMost(need, reach) {
		return answer.NoSolution("no flow meets every bound and supply, though it misses by little more than rounding")
	}
	figure := func(x float64) string { return schema.Figure(r.units.amount(x)) }
	purpose := ""
	if bounded {
		purpose = ", counting the lower bounds of the arcs that leave"
	}
	return answer.NoSolution("even with every arc, the need at %s is %s%s, but at most %s can get there: %s short",
		describeNodes(&r.Graph, nodes, ", "), figure(need), purpose, figure(reach), figure(need-reach))
}
