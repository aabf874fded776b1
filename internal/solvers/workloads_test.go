package solvers_test

// Generated requests of any size, for benchmarks and for tests of interruption.

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"alphacut/internal/model"
)

// workloads take a scale; 1 is the size of the benchmarks.
var workloads = []struct {
	name, model string
	largest     float64 // the scale at which a list reaches its limit
	request     func(d dice, scale float64) object
}{
	{"tree", "spanning-tree", 4, func(d dice, scale float64) object { return bigTree(d, scaled(100_000, scale), "none", false) }},
	{"tree-ellipsoid", "spanning-tree", 4, func(d dice, scale float64) object { return bigTree(d, scaled(100_000, scale), "ellipsoid", false) }},
	{"tree-front", "spanning-tree", 40, func(d dice, scale float64) object { return bigTree(d, scaled(10_000, scale), "none", true) }},
	{"random-tree", "random-spanning-tree", 4, func(d dice, scale float64) object { return bigRandomTree(d, scaled(100_000, scale)) }},
	{"path", "shortest-path", 5.55, func(d dice, scale float64) object { return gridRoutes(d, scaled(300, math.Sqrt(scale))) }},
	{"path-product", "shortest-path", 308, func(d dice, scale float64) object {
		return with(gridRoutes(d, 4+scaled(40, math.Sqrt(scale))), "existence_rule", "product")
	}},
	{"max-flow", "max-flow", 50, func(d dice, scale float64) object {
		return object{"arcs": bigPipes(d, scaled(5000, scale), false), "source": 0, "target": 1}
	}},
	{"min-cost", "min-cost-flow", 62.5, func(d dice, scale float64) object {
		return object{"arcs": bigPipes(d, scaled(4000, scale), true), "supplies": object{"0": scaled(2000, scale), "1": -scaled(2000, scale)}}
	}},
	{"sharing", "sharing", 250, func(d dice, scale float64) object { return bigSharing(d, scaled(1000, scale)) }},
	{"flexible-flow", "flexible-flow", 20.8, func(d dice, scale float64) object { return bigFlexible(d, scaled(12_000, scale)) }},
	{"flexible-wide", "flexible-flow", 100, func(d dice, scale float64) object { return parallelPipes(d, scaled(20_000, scale)) }},
	{"transportation", "transportation", 16, func(d dice, scale float64) object { return bigShipping(d, scaled(500, math.Sqrt(scale))) }},
	{"curve", "linear-program", 83.3, func(d dice, scale float64) object { return productionPlan(d, scaled(300, scale)) }},
	{"reward", "linear-program", 83.3, func(d dice, scale float64) object {
		return with(with(productionPlan(d, scaled(300, scale)), "interaction", "ellipsoid"), "reward", object{"weight": 900 * scale, "power": 0.5})
	}},
	{"due-dates", "due-dates", 15, func(d dice, scale float64) object {
		n := scaled(100_000, scale)
		return bigJobs(d, n, false, func() any {
			return object{"full": d.between(0, 9*n), "zero": d.between(9*n, 12*n)}
		})
	}},
	{"lateness", "lateness", 15, func(d dice, scale float64) object { return bigLateness(d, scaled(100_000, scale)) }},
	{"tardy-jobs", "tardy-jobs", 15, func(d dice, scale float64) object {
		n := scaled(100_000, scale)
		return bigJobs(d, n, false, func() any { return d.between(0, 7*n) })
	}},
	{"tardy-jobs-unrelated", "tardy-jobs", 8333, func(d dice, scale float64) object {
		n := 20 + scaled(180, scale)
		return bigJobs(d, n, true, func() any { return d.between(0, 7*n) })
	}},
	{"open-shop", "open-shop", 20, func(d dice, scale float64) object { return bigShop(d, scaled(5000, scale)) }},
}

func scaled(size int, scale float64) int { return max(3, int(float64(size)*scale)) }

