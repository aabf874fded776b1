package linear

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"alphacut/internal/approx"
	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/model"
	"alphacut/internal/model/schema"
	"alphacut/internal/solvers/level"
)

// missedGoal says why no level above 0 meets a goal.
type missedGoal struct {
	reason string
}

func (e *missedGoal) Error() string {
	return e.reason
}

// trial is a level's outcome, and by how much its objective misses the goal there: +∞ if it is
// infeasible, and −∞ if it is unbounded.
type trial struct {
	*outcome
	miss      float64
	unbounded error
}

// climb searches for the highest level whose best objective is at most a limit.
type climb struct {
	*vague
	limit     func(h float64) float64
	low, high trial // the highest level that meets it, and the lowest that does not
}

func (v *vague) meetGoal(ctx context.Context, front *level.Front) error {
	c := &climb{vague: v, limit: func(float64) float64 { return math.Inf(1) }}
	if v.Goal != nil {
		c.limit = func(h float64) float64 { return v.Sense.Sign() * v.Goal.Limit(h) }
	}
	var found *model.FoundGoal
	bottom, err := c.start(ctx)
	if err == nil {
		err = c.search(ctx)
	}
	if top := c.low; err == nil && v.AutoGoal {
		if bottom.unbounded != nil {
			return bottom.unbounded
		}
		found = &model.FoundGoal{Full: approx.Tidy(v.Sense.Sign() * bottom.objective), Zero: approx.Tidy(v.Sense.Sign() * top.objective)}
		if improves(bottom.objective, top.objective, accuracy) {
			c.limit = func(h float64) float64 { return top.objective - h*(top.objective-bottom.objective) }
			c.low, c.high = c.judge(bottom.outcome), c.judge(top.outcome)
			err = c.search(ctx)
		}
	}
	switch {
	case err == nil && c.low.unbounded != nil:
		return c.low.unbounded
	case err == nil && c.low.level < blur/10:
		return c.missed(bottom)
	case c.low.outcome == nil || c.low.unbounded != nil || err != nil && !level.Interrupted(err):
		return err
	case err != nil && v.Integers && c.low.unbeaten == nil:
		c.low.unbeaten = &c.low.objective
	}
	return cmp.Or(front.Add(v.at(0).rate(c.low.outcome), v.builder(c.low.outcome, found)), err)
}

func (c *climb) missed(bottom trial) error {
	if c.Goal == nil || bottom.miss < -tolerance(accuracy, bottom.objective) {
		return &missedGoal{"the constraints can hold at satisfaction 0, but at no level above it; give a constraint a tolerance, or narrow its numbers"}
	}
	return &missedGoal{fmt.Sprintf("no plan meets the goal at all: even at satisfaction 0 the best objective is %s, and the goal's satisfaction ends at %s",
		schema.Figure(c.Sense.Sign()*bottom.objective), schema.Figure(c.Goal.Zero))}
}

func (c *climb) judge(o *outcome) trial {
	if !o.feasible {
		return trial{outcome: o, miss: math.Inf(1)}
	}
	limit := c.limit(o.level)
	if o.objective > limit && approx.Within(o.objective, limit, straight/10) {
		return trial{outcome: o}
	}
	return trial{outcome: o, miss: o.objective - limit}
}

// try solves at a level, and narrows the bracket.
func (c *climb) try(ctx context.Context, h float64) (t trial, err error) {
	o, err := c.solve(ctx, h)
	_, unbounded := errors.AsType[*level.Unbounded](err)
	switch {
	case unbounded:
		t, err = trial{&outcome{level: h}, math.Inf(-1), err}, nil
	case errors.Is(err, lp.ErrInaccurate) && c.low.outcome != nil && c.high.outcome != nil && c.high.level-c.low.level < blur: // at the edge of feasibility
		t, err = c.judge(&outcome{level: h}), nil
	case o == nil:
		return t, err
	default:
		t = c.judge(o)
	}
	if t.miss <= 0 {
		c.low = t
	} else {
		c.high = t
	}
	return t, err
}

// start solves the two ends, unless the top is all that is needed, and returns the bottom.
func (c *climb) start(ctx context.Context) (trial, error) {
	top, err := c.try(ctx, 1)
	if err != nil || top.miss <= 0 && !c.AutoGoal {
		return top, err
	}
	bottom, err := c.try(ctx, 0)
	switch {
	case err != nil:
	case top.miss <= 0:
		c.low = top
	case math.IsInf(bottom.miss, 1):
		err = errNoLevel
	case bottom.miss > 0:
		err = c.missed(bottom)
	}
	return bottom, err
}

// search narrows the bracket by secants, which are pushed a little toward the side that has not
// moved. Where they gain little, or one end has no objective, it halves.
func (c *climb) search(ctx context.Context) error {
	const narrow = 2e-9
	for halve, lean := false, 0.0; c.low.level < 1 && c.high.level-c.low.level > narrow; {
		low, high := c.low, c.high
		width := high.level - low.level
		h := low.level + width/2
		if !halve && !math.IsInf(high.miss-low.miss, 0) {
			h = low.level + width*low.miss/(low.miss-high.miss)
			h = min(max(h+lean*width*width/16, low.level+narrow/2), high.level-narrow/2)
		}
		if short := math.Round(h*1e6) / 1e6; width < 1e-5 && short > low.level && short < high.level {
			h = short // so that a level such as 0.5 comes out as that
		}
		t, err := c.try(ctx, h)
		if errors.Is(err, lp.ErrInaccurate) {
			return &level.Curtailed{Reason: fmt.Sprintf("nothing could be proved at satisfaction %s, so a higher level than this may exist; %s", schema.Figure(h), rescale)}
		} else if err != nil {
			return err
		}
		if halve, lean = !halve && c.high.level-c.low.level > width/2, 1; t.miss > 0 {
			lean = -1
		}
	}
	return nil
}
