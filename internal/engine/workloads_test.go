package engine_test

// Generated requests of any size, for benchmarks and for tests of interruption.

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"alphacut/internal/engine"
	"alphacut/internal/model/answer"
	st "alphacut/internal/solvers/solvertest"
)

// workloads take a scale; 1 is the size of the benchmarks.
var workloads = []struct {
	name, model string
	largest     float64 // the scale at which a list reaches its limit
	request     func(d st.Dice, scale float64) st.Object
}{
	{"tree", "spanning-tree", 4, func(d st.Dice, scale float64) st.Object { return bigTree(d, scaled(100_000, scale), "none", false) }},
	{"tree-ellipsoid", "spanning-tree", 4, func(d st.Dice, scale float64) st.Object {
		return bigTree(d, scaled(100_000, scale), "ellipsoid", false)
	}},
	{"tree-front", "spanning-tree", 40, func(d st.Dice, scale float64) st.Object { return bigTree(d, scaled(10_000, scale), "none", true) }},
	{"random-tree", "random-spanning-tree", 4, func(d st.Dice, scale float64) st.Object { return bigRandomTree(d, scaled(100_000, scale)) }},
	{"bottleneck-tree", "bottleneck-tree", 4, func(d st.Dice, scale float64) st.Object {
		return with(bigRandomTree(d, scaled(100_000, scale)), "goal", st.Object{"full": 0, "zero": 20_000 + 2_000_000*math.Sqrt(scale)})
	}},
	{"path", "shortest-path", 5.55, func(d st.Dice, scale float64) st.Object { return st.GridRoutes(d, scaled(300, math.Sqrt(scale))) }},
	{"path-product", "shortest-path", 308, func(d st.Dice, scale float64) st.Object {
		return with(st.GridRoutes(d, 4+scaled(40, math.Sqrt(scale))), "existence_rule", "product")
	}},
	{"pareto-path", "pareto-path", 138, func(d st.Dice, scale float64) st.Object {
		request := st.GridRoutes(d, 6+scaled(54, math.Sqrt(scale)))
		for k, arcs := 0, request["arcs"].([]st.Road); k < len(arcs); k++ {
			arcs[k].Length.Right = d.Between(0, 100)
		}
		return with(request, "goal", nil)
	}},
	{"max-flow", "max-flow", 50, func(d st.Dice, scale float64) st.Object {
		return st.Object{"arcs": bigPipes(d, scaled(5000, scale), false), "source": 0, "target": 1}
	}},
	{"min-cost", "min-cost-flow", 62.5, func(d st.Dice, scale float64) st.Object {
		return st.Object{"arcs": bigPipes(d, scaled(4000, scale), true), "supplies": st.Object{"0": scaled(2000, scale), "1": -scaled(2000, scale)}}
	}},
	{"sharing", "sharing", 250, func(d st.Dice, scale float64) st.Object { return bigSharing(d, scaled(1000, scale)) }},
	{"rationing", "rationing", 249, func(d st.Dice, scale float64) st.Object {
		request := bigSharing(d, 20+scaled(1000, scale))
		for _, sink := range request["sinks"].([]st.Object) {
			sink["demand"] = st.Object{"full": d.Between(100, 400), "zero": 0}
			delete(sink, "weight")
		}
		return with(request, "criterion", nil)
	}},
	{"flexible-flow", "flexible-flow", 20.8, func(d st.Dice, scale float64) st.Object { return bigFlexible(d, scaled(12_000, scale)) }},
	{"flexible-wide", "flexible-flow", 100, func(d st.Dice, scale float64) st.Object { return parallelPipes(d, scaled(20_000, scale)) }},
	{"transportation", "transportation", 16, func(d st.Dice, scale float64) st.Object { return bigShipping(d, scaled(500, math.Sqrt(scale))) }},
	{"assignment", "assignment", 50, func(d st.Dice, scale float64) st.Object { return bigAssignment(d, scaled(2000, scale)) }},
	{"staffing", "staffing", 20, func(d st.Dice, scale float64) st.Object { return bigStaffing(d, scaled(5000, scale)) }},
	{"knapsack", "knapsack", 100, func(d st.Dice, scale float64) st.Object { return bigKnapsack(d, scaled(10_000, scale)) }},
	{"fuzzy-curve", "fuzzy-program", 83.3, func(d st.Dice, scale float64) st.Object { return vaguePlan(d, scaled(300, scale)) }},
	{"whole-plan", "linear-program", 833, func(d st.Dice, scale float64) st.Object {
		request := productionPlan(d, scaled(30, scale))
		for _, v := range request["variables"].([]st.Object) {
			v["integer"] = true
		}
		return with(request, "levels", []float64{0.75, 1})
	}},
	{"curve", "linear-program", 83.3, func(d st.Dice, scale float64) st.Object { return productionPlan(d, scaled(300, scale)) }},
	{"reward", "linear-program", 83.3, func(d st.Dice, scale float64) st.Object {
		return with(with(productionPlan(d, scaled(300, scale)), "interaction", "ellipsoid"), "reward", st.Object{"weight": 900 * scale, "power": 0.5})
	}},
	{"due-dates", "due-dates", 15, func(d st.Dice, scale float64) st.Object {
		n := scaled(100_000, scale)
		return bigJobs(d, n, false, func() any {
			return st.Object{"full": d.Between(0, 9*n), "zero": d.Between(9*n, 12*n)}
		})
	}},
	{"lateness", "lateness", 15, func(d st.Dice, scale float64) st.Object { return bigLateness(d, scaled(100_000, scale)) }},
	{"tardy-jobs", "tardy-jobs", 15, func(d st.Dice, scale float64) st.Object {
		n := scaled(100_000, scale)
		return bigJobs(d, n, false, func() any { return d.Between(0, 7*n) })
	}},
	{"tardy-jobs-unrelated", "tardy-jobs", 8333, func(d st.Dice, scale float64) st.Object {
		n := 20 + scaled(180, scale)
		return bigJobs(d, n, true, func() any { return d.Between(0, 7*n) })
	}},
	{"open-shop", "open-shop", 20, func(d st.Dice, scale float64) st.Object { return bigShop(d, scaled(5000, scale)) }},
}

