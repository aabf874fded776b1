package engine_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"alphacut/internal/memory"
	"alphacut/internal/model/answer"
	st "alphacut/internal/solvers/solvertest"
)

// drawing is a random problem whose figures all start at an origin. The measure does not depend on it.
type drawing func(d st.Dice, origin float64) st.Object

func ramp(d st.Dice, full, width float64) st.Object {
	return st.Object{"full": full, "zero": full + width, "power": st.Pick(d, 1, 1, 0.25, 4)}
}

func randomEdges(d st.Dice, origin float64) (edges []st.RandomEdge) {
	for _, link := range d.Links(4, 7) {
		edges = append(edges, st.RandomEdge{Link: link, Mean: origin + d.Between(0, 9), StdDev: st.Pick(d, 0., 0, 1), Spread: d.Between(0, 4)})
	}
	return edges
}

var drawings = map[string]drawing{
	"spanning-tree": func(d st.Dice, origin float64) st.Object {
		var edges []st.Edge
		for _, link := range d.Links(4, 7) {
			edges = append(edges, st.Edge{Link: link, Cost: st.Triangle(0, origin+d.Between(0, 9), d.Between(0, 9))})
		}
		return st.Object{"edges": edges, "goal": ramp(d, 3*origin+8, 20), "interaction": st.Pick(d, "none", "ellipsoid")}
	},
	"random-spanning-tree": func(d st.Dice, origin float64) st.Object {
		return st.Object{"edges": randomEdges(d, origin), "confidence": 0.9, "goal": ramp(d, 3*origin+5, 15)}
	},
	"bottleneck-tree": func(d st.Dice, origin float64) st.Object {
		return st.Object{"edges": randomEdges(d, origin), "confidence": 0.9, "goal": ramp(d, origin+2, 8)}
	},
	"shortest-path": func(d st.Dice, origin float64) st.Object {
		arcs := []st.Road{{Link: st.Link{From: 9, To: 0}, Length: st.Triangle(0, origin, 0), Existence: 1}}
		for _, link := range d.Links(5, 12) {
			arcs = append(arcs, st.Road{Link: link, Length: st.Triangle(0, d.Between(0, 9), d.Between(0, 9)), Existence: 1})
		}
		return st.Object{"arcs": arcs, "source": 9, "target": 4, "measure": "necessity", "goal": ramp(d, origin+3, 20)}
	},
	"due-dates": func(d st.Dice, origin float64) st.Object {
		jobs := []st.Object{{"duration": origin + 1, "due": origin + 1}}
		for range 5 {
			jobs = append(jobs, st.Object{"duration": st.Triangle(0, d.Between(1, 4), d.Between(0, 3)), "due": ramp(d, origin+d.Between(2, 12), d.Between(5, 20))})
		}
		return st.Object{"jobs": jobs, "measure": "necessity"}
	},
	"open-shop": func(d st.Dice, origin float64) st.Object {
		var jobs []st.Object
		for range 4 {
			jobs = append(jobs, st.Object{"start": min(origin, 5e5), "end": ramp(d, min(origin, 5e5)+d.Between(1, 3), d.Between(4, 7))})
		}
		return st.Object{"jobs": jobs, "machines": 2}
	},
	"knapsack": func(d st.Dice, origin float64) st.Object {
		var items []st.Object
		for range 5 {
			items = append(items, st.Object{"weight": 200 + origin + d.Between(0, 99), "value": d.Between(101, 199)})
		}
		return st.Object{"items": items, "capacity": ramp(d, 200+origin, 100), "goal": ramp(d, 200, -100)}
	},
}

func TestMovingTheOriginKeepsTheMeasure(t *testing.T) {
	for name, draw := range drawings {
		t.Run(name, func(t *testing.T) {
			st.ForSeeds(t, 60, func(t *testing.T, d st.Dice) {
				seed := d.Uint64()
				measure := func(origin float64) float64 {
					a := st.Solve(t, name, draw(st.Dice{Rand: rand.New(rand.NewPCG(seed, 1))}, origin))
					st.WantStatus(t, a, "optimal", 1)
					m := a.Solutions[0].Measures
					return m["satisfaction"] + m["possibility"] + m["necessity"]
				}
				// A limit of 1e6 is itself only known to 1e-3, which a steep ramp magnifies.
				origin := st.Pick(d, 1e3, 1e5, 1e6)
				if far, near := measure(origin), measure(0); math.Abs(far-near) > 1e-7+2e-9*origin {
					t.Fatalf("the measure is %v from %v, and %v from 0", far, origin, near)
				}
			})
		})
	}
}

