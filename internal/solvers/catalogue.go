// Package solvers is the catalogue of models. An entry joins a model's name to
// its request type, its solver and its example.
package solvers

import (
	"context"

	"alphacut/examples"
	"alphacut/internal/model"
	"alphacut/internal/model/input"
	"alphacut/internal/solvers/calculator"
	"alphacut/internal/solvers/flow"
	"alphacut/internal/solvers/linear"
	"alphacut/internal/solvers/path"
	"alphacut/internal/solvers/schedule"
	"alphacut/internal/solvers/tree"
)

// Models lists what POST /v1/solve/{model} solves.
var Models = []Entry{
	entry("shortest-path", path.Shortest, "Routes that trade meeting a goal on length against being surely open."),
	entry("spanning-tree", tree.Spanning, "The network that joins every node and most surely keeps to a budget."),
	entry("random-spanning-tree", tree.Random, "The spanning tree that best keeps to a budget when costs are both vague and random."),
	entry("max-flow", flow.Maximum, "How much can get from one node to another, against how surely the arcs used exist."),
	entry("sharing", flow.Share, "As much as the network can deliver, shared as fairly as it can be among the sinks."),
	entry("min-cost-flow", flow.Cheapest, "The cheapest way to meet every demand, against how surely the arcs used exist."),
	entry("flexible-flow", flow.Flexible, "The flow that best meets a goal when capacities can be stretched."),
	entry("transportation", flow.Transport, "Shipments that spread a shortage of supply or money evenly."),
	entry("linear-program", linear.Solve, "A linear program with vague right-hand sides: what each loss of possibility gains."),
	entry("due-dates", schedule.DueDates, "The order of jobs on one machine that best satisfies the least satisfied."),
	entry("lateness", schedule.Lateness, "Orders of jobs that trade the worst lateness against respect for soft precedences."),
	entry("tardy-jobs", schedule.TardyJobs, "The order of jobs on one machine with the fewest that are likely to be late."),
	entry("open-shop", schedule.OpenShop, "A timetable in which every job visits every machine, within soft time windows."),
}

// Calculator is what POST /v1/evaluate runs.
var Calculator = entry("evaluate", calculator.Evaluate, "Fuzzy arithmetic and measures.")

// Entry is one model.
type Entry struct {
	Name    string
	Summary string
	Example []byte // a request that solves
	// Decode turns a body into a task. See input.Read for its errors.
	Decode func(ctx context.Context, body []byte, meter input.Meter) (Task, error)
}

// Task solves one valid request. It may be run more than once.
type Task func(ctx context.Context, options model.Options) (model.Reply, error)

// request is a pointer to a request type.
type request[Q any] interface {
	*Q
	model.Request
}

func entry[Q any, P request[Q], R model.Reply](name string, solve func(context.Context, P, model.Options) (R, error), summary string) Entry {
	decode := func(ctx context.Context, body []byte, meter input.Meter) (Task, error) {
		q := P(new(Q))
		if err := model.Decode(ctx, body, meter, q); err != nil {
			return nil, err
		}
		return func(ctx context.Context, options model.Options) (model.Reply, error) {
			reply, err := solve(ctx, q, options)
			if err != nil {
				return nil, err
			}
			return reply, nil
		}, nil
	}
	return Entry{Name: name, Summary: summary, Example: examples.Request(name), Decode: decode}
}
