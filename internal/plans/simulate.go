package plans

import (
	"context"
	"iter"
	"slices"
	"time"

	"gonum.org/v1/gonum/stat"

	"alphacut/internal/approx"
	"alphacut/internal/fuzzy"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
	"alphacut/internal/model/schema"
)

// Sampling is how a request wants its solutions simulated.
type Sampling struct {
	Samples     int // 0 for not at all
	Correlation float64
}

// The range of Samples.
const (
	leastSamples = 100
	mostSamples  = 100_000
)

// Fields describes the options.
func (s *Sampling) Fields() []schema.Field {
	count := schema.Count.Checked(func(r *schema.Reader, samples int) {
		if samples < leastSamples || samples > mostSamples {
			r.Fail("must be between %d and %d, got %d", leastSamples, mostSamples, samples)
		}
	})
	count.Type = &schema.Type{Class: schema.IntegerClass, Range: schema.Range{Low: leastSamples, High: mostSamples}}
	return []schema.Field{
		schema.Default("samples", count, schema.To(&s.Samples), 0, "Adds what so many random draws of the vague figures give."),
		schema.Default("correlation", schema.Share, schema.To(&s.Correlation), 0, "With `samples`: how far the figures go wrong together."),
	}
}

// Chances says how the solutions of one request are simulated.
type Chances[S answer.Solution] struct {
	Shapes  fuzzy.Shapes
	Figures int // about the most that one draw of a solution takes
	// trial prepares a solution, and may give it figures of its own as it goes.
	trial func(solution *S) trial
}

// trial is one solution under random draws.
type trial struct {
	// run returns the outcome of a draw, and whether every goal is fully met.
	run     func(d *Draw) (outcome float64, isMet bool)
	hasGoal bool
	bytes   int64
	done    func(samples int) // may be nil
}

// against returns the trial of an outcome with a goal, which may be nil.
func against(goal *fuzzy.Ramp, outcome func(d *Draw) float64) trial {
	return trial{hasGoal: goal != nil, run: func(d *Draw) (float64, bool) {
		x := outcome(d)
		return x, goal != nil && goal.Satisfaction(x) == 1
	}}
}

// Time returns about how long the simulation of one solution takes.
func (c Chances[S]) Time(s Sampling) time.Duration {
	const perFigure = 80 * time.Nanosecond
	return time.Duration(s.Samples) * time.Duration(c.Figures+1) * perFigure
}

// Simulate sums up the draws of a solution.
func (c Chances[S]) Simulate(ctx context.Context, s Sampling, solution *S, charge func(bytes int64) error) (*answer.Simulation, error) {
	const outcomeBytes, figuresPerLook = 8, 1 << 14
	t, d := c.trial(solution), newDraw(c.Shapes, s.Correlation)
	if err := charge(outcomeBytes*int64(s.Samples) + t.bytes); err != nil {
		return nil, err
	}
	outcomes, met := make([]float64, s.Samples), 0
	for sample := range outcomes {
		if sample%(1+figuresPerLook/(c.Figures+1)) == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		d.begin(sample)
		var isMet bool
		if outcomes[sample], isMet = t.run(d); isMet {
			met++
		}
	}
	if t.done != nil {
		t.done(s.Samples)
	}
	slices.Sort(outcomes)
	percentile := func(share float64) float64 { return approx.Tidy(stat.Quantile(share, stat.Empirical, outcomes, nil)) }
	mean := min(max(stat.Mean(outcomes, nil), outcomes[0]), outcomes[s.Samples-1])
	simulation := &answer.Simulation{Mean: approx.Tidy(mean), P10: percentile(0.1), P50: percentile(0.5), P80: percentile(0.8), P90: percentile(0.9)}
	if t.hasGoal {
		simulation.Chance = new(float64(met) / float64(s.Samples))
	}
	return simulation, nil
}

// sumOf returns the draw of the sum of some figures. The sign is that of Draw.figure.
func sumOf(items []int32, figures []fuzzy.Number, sign float64) func(*Draw) float64 {
	return func(d *Draw) (sum float64) {
		for _, k := range items {
			sum += d.figure(int(k), figures[k], sign)
		}
		return sum
	}
}

// costOf returns the draw of what some purchases cost together.
func costOf(purchases iter.Seq[parts.Purchase]) func(*Draw) float64 {
	list := slices.Collect(purchases)
	return func(d *Draw) (sum float64) {
		for _, p := range list {
			sum += p.Amount * d.cost(int(p.Item), p.Cost)
		}
		return sum
	}
}
