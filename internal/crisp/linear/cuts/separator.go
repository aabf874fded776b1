package cuts

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/crisp/linear/sparse"
)

// Cut says that some columns, times their values, are at most a limit.
type Cut struct {
	Columns []int32 // rising
	Values  []float64
	Limit   float64

	norm, score float64
	age         int // the rounds for which it has not been broken
}

// Implication says that a column is within some bounds if a binary one has some value.
type Implication struct {
	Binary       int32
	IsOne        bool
	Column       int32
	Lower, Upper float64
}

// Relaxation is a program with the cuts so far, and its optimum.
type Relaxation struct {
	*lp.Program
	X []float64
	// Tableau returns the multipliers of the rows that leave one basic column alone among the basic variables, or nil.
	Tableau func(column int32) *sparse.Vector
}

// Separator finds the cuts of one program, and keeps those that are not in use for later rounds.
type Separator struct {
	// Work counts the entries that it has visited.
	Work int64

	Relaxation
	rows      int             // the program's own, which come first
	whole     []bool          // by variable
	switches  [2][][]switched // by side and column
	conflicts conflicts
	pool      []Cut
	known     map[uint64]bool
	firstRow  int32 // of the next round's sums

	byRow         *sparse.Matrix
	point         []float64     // by variable
	reach         []float64     // by variable: how large a column, or the terms of a row, may be in a good plan
	nearest       [2][]switched // by side and column: the tightest at the point
	equation, sum *sparse.Vector
	knapsack      knapsack
}

// The sides of a column.
const (
	below = iota
	above
)

// switched is a bound of a column that depends on a whole one: offset plus slope times that.
type switched struct {
	by            int32 // −1 for none
	slope, offset float64
}

// New returns the separator of a program whose first rows are its own.
func New(p *lp.Program, rows int, whole []bool, implications []Implication) *Separator {
	g := &Separator{Relaxation: Relaxation{Program: p}, rows: rows, whole: slices.Clone(whole), byRow: p.Matrix.Transpose(), known: map[uint64]bool{}}
	g.findSwitches(implications)
	g.findConflicts(implications)
	return g
}

func (g *Separator) columns() int32 {
	return int32(len(g.Cost))
}

func (g *Separator) isBinary(j int32) bool {
	return g.whole[j] && g.Lower[j] == 0 && g.Upper[j] == 1
}

// findSwitches takes the rows of a column and a whole one, and what binary columns imply.
func (g *Separator) findSwitches(implications []Implication) {
	const mostEach = 20
	for side := range g.switches {
		g.switches[side] = make([][]switched, g.columns())
	}
	add := func(side int, j int32, s switched) {
		if !math.IsInf(s.offset, 0) && !math.IsInf(s.slope, 0) && !g.isBinary(j) && len(g.switches[side][j]) < mostEach {
			g.switches[side][j] = append(g.switches[side][j], s)
		}
	}
	for i := range g.Matrix.Rows {
		columns, values := g.byRow.Column(i)
		for k := 0; len(columns) == 2 && k < 2; k++ {
			limits := [2]float64{g.Lower[len(g.Cost)+i], g.Upper[len(g.Cost)+i]}
			if values[k] < 0 {
				limits[0], limits[1] = limits[1], limits[0]
			}
			for side := 0; side < 2 && g.whole[columns[1-k]]; side++ {
				add(side, columns[k], switched{columns[1-k], -values[1-k] / values[k], limits[side] / values[k]})
			}
		}
	}
	for _, m := range implications {
		for side, bounds := range [2][2]float64{{m.Lower, g.Lower[m.Column]}, {m.Upper, g.Upper[m.Column]}} {
			implied, usual := bounds[0], bounds[1]
			switch isKnown := slices.ContainsFunc(g.switches[side][m.Column], func(s switched) bool { return s.by == m.Binary }); {
			case isKnown || !g.isBinary(m.Binary) || (implied > usual) != (side == below) || implied == usual:
			case m.IsOne:
				add(side, m.Column, switched{m.Binary, implied - usual, usual})
			default:
				add(side, m.Column, switched{m.Binary, usual - implied, implied})
			}
		}
	}
}

// Round returns the best cuts that a relaxation's optimum breaks.
func (g *Separator) Round(ctx context.Context, r Relaxation) []Cut {
	g.load(r)
	g.impliedBounds()
	g.cliques()
	g.zeroHalves(ctx)
	g.flowPaths(ctx)
	g.sumsOfRows(ctx)
	g.tableauRows(ctx)
	return g.choose()
}

