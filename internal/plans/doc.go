// Package plans scores a caller's own plan, and simulates any solution. It has a file for each shape of plan.
//
// It works from the models' definitions, and shares no code with the solvers but package fuzzy. So it is
// also the check of every solver: the tests send each solution back as a plan.
package plans
