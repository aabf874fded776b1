// Package solvers is the catalogue of models. An entry joins a request type to its solver.
package engine

import (
	"alphacut/internal/solvers/calculator"
	"alphacut/internal/solvers/flow"
	"alphacut/internal/solvers/linear"
	"alphacut/internal/solvers/matching"
	"alphacut/internal/solvers/packing"
	"alphacut/internal/solvers/path"
	"alphacut/internal/solvers/schedule"
	"alphacut/internal/solvers/tree"
)

// Models lists what POST /v1/solve/{model} solves.
var Models = acquainted(
	entry(path.Shortest),
	entry(path.Pareto),
	entry(tree.Spanning),
	entry(tree.Random),
	entry(tree.Bottleneck),
	entry(flow.Maximum),
	entry(flow.Share),
	entry(flow.Ration),
	entry(flow.Cheapest),
	entry(flow.Flexible),
	entry(flow.Transport),
	entry(matching.Assign),
	entry(matching.Staff),
	entry(packing.Knapsack),
	entry(linear.Solve),
	entry(linear.Fuzzy),
	entry(schedule.DueDates),
	entry(schedule.Lateness),
	entry(schedule.TardyJobs),
	entry(schedule.OpenShop),
)

// Calculator is what POST /v1/evaluate runs.
var Calculator = acquainted(entry(calculator.Evaluate))[0]
