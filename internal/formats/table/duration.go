package table

import (
	"regexp"
	"strconv"
	"strings"
	"time"
)

const oneDay = 24 * time.Hour

// unitWords holds the length of each unit of time, by the words for it. "m" is left out, since a
// header means metres by it.
var unitWords = map[string]time.Duration{
	"s": time.Second, "sec": time.Second, "secs": time.Second, "second": time.Second, "seconds": time.Second,
	"min": time.Minute, "mins": time.Minute, "minute": time.Minute, "minutes": time.Minute,
	"h": time.Hour, "hr": time.Hour, "hrs": time.Hour, "hour": time.Hour, "hours": time.Hour,
	"d": oneDay, "day": oneDay, "days": oneDay,
	"w": 7 * oneDay, "wk": 7 * oneDay, "wks": 7 * oneDay, "week": 7 * oneDay, "weeks": 7 * oneDay,
}

// TimeUnit returns the length of a unit such as "min" or "Hours", or 0 for any other word.
func TimeUnit(word string) time.Duration {
	return unitWords[strings.ToLower(strings.TrimSuffix(word, "."))]
}

// UnitName returns the usual word for a unit.
func UnitName(unit time.Duration) string {
	for name, length := range Units {
		if length == unit {
			return name
		}
	}
	return "weeks"
}

// Span is a length of time with the units that it was written in.
type Span struct {
	Seconds float64
	Unit    time.Duration // 0 if it has several
}

var (
	spanPiece = regexp.MustCompile(`^(\d+(?:\.\d+|,\d\d?)?) ?([A-Za-z]+)\.?[ ,]*`)
	isoSpan   = regexp.MustCompile(`^P(\d+[WD])?(?:T((?:[\d.]+[HMS])+))?$`)
)

// ParseSpan reads "90 min", "1h 30m", "1 days 12:00:00" or "PT1H30M". A question mark at the end, by which
// project tools mark an estimate, is dropped.
func ParseSpan(text string) (span Span, ok bool) {
	text = strings.TrimSuffix(text, "?")
	iso := isoSpan.FindStringSubmatch(text)
	if iso != nil {
		text = iso[1] + iso[2]
	}
	for pieces := 0; text != ""; pieces++ {
		if match := duration.FindStringSubmatch(text); match != nil && pieces > 0 {
			return Span{Seconds: span.Seconds + secondsOf(match)}, true
		}
		match := spanPiece.FindStringSubmatch(text)
		if match == nil {
			return span, false
		}
		text = text[len(match[0]):]
		unit := TimeUnit(match[2])
		if strings.EqualFold(match[2], "m") && (pieces > 0 || text != "" || iso != nil) {
			unit = time.Minute
		}
		if unit == 0 {
			return span, false
		}
		count, _ := strconv.ParseFloat(strings.Replace(match[1], ",", ".", 1), 64) // the pattern has checked it
		span.Seconds += count * unit.Seconds()
		span.Unit = unit
		if pieces > 0 {
			span.Unit = 0
		}
		ok = true
	}
	return span, ok
}
