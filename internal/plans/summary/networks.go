package summary

import (
	"cmp"
	"slices"
	"strings"

	"alphacut/internal/model"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
)

const existence = "existence"

func route(p parts.Path) string {
	const ends = 3 // the nodes that are named at each end of a long route
	if len(p.Arcs) == 0 {
		return "stay at " + name(p.Nodes[0])
	}
	var stops []string
	for k, node := range p.Nodes {
		if k < ends || k >= len(p.Nodes)-ends || len(p.Nodes) == 2*ends+1 {
			stops = append(stops, name(node))
		} else if k == ends {
			stops = append(stops, "…")
		}
	}
	return "take " + strings.Join(stops, " → ") + ", with a length of " + about(p.Length)
}

// ShortestPath tells of routes.
func ShortestPath(q *model.ShortestPath) Story {
	ranks, meaning := byGoal(q.Goal, q.Measure, "length")
	return Story{Noun: "route", Ranks: ranks, Safety: existence, Advice: advice(route), Meaning: meaning, Outcome: "length"}
}

// ParetoPath tells of routes that no other beats.
func ParetoPath(q *model.ParetoPath) Story {
	story := Story{
		Noun: "route", Ranks: []Rank{less("core_high", "likely length"), less("high", "worst length"), less("low", "best length")},
		Advice: advice(route), Outcome: "length",
		Choice: func(count int) string {
			return "of these " + counted(count, "route") + ", each is shorter than another at its best, as is likely, or at its worst"
		},
		Meaning: always("routes are compared by their best, likely and worst lengths, with no goal"),
	}
	if q.Optimism != nil {
		story.Ranks = []Rank{less("score", "score")}
		story.Meaning = func(m answer.Measures) string {
			return "its score of " + figure(m.Get("score")) + " weighs the best case by " + percent(*q.Optimism) + ", and the worst by the rest"
		}
	}
	return story
}

func link(g *parts.Graph, arc int32) string {
	return name(g.Name(g.From[arc])) + "–" + name(g.Name(g.To[arc]))
}

func build(g *parts.Graph, edges []int32) string {
	if len(edges) == 0 {
		return "build nothing, since all is joined already"
	}
	return "build " + list(len(edges), ", ", func(k int) string { return link(g, edges[k]) })
}

// SpanningTree tells of trees.
func SpanningTree(q *model.SpanningTree) Story {
	ranks, meaning := byGoal(q.Goal, q.Measure, "cost")
	return Story{
		Noun: "tree", Ranks: ranks, Safety: existence, Meaning: meaning, Outcome: "cost",
		Choice: func(count int) string {
			return counted(count, "tree") + " trade a low likely cost against a narrow spread"
		},
		Advice: advice(func(t model.CostedTree) string { return build(&q.Graph, t.Edges) + ", at a cost of " + about(t.Cost) }),
	}
}

func randomStory(q *parts.RandomEdges, claim string) Story {
	measure := string(q.Measure)
	return Story{Noun: "tree", Ranks: []Rank{more(measure, measure)}, Outcome: "cost", Meaning: func(m answer.Measures) string {
		return "at a confidence of " + percent(q.Confidence) + " and " + judged(q.Measure, m.Get(measure), claim)
	}}
}

// RandomSpanningTree tells of a tree.
func RandomSpanningTree(q *model.RandomSpanningTree) Story {
	story := randomStory(&q.RandomEdges, "the cost keeps within the goal")
	story.Advice = advice(func(t model.RandomTree) string {
		return build(&q.Graph, t.Edges) + ", at a mean cost of " + figure(t.Cost.Mean)
	})
	return story
}

// BottleneckTree tells of a tree.
func BottleneckTree(q *model.BottleneckTree) Story {
	story := randomStory(&q.RandomEdges, "every link keeps within the goal")
	story.Advice = advice(func(t model.EvenTree) string { return build(&q.Graph, t.Edges) })
	return story
}

const existenceMeaning = "existence says how surely the least sure link in use is there"

// MaxFlow tells of flows.
func MaxFlow(q *model.MaxFlow) Story {
	return Story{
		Noun: "flow", Ranks: []Rank{more("value", "value")}, Safety: existence,
		Meaning: always("the value is what gets from " + name(q.Name(q.Source)) + " to " + name(q.Name(q.Target)) + ", and " + existenceMeaning),
		Advice: advice(func(f model.CutFlow) string {
			clause := "send " + figure(f.Measures.Get("value")) + " over " + counted(len(f.Flows), "link")
			if len(f.Cut) == 0 {
				return clause
			}
			return clause + ", with the bottleneck at " + list(len(f.Cut), ", ", func(k int) string { return link(&q.Graph, f.Cut[k]) })
		}),
	}
}

