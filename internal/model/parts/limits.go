// Package parts holds the parts that several models' requests and solutions share.
package parts

import "alphacut/internal/model/schema"

// The size limits. docs/operations.md lists them for users.
const (
	MaxArcs          = 2_000_000 // arcs, edges or pairs; also sources, sinks and supplies
	MaxJobs          = 1_500_000 // also items
	MaxPrecedences   = 2_000_000
	MaxTasks         = 1_000_000 // jobs times machines; also periods with a resource
	MaxRoutes        = 4_000_000 // sources times sinks
	MaxVariables     = 500_000   // and as many constraints
	MaxSteps         = 100_000   // the tasks of a project, or the operations of a shop
	MaxLinks         = 1_000_000 // between those
	MaxResources     = 1000      // also machines
	MaxLevels        = 1001
	MaxAnswerEntries = 5_000_000 // list entries in all the solutions of an answer
)

// The bytes that one item takes at its peak, decoded and in its solver. They
// include the slack of a list that grows by doubling.
const (
	TreeEdgeBytes   = 200
	PathArcBytes    = 190
	FlowArcBytes    = 260
	TerminalBytes   = 200
	PairBytes       = 190
	RouteBytes      = 70
	JobBytes        = 330
	PrecedenceBytes = 100
	TaskBytes       = 160
	VariableBytes   = 1100 // and a constraint
	StepBytes       = 1200
	LinkBytes       = 140
	NeedBytes       = 160
	TermBytes       = 220
)

// AtLeastOne bounds a list that must not be empty.
func AtLeastOne(most, bytes int) schema.Limit {
	return schema.Limit{Min: 1, Max: most, Bytes: bytes}
}
