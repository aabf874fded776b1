package pareto

import "slices"

// noise is the share by which sums of the same terms in another order may differ. Without
// it, a path could gain by going round a cycle that costs nothing.
const noise = 1e-13

// Front holds vectors of which none is as good as another in all criteria but the first.
// They are sorted by the second. So with three criteria they form a staircase.
type Front struct {
	Criteria int

	steps  []stair
	fourth []float64
}

type stair struct {
	second, third float64
}

// within returns how many of the vectors have a second criterion of at most x.
func (f *Front) within(x float64) int {
	steps, base := f.steps, 0
	for size := len(steps); size > 0; {
		half := size / 2
		if steps[base+half].second <= x {
			base += size - half
		}
		size = half
	}
	return base
}

// Covers reports whether some vector is no worse than v in all criteria but the first.
func (f *Front) Covers(v *Vector) bool {
	k, third := f.within(v[1]*(1+noise)), v[2]*(1+noise)
	if f.Criteria < len(v) {
		return k > 0 && f.steps[k-1].third <= third
	}
	for k--; k >= 0; k-- {
		if f.steps[k].third <= third && f.fourth[k] <= v[3]*(1+noise) {
			return true
		}
	}
	return false
}

// CoversBlend is Covers for three criteria, when the third matters only in a blend with a
// share of the second. It looks only at the nearest vectors, so it may miss one.
func (f *Front) CoversBlend(v *Vector, share float64) bool {
	const looks = 4
	k, blend := f.within(v[1]*(1+noise)), (share*v[1]+(1-share)*v[2])*(1+noise)
	for _, s := range f.steps[max(0, k-looks):k] {
		if share*s.second+(1-share)*s.third <= blend {
			return true
		}
	}
	return false
}

// Add puts in a vector that is not covered, and takes out those that it covers. It returns
// by how many the front has grown.
func (f *Front) Add(v *Vector) int {
	before, start := len(f.steps), f.within(v[1])
	for start > 0 && f.steps[start-1].second == v[1] {
		start--
	}
	if f.Criteria < len(v) {
		end := start
		for end < before && f.steps[end].third >= v[2] {
			end++
		}
		f.steps = slices.Replace(f.steps, start, end, stair{v[1], v[2]})
		return len(f.steps) - before
	}
	kept := start
	for k := start; k < before; k++ {
		if f.steps[k].third < v[2] || f.fourth[k] < v[3] {
			f.steps[kept], f.fourth[kept] = f.steps[k], f.fourth[k]
			kept++
		}
	}
	f.steps, f.fourth = slices.Insert(f.steps[:kept], start, stair{v[1], v[2]}), slices.Insert(f.fourth[:kept], start, v[3])
	return len(f.steps) - before
}
