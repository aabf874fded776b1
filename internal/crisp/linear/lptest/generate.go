package lptest

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"

	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/crisp/linear/sparse"
)

// Unmetered is a charge that never refuses.
func Unmetered(int64) error { return nil }

// Kinds generates, for each kind of trouble, small programs that have it.
var Kinds = map[string]func(r *rand.Rand) *lp.Program{
	"plain": func(r *rand.Rand) *lp.Program { return plain(r).program() }, "huge rows": hugeRows, "huge bounds": hugeBounds, "chain": chain,
	"penalties": penalties, "two scales": twoScales, "trend": trend, "thin margin": thinMargin, "ties": ties, "big M": bigM, "units": units, "balance": balance,
}

var inf = math.Inf(1)

func between(r *rand.Rand, low, high int) float64 { return float64(low + r.IntN(high-low+1)) }
func pick(r *rand.Rand, options ...float64) float64 {
	return options[r.IntN(len(options))]
}

// typed rounds away the noise of arithmetic, which the oracle would take at its word.
func typed(x float64) float64 {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'e', 14, 64), 64)
	return x
}

// draft is a program by dense rows, which may be shorter than the list of columns.
type draft struct {
	cost, lower, upper, rowLower, rowUpper []float64
	rows                                   [][]float64
}

func (d *draft) column(cost, lower, upper float64) int {
	d.cost, d.lower, d.upper = append(d.cost, cost), append(d.lower, lower), append(d.upper, upper)
	return len(d.cost) - 1
}

func (d *draft) row(lower, upper float64, terms []float64) int {
	d.rows, d.rowLower, d.rowUpper = append(d.rows, terms), append(d.rowLower, lower), append(d.rowUpper, upper)
	return len(d.rows) - 1
}

func (d *draft) set(i, j int, value float64) {
	d.rows[i] = append(d.rows[i], make([]float64, max(0, j+1-len(d.rows[i])))...)
	d.rows[i][j] = value
}

func (d *draft) program() *lp.Program {
	byRow := sparse.New(len(d.cost), 0)
	for _, row := range d.rows {
		for j, a := range row {
			if a != 0 {
				byRow.Add(int32(j), a)
			}
		}
		byRow.EndColumn()
	}
	return &lp.Program{Matrix: byRow.Transpose(), Cost: d.cost, Lower: slices.Concat(d.lower, d.rowLower), Upper: slices.Concat(d.upper, d.rowUpper)}
}

// plain has every kind of row and column, is often degenerate, and mostly has an optimum.
func plain(r *rand.Rand) *draft {
	d, inside := &draft{}, []float64{}
	for range 2 + r.IntN(7) {
		x := between(r, 0, 6)
		inside = append(inside, x)
		d.column(between(r, -3, 9), pick(r, 0, 0, 0, 0, -inf, x, -4), pick(r, inf, inf, x, x+3, 20))
	}
	for range 1 + r.IntN(7) {
		terms, activity, density := make([]float64, len(inside)), pick(r, 0, 0, 0, 0, 0, 0, 0, 2), pick(r, 0.3, 0.5, 0.9)
		for j, x := range inside {
			if r.Float64() < density {
				terms[j] = pick(r, 1, 1, -1, 2, 3, -5, 7, 0.1, 2.5)
				activity = math.Round(10*(activity+terms[j]*x)) / 10
			}
		}
		d.row(typed(activity-pick(r, 0, 0, 3, inf)), typed(activity+pick(r, 0, 0, 5, inf, inf)), terms)
	}
	return d
}

func huge(r *rand.Rand) float64 { return pick(r, 1e6, 1e8, 1e9, 1e11, 1e12, 1e13, 1e15) }

func hugeRows(r *rand.Rand) *lp.Program {
	d, size := plain(r), huge(r)
	for range 1 + r.IntN(8) {
		i := d.row(-inf, size, nil)
		for j := range d.cost {
			d.set(i, j, between(r, 0, 5))
		}
	}
	return d.program()
}

func hugeBounds(r *rand.Rand) *lp.Program {
	d, size := plain(r), huge(r)
	for j := range d.cost {
		d.lower[j], d.upper[j] = max(d.lower[j], -size), min(d.upper[j], size)
	}
	return d.program()
}

// chain is a metabolic network: balances with tiny yields, and huge bounds for "free".
func chain(r *rand.Rand) *lp.Program {
	d, size := &draft{}, huge(r)
	for range 2 + r.IntN(4) {
		d.row(0, 0, nil)
	}
	for range 3 + r.IntN(5) {
		j := d.column(0, pick(r, 0, -size), size)
		d.set(r.IntN(len(d.rows)), j, 1)
		d.set(r.IntN(len(d.rows)), j, -1)
	}
	d.set(0, d.column(0, 0, 10), 1)
	growth := d.column(-1, 0, size)
	for i := range d.rows {
		d.set(i, growth, pick(r, -1.2, -2e-6, -59.81, 0))
	}
	return d.program()
}

