package jsonedit_test

import (
	"slices"
	"testing"

	"alphacut/internal/formats/jsonedit"
)

func TestEditsAreMadeInOnePass(t *testing.T) {
	const before = `{"Arcs": [{"to": 1}, {"to": 2, "TO": 3}], "goal": 5}`
	for name, c := range map[string]struct {
		edits []string // pointers and values in turn
		want  string
	}{
		"two cells":                 {[]string{"/arcs/1/to", "7", "/arcs/0/to", "6"}, `{"Arcs":[{"to":6},{"to":7,"TO":3}],"goal":5}`},
		"the same spelling wins":    {[]string{"/arcs/1/TO", "7"}, `{"Arcs":[{"to": 1},{"to":2,"TO":7}],"goal":5}`},
		"a number becomes a ramp":   {[]string{"/goal/full", "1", "/goal/zero", "2"}, `{"Arcs":[{"to": 1}, {"to": 2, "TO": 3}],"goal":{"full":1,"zero":2}}`},
		"the shorter path is first": {[]string{"/arcs/2/to", "9", "/arcs/-", `{"from":0}`}, `{"Arcs":[{"to": 1},{"to": 2, "TO": 3},{"from":0,"to":9}],"goal":5}`},
		"past the end":              {[]string{"/arcs/2/to", "9"}, `there is no item "2" in a list of 2; items are counted from 0`},
	} {
		var edits []jsonedit.Edit
		for pair := range slices.Chunk(c.edits, 2) {
			edits = append(edits, jsonedit.Edit{Path: jsonedit.Steps(pair[0]), Value: []byte(pair[1])})
		}
		got, err := jsonedit.PutAll([]byte(before), edits)
		if err != nil {
			got = []byte(err.Error())
		}
		if string(got) != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

func TestMembersMatchInAnyCase(t *testing.T) {
	members, ok := jsonedit.Members([]byte(`{"A": 1, "b": [2]}`))
	members.Set("a", []byte("3"))
	if taken := members.Take("B"); !ok || string(taken) != "[2]" || string(members.JSON()) != `{"A":3}` {
		t.Fatalf("took %s, and left %s", taken, members.JSON())
	}
}
