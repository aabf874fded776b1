// Package schedule solves the scheduling models.
package schedule

import "alphacut/internal/crisp/order"

// jobsPerLook is how many jobs a pass handles between looks at its context.
const jobsPerLook = 1 << 10

// ranker sorts jobs by a key, and keeps its buffers.
type ranker struct {
	sorter order.Sorter
	items  []order.Item
}

// rank returns the jobs by rising key. Ties keep the order of the list.
func (r *ranker) rank(jobs []int32, key func(job int32) float64) []int32 {
	if cap(r.items) < len(jobs) {
		r.items = make([]order.Item, len(jobs))
	}
	items := r.items[:len(jobs)]
	for k, job := range jobs {
		items[k] = order.Item{Key: key(job), ID: job}
	}
	r.sorter.Sort(items)
	ranked := make([]int32, len(jobs))
	for k, item := range items {
		ranked[k] = item.ID
	}
	return ranked
}

// everyJob returns 0, 1, … count − 1.
func everyJob(count int) []int32 {
	jobs := make([]int32, count)
	for k := range jobs {
		jobs[k] = int32(k)
	}
	return jobs
}

// byDueDate returns the jobs by their rising crisp due dates.
func byDueDate(due []float64) []int32 {
	return new(ranker).rank(everyJob(len(due)), func(job int32) float64 { return due[job] })
}

// withTheRest returns some jobs, and after them the others in a given order.
func withTheRest(first, all []int32) []int32 {
	chosen := make([]bool, len(all))
	for _, job := range first {
		chosen[job] = true
	}
	for _, job := range all {
		if !chosen[job] {
			first = append(first, job)
		}
	}
	return first
}