func with(request object, field string, value any) object {
	request[field] = value
	return request
}

// fineExistence is 1 for a third of the arcs, and else one of a thousand levels.
func (d dice) fineExistence() float64 { return min(1, d.between(1, 1500)/1000) }

func triangle(left, center, right float64) number {
	return number{[2]float64{center, center}, left, right}
}

func bigTree(d dice, nodes int, interaction string, front bool) object {
	widest := 5000
	if interaction == "ellipsoid" {
		widest = int(3000 * math.Sqrt(float64(nodes)))
	}
	var edges []edge
	for _, l := range d.links(nodes, 5*nodes) {
		edges = append(edges, edge{l, triangle(0, d.between(1, 10_000), d.between(0, widest))})
	}
	return object{"edges": edges, "goal": object{"full": 1000 * nodes, "zero": 3000 * nodes}, "interaction": interaction, "front": front}
}

func bigRandomTree(d dice, nodes int) object {
	var edges []randomEdge
	for _, l := range d.links(nodes, 5*nodes) {
		edges = append(edges, randomEdge{l, d.between(1, 10_000), d.between(0, int(1000*math.Sqrt(float64(nodes)))), d.between(0, 900)})
	}
	return object{"edges": edges, "confidence": 0.95, "goal": object{"full": 1000 * nodes, "zero": 3000 * nodes}}
}

func gridRoutes(d dice, side int) object {
	var arcs []road
	for v := range side * side {
		for _, w := range []int{v + 1, v + side} {
			if w < side*side && (w != v+1 || w%side > 0) {
				for _, l := range []link{{v, w}, {w, v}} {
					arcs = append(arcs, road{l, triangle(d.between(0, 10), d.between(10, 100), 0), d.fineExistence()})
				}
			}
		}
	}
	corner := side / 8 * (side + 1)
	return object{"arcs": arcs, "source": corner, "target": side*side - 1 - corner, "goal": object{"full": 20 * side, "zero": 300 * side}}
}

// bigPipes is a random network in which the nodes 0 and 1 have many arcs.
func bigPipes(d dice, nodes int, costed bool) (pipes []pipe) {
	for k, l := range d.links(nodes, 8*nodes) {
		if k%16 == 0 {
			l = pick(d, link{0, l.To}, link{l.From, 1})
		}
		if pipes = append(pipes, pipe{link: l, Capacity: d.between(1, 100), Existence: d.fineExistence()}); costed {
			pipes[k].Cost = new(d.between(1, 1000))
		}
	}
	return pipes
}

func bigSharing(d dice, nodes int) object {
	var sinks []object
	for k := range 1 + nodes/20 {
		sinks = append(sinks, object{"node": 1 + k, "weight": d.between(1, 9)})
	}
	return object{"arcs": bigPipes(d, nodes, false), "sources": []object{{"node": 0}}, "sinks": sinks, "criterion": "max-min"}
}

func bigFlexible(d dice, nodes int) object {
	var arcs []object
	for _, p := range bigPipes(d, nodes, false) {
		arcs = append(arcs, object{"from": p.From, "to": p.To, "capacity": object{"full": p.Capacity, "zero": p.Capacity + d.between(0, 60)}})
	}
	return object{"arcs": arcs, "source": 0, "target": 1, "goal": object{"full": 25 * nodes, "zero": 0}}
}

// parallelPipes is a network that is all one cut.
func parallelPipes(d dice, count int) object {
	arcs := make([]object, count)
	for k := range arcs {
		full := d.between(1, 100)
		arcs[k] = object{"from": 0, "to": 1, "capacity": object{"full": full, "zero": full + d.between(0, 60)}}
	}
	return object{"arcs": arcs, "source": 0, "target": 1, "goal": object{"full": 100 * count, "zero": 0}}
}

