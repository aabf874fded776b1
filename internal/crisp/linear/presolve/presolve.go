package presolve

import (
	"context"
	"math"
	"slices"

	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/crisp/linear/sparse"
)

// noise is the share of a sum's terms within which it counts as equal to another.
const noise = 1e-13

// Reduced is a program after presolve.
type Reduced struct {
	*lp.Program
	// Offset is the part of the objective that went with the removed columns.
	Offset float64

	variables     []int32 // the original of each variable that is left
	columns, rows int     // of the original
	steps         []step
	saved         []term // the rows and columns that the steps need
}

// element is an entry of the matrix. It is dead once its value is 0.
type element struct {
	row, column int32 // both as variables
	value       float64
}

// line is the row or the column of a variable.
type line struct {
	elements     []int32 // with dead ones among them
	count        int32   // of the live ones
	gone, queued bool
}

// reducer applies the reductions until none is left.
type reducer struct {
	*Reduced
	original           *lp.Program
	elements           []element
	lines              []line
	cost, lower, upper []float64
	activities         []activity // by row
	queue              []int32
	work               int
}

// New presolves a program. The ball's columns stay as they are.
func New(ctx context.Context, p *lp.Program) (*Reduced, error) {
	const workPerEntry, workPerLook = 100, 1 << 16
	r := newReducer(p)
	budget, look := workPerEntry*(len(r.elements)+len(r.lines)), 0
	for len(r.queue) > 0 && r.work < budget {
		pass := r.queue
		r.queue = nil
		slices.Sort(pass)
		for _, v := range slices.Backward(pass) { // rows first
			switch r.lines[v].queued = false; {
			case r.lines[v].gone || r.work >= budget:
			case int(v) >= r.columns:
				r.reduceRow(v)
			case !p.InBall(int(v)):
				r.reduceColumn(v)
			}
			if r.work++; r.work > look {
				if look = r.work + workPerLook; ctx.Err() != nil {
					return nil, ctx.Err()
				}
			}
		}
	}
	r.finish()
	return r.Reduced, ctx.Err()
}

func newReducer(p *lp.Program) *reducer {
	n, m := p.Size()
	entries := len(p.Matrix.Index)
	r := &reducer{
		Reduced: &Reduced{columns: n, rows: m}, original: p, elements: make([]element, 0, entries+entries/8), lines: make([]line, n+m),
		cost: slices.Clone(p.Cost), lower: slices.Clone(p.Lower), upper: slices.Clone(p.Upper), activities: make([]activity, m), queue: make([]int32, n+m),
	}
	for _, i := range p.Matrix.Index {
		r.lines[n+int(i)].count++
	}
	room := make([]int32, 2*entries)
	for v := range r.lines {
		length := int(r.lines[v].count)
		if v < n {
			length = len(p.Matrix.Pattern(v))
		}
		r.lines[v], room, r.queue[v] = line{elements: room[:0:length], queued: true}, room[length:], int32(v)
	}
	for j := range n {
		rows, values := p.Matrix.Column(j)
		for k, i := range rows {
			r.insert(element{int32(n) + i, int32(j), values[k]})
		}
	}
	return r
}

func (r *reducer) insert(e element) {
	row, column, id := &r.lines[e.row], &r.lines[e.column], int32(len(r.elements))
	row.elements, row.count = append(row.elements, id), row.count+1
	column.elements, column.count = append(column.elements, id), column.count+1
	r.elements = append(r.elements, e)
}

func (r *reducer) kill(e *element) {
	e.value = 0
	r.lines[e.row].count--
	r.lines[e.column].count--
	r.touch(e.row)
	r.touch(e.column)
}

// touch has a variable's line looked at again.
func (r *reducer) touch(v int32) {
	if l := &r.lines[v]; !l.queued && !l.gone {
		l.queued, r.queue = true, append(r.queue, v)
	}
	if i := int(v) - r.columns; i >= 0 {
		r.activities[i].known = false
	}
}

// live returns a line's live elements.
func (r *reducer) live(v int32) []int32 {
	l := &r.lines[v]
	if r.work += len(l.elements); int(l.count) < len(l.elements) {
		l.elements = slices.DeleteFunc(l.elements, func(id int32) bool { return r.elements[id].value == 0 })
	}
	return l.elements
}

func (r *reducer) remove(v int32) {
	r.lines[v].gone = true
	for _, id := range r.live(v) {
		r.kill(&r.elements[id])
	}
}

// save keeps a line for postsolve, without its element in another.
func (r *reducer) save(v, without int32) span {
	start := len(r.saved)
	for _, id := range r.live(v) {
		e := r.elements[id]
		if other := e.row + e.column - v; other != without {
			r.saved = append(r.saved, term{other, e.value})
		}
	}
	return span{int32(start), int32(len(r.saved))}
}

// subtract returns a − b, and exactly 0 where only noise would remain.
func subtract(a, b float64) float64 {
	if math.Abs(a-b) <= noise*math.Abs(b) {
		return 0
	}
	return a - b
}

// shift takes a constant out of a row's activity.
func (r *reducer) shift(row int32, by float64) {
	r.lower[row], r.upper[row] = subtract(r.lower[row], by), subtract(r.upper[row], by)
}

func (r *reducer) finish() {
	number, columns := make([]int32, len(r.lines)), 0
	r.Program = &lp.Program{Ball: r.original.Ball, Radius: r.original.Radius}
	for v := range int32(len(r.lines)) {
		if r.lines[v].gone {
			continue
		}
		number[v], r.variables = int32(len(r.variables)), append(r.variables, v)
		if r.Lower, r.Upper = append(r.Lower, r.lower[v]), append(r.Upper, r.upper[v]); int(v) < r.columns {
			r.Cost, columns = append(r.Cost, r.cost[v]), columns+1
		}
	}
	byRow := sparse.New(columns, len(r.original.Matrix.Index))
	for _, row := range r.variables[columns:] {
		for _, id := range r.live(row) {
			byRow.Add(number[r.elements[id].column], r.elements[id].value)
		}
		byRow.EndColumn()
	}
	r.Matrix = byRow.Transpose()
}
