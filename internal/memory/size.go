package memory

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"
)

// Size is a number of bytes, written as 1048576, 64MiB, 1Gi or 1.5GB.
type Size int64

var sizeUnits = map[string]float64{"": 1, "k": 1e3, "m": 1e6, "g": 1e9, "t": 1e12, "ki": 1 << 10, "mi": 1 << 20, "gi": 1 << 30, "ti": 1 << 40}

// UnmarshalText reads a size.
func (s *Size) UnmarshalText(text []byte) error {
	const largest = 1 << 50
	word := strings.ToLower(string(text))
	digits := strings.TrimRightFunc(word, unicode.IsLetter)
	count, err := strconv.ParseFloat(strings.TrimSpace(digits), 64)
	bytes := math.Round(count * sizeUnits[strings.TrimSuffix(word[len(digits):], "b")])
	if err != nil || bytes < 1 || bytes > largest {
		return fmt.Errorf("%q is not a size such as 64MiB or 2GB", text)
	}
	*s = Size(bytes)
	return nil
}
