package mip

// longestPath is how many links a path may have. A deeper node starts a new one with all its bounds,
// so that neither the time to reach a node nor the memory that it keeps alive grows with its depth.
const longestPath = 64

// path is the changes that lead to a node, last first.
type path struct {
	changes []change
	before  *path
	links   int
	users   int // the open nodes and the paths in use that lead through it
}

// extend returns the path to the domain's present bounds, given the one to an earlier mark of its trail.
func (p *path) extend(d *domain, mark int) *path {
	if p.links == longestPath {
		return &path{changes: d.since(0)}
	}
	return &path{changes: d.since(mark), before: p, links: p.links + 1}
}

// hold counts one more user, and returns the bytes that only it keeps alive.
func (p *path) hold() (bytes int64) {
	for ; p != nil; p = p.before {
		if p.users++; p.users > 1 {
			break
		}
		bytes += p.bytes()
	}
	return bytes
}

// release is the reverse of hold.
func (p *path) release() (bytes int64) {
	for ; p != nil; p = p.before {
		if p.users--; p.users > 0 {
			break
		}
		bytes += p.bytes()
	}
	return bytes
}

func (p *path) bytes() int64 {
	const pathBytes, changeBytes = 96, 48 // each with the collector's headroom
	return int64(pathBytes + changeBytes*cap(p.changes))
}
