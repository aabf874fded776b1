package summary_test

import (
	"strconv"
	"strings"
	"testing"

	st "alphacut/internal/solvers/solvertest"
)

func TestASummaryWarnsOfWhatAPlannerWouldMiss(t *testing.T) {
	const job = `{"jobs": [{"id": "Menus", "duration": [1, 2, 9], "due": 3}]`
	for _, c := range []struct{ model, request, want string }{
		{"due-dates", job + `}`, "possibility 1 | measure=necessity"},
		{"due-dates", job + `, "measure": "necessity"}`, "Menus | necessity 0.143"},
		{"assignment", `{"pairs": [{"worker": "Ada", "task": "x", "value": 2}, {"worker": "Ben", "task": "x", "value": 1}]}`, "Ada to x | Ben"},
		{"knapsack", `{"capacity": 1, "plan": {"items": [0]}, "items": [{"weight": 1, "value": 2}, {"weight": 1, "value": 9}]}`,
			"Take | Your plan | 7 more"},
		{"fuzzy-program", `{"variables": [{"name": "x", "lower": 354}], "constraints": [{"name": "FTE", "terms": {"x": 1}, "relation": "<=", "rhs": 330}]}`,
			"no solution | FTE | 354 | 330"},
	} {
		got := st.Solve(t, c.model, c.request).Summary
		for words := range strings.SplitSeq(c.want, " | ") {
			if !strings.Contains(got, words) {
				t.Errorf("%s: %q lacks %q", c.model, got, words)
			}
		}
	}
}

// The harness holds each summary to its length.
func TestLongIDsLeaveRoomForTheMeasure(t *testing.T) {
	var jobs []st.Object
	for k := range 30 {
		jobs = append(jobs, st.Object{"id": strconv.Itoa(k) + strings.Repeat(" order", 100), "duration": 1, "due": 30})
	}
	if got := st.Solve(t, "due-dates", st.Object{"jobs": jobs}).Summary; !strings.Contains(got, "possibility 1") {
		t.Errorf("got %q", got)
	}
}
