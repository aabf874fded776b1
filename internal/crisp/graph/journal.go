package graph

// Journal lists the arcs that have changed, each once, so that a caller can keep
// a copy of a flow up to date without copying all of it.
type Journal struct {
	listed  []bool
	changed []int32
}

// NewJournal returns an empty journal for a number of arcs.
func NewJournal(arcs int) Journal {
	return Journal{listed: make([]bool, arcs)}
}

// Note records that an arc has changed.
func (j *Journal) Note(arc int32) {
	if !j.listed[arc] {
		j.listed[arc], j.changed = true, append(j.changed, arc)
	}
}

// Changes returns the arcs noted since the last call. The slice is good until
// the next Note.
func (j *Journal) Changes() []int32 {
	changed := j.changed
	for _, arc := range changed {
		j.listed[arc] = false
	}
	j.changed = changed[:0]
	return changed
}
