package schema

import (
	"bytes"
	"hash/maphash"
	"math/bits"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

// Use is a column that holds indices of some names, and where it stands. Without Indices,
// the k-th item of the list has the k-th name.
type Use struct {
	List, Field string
	Indices     []int32
}

// Review warns of ids that are empty, and of those that differ only in spelling. Ids that
// are numbers cost it nothing.
func (n *Names) Review(r *Reader, uses ...Use) {
	if len(n.texts) == 0 {
		return
	}
	type slot struct {
		hash  uint32
		index int32 // + 1
	}
	table, seed := make([]slot, 1<<bits.Len(uint(2*len(n.texts)))), maphash.MakeSeed()
	var key, other []byte
	for index := range int32(len(n.IDs)) {
		id := n.IDs[index]
		if id.number != notNumber {
			continue
		}
		if r.Reserve(1); r.stopped != nil || !r.Warnings.HasRoom(SimilarIDs) {
			return
		}
		key = fold(key[:0], id.text)
		if len(key) == 0 && strings.TrimSpace(id.text) != "." {
			if r.Warnings.HasRoom(EmptyID) {
				at, _ := locate(uses, index)
				r.Warn(EmptyID, at.Pointer(), "the id %s is blank, so all that have it count as one; was a cell left empty?", id)
			}
			continue
		}
		if number := spell(key); number.number != notNumber {
			if twin, found := n.find(number); found {
				n.warnOfTwins(r, uses, twin, index)
				continue
			}
		}
		hash := maphash.Bytes(seed, key)
		for k := int(hash>>32) & (len(table) - 1); ; k = (k + 1) & (len(table) - 1) {
			if table[k].index == 0 {
				table[k] = slot{uint32(hash), index + 1}
				break
			}
			if table[k].hash == uint32(hash) {
				if other = fold(other[:0], n.IDs[table[k].index-1].text); bytes.Equal(key, other) {
					n.warnOfTwins(r, uses, table[k].index-1, index)
					break
				}
			}
		}
	}
}

func (n *Names) warnOfTwins(r *Reader, uses []Use, usual, rare int32) {
	usualAt, usualCount := locate(uses, usual)
	at, count := locate(uses, rare)
	if count > usualCount {
		usual, rare, at = rare, usual, usualAt
	}
	r.Warn(SimilarIDs, at.Pointer(), "%s and %s differ only in spelling, but count as two; if they are one, spell them alike", n.IDs[rare], n.IDs[usual])
}

// locate returns a place where a name is used, and how many there are.
func locate(uses []Use, index int32) (first Location, count int) {
	for _, use := range uses {
		if use.Indices == nil {
			return Location{use.List, int(index), use.Field}, 1
		}
		for k, used := range use.Indices {
			if used == index {
				if count++; count == 1 || k < first.Index {
					first = Location{use.List, k, use.Field}
				}
			}
		}
	}
	return first, count
}

// fold appends text without what people vary by accident: case, spaces, width, the accents
// of Latin letters, and a final full stop.
func fold(key []byte, text string) []byte {
	for k := range len(text) {
		switch c := text[k]; {
		case c >= utf8.RuneSelf:
			return foldUnicode(key[:0], text)
		case c >= 'A' && c <= 'Z':
			key = append(key, c-'A'+'a')
		case c > ' ':
			key = append(key, c)
		}
	}
	if whole, found := bytes.CutSuffix(key, []byte(".0")); found && len(bytes.Trim(whole, "0123456789")) == 0 {
		return whole // as a column of ids comes out of a data frame
	}
	return bytes.TrimSuffix(key, []byte("."))
}

func foldUnicode(key []byte, text string) []byte {
	latin := false
	for _, c := range norm.NFKD.String(cases.Fold().String(text)) {
		if accent := unicode.Is(unicode.Mn, c); c > ' ' && !unicode.IsSpace(c) && !unicode.Is(unicode.Cf, c) && (!accent || !latin) {
			key, latin = utf8.AppendRune(key, unicode.ToLower(c)), unicode.Is(unicode.Latin, c)
		}
	}
	return bytes.TrimSuffix(key, []byte("."))
}