func scaled(size int, scale float64) int { return max(3, int(float64(size)*scale)) }

// with sets a field, or removes it if the value is nil.
func with(request st.Object, field string, value any) st.Object {
	if request[field] = value; value == nil {
		delete(request, field)
	}
	return request
}

func bigTree(d st.Dice, nodes int, interaction string, front bool) st.Object {
	widest := 5000
	if interaction == "ellipsoid" {
		widest = int(3000 * math.Sqrt(float64(nodes)))
	}
	var edges []st.Edge
	for _, l := range d.Links(nodes, 5*nodes) {
		edges = append(edges, st.Edge{Link: l, Cost: st.Triangle(0, d.Between(1, 10_000), d.Between(0, widest))})
	}
	return st.Object{"edges": edges, "goal": st.Object{"full": 1000 * nodes, "zero": 3000 * nodes}, "interaction": interaction, "front": front}
}

func bigRandomTree(d st.Dice, nodes int) st.Object {
	var edges []st.RandomEdge
	for _, l := range d.Links(nodes, 5*nodes) {
		edges = append(edges, st.RandomEdge{Link: l, Mean: d.Between(1, 10_000), StdDev: d.Between(0, int(1000*math.Sqrt(float64(nodes)))), Spread: d.Between(0, 900)})
	}
	return st.Object{"edges": edges, "confidence": 0.95, "goal": st.Object{"full": 1000 * nodes, "zero": 3000 * nodes}}
}

// bigPipes is a random network in which the nodes 0 and 1 have many arcs.
func bigPipes(d st.Dice, nodes int, costed bool) (pipes []st.Pipe) {
	for k, l := range d.Links(nodes, 8*nodes) {
		if k%16 == 0 {
			l = st.Pick(d, st.Link{From: 0, To: l.To}, st.Link{From: l.From, To: 1})
		}
		if pipes = append(pipes, st.Pipe{Link: l, Capacity: d.Between(1, 100), Existence: st.FineExistence(d)}); costed {
			pipes[k].Cost = new(d.Between(1, 1000))
		}
	}
	return pipes
}

func bigSharing(d st.Dice, nodes int) st.Object {
	var sinks []st.Object
	for k := range 1 + nodes/20 {
		sinks = append(sinks, st.Object{"node": 1 + k, "weight": d.Between(1, 9)})
	}
	return st.Object{"arcs": bigPipes(d, nodes, false), "sources": []st.Object{{"node": 0}}, "sinks": sinks, "criterion": "max-min"}
}

func bigFlexible(d st.Dice, nodes int) st.Object {
	var arcs []st.Object
	for _, p := range bigPipes(d, nodes, false) {
		arcs = append(arcs, st.Object{"from": p.From, "to": p.To, "capacity": st.Object{"full": p.Capacity, "zero": p.Capacity + d.Between(0, 60)}})
	}
	return st.Object{"arcs": arcs, "source": 0, "target": 1, "goal": st.Object{"full": 25 * nodes, "zero": 0}}
}

