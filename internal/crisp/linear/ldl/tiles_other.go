//go:build !amd64

package ldl

// hasTiles says whether subtractTiles can run.
var hasTiles = false

func subtractTiles(*float64, *[tileRows]int, *float64, *[tileColumns]float64, int, int) {
	panic("ldl: this processor has no tiles")
}
