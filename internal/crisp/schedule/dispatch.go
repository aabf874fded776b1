package schedule

// holding is an amount of a resource that a step gives back at some time.
type holding struct {
	until, amount int64
	step          int32 // −1 for what nobody has used yet
}

// holdings is a resource's whole capacity, as a heap with the earliest first.
type holdings []holding

func newHoldings(capacities []int64) []holdings {
	all := make([]holdings, len(capacities))
	for resource, capacity := range capacities {
		all[resource] = holdings{{until: -1, amount: capacity, step: -1}}
	}
	return all
}

func (h *holdings) push(item holding) {
	*h = append(*h, item)
	for k := len(*h) - 1; k > 0 && (*h)[k].until < (*h)[(k-1)/2].until; k = (k - 1) / 2 {
		(*h)[k], (*h)[(k-1)/2] = (*h)[(k-1)/2], (*h)[k]
	}
}

func (h *holdings) pop() holding {
	items, last := *h, len(*h)-1
	first := items[0]
	items[0] = items[last]
	*h = items[:last]
	for k := 0; ; {
		child := 2*k + 1
		if child+1 < last && items[child+1].until < items[child].until {
			child++
		}
		if child >= last || items[k].until <= items[child].until {
			return first
		}
		items[k], items[child] = items[child], items[k]
		k = child
	}
}

// take removes the amount that is free first, and returns when all of it is.
func (h *holdings) take(amount int64) (free int64) {
	for amount > 0 {
		first := h.pop()
		free = first.until
		if first.amount > amount {
			first.amount -= amount
			h.push(first)
			break
		}
		amount -= first.amount
	}
	return free
}

// Dispatch returns a first timetable in O(n log n). It takes the steps by the middle of their windows,
// each in the mode that seems to end first, and fills no gaps.
func (p *Problem) Dispatch() Timetable {
	keys := make([]int64, p.Steps())
	for step, w := range p.Windows() {
		keys[step] = w.Head - w.Rest
	}
	t, free := p.NewTimetable(), newHoldings(p.Capacities)
	for _, step := range p.ByKey(keys) {
		ready, earliest := p.Ready(t, step), Far
		for mode := p.FirstMode[step]; mode < p.FirstMode[step+1]; mode++ {
			start := max(ready, p.Releases[mode])
			for _, need := range p.Needs[mode] {
				start = max(start, free[need.Resource][0].until)
			}
			if end := start + p.Durations[mode]; end < earliest {
				t.Modes[step], earliest = mode, end
			}
		}
		mode := t.Modes[step]
		start := max(ready, p.Releases[mode])
		for _, need := range p.Needs[mode] {
			start = max(start, free[need.Resource].take(need.Amount))
		}
		for _, need := range p.Needs[mode] {
			free[need.Resource].push(holding{start + p.Durations[mode], need.Amount, step})
		}
		t.Starts[step] = start
	}
	return t
}