// parallelPipes is a network that is all one cut.
func parallelPipes(d st.Dice, count int) st.Object {
	arcs := make([]st.Object, count)
	for k := range arcs {
		full := d.Between(1, 100)
		arcs[k] = st.Object{"from": 0, "to": 1, "capacity": st.Object{"full": full, "zero": full + d.Between(0, 60)}}
	}
	return st.Object{"arcs": arcs, "source": 0, "target": 1, "goal": st.Object{"full": 100 * count, "zero": 0}}
}

func bigShipping(d st.Dice, size int) st.Object {
	var sources, sinks []st.Object
	costs := make([][]float64, size)
	for i := range size {
		x := d.Between(500, 1500)
		sources, sinks = append(sources, st.Object{"supply": st.Object{"full": x, "zero": x + 400}}), append(sinks, st.Object{"demand": st.Object{"full": x + 100, "zero": x - 300}})
		for range size {
			costs[i] = append(costs[i], d.Between(1, 1000))
		}
	}
	return st.Object{"sources": sources, "sinks": sinks, "costs": costs, "budget": st.Object{"full": 0, "zero": 4_000_000 + 2000*size}}
}

// productionPlan makes ten products on three machines over some periods, with stock.
func productionPlan(d st.Dice, periods int) st.Object {
	var variables, rows []st.Object
	for t := range periods {
		machines := []st.Object{{}, {}, {}}
		for p := range 10 {
			made, kept := fmt.Sprint("make", t, "-", p), fmt.Sprint("keep", t, "-", p)
			variables = append(variables, st.Object{"name": made, "cost": d.Between(5, 20)}, st.Object{"name": kept, "cost": 1})
			terms := st.Object{made: 1, kept: -1}
			if t > 0 {
				terms[fmt.Sprint("keep", t-1, "-", p)] = 1
			}
			rows = append(rows, st.Object{"terms": terms, "relation": "=", "rhs": st.Triangle(2, d.Between(5, 20), 3)})
			machines[p%3][made], machines[(p+1)%3][made] = d.Between(1, 3), 1
		}
		for _, terms := range machines {
			rows = append(rows, st.Object{"terms": terms, "relation": "<=", "rhs": st.Triangle(0, 320, 40)})
		}
	}
	return st.Object{"variables": variables, "constraints": rows}
}

// vaguePlan is a production plan with vague costs and machine times, and demands that may be exceeded.
func vaguePlan(d st.Dice, periods int) st.Object {
	request := productionPlan(d, periods)
	for _, v := range request["variables"].([]st.Object) {
		if cost, made := v["cost"].(float64); made {
			v["cost"] = st.Triangle(1, cost, d.Between(0, 4))
		}
	}
	for _, row := range request["constraints"].([]st.Object) {
		if row["relation"] == "=" {
			row["relation"] = ">="
			continue
		}
		for name, time := range row["terms"].(st.Object) {
			if time, slow := time.(float64); slow {
				row["terms"].(st.Object)[name] = st.Triangle(0, time, time/20)
			}
		}
	}
	return request
}

func bigAssignment(d st.Dice, size int) st.Object {
	var pairs []st.Object
	for worker := range size {
		for k, step := 0, max(1, size/20); k < min(20, size); k++ {
			task := (worker + k*step + min(k, 1)*d.IntN(step)) % size
			pairs = append(pairs, st.Object{"worker": worker, "task": task, "value": st.Triangle(4, d.Between(5, 1000), 8), "preference": st.FineExistence(d)})
		}
	}
	return st.Object{"pairs": pairs}
}

func bigStaffing(d st.Dice, size int) st.Object {
	people, posts, pairs := []st.Object{}, make([]st.Object, 2+size/10), []st.Object{}
	for k := range posts {
		posts[k] = st.Object{"need": st.Object{"full": d.Between(8, 24), "zero": 0}}
	}
	for person := range size {
		people = append(people, st.Object{"load": st.Object{"full": 1, "zero": d.Between(2, 6)}})
		for k, first := 0, d.IntN(len(posts)); k < min(20, len(posts)); k++ {
			pairs = append(pairs, st.Object{"person": person, "post": (first + k) % len(posts), "cost": d.Between(1, 100), "suitability": d.Between(1, 100) / 100})
		}
	}
	return st.Object{"people": people, "posts": posts, "pairs": pairs}
}

