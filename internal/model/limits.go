package model

import "alphacut/internal/model/input"

// The size limits. docs/operations.md lists them for users.
const (
	MaxArcs            = 2_000_000 // arcs or edges; also sources, sinks and supplies
	MaxJobs            = 1_500_000
	MaxPrecedences     = 2_000_000
	MaxTasks           = 1_000_000 // jobs times machines; also periods with a resource
	MaxRoutes          = 4_000_000 // sources times sinks
	MaxVariables       = 500_000   // and as many constraints
	MaxLevels          = 1001
	MaxRampPoints      = 1000
	MaxExpressionTerms = 10_000
	MaxAnswerEntries   = 5_000_000 // list entries in all the solutions of an answer
)

// The bytes that one item takes at its peak, decoded and in its solver. They
// include the slack of a list that grows by doubling.
const (
	nameBytes       = 200 // a node or another id, without its text
	treeEdgeBytes   = 200
	pathArcBytes    = 190
	flowArcBytes    = 260
	terminalBytes   = 200
	routeBytes      = 70
	jobBytes        = 330
	precedenceBytes = 100
	taskBytes       = 160
	variableBytes   = 600 // and a constraint
	termBytes       = 150
	curveBytes      = 48 // a ramp's power, or one of its points
	expressionBytes = 200
)

// atLeastOne bounds a list that must not be empty.
func atLeastOne(most, bytes int) input.Limit {
	return input.Limit{Min: 1, Max: most, Bytes: bytes}
}