func TestSteepRampsOfWholeFlowsMatchEveryChoice(t *testing.T) {
	st.ForSeeds(t, 200, func(t *testing.T, d st.Dice) {
		steep := func(sign, full float64, width int) st.Ramp {
			return st.Ramp{Sign: sign, Power: st.Pick(d, 0.25, 0.25, 1, 8), Points: [][2]float64{{sign * full, 1}, {sign*full + d.Between(1, width), 0}}}
		}
		first, second, goal := steep(1, d.Between(0, 3), 4), steep(1, d.Between(0, 3), 4), steep(-1, 20, 19)
		best := 0.0
		for x := range st.Tuples([]int{8, 8}) {
			a, b := float64(x[0]), float64(x[1])
			best = max(best, min(first.Satisfaction(a), second.Satisfaction(b), goal.Satisfaction(a+b)))
		}
		arcs := []st.Object{{"from": 0, "to": 1, "capacity": first}, {"from": 0, "to": 1, "capacity": second}}
		a := st.Solve(t, "flexible-flow", st.Object{"arcs": arcs, "source": 0, "target": 1, "goal": goal, "integer": true})
		if best == 0 {
			st.WantStatus(t, a, "infeasible", 0)
			return
		}
		st.WantStatus(t, a, "optimal", 1)
		st.Near(t, "satisfaction", a.Solutions[0].Measures["satisfaction"], best, 0.1)
	})
}

// payments returns amounts that add up to some 1e12, and one of about 1.
func payments(d st.Dice) (amounts []float64, total float64) {
	parts := st.Pick[int64](d, 100, 100, 3, 7)
	sum := 1 + d.Int64N(2*parts)
	amounts = []float64{float64(sum) / float64(parts)}
	for range 20 + d.IntN(200) {
		amount := d.Int64N(3e10 * parts)
		amounts = append(amounts, float64(amount)/float64(parts))
		sum += amount
	}
	return amounts, float64(sum) / float64(parts)
}

func TestASmallPaymentBesideLargeOnesIsMade(t *testing.T) {
	st.ForSeeds(t, 100, func(t *testing.T, d st.Dice) {
		amounts, total := payments(d)
		sign := st.Pick(d, 1., -1)
		supplies := st.Object{"bank": -sign * total}
		var arcs, sinks []st.Object
		for k, amount := range amounts {
			supplies[fmt.Sprint(k)] = sign * amount
			arcs = append(arcs, st.Object{"from": k, "to": "bank", "cost": 1, "two_way": true})
			sinks = append(sinks, st.Object{"demand": amount})
		}
		costs := [][]float64{slices.Repeat([]float64{1}, len(amounts))}
		for name, request := range map[string]st.Object{
			"min-cost-flow":  {"arcs": arcs, "supplies": supplies},
			"transportation": {"sources": []st.Object{{"supply": total}}, "sinks": sinks, "costs": costs},
		} {
			a := st.Solve(t, name, request)
			st.WantStatus(t, a, "optimal", 1)
			st.Near(t, name+"'s cost", a.Solutions[0].Measures["cost"], total, 1)
		}
	})
}

func TestInvoicesAreMatchedToTheCent(t *testing.T) {
	st.ForSeeds(t, 10, func(t *testing.T, d st.Dice) {
		var items []st.Object
		paid := 0.0
		for range 20 + d.IntN(20) {
			cents := d.Between(100, st.Pick[int](d, 1e6, 1e8))
			items = append(items, st.Object{"weight": cents / 100, "value": cents / 100})
			paid += cents * d.Between(0, 1)
		}
		a := st.Solve(t, "knapsack", st.Object{"items": items, "capacity": paid / 100, "goal": 0})
		st.WantStatus(t, a, "optimal", 1)
		if got := a.Solutions[0].Measures["weight"]; math.Abs(got-paid/100) > 0.005+1e-9*got {
			t.Fatalf("the items weigh %v, want %v", got, paid/100)
		}
	})
}

func TestATreesFrontDoesNotDependOnTheOrderOfItsEdges(t *testing.T) {
	st.ForSeeds(t, 200, func(t *testing.T, d st.Dice) {
		var edges []st.Edge
		for _, link := range d.Links(4, 9) {
			edges = append(edges, st.Edge{Link: link, Cost: st.Triangle(d.Between(0, 8), d.Between(8, 9), d.Between(0, 1))})
		}
		means := func() (means []float64) {
			for _, s := range st.Solve(t, "spanning-tree", st.Object{"edges": edges, "front": true}).Solutions {
				means = append(means, s.Measures["mean"])
			}
			return means
		}
		listed := means()
		slices.Reverse(edges)
		if reversed := means(); len(listed) == 0 || !slices.Equal(listed, reversed) {
			t.Fatalf("the means are %v, and %v with the edges reversed", listed, reversed)
		}
	})
}

func TestASearchThatRunsOutOfMemoryKeepsItsPlan(t *testing.T) {
	d := st.Dice{Rand: rand.New(rand.NewPCG(1, 2))}
	var items []st.Object
	for range 60 {
		size := 10 + 990*d.Float64()
		items = append(items, st.Object{"weight": size, "value": size})
	}
	task := st.TaskOf(t, "knapsack", st.Object{"items": items, "capacity": 15000.123, "goal": 0})
	reply, err := task(t.Context(), answer.Options{Memory: memory.NewBudget(1 << 20).Open()})
	if a, _ := reply.(*answer.Answer); err != nil || a.Status != answer.Partial || len(a.Solutions) != 1 || !strings.Contains(a.Reason, "memory") {
		t.Fatalf("got %+v (%v), want a partial answer that names memory", a, err)
	}
}