// meanCost adds to a sentence that a cost is a mean, if some are vague.
func meanCost(vague *parts.VagueCosts, meaning func(answer.Measures) string) func(answer.Measures) string {
	if !vague.Any() {
		return meaning
	}
	return func(m answer.Measures) string { return meaning(m) + "; vague costs count by their means" }
}

func costing(m answer.Measures, total *answer.Fuzzy) string {
	if total == nil {
		return ", at a cost of " + figure(m.Get("cost"))
	}
	return ", at a mean cost of " + figure(m.Get("cost")) + " that may run from " + figure(total.Corners()[0]) + " to " + figure(total.Corners()[3])
}

// MinCostFlow tells of flows.
func MinCostFlow(q *model.MinCostFlow) Story {
	return Story{
		Noun: "flow", Ranks: []Rank{less("cost", "cost")}, Safety: existence, Outcome: "cost",
		Meaning: meanCost(&q.Vague, always("every demand is met, and "+existenceMeaning)),
		Advice: advice(func(f model.CostedFlow) string {
			return "use " + counted(len(f.Flows), "link") + costing(f.Measures, f.Total)
		}),
	}
}

func deliver(sinks []parts.Terminal, received []float64) string {
	return "deliver " + list(len(sinks), ", ", func(k int) string { return figure(received[k]) + " to " + name(sinks[k].ID) })
}

// Sharing tells of shares.
func Sharing(q *model.Sharing) Story {
	story := Story{
		Noun: "sharing", Ranks: []Rank{less("max_share", "largest share"), more("total", "total")}, Safety: existence,
		Meaning: always("all that can be delivered is shared so that the largest share, for its weight, is as small as it can be"),
		Advice:  advice(func(s model.Shares) string { return deliver(q.Sinks, s.Received) }),
	}
	if q.Criterion == model.MaxMin {
		story.Ranks[0] = more("min_amount", "least amount")
		story.Meaning = always("all that can be delivered is shared so that the least amount, for its weight, is as large as it can be")
	}
	return story
}

// Rationing tells of rations.
func Rationing(q *model.Rationing) Story {
	return Story{
		Noun: "plan", Ranks: []Rank{more("satisfaction", "satisfaction")}, Safety: existence, Meaning: satisfied("demand"),
		Advice: advice(func(s model.Rations) string { return deliver(q.Sinks, s.Received) }),
	}
}

// FlexibleFlow tells of a flow.
func FlexibleFlow(q *model.FlexibleFlow) Story {
	return Story{
		Noun: "flow", Ranks: []Rank{more("satisfaction", "satisfaction"), more("value", "value")}, Meaning: satisfied("goal or bound"),
		Advice: advice(func(f parts.Flow) string {
			clause := "send " + figure(f.Measures.Get("value")) + " from " + name(q.Name(q.Source)) + " to " + name(q.Name(q.Target))
			stretched := slices.DeleteFunc(slices.Clone(f.Flows), func(f parts.ArcFlow) bool { return q.Arcs[f.Arc].Capacity.Satisfaction(f.Flow) == 1 })
			if len(stretched) == 0 {
				return clause + ", with no link above its capacity"
			}
			return clause + ", which stretches " + list(len(stretched), ", ", func(k int) string { return link(&q.Graph, stretched[k].Arc) })
		}),
	}
}

// Transportation tells of shipments.
func Transportation(q *model.Transportation) Story {
	limits := "supply or demand"
	if q.Budget != nil {
		limits = "supply, demand or budget"
	}
	return Story{
		Noun: "plan", Ranks: []Rank{more("satisfaction", "satisfaction"), less("cost", "cost")}, Meaning: meanCost(&q.Vague, satisfied(limits)), Outcome: "cost",
		Advice: advice(func(s model.Shipping) string {
			total := 0.0
			for _, shipment := range s.Shipments {
				total += shipment.Amount
			}
			return "ship " + figure(total) + " on " + counted(len(s.Shipments), "route") + costing(s.Measures, s.Total) +
				cmp.Or(shortOnes("; less than wanted goes to ", s.Sinks), shortOnes("; more than wanted comes from ", s.Sources))
		}),
	}
}
