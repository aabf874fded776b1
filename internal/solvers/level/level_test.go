package level

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"
)

func TestEachCourseFindsTheBestMeasure(t *testing.T) {
	for _, best := range []float64{0.123456789, 0.5, 1} {
		for name, c := range map[string]struct {
			course  Course
			ceiling func(h float64) float64 // that a failure at h shows
			reached func(h float64) float64 // by a success at h
		}{
			"rise":                  {Rise, func(float64) float64 { return 1 }, func(h float64) float64 { return min(best, h+0.2) }},
			"rise that crawls":      {Rise, func(float64) float64 { return 1 }, func(h float64) float64 { return h }},
			"fall":                  {Fall, func(h float64) float64 { return max(best, h-0.3) }, func(h float64) float64 { return h }},
			"fall with no progress": {Fall, func(h float64) float64 { return h }, func(h float64) float64 { return h }},
			"halve":                 {Halve, func(float64) float64 { return 1 }, func(h float64) float64 { return h }},
		} {
			probes := 0
			got, err := Search(t.Context(), c.course, 0.6, func(h float64) (Finding[float64], error) {
				if probes++; h > best {
					return Infeasible[float64](c.ceiling(h)), nil
				}
				return Feasible(h, c.reached(h)), nil
			})
			if err != nil || math.Abs(got.Reached-best) > 2*Resolution || probes > 100 {
				t.Errorf("%s: %v after %d probes (%v), want %v", name, got.Reached, probes, err, best)
			}
		}
	}
}

func TestAnInterruptedSearchKeepsItsBest(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	got, err := Search(ctx, Halve, 0.5, func(float64) (Finding[string], error) {
		cancel()
		return Feasible("first", 0.6), nil
	})
	if got.Solution != "first" || !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v, %v", got, err)
	}
}

func TestSweepGroupsLevels(t *testing.T) {
	above := math.Nextafter(0.3, 1)
	s := NewSweep([]float64{0.3, 0, 0.9, above, 0.1, 0.9}, 0.2)
	if want := []Step{{1, 0, 0}, {0.9, 0, 2}, {0.3, 2, 4}}; !slices.Equal(s.Steps, want) || !slices.Equal(s.Arcs, []int32{2, 5, 3, 0}) {
		t.Fatalf("got %+v", s)
	}
}

func TestAProbeWithinItsLimitsRoundingProvesNothing(t *testing.T) {
	const blur = 1e-5
	measures := []float64{0.3, 0.56, 0.64} // the probe prefers the first that it accepts
	for _, course := range []Course{Rise, Halve} {
		got, err := Search(t.Context(), course, 0.5, func(h float64) (Finding[int], error) {
			k := slices.IndexFunc(measures, func(measure float64) bool { return measure+blur >= h })
			if k < 0 {
				return Infeasible[int](1), nil
			}
			return Finding[int]{Solution: k, Reached: measures[k], Ceiling: 1, Unsure: true}, nil
		})
		if err != nil || got.Reached != 0.64 {
			t.Errorf("course %d reaches %v (%v), want 0.64", course, got.Reached, err)
		}
	}
}
