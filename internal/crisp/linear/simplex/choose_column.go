package simplex

import "math"

// ratio is the room of the dual ratio test.
type ratio struct {
	breakpoints []breakpoint
	groups      []int        // where each ends
	passed      []breakpoint // those that flip
}

// breakpoint is a variable whose reduced cost reaches 0 at a dual step of slack/alpha.
type breakpoint struct {
	alpha, slack float64
	variable     int32
}

// leastPivot grows as updates make the row less exact.
func (s *Solver) leastPivot() float64 {
	switch updates := s.factor.Updates(); {
	case updates < 10:
		return 1e-9
	case updates < 20:
		return 3e-8
	}
	return 1e-6
}

// chooseColumn is the bound-flipping ratio test. It passes breakpoints, in groups that
// tie within Harris's tolerance, while their flips leave the row violated. Of the last
// group that has a large pivot, it takes the largest.
func (s *Solver) chooseColumn(position int32, leastPivot float64) int32 {
	const largeShare = 0.1
	violation := s.basics[position].violation()
	step := s.listBreakpoints(math.Copysign(1, violation), leastPivot)
	if len(s.breakpoints) == 0 {
		return none
	}
	points := s.nearBreakpoints(step, math.Abs(violation))
	s.groups = append(s.groups[:0], 0)
	largest := 0.0
	for count, slope := 0, math.Abs(violation); slope > 0 && count < len(points); {
		next := math.Inf(1)
		for k := count; k < len(points); k++ {
			if c := points[k]; !(c.slack > step*c.alpha) {
				slope, largest = slope-c.alpha*s.span(c.variable), max(largest, c.alpha)
				points[k], points[count] = points[count], c
				count++
			} else if c.slack+Tolerance < next*c.alpha {
				next = c.harris()
			}
		}
		s.groups, step, s.work = append(s.groups, count), next, s.work+int64(2*(len(points)-count))
	}
	for g := len(s.groups) - 1; g > 0; g-- {
		best := breakpoint{}
		for _, c := range points[s.groups[g-1]:s.groups[g]] {
			if c.alpha > best.alpha {
				best = c
			}
		}
		if best.alpha >= min(largeShare*largest, 1) {
			s.passed = points[:s.groups[g-1]]
			return best.variable
		}
	}
	return none
}

// harris returns the longest step that leaves the reduced cost within its tolerance.
// It is raised by a hair, so that the breakpoint itself is always within it.
func (c breakpoint) harris() float64 {
	return (c.slack + Tolerance) / c.alpha * (1 + 1e-15)
}

// listBreakpoints returns the first step that any of them allows.
func (s *Solver) listBreakpoints(sign, leastPivot float64) (step float64) {
	points, row, move := s.breakpoints[:0], s.row.Value, s.move
	step = math.Inf(1)
	for _, j := range s.row.Index {
		way := float64(move[j])
		if move[j] == either {
			way = math.Copysign(1, sign*row[j])
		}
		if alpha := sign * way * row[j]; alpha > leastPivot {
			c := breakpoint{alpha, way * s.d[j], j}
			if c.slack < -Tolerance {
				c.slack = -Tolerance
			}
			if points = append(points, c); c.slack+Tolerance < step*alpha {
				step = c.harris()
			}
		}
	}
	s.breakpoints = points
	s.work += int64(4 * len(s.row.Index))
	return step
}

// nearBreakpoints returns a few more than the test can pass, in ever longer strides.
func (s *Solver) nearBreakpoints(step, slope float64) []breakpoint {
	const stride = 8
	points, count := s.breakpoints, 0
	for step = 2*step + Tolerance; slope > 0 && count < len(points); step *= stride {
		for k := count; k < len(points); k++ {
			if c := points[k]; !(c.slack > step*c.alpha) {
				slope -= c.alpha * s.span(c.variable)
				points[k], points[count] = points[count], c
				count++
			}
		}
		s.work += int64(len(points) - count)
	}
	return points[:count]
}
