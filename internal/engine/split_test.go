package engine_test

import (
	"reflect"
	"testing"

	"alphacut/internal/model/answer"
	"alphacut/internal/pool"
	st "alphacut/internal/solvers/solvertest"
)

// countingLender counts the loans that are asked for.
type countingLender struct {
	*pool.Pool
	asked int
}

func (l *countingLender) Lend(work func(recalled func() bool)) (wait func(), lent bool) {
	l.asked++
	return l.Pool.Lend(work)
}

// layeredPipes is a deep network, in which a flow takes much work to grow.
func layeredPipes(d st.Dice, width, depth int) (pipes []st.Pipe) {
	node := func(layer, k int) int { return 2 + layer*width + k%width }
	for k := range width {
		pipes = append(pipes, st.Pipe{Link: st.Link{From: 0, To: node(0, k)}, Capacity: 1000, Existence: 1}, st.Pipe{Link: st.Link{From: node(depth, k), To: 1}, Capacity: 1000, Existence: 1})
		for j := range 5 * depth {
			step := st.Link{From: node(j/5, k), To: node(j/5+1, k+width+d.IntN(41)-20)}
			pipes = append(pipes, st.Pipe{Link: step, Capacity: d.Between(1, 100), Existence: st.FineExistence(d)})
		}
	}
	return pipes
}

// inThirds gives costs that no decimal unit makes whole, which is the slow case.
func inThirds(pipes []st.Pipe) []st.Pipe {
	for _, p := range pipes {
		*p.Cost /= 3
	}
	return pipes
}

// Leaving out the lowest levels moves the split, so each sweep checks the other's seam.
func TestAFrontIsTheSameWhereverItIsSplitAndWhoeverSolvesIt(t *testing.T) {
	for name, request := range map[string]st.Object{
		"shortest-path": st.GridRoutes(fixedDice(), 170),
		"max-flow":      {"arcs": layeredPipes(fixedDice(), 200, 40), "source": 0, "target": 1},
		"min-cost-flow": {"arcs": inThirds(bigPipes(fixedDice(), 3000, true)), "supplies": st.Object{"0": 1500, "1": -1500}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			solveWith := func(idle int) ([]answer.Solution, int) {
				lender := &countingLender{Pool: pool.New(idle, 0)}
				reply, err := st.TaskOf(t, name, request)(t.Context(), answer.Options{Detail: answer.Last, Memory: st.RoomyAccount(), Workers: lender})
				if err != nil {
					t.Fatal(err)
				}
				return reply.(*answer.Answer).Solutions, lender.asked
			}
			helped, asked := solveWith(1)
			if alone, _ := solveWith(0); asked != 1 || !reflect.DeepEqual(helped, alone) {
				t.Fatalf("%d loans were asked for; the answer without one is the same: %v", asked, reflect.DeepEqual(helped, alone))
			}
			const least = 0.15
			request["min_existence"] = least
			shorter, _ := solveWith(1)
			for k, s := range helped {
				measures := s.AsPoint().Measures
				if (measures[1].Value >= least) != (k < len(shorter)) {
					t.Fatalf("point %d is %v, but %d points have an existence of %v or more", k, measures, len(shorter), least)
				}
				for j := 0; j < len(measures) && k < len(shorter); j++ {
					st.Near(t, measures[j].Name, measures[j].Value, shorter[k].AsPoint().Measures[j].Value, 1)
				}
			}
		})
	}
}
