package engine

import (
	"context"

	"alphacut/internal/model"
	"alphacut/internal/model/answer"
	"alphacut/internal/plans"
	"alphacut/internal/plans/summary"
	"alphacut/internal/solvers/calculator"
	"alphacut/internal/solvers/flow"
	"alphacut/internal/solvers/linear"
	"alphacut/internal/solvers/matching"
	"alphacut/internal/solvers/packing"
	"alphacut/internal/solvers/path"
	"alphacut/internal/solvers/schedule"
	"alphacut/internal/solvers/timetable"
	"alphacut/internal/solvers/tree"
)

// Models lists what can be solved. Each has a solver, a scorer and a summary, and some have a simulation or a repair.
var Models = catalogue(
	define(path.Shortest, plans.ShortestPath, summary.ShortestPath).
		simulated(plans.ShortestPathChances).model(),
	define(path.Pareto, plans.ParetoPath, summary.ParetoPath).
		simulated(plans.ParetoPathChances).model(),
	define(tree.Spanning, plans.SpanningTree, summary.SpanningTree).
		simulated(plans.SpanningTreeChances).model(),
	define(tree.Random, plans.RandomSpanningTree, summary.RandomSpanningTree).
		simulated(plans.RandomSpanningTreeChances).model(),
	define(tree.Bottleneck, plans.BottleneckTree, summary.BottleneckTree).model(),
	define(flow.Maximum, plans.MaxFlow, summary.MaxFlow).model(),
	define(flow.Share, plans.Sharing, summary.Sharing).model(),
	define(flow.Ration, plans.Rationing, summary.Rationing).
		repaired(flow.RepairRations).model(),
	define(flow.Cheapest, plans.MinCostFlow, summary.MinCostFlow).
		simulated(plans.MinCostFlowChances).
		repaired(flow.RepairCapacities).model(),
	define(flow.Flexible, plans.FlexibleFlow, summary.FlexibleFlow).
		repaired(flow.RepairFlexible).model(),
	define(flow.Transport, plans.Transportation, summary.Transportation).
		simulated(plans.TransportationChances).
		repaired(flow.RepairTransport).model(),
	define(matching.Assign, plans.Assignment, summary.Assignment).
		simulated(plans.AssignmentChances).model(),
	define(matching.Staff, plans.Staffing, summary.Staffing).
		simulated(plans.StaffingChances).
		repaired(matching.RepairNeeds).model(),
	define(packing.Knapsack, plans.Knapsack, summary.Knapsack).
		simulated(plans.KnapsackChances).model(),
	define(linear.Solve, plans.LinearProgram, summary.LinearProgram).
		repaired(linear.Repair).model(),
	define(linear.Fuzzy, plans.FuzzyProgram, summary.FuzzyProgram).
		simulated(plans.FuzzyProgramChances).
		repaired(linear.RepairFuzzy).model(),
	define(schedule.DueDates, plans.DueDates, summary.DueDates).
		simulated(plans.DueDatesChances).model(),
	define(schedule.Lateness, plans.Lateness, summary.Lateness).
		simulated(plans.LatenessChances).model(),
	define(schedule.TardyJobs, plans.TardyJobs, summary.TardyJobs).
		simulated(plans.TardyJobsChances).model(),
	define(schedule.OpenShop, plans.OpenShop, summary.OpenShop).model(),
	define(timetable.Project, plans.Project, summary.Project).
		simulated(plans.ProjectChances).model(),
	define(timetable.JobShop, plans.JobShop, summary.JobShop).
		simulated(plans.JobShopChances).model(),
)

// Calculator is what checks fuzzy data before a solve.
var Calculator = catalogue(newModel(definition[model.Evaluate, *model.Evaluate]{
	run: func(ctx context.Context, q *posed[model.Evaluate], options answer.Options) (answer.Reply, error) {
		return calculator.Evaluate(ctx, &q.request, options)
	},
}))[0]
