// Package examples embeds a small request for each model. The README, the
// playground and the tests all use these files.
package examples

import "embed"

//go:embed *.json */plan.json
var files embed.FS

// Tables holds the same examples as MODEL/LIST.csv.
//
//go:embed */*.csv
var Tables embed.FS

// Request returns a model's example. A model without one is a mistake in the
// catalogue, so it panics, and does so when the program starts.
func Request(model string) []byte {
	body, err := files.ReadFile(model + ".json")
	if err != nil {
		panic(err)
	}
	return body
}

// Plan returns a plan of the caller's own for a model's example. It panics as Request does.
func Plan(model string) []byte {
	return Request(model + "/plan")
}
