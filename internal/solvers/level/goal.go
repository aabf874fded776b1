package level

import (
	"fmt"

	"alphacut/internal/fuzzy"
	"alphacut/internal/model/schema"
)

// BeyondGoal says how the best value on offer, a cut end at level 0, misses a goal.
func BeyondGoal(what string, measure fuzzy.Measure, value float64, goal *fuzzy.Ramp) string {
	when, way := "at best", "raise"
	if measure == fuzzy.Necessity {
		when = "at the far end of its core"
	}
	if goal.Sense == fuzzy.NoLess {
		way = "lower"
	}
	return fmt.Sprintf(`%s is %s %s, and the goal ends at %s; %s its "zero" beyond that`, what, schema.Figure(value), when, schema.Figure(goal.Zero), way)
}
