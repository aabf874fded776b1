package ldl

import "golang.org/x/sys/cpu"

// hasTiles says whether subtractTiles can run.
var hasTiles = cpu.X86.HasAVX

// subtractTiles multiplies four rows, which follow one another and have some width, with each of
// some packed tiles. It subtracts the products from values, for each row from its target on.
//
//go:noescape
func subtractTiles(values *float64, targets *[tileRows]int, rows *float64, packed *[tileColumns]float64, width, tiles int)
