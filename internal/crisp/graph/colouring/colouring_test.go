package colouring

import (
	"math/rand/v2"
	"testing"
)

func TestNoNodeHasAColourTwice(t *testing.T) {
	for seed := range uint64(200) {
		r := rand.New(rand.NewPCG(seed, 1))
		left, degree := 1+r.IntN(30), 1+r.IntN(15)
		right, load := make([]int32, left*degree), make([]int, left+r.IntN(3*left))
		for e := range right {
			for right[e] = r.Int32N(int32(len(load))); load[right[e]] == degree; {
				right[e] = r.Int32N(int32(len(load)))
			}
			load[right[e]]++
		}
		colours, err := Colour(t.Context(), degree, right)
		if err != nil {
			t.Fatal(err)
		}
		used := map[[2]int32]bool{}
		for e, colour := range colours {
			atLeft, atRight := [2]int32{-1 - int32(e/degree), colour}, [2]int32{right[e], colour}
			if used[atLeft] || used[atRight] || colour < 0 || int(colour) >= degree {
				t.Fatalf("seed %d: edge %d cannot have the colour %d", seed, e, colour)
			}
			used[atLeft], used[atRight] = true, true
		}
	}
}