func (g *Separator) load(r Relaxation) {
	const far = 1e3
	g.Relaxation, g.byRow = r, r.Matrix.Transpose()
	columns, rows := r.Size()
	g.whole, g.point, g.reach = g.whole[:columns], append(g.point[:0], r.X...), g.reach[:0]
	g.equation, g.sum = sparse.NewVector(columns+rows), sparse.NewVector(columns+rows)
	for j, x := range r.X {
		g.reach = append(g.reach, min(max(math.Abs(r.Lower[j]), math.Abs(r.Upper[j])), far*(math.Abs(x)+1)))
	}
	for i := range rows {
		indices, values := g.byRow.Column(i)
		terms, isWhole := 0.0, true
		for k, j := range indices {
			terms += math.Abs(values[k]) * g.reach[j]
			isWhole = isWhole && g.whole[j] && values[k] == math.Round(values[k])
		}
		g.reach, g.whole, g.point = append(g.reach, terms), append(g.whole, isWhole), append(g.point, g.byRow.Dot(i, r.X))
	}
	for side, lists := range g.switches {
		g.nearest[side] = g.nearest[side][:0]
		for j, list := range lists {
			best := switched{by: -1}
			for _, s := range list {
				if best.by < 0 || g.slackTo(side, int32(j), s) < g.slackTo(side, int32(j), best) {
					best = s
				}
			}
			g.nearest[side] = append(g.nearest[side], best)
		}
	}
	g.Work += int64(4*len(r.Matrix.Index) + 10*len(g.point))
}

// slackTo returns how far the point is from a column's switched bound.
func (g *Separator) slackTo(side int, j int32, s switched) float64 {
	if s.by < 0 {
		return math.Inf(1)
	}
	slack := g.point[j] - s.offset - s.slope*g.point[s.by]
	if side == above {
		return -slack
	}
	return slack
}

// impliedBounds offers the switched bounds that are no rows, and that the point breaks.
func (g *Separator) impliedBounds() {
	for side, sign := range [2]float64{-1, 1} {
		for j, s := range g.nearest[side] {
			if g.slackTo(side, int32(j), s) < -leastViolation {
				g.sum.Clear()
				g.sum.Add(int32(j), sign)
				g.sum.Add(s.by, -sign*s.slope)
				g.offer(sign * s.offset)
			}
		}
	}
}

// leastViolation is by how much a point must break an inequality for that to be worth making a cut of.
const leastViolation = 1e-4

// offer puts in the pool that the sum, which may have rows' activities, is at most a limit. It gives up tiny
// terms at their worst, and eases the limit a little against rounding. It reports whether the cut is of use.
func (g *Separator) offer(limit float64) bool {
	const tiny, cancelled, ease, fewColumns = 1e-6, 1e-13, 1e-10, 100
	for _, v := range g.sum.Index {
		if v >= g.columns() {
			limit += lastDigits * math.Abs(g.sum.Value[v]) * g.reach[v]
			g.sum.AddColumn(g.byRow, int(v-g.columns()), g.sum.Value[v])
			g.Work += int64(len(g.byRow.Pattern(int(v - g.columns()))))
		}
	}
	var c Cut
	top, size := 0.0, math.Abs(limit)
	for _, j := range g.sum.Index {
		if j < g.columns() {
			top = max(top, math.Abs(g.sum.Value[j]))
		}
	}
	for _, j := range g.sum.Index {
		switch a := g.sum.Value[j]; {
		case j >= g.columns():
		case math.Abs(a) <= cancelled*top:
			limit += math.Abs(a) * g.reach[j]
		case math.Abs(a) < tiny*top || g.Lower[j] == g.Upper[j]:
			limit -= min(a*g.Lower[j], a*g.Upper[j])
		default:
			c.Columns = append(c.Columns, j)
			size += math.Abs(a * g.point[j])
		}
	}
	g.Work += int64(10 * len(g.sum.Index))
	if c.Columns == nil || len(c.Columns) > fewColumns+len(g.Cost)/6 || !(math.Abs(limit) < math.Inf(1)) {
		return false
	}
	slices.Sort(c.Columns)
	for _, j := range c.Columns {
		c.Values = append(c.Values, g.sum.Value[j])
	}
	c.Limit = limit + ease*size
	g.shrink(&c)
	return g.keep(c)
}

// shrink lowers the coefficient of a whole column to the most by which the cut can be broken.
func (g *Separator) shrink(c *Cut) {
	const margin = 1e-9
	worst := func(k int) float64 {
		if c.Values[k] < 0 {
			return g.Lower[c.Columns[k]]
		}
		return g.Upper[c.Columns[k]]
	}
	excess, size := -c.Limit, math.Abs(c.Limit)
	for k, a := range c.Values {
		excess += a * worst(k)
		size += math.Abs(a * worst(k))
	}
	if !(excess > 1e3*margin*size) {
		return
	}
	excess += margin * size
	for k, a := range c.Values {
		if g.whole[c.Columns[k]] && math.Abs(a) > excess {
			c.Values[k] = math.Copysign(excess, a)
			c.Limit -= (a - c.Values[k]) * worst(k)
		}
	}
}

