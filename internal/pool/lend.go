package pool

// Lend runs part of a job on a worker that is idle, if there is one.
//
// That worker still counts as idle, so no job waits or is refused because of a loan. The
// work must ask between its steps whether it has been recalled, and if so return.
//
// The borrower must call wait, which returns once the work has, and passes on its panic.
func (p *Pool) Lend(work func(recalled func() bool)) (wait func(), lent bool) {
	if !p.takeLoan() {
		return nil, false
	}
	var failure error
	done := make(chan struct{})
	go func() {
		defer close(done)
		defer p.endLoan()
		defer Capture(&failure)
		work(p.overbooked)
	}()
	return func() {
		if <-done; failure != nil {
			panic(failure)
		}
	}, true
}

func (p *Pool) takeLoan() bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.busy+p.lent >= p.workers {
		return false
	}
	p.lent++
	return true
}

func (p *Pool) endLoan() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.lent--
}

func (p *Pool) overbooked() bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.busy+p.lent > p.workers
}
