package schema

import (
	"iter"
	"strings"
)

// Nearest returns the known name that is closest to word, and whether it is
// close enough to be a likely slip.
func Nearest(word string, known iter.Seq[string]) (name string, likely bool) {
	const maxCompared = 2000 // an error must stay cheap among a million names
	typed := strings.ToLower(Clip(word, maxQuoted))
	best, compared := -1, 0
	for candidate := range known {
		if d := Distance(typed, strings.ToLower(Clip(candidate, maxQuoted))); best < 0 || d < best {
			name, best = candidate, d
		}
		if compared++; compared == maxCompared {
			break
		}
	}
	return name, best >= 0 && best <= (len(typed)+1)/3
}

// Distance counts the insertions, deletions, changes and swaps of neighbours
// that turn a into b.
func Distance(a, b string) int {
	older, last, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range last {
		last[j] = j
	}
	for i := range len(a) {
		row[0] = i + 1
		for j := range len(b) {
			change := last[j]
			if a[i] != b[j] {
				change++
			}
			row[j+1] = min(change, last[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
		older, last, row = last, row, older
	}
	return last[len(b)]
}