// makeWhole scales a cut of whole columns to small whole coefficients, if it has such. Its limit can then be
// rounded down, and its activity is whole in later rounds.
func (g *Separator) makeWhole(c *Cut) {
	const mostScale, near, margin = 200, 1e-7, 1e-5
	if slices.ContainsFunc(c.Columns, func(j int32) bool { return !g.whole[j] }) {
		return
	}
	for scale := 1.0; scale <= mostScale; scale++ {
		if slices.ContainsFunc(c.Values, func(a float64) bool {
			return math.Abs(a*scale-math.Round(a*scale)) > near*scale || math.Abs(a*scale) < 0.5
		}) {
			continue
		}
		limit := c.Limit * scale
		for k, j := range c.Columns {
			if change := math.Round(c.Values[k]*scale) - c.Values[k]*scale; math.Abs(change) > lastDigits*scale {
				limit += max(change*g.Lower[j], change*g.Upper[j])
			}
			limit += lastDigits * scale * g.reach[j]
		}
		if limit < c.Limit*scale+1/scale {
			for k, a := range c.Values {
				c.Values[k] = math.Round(a * scale)
			}
			c.Limit = math.Floor(limit + margin)
		}
		return
	}
}

// leastEfficacy is the least distance of a cut from the point.
const leastEfficacy = 1e-5

func (g *Separator) keep(c Cut) bool {
	top := floats.Norm(c.Values, math.Inf(1))
	floats.Scale(1/top, c.Values)
	c.Limit /= top
	g.makeWhole(&c)
	c.norm = floats.Norm(c.Values, 2)
	if g.violation(&c) <= leastEfficacy*c.norm {
		return false
	}
	if key := c.hash(); !g.known[key] {
		g.known[key] = true
		g.pool = append(g.pool, c)
	}
	return true
}

func (c *Cut) hash() (key uint64) {
	const prime, lastBits = 1099511628211, 24
	for k, j := range c.Columns {
		key = ((key^uint64(j))*prime ^ math.Float64bits(c.Values[k])>>lastBits) * prime
	}
	return key ^ math.Float64bits(c.Limit)>>lastBits
}

func (g *Separator) violation(c *Cut) float64 {
	violation := -c.Limit
	for k, j := range c.Columns {
		violation += c.Values[k] * g.point[j]
	}
	g.Work += int64(len(c.Columns))
	return violation
}

// score is a cut's distance from the point, among the columns that are free to move toward it. Short cuts count for more.
func (g *Separator) score(c *Cut) float64 {
	const inside = 1e-6
	violation := g.violation(c)
	if violation <= leastEfficacy*c.norm {
		return 0
	}
	squares, active := 0.0, 1.0
	for k, j := range c.Columns {
		if a := c.Values[k]; a > 0 && g.point[j] > g.Lower[j]+inside || a < 0 && g.point[j] < g.Upper[j]-inside {
			squares += a * a
			active++
		}
	}
	return violation / math.Sqrt(active*max(squares, inside))
}

// choose takes the best cuts of the pool that are not nearly parallel, and forgets those that have long been of no use.
func (g *Separator) choose() (chosen []Cut) {
	const oldest, mostPooled, mostChosen, parallel = 15, 5000, 400, 0.7
	for k := range g.pool {
		c := &g.pool[k]
		c.score = g.score(c)
		c.age++
		if c.score > 0 {
			c.age = 0
		}
	}
	slices.SortStableFunc(g.pool, func(a, b Cut) int { return cmp.Or(cmp.Compare(b.score, a.score), a.age-b.age) })
	for len(g.pool) > mostPooled || len(g.pool) > 0 && g.pool[len(g.pool)-1].age > oldest {
		delete(g.known, g.pool[len(g.pool)-1].hash())
		g.pool = g.pool[:len(g.pool)-1]
	}
	dense := make([]float64, g.columns())
	entries := 0
	for _, c := range g.pool {
		if c.score == 0 || len(chosen) == mostChosen || entries > 2000+len(g.Matrix.Index)/2 {
			break
		}
		for k, j := range c.Columns {
			dense[j] = c.Values[k] / c.norm
		}
		isParallel := slices.ContainsFunc(chosen, func(other Cut) bool {
			product := 0.0
			for k, j := range other.Columns {
				product += other.Values[k] * dense[j]
			}
			g.Work += int64(len(other.Columns))
			return product > parallel*other.norm
		})
		for _, j := range c.Columns {
			dense[j] = 0
		}
		if !isParallel {
			chosen, entries = append(chosen, c), entries+len(c.Columns)
		}
	}
	return chosen
}