// bigKnapsack has strongly correlated items.
func bigKnapsack(d st.Dice, count int) st.Object {
	items := make([]st.Object, count)
	for k := range items {
		weight := d.Between(1, 1000)
		items[k] = st.Object{"weight": weight, "value": st.Triangle(0, weight+100, weight/10)}
	}
	return st.Object{"items": items, "capacity": st.Object{"full": 200 * count, "zero": 260 * count}, "goal": st.Object{"full": 400 * count, "zero": 200 * count}}
}

func bigJobs(d st.Dice, count int, unrelated bool, due func() any) st.Object {
	jobs := make([]st.Job[any], count)
	for k := range jobs {
		if jobs[k] = (st.Job[any]{Duration: st.Triangle(2, d.Between(5, 15), 4), Due: due()}); unrelated {
			jobs[k].Duration.Left, jobs[k].Duration.Right = 5*d.Float64(), 15*d.Float64()
		}
	}
	return st.Object{"jobs": jobs}
}

func bigLateness(d st.Dice, count int) st.Object {
	precedences := make([]st.Precedence, count)
	for k := range precedences {
		before := d.IntN(count - 1)
		precedences[k] = st.Precedence{Before: before, After: before + 1 + d.IntN(count-1-before), Reversed: d.Between(1, 1000) / 1000}
	}
	return with(bigJobs(d, count, false, func() any { return d.Between(0, 12*count) }), "precedences", precedences)
}

func bigShop(d st.Dice, count int) st.Object {
	jobs := make([]st.Object, count)
	for k := range jobs {
		start := d.Between(0, count)
		end := start + d.Between(10, 30)
		jobs[k] = st.Object{"start": st.Object{"full": start, "zero": start - 100}, "end": st.Object{"full": end, "zero": end + 100}}
	}
	return st.Object{"machines": 10, "jobs": jobs}
}

func fixedDice() st.Dice { return st.Dice{Rand: rand.New(rand.NewPCG(1, 1))} }

// BenchmarkSolve times each workload from a valid request to its solutions' measures.
func BenchmarkSolve(b *testing.B) {
	for _, w := range workloads {
		b.Run(w.name, func(b *testing.B) {
			task, points := st.TaskOf(b, w.model, w.request(fixedDice(), 1)), 0
			for b.Loop() {
				reply, err := task(context.Background(), answer.Options{Detail: answer.Values, Memory: st.RoomyAccount()})
				if err != nil {
					b.Fatal(err)
				}
				var status answer.Status
				if status, points = reply.Outcome(); status != answer.Optimal {
					b.Fatal(status)
				}
			}
			b.ReportMetric(float64(points), "solutions")
		})
	}
}

// The scorers share no code with the solvers, so this checks plans that are too large for brute force.
func TestEachWorkloadsPlansScoreAsClaimed(t *testing.T) {
	for _, w := range workloads {
		t.Run(w.name, func(t *testing.T) {
			t.Parallel()
			if a := st.Solve(t, w.model, w.request(fixedDice(), 0.01)); len(a.Solutions) == 0 {
				t.Fatalf("the answer is %s", a.Status)
			}
		})
	}
}

// BenchmarkFuzzyCurve compares a curve of 11 levels with one cold solve of its middle level.
func BenchmarkFuzzyCurve(b *testing.B) {
	request := vaguePlan(fixedDice(), 300)
	tasks, spent := []engine.Task{st.TaskOf(b, "fuzzy-program", request), st.TaskOf(b, "fuzzy-program", with(request, "levels", []float64{0.5}))}, [2]time.Duration{}
	for b.Loop() {
		for k, task := range tasks {
			began := time.Now()
			if _, err := task(context.Background(), answer.Options{Detail: answer.Values, Memory: st.RoomyAccount()}); err != nil {
				b.Fatal(err)
			}
			spent[k] += time.Since(began)
		}
	}
	b.ReportMetric(spent[0].Seconds()/spent[1].Seconds(), "cold-solves")
}

// BenchmarkDecode times reading and validating.
func BenchmarkDecode(b *testing.B) {
	for _, w := range workloads {
		b.Run(w.name, func(b *testing.B) {
			entry, body := st.EntryOf(b, w.model), st.BodyOf(b, w.request(fixedDice(), 1))
			b.SetBytes(int64(len(body)))
			for b.Loop() {
				if _, err := entry.Decode(context.Background(), body, st.RoomyAccount()); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
