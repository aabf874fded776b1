package cone

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
)

const size = 5

func random(r *rand.Rand) []float64 {
	v := make([]float64, size)
	for k := range v {
		v[k] = r.NormFloat64()
	}
	return v
}

// inside returns a point inside both cones.
func inside(r *rand.Rand) []float64 {
	v := random(r)
	for k := range v {
		v[k] = math.Abs(v[k])
	}
	v[0] += floats.Norm(v[1:], 2)
	return v
}

func TestScalingAimAndReach(t *testing.T) {
	for name, c := range map[string]Cone{"orthant": NewOrthant(size), "second order": NewSecondOrder(size)} {
		t.Run(name, func(t *testing.T) {
			for seed := range uint64(100) {
				r := rand.New(rand.NewPCG(seed, 1))
				s, z, zeros, u := inside(r), inside(r), make([]float64, size), make([]float64, size)
				if !c.Scale(s, z) {
					t.Fatal("the pair is inside")
				}
				if c.Respond(u, z, s); floats.Norm(u, 2) > 1e-10 {
					t.Fatalf("H·s misses z by %v", u)
				}
				// sᵀu is by how much a step changes the gap, to first order.
				ds, dz := random(r), random(r)
				c.Aim(u, 0.7, ds, dz)
				if got, want := floats.Dot(s, u), 0.7*float64(c.Degree())-floats.Dot(s, z)-floats.Dot(ds, dz); math.Abs(got-want) > 1e-9 {
					t.Fatalf("the aim changes the gap by %v, want %v", got, want)
				}
				if reach := c.Reach(s, ds, 50); !c.Scale(floats.AddScaledTo(zeros, s, 0.999*reach, ds), z) ||
					reach < 50 && c.Scale(floats.AddScaledTo(zeros, s, 1.001*reach, ds), z) {
					t.Fatalf("%v is not the step to the boundary", reach)
				}
			}
		})
	}
}

func TestTailIsTheBlockOfTheScaling(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	c, v, ds, dz := NewSecondOrder(size), make([]float64, size-1), random(r), make([]float64, size)
	c.Scale(inside(r), inside(r))
	d := c.Tail(v)
	ds[0] = 0
	c.Respond(dz, make([]float64, size), ds)
	c.Forgive(dz, floats.Dot(v, ds[1:])) // which takes the part of rank one away again
	if floats.AddScaled(dz, d, ds); floats.Norm(dz, 2) > 1e-12 {
		t.Fatalf("%v is left", dz)
	}
}
