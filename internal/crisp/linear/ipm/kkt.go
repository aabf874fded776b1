package ipm

import (
	"context"

	"alphacut/internal/crisp/linear/ldl"
	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/crisp/linear/sparse"
)

// kkt solves the linear systems of the method, for the matrix M = [A −I]:
//
//	Mᵀ·dy − Θ⁻¹·dx = f,   M·dx = g,
//
// with Θ diagonal. Sparse columns are eliminated, which gives the normal equations
// M·Θ·Mᵀ. A dense column would fill those in, so it stays as an unknown of its own,
// and the system is quasi-definite.
type kkt struct {
	*plan
	charge lp.Charge
	factor *ldl.Factor
	node   []int32 // at each position of the factor: a row, or rows + an index of dense

	// placed is A with its rows named by position, rising, and across lists for
	// each position its entries in sparse columns.
	placed *sparse.Matrix
	across [][]entry
	spill  [][]entry // the same for dense columns, in the earlier of its two positions; end is the later

	theta          []float64
	sparseTheta    []float64 // 0 for a dense column
	regularisation float64   // is added to each row's diagonal entry
	inflation      float64   // and so is this share of it, which outweighs the noise of a dependent row
	work, scaled   []float64
}

// entry is an entry of placed, with its column and the end of that.
type entry struct {
	at, end, column int32
}

func newKKT(ctx context.Context, a *sparse.Matrix, charge lp.Charge) (*kkt, error) {
	p, err := newPlan(ctx, a, charge)
	return &kkt{plan: p, charge: charge}, err
}

// allocate makes room for the factor, when it is first needed.
func (k *kkt) allocate() error {
	const entryBytes = 9
	if k.factor != nil {
		return nil
	}
	if err := k.charge(entryBytes * int64(k.structure.Entries)); err != nil {
		return err
	}
	size, columns := len(k.structure.Position), k.columns.Columns()
	k.factor, k.node, k.work = ldl.NewFactor(k.structure), make([]int32, size), make([]float64, size)
	k.sparseTheta, k.scaled = make([]float64, columns), make([]float64, columns)
	for v, position := range k.structure.Position {
		k.node[position] = int32(v)
	}
	k.place()
	return nil
}

// place prepares the lists from which fill works.
func (k *kkt) place() {
	rows, size := k.columns.Rows, len(k.node)
	byPosition := sparse.New(k.columns.Columns(), len(k.columns.Index))
	for _, v := range k.node {
		if int(v) < rows {
			columns, values := k.rows.Column(int(v))
			byPosition.Index, byPosition.Value = append(byPosition.Index, columns...), append(byPosition.Value, values...)
		}
		byPosition.EndColumn()
	}
	k.placed, k.across, k.spill = byPosition.Transpose(), make([][]entry, size), make([][]entry, size)
	room, own := make([]entry, len(byPosition.Index)), map[int32]int32{}
	for position := range k.across {
		k.across[position] = room[byPosition.Start[position]:byPosition.Start[position]]
	}
	for d, j := range k.dense {
		own[j] = k.factor.Position[rows+d]
	}
	for j := range int32(k.placed.Columns()) {
		position, isDense := own[j]
		for at, end := k.placed.Start[j], k.placed.Start[j+1]; at < end; at++ {
			if row := k.placed.Index[at]; isDense {
				k.spill[min(row, position)] = append(k.spill[min(row, position)], entry{at, max(row, position), j})
			} else {
				k.across[row] = append(k.across[row], entry{at, end, j})
			}
		}
	}
}
