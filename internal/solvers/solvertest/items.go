package solvertest

// The items of requests, as tests write them.

// Pipe is an item of a request.
type Pipe struct {
	Link
	Capacity  float64  `json:"capacity"`
	Lower     float64  `json:"lower,omitempty"`
	Cost      *float64 `json:"cost,omitempty"`
	Existence float64  `json:"existence"`
}

// Road is an item of a request.
type Road struct {
	Link
	Length    Number  `json:"length"`
	Existence float64 `json:"existence"`
}

// Job is an item of a request.
type Job[Due any] struct {
	Duration Number `json:"duration"`
	Due      Due    `json:"due"`
}

// Precedence is an item of a request.
type Precedence struct {
	Before   int     `json:"before"`
	After    int     `json:"after"`
	Reversed float64 `json:"reversed"`
}

// Edge is an item of a request.
type Edge struct {
	Link
	Cost Number `json:"cost"`
}

// RandomEdge is an item of a request.
type RandomEdge struct {
	Link
	Mean   float64 `json:"mean"`
	StdDev float64 `json:"stddev"`
	Spread float64 `json:"spread"`
}

// FineExistence is 1 for a third of the arcs, and else one of a thousand levels.
func FineExistence(d Dice) float64 { return min(1, d.Between(1, 1500)/1000) }

func Triangle(left, center, right float64) Number {
	return Number{[2]float64{center, center}, left, right}
}

func GridRoutes(d Dice, side int) Object {
	var arcs []Road
	for v := range side * side {
		for _, w := range []int{v + 1, v + side} {
			if w < side*side && (w != v+1 || w%side > 0) {
				for _, l := range []Link{{v, w}, {w, v}} {
					arcs = append(arcs, Road{l, Triangle(d.Between(0, 10), d.Between(10, 100), 0), FineExistence(d)})
				}
			}
		}
	}
	corner := side / 8 * (side + 1)
	return Object{"arcs": arcs, "source": corner, "target": side*side - 1 - corner, "goal": Object{"full": 20 * side, "zero": 300 * side}}
}
