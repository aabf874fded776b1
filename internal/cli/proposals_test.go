package cli_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"alphacut/internal/cli"
)

// Each task's tables have their owner's headers. The parts that the refusals propose must lead to its answer.
func TestPastingTheProposedPartsLeadsToTheAnswer(t *testing.T) {
	for _, c := range []struct {
		model  string
		tables map[string]string
		parts  []string
		want   string
	}{
		{"project", map[string]string{"tasks": "Pos;Activity;Duration;Predecessor(s)\n1;Lease;1;\n2;Paint;5;\n3;Move;2;1"}, nil, `"makespan":5`},
		{"project", map[string]string{"tasks": "Pos;Duration;Predecessors\n1;1;\n2;5;\n3;2;1"}, nil, `"makespan":5`},
		{"job-shop", map[string]string{"operations": "Work Order,Op No,Work Centre,Run Time (h)\nA,20,Press,1.5\nA,10,Laser,2\nB,10,Laser,3"}, nil, `"makespan":5`},
		{
			"knapsack", map[string]string{"items": "Applicant,Amount requested,Impact,Must fund?\nFood bank,12,8,Y\nChoir,4,2,N\nShelter,16,20,N"},
			[]string{"capacity=16"}, `"items":["Food bank","Choir"]`,
		},
		{
			"assignment", map[string]string{"choices": "Student,First preference,Second preference\nAnn,Ethics,Law\nBob,Ethics,Law\nCy,Ethics,Law", "tasks": "Seminar,Seats\nEthics,2\nLaw,2"},
			nil, `"total":4`,
		},
		{
			"fuzzy-program", map[string]string{"variables": "Fertiliser,Price per kg,N\nUrea,0.5,40%\nFiller,0.1,0", "constraints": "Nutrient,Minimum,Maximum\nN,10%,\nTotal,1,1"},
			nil, `"objective":0.2`,
		},
		{
			"transportation", map[string]string{"sources": "Depot,Supply\nDerby,9\nYork,9", "sinks": "Shop,Demand\nLeeds,5\nHull,0", "costs": "Origin,Destination,Rate\nDerby,Leeds,3\nYork,Leeds,4\nYork,Hull,1"},
			nil, `"cost":15`,
		},
	} {
		args := append([]string{"solve", c.model}, c.parts...)
		for name, text := range c.tables {
			file := filepath.Join(t.TempDir(), name)
			if err := os.WriteFile(file, []byte(text), 0o600); err != nil {
				t.Fatal(err)
			}
			args = append(args, name+"=@"+file)
		}
		got := runIn(t.Context(), cli.Environment{}, "", args...)
		for tries := 0; got.code == cli.Invalid && tries < 3; tries++ {
			args = append(args, proposedIn(got.err)...)
			got = runIn(t.Context(), cli.Environment{}, "", args...)
		}
		if got.code != cli.Success || !strings.Contains(got.out, c.want) {
			t.Errorf("%s with %q: got %v, want %s", c.model, args[2+len(c.parts)+len(c.tables):], got, c.want)
		}
	}
}

// proposedIn returns the parts that a message proposes first, as a shell would split them.
func proposedIn(message string) (parts []string) {
	_, proposal, _ := strings.Cut(message, "what they seem, add: ")
	proposal, _, _ = strings.Cut(proposal, "\n")
	for _, word := range regexp.MustCompile(`'[^']*'|\S+`).FindAllString(proposal, -1) {
		parts = append(parts, strings.Trim(word, "'"))
	}
	return parts
}
