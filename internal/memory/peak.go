package memory

// Peak charges for pieces of work that follow one another: only for what the largest takes.
type Peak struct {
	Charge func(bytes int64) error

	paid int64
}

// Next returns the charge of one more piece.
func (p *Peak) Next() func(bytes int64) error {
	used := int64(0)
	return func(bytes int64) error {
		used += bytes
		if used <= p.paid {
			return nil
		}
		more := used - p.paid
		p.paid = used
		return p.Charge(more)
	}
}