func penalties(r *rand.Rand) *lp.Program {
	d, cost := plain(r), huge(r)
	for i := range d.rows {
		d.set(i, d.column(cost, 0, inf), 1)
		d.set(i, d.column(cost, 0, inf), -1)
	}
	return d.program()
}

// twoScales sets a program in the millions beside one in units, which may be in conflict.
func twoScales(r *rand.Rand) *lp.Program {
	d, size := plain(r), pick(r, 1e6, 1e8, 1e10)
	for _, list := range [][]float64{d.lower, d.upper, d.rowLower, d.rowUpper} {
		for k := range list {
			list[k] = typed(list[k] * size)
		}
	}
	x, y := d.column(-1, 0, inf), d.column(-1, 0, inf)
	most, least, link := d.row(-inf, 3, nil), d.row(between(r, 4, 7), inf, nil), d.row(0, inf, []float64{1})
	d.set(most, x, 1)
	d.set(most, y, 1)
	d.set(least, x, 1)
	d.set(least, y, 2)
	d.set(link, x, -1)
	return d.program()
}

// trend fits a polynomial to calendar years, by least absolute deviations.
func trend(r *rand.Rand) *lp.Program {
	d, degree, first := &draft{}, 1+r.IntN(3), between(r, 1900, 2020)
	for range degree + 1 {
		d.column(0, -inf, inf)
	}
	for k := range 5 + r.IntN(6) {
		y := between(r, 400, 900) / 10
		i := d.row(y, y, nil)
		for power := range degree + 1 {
			d.set(i, power, math.Pow(first+float64(k), float64(power)))
		}
		d.set(i, d.column(1, 0, inf), 1)
		d.set(i, d.column(1, 0, inf), -1)
	}
	return d.program()
}

func thinMargin(r *rand.Rand) *lp.Program {
	d := plain(r)
	i := d.row(-inf, 5, []float64{-1})
	d.set(i, d.column(3, 0, inf), -1)
	d.set(i, d.column(typed(-3-pick(r, 1e-6, 1e-8, 1e-10, 0, -1e-8)), 0, inf), 1)
	d.set(0, d.column(pick(r, 1, huge(r)), 0, inf), 1)
	return d.program()
}

// ties is an assignment with many optima, and some pairs that are forbidden by their cost.
func ties(r *rand.Rand) *lp.Program {
	d, size, never := &draft{}, 2+r.IntN(3), pick(r, 2, huge(r))
	for range 2 * size {
		d.row(1, 1, nil)
	}
	for k := range size * size {
		j := d.column(pick(r, 1, 1, 2, never), 0, inf)
		d.set(k/size, j, 1)
		d.set(size+k%size, j, 1)
	}
	return d.program()
}

func bigM(r *rand.Rand) *lp.Program {
	d, m := plain(r), pick(r, 1e4, 1e6, 1e9, 1e12)
	for j := range len(d.cost) / 2 {
		i := d.row(-inf, 0, nil)
		d.set(i, j, 1)
		d.set(i, d.column(between(r, 1, 50), 0, 1), -m)
	}
	return d.program()
}

// units measures each row and column in a unit of its own.
func units(r *rand.Rand) *lp.Program {
	d := plain(r)
	for j := range d.cost {
		unit := math.Pow10(r.IntN(13) - 6)
		d.cost[j], d.lower[j], d.upper[j] = typed(d.cost[j]*unit), typed(d.lower[j]/unit), typed(d.upper[j]/unit)
		for _, row := range d.rows {
			row[j] = typed(row[j] * unit)
		}
	}
	for i, row := range d.rows {
		unit := math.Pow10(r.IntN(11) - 5)
		d.rowLower[i], d.rowUpper[i] = typed(d.rowLower[i]*unit), typed(d.rowUpper[i]*unit)
		for j := range row {
			row[j] = typed(row[j] * unit)
		}
	}
	return d.program()
}

// balance is a Markov chain's: its rows are dependent in decimals, but not in binary.
func balance(r *rand.Rand) *lp.Program {
	d, size := &draft{}, 2+r.IntN(4)
	for range size {
		d.row(0, 0, nil)
	}
	total := pick(r, 1, 1e3, 1e9, 1e12)
	sum := d.row(total, total, nil)
	for k := range size + r.IntN(3) {
		j, stay := d.column(between(r, -5, 5), 0, inf), 0.0
		for i := range size {
			if share := between(r, 0, 19) / 100; i != k%size {
				stay = typed(stay - share)
				d.set(i, j, share)
			}
		}
		d.set(k%size, j, stay)
		d.set(sum, j, 1)
	}
	return d.program()
}