func bigShipping(d dice, size int) object {
	var sources, sinks []object
	costs := make([][]float64, size)
	for i := range size {
		x := d.between(500, 1500)
		sources, sinks = append(sources, object{"supply": object{"full": x, "zero": x + 400}}), append(sinks, object{"demand": object{"full": x + 100, "zero": x - 300}})
		for range size {
			costs[i] = append(costs[i], d.between(1, 1000))
		}
	}
	return object{"sources": sources, "sinks": sinks, "costs": costs, "budget": object{"full": 0, "zero": 4_000_000 + 2000*size}}
}

// productionPlan makes ten products on three machines over some periods, with stock.
func productionPlan(d dice, periods int) object {
	var variables, rows []object
	for t := range periods {
		machines := []object{{}, {}, {}}
		for p := range 10 {
			made, kept := fmt.Sprint("make", t, "-", p), fmt.Sprint("keep", t, "-", p)
			variables = append(variables, object{"name": made, "cost": d.between(5, 20)}, object{"name": kept, "cost": 1})
			terms := object{made: 1, kept: -1}
			if t > 0 {
				terms[fmt.Sprint("keep", t-1, "-", p)] = 1
			}
			rows = append(rows, object{"terms": terms, "relation": "=", "rhs": triangle(2, d.between(5, 20), 3)})
			machines[p%3][made], machines[(p+1)%3][made] = d.between(1, 3), 1
		}
		for _, terms := range machines {
			rows = append(rows, object{"terms": terms, "relation": "<=", "rhs": triangle(0, 320, 40)})
		}
	}
	return object{"variables": variables, "constraints": rows}
}

func bigJobs(d dice, count int, unrelated bool, due func() any) object {
	jobs := make([]job[any], count)
	for k := range jobs {
		if jobs[k] = (job[any]{triangle(2, d.between(5, 15), 4), due()}); unrelated {
			jobs[k].Duration.Left, jobs[k].Duration.Right = 5*d.Float64(), 15*d.Float64()
		}
	}
	return object{"jobs": jobs}
}

func bigLateness(d dice, count int) object {
	precedences := make([]precedence, count)
	for k := range precedences {
		before := d.IntN(count - 1)
		precedences[k] = precedence{before, before + 1 + d.IntN(count-1-before), d.between(1, 1000) / 1000}
	}
	return with(bigJobs(d, count, false, func() any { return d.between(0, 12*count) }), "precedences", precedences)
}

func bigShop(d dice, count int) object {
	jobs := make([]object, count)
	for k := range jobs {
		start := d.between(0, count)
		end := start + d.between(10, 30)
		jobs[k] = object{"start": object{"full": start, "zero": start - 100}, "end": object{"full": end, "zero": end + 100}}
	}
	return object{"machines": 10, "jobs": jobs}
}

func fixedDice() dice { return dice{rand.New(rand.NewPCG(1, 1))} }

// BenchmarkSolve times each workload from a valid request to its solutions' measures.
func BenchmarkSolve(b *testing.B) {
	for _, w := range workloads {
		b.Run(w.name, func(b *testing.B) {
			task, points := taskOf(b, w.model, w.request(fixedDice(), 1)), 0
			for b.Loop() {
				reply, err := task(context.Background(), model.Options{Detail: model.Values, Memory: roomyAccount()})
				if err != nil {
					b.Fatal(err)
				}
				var status model.Status
				if status, points = reply.Outcome(); status != model.Optimal {
					b.Fatal(status)
				}
			}
			b.ReportMetric(float64(points), "solutions")
		})
	}
}

// BenchmarkDecode times reading and validating.
func BenchmarkDecode(b *testing.B) {
	for _, w := range workloads {
		b.Run(w.name, func(b *testing.B) {
			entry, body := entryOf(b, w.model), bodyOf(b, w.request(fixedDice(), 1))
			b.SetBytes(int64(len(body)))
			for b.Loop() {
				if _, err := entry.Decode(context.Background(), body, roomyAccount()); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
