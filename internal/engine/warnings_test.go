package engine_test

import (
	"fmt"
	"testing"

	"alphacut/internal/model/answer"
	"alphacut/internal/model/schema"
	st "alphacut/internal/solvers/solvertest"
)

func TestWhatWasProbablyNotMeantGetsAWarning(t *testing.T) {
	for _, c := range []struct {
		first, second, length, goal string
		want                        schema.WarningKind
	}{
		{`"Tunnel"`, `"Tunnel"`, `1`, `99`, ""},
		{`"Tunnel 1"`, `"Tunnel 2"`, `"1.5"`, `99`, ""},
		{`"Tunnel"`, `"tunnel "`, `1`, `99`, schema.SimilarIDs},
		{`"Zürich"`, `"Zu\u0308rich."`, `1`, `99`, schema.SimilarIDs},
		{`"A7"`, `"Ａ７"`, `1`, `99`, schema.SimilarIDs},
		{`7`, `"7.0"`, `1`, `99`, schema.SimilarIDs},
		{`" "`, `" "`, `1`, `99`, schema.EmptyID},
		{`1`, `1`, `"0930"`, `99`, schema.DoubtfulNumber},
		{`1`, `1`, `"95.000"`, `99`, schema.DoubtfulNumber},
		{`1`, `1`, `1`, `0.5`, schema.GoalOutOfReach},
	} {
		request := fmt.Sprintf(`{"source": "s", "target": "t", "goal": %s, "arcs": [{"from": "s", "to": "t", "length": 9},
			{"from": "s", "to": %s, "length": %s}, {"from": %s, "to": "t", "length": 1}]}`, c.goal, c.first, c.length, c.second)
		reply, err := st.TaskOf(t, "shortest-path", request)(t.Context(), answer.Options{Memory: st.RoomyAccount()})
		if err != nil {
			t.Fatal(err)
		}
		var got schema.WarningKind
		for _, w := range reply.Report().Warnings {
			got += w.Kind
		}
		if got != c.want {
			t.Errorf("%v: got %q", c, got)
		}
	}
}
