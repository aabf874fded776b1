package level

import (
	"context"
	"errors"
	"reflect"
	"sync/atomic"
	"testing"
	"time"

	"alphacut/internal/memory"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
)

// staircase is a tracer whose value rises with every third arc.
type staircase struct {
	perStep time.Duration
	endAt   int32 // from this many arcs on, a visit fails with end
	end     error
	forks   *int

	arcs, best int32
	effort     time.Duration
}

func (s *staircase) Visit(_ context.Context, step Step, front *Front) error {
	if step.Start != s.arcs {
		return errors.New("arcs were skipped, or arrived twice")
	}
	if s.arcs, s.effort = step.End, s.effort+s.perStep; s.end != nil && s.arcs >= s.endAt {
		return s.end
	}
	if s.arcs/3 <= s.best {
		return nil
	}
	s.best = s.arcs / 3
	return front.Add(answer.NewPoint("value", float64(s.best)).At("existence", step.Level), func(point answer.Point) (answer.Solution, error) {
		return parts.Flow{Point: point}, nil
	})
}

func (s *staircase) Effort() time.Duration { return s.effort }

func (s *staircase) Fork() Tracer {
	*s.forks++
	return &staircase{perStep: s.perStep, endAt: s.endAt, end: s.end}
}

// lender lends a worker for some steps, or none if that is negative.
type lender struct {
	steps   int
	working atomic.Bool
}

func (l *lender) Lend(work func(recalled func() bool)) (wait func(), lent bool) {
	if l.steps < 0 {
		return nil, false
	}
	done := make(chan struct{})
	l.working.Store(true)
	go func() {
		defer close(done)
		defer l.working.Store(false)
		work(func() bool {
			l.steps--
			return l.steps < 0
		})
	}()
	return func() { <-done }, true
}

// trace sweeps 300 levels of one arc each.
func trace(t *testing.T, tracer staircase, monotone bool, loan int, budget int64) (result *answer.Answer, forks int, err error) {
	t.Helper()
	existence := make([]float64, 300)
	for k := range existence {
		existence[k] = float64(k+1) / float64(len(existence))
	}
	workers := &lender{steps: loan}
	front := NewFront(answer.Options{Detail: answer.Last, Memory: memory.NewBudget(budget).Open(), Workers: workers})
	tracer.forks = &forks
	result, err = front.Answer(NewSweep(existence, 0).Trace(t.Context(), &tracer, front, monotone))
	if workers.working.Load() {
		t.Error("the borrowed worker is still at work")
	}
	return result, forks, err
}

func TestASplitSweepGivesTheSameAnswerHoweverLongTheLoan(t *testing.T) {
	for _, end := range []error{nil, ErrDone, &Unbounded{"no limit"}, context.DeadlineExceeded, errors.New("a fault")} {
		for _, endAt := range []int32{100, 151, 152, 153, 154, 155, 250} { // the split is at about 153
			tracer := staircase{perStep: time.Millisecond, endAt: endAt, end: end}
			want, forks, wantErr := trace(t, tracer, false, 0, 1<<30)
			if forks != 0 {
				t.Fatal("a sweep that is not monotone was split")
			}
			for _, loan := range []int{-1, 0, 1, 2, 40, 1000} {
				got, forks, err := trace(t, tracer, true, loan, 1<<30)
				if forks != 1 || !errors.Is(err, wantErr) || !reflect.DeepEqual(got, want) {
					t.Fatalf("ending with %v at %d, and a loan of %d steps: %d forks, %v and %+v\nwant %v and %+v", end, endAt, loan, forks, err, got, wantErr, want)
				}
			}
		}
	}
}

func TestAQuickSweepIsNotSplit(t *testing.T) {
	if result, forks, err := trace(t, staircase{perStep: 100 * time.Microsecond}, true, 1000, 1<<30); err != nil || forks != 0 || len(result.Solutions) != 100 {
		t.Fatalf("got %d forks and %v", forks, err)
	}
}

func TestASplitSweepKeepsToItsMemory(t *testing.T) {
	for _, loan := range []int{-1, 1000} {
		if _, _, err := trace(t, staircase{perStep: time.Millisecond}, true, loan, 20_000); !errors.As(err, new(*memory.TooLargeError)) {
			t.Errorf("with a loan of %d steps, got %v", loan, err)
		}
	}
}

func TestOnlyASplitSweepPaysForASecondTracer(t *testing.T) {
	const budget = 35_000 // above the 100 points, and below them with a second tracer
	if _, _, err := trace(t, staircase{perStep: time.Microsecond}, true, -1, budget); err != nil {
		t.Errorf("a quick sweep got %v", err)
	}
	if _, _, err := trace(t, staircase{perStep: time.Millisecond}, true, -1, budget); !errors.As(err, new(*memory.TooLargeError)) {
		t.Errorf("a slow sweep got %v", err)
	}
}

func TestAWideSweepIsSplitBeforeItsFirstFeasibleLevelIsSolved(t *testing.T) {
	const levels = 400
	for _, c := range []struct {
		perLevel, first int
		monotone        bool
		forks           int
	}{{30, 100, true, 1}, {30, 100, false, 0}, {3, 100, true, 0}, {300, 350, true, 0}, {30, levels, true, 0}} {
		existence := make([]float64, levels*c.perLevel)
		for k := range existence {
			existence[k] = float64(k%levels+1) / levels
		}
		forks, front := 0, NewFront(answer.Options{Detail: answer.Values, Memory: memory.NewBudget(1 << 30).Open(), Workers: &lender{steps: 50}})
		result, err := front.Answer(NewSweep(existence, 0).TraceFrom(t.Context(), int32(c.first*c.perLevel), &staircase{forks: &forks}, front, c.monotone))
		if err != nil || forks != c.forks || len(result.Solutions) != levels-c.first+1 {
			t.Fatalf("%+v: got %d forks, %d points and %v", c, forks, front.Len(), err)
		}
		for k, s := range result.Solutions {
			if got, want := s.AsPoint().Measures[0].Value, float64((c.first+k)*c.perLevel/3); got != want {
				t.Fatalf("%+v: point %d is %v, want %v", c, k, got, want)
			}
		}
	}
}
