package lcg

import "slices"

// point is a time: a view plus an offset.
type point struct {
	view   view
	offset int64
}

func (p point) negated() point {
	return point{p.view.negated(), -p.offset}
}

func (p point) from(time int64) literal {
	return literal{p.view, time - p.offset}
}

func (p point) by(time int64) literal {
	return p.negated().from(-time)
}

func (t *trail) earliest(p point) int64 { return t.bounds[p.view] + p.offset }
func (t *trail) latest(p point) int64   { return p.offset - t.bounds[p.view.negated()] }

// task is a mode on one resource.
type task struct {
	start, end       point
	duration, amount int64
	chosen           literal
}

// bothWays returns some tasks, and their mirror images in time. What raises the starts of those lowers the ends of these.
func bothWays(tasks []task) [2][]task {
	mirrored := slices.Clone(tasks)
	for k, t := range tasks {
		mirrored[k].start, mirrored[k].end = t.end.negated(), t.start.negated()
	}
	return [2][]task{tasks, mirrored}
}
