package lcg

import "gonum.org/v1/gonum/floats"

// agenda ranks the variables by how often they have been in recent conflicts (VSIDS), as a heap.
type agenda struct {
	activity  []float64 // by variable
	hot       []literal // by variable: its literal in the last conflict
	bumpedIn  []int64   // by variable: that conflict
	place     []int32   // in the heap, or −1
	heap      []int32
	increment float64
	skipped   int32 // the variables below this are never branched on by activity
}

// add takes the next variable.
func (a *agenda) add(l literal) {
	a.activity, a.hot, a.bumpedIn, a.place = append(a.activity, 0), append(a.hot, l), append(a.bumpedIn, 0), append(a.place, -1)
	a.restore(int32(len(a.place) - 1))
}

func (a *agenda) restore(variable int32) {
	if a.place[variable] < 0 && variable >= a.skipped {
		a.place[variable] = int32(len(a.heap))
		a.heap = append(a.heap, variable)
		a.rise(variable)
	}
}

func (a *agenda) bump(l literal, conflict int64) {
	variable := int32(l.view / 2)
	if a.bumpedIn[variable] == conflict {
		return
	}
	a.hot[variable], a.bumpedIn[variable] = l, conflict
	a.activity[variable] += a.increment
	if a.place[variable] >= 0 {
		a.rise(variable)
	} else {
		a.restore(variable)
	}
}

func (a *agenda) decay() {
	const kept, huge = 0.95, 1e100
	a.increment /= kept
	if a.increment > huge {
		floats.Scale(1/huge, a.activity)
		a.increment /= huge
	}
}

func (a *agenda) rise(variable int32) {
	k := a.place[variable]
	for ; k > 0 && a.activity[a.heap[(k-1)/2]] < a.activity[variable]; k = (k - 1) / 2 {
		a.heap[k] = a.heap[(k-1)/2]
		a.place[a.heap[k]] = k
	}
	a.heap[k], a.place[variable] = variable, k
}

// pop removes the most active variable, and returns its literal.
func (a *agenda) pop() literal {
	top, last := a.heap[0], a.heap[len(a.heap)-1]
	a.heap = a.heap[:len(a.heap)-1]
	k, size := int32(0), int32(len(a.heap))
	for child := int32(1); child < size; child = 2*k + 1 {
		if child+1 < size && a.activity[a.heap[child+1]] > a.activity[a.heap[child]] {
			child++
		}
		if a.activity[a.heap[child]] <= a.activity[last] {
			break
		}
		a.heap[k], a.place[a.heap[child]] = a.heap[child], k
		k = child
	}
	if size > 0 {
		a.heap[k], a.place[last] = last, k
	}
	a.place[top] = -1
	return a.hot[top]
}
