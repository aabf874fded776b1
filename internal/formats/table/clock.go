package table

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"

	"golang.org/x/text/width"

	"alphacut/internal/model/schema"
)

// Clock turns dates and times into numbers.
type Clock struct {
	Unit time.Duration // 0 if none is given

	start *moment
}

// Units holds the length of each unit.
var Units = map[string]time.Duration{"seconds": time.Second, "minutes": time.Minute, "hours": time.Hour, "days": 24 * time.Hour}

// DateOrder is how one column writes dates with slashes.
type DateOrder struct {
	DayFirst, MonthFirst bool
	// Doubtful is the first date that was read while the order was unknown, and that depends on it.
	Doubtful string
}

// moment is a time on a wall clock, kept as if that were UTC.
type moment struct {
	wall         time.Time
	dated, zoned bool
	zone         time.Duration
}

var (
	timePattern = `(\d{1,6}):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?`
	duration    = regexp.MustCompile(`^` + timePattern + `$`)
	timeOfDay   = regexp.MustCompile(`(?i)^` + timePattern + ` ?(?:([ap])\.?m\.?)? ?(z|utc|[-+]\d\d:?(?:\d\d)?)?$`)
	date        = regexp.MustCompile(`^(\d{4}|\d\d?)([-/.]) ?(\d\d?)([-/.]) ?(\d{4}|\d\d?)(?:(?:T|,? +)(\d.*))?$`)
	namedMonth  = regexp.MustCompile(`^(?:(\d\d?)[-. ] ?([A-Za-z]{3,9})\.?[- ]|([A-Za-z]{3,9})\.? (\d\d?),? )(\d{4}|\d\d)\b(.*)`)
)

// plainTime narrows full-width digits, and writes a date with an English month's name in digits.
func plainTime(text string) string {
	text = width.Fold.String(text)
	match := namedMonth.FindStringSubmatch(text)
	for month := time.January; match != nil && month <= time.December; month++ {
		if strings.HasPrefix(strings.ToLower(month.String()), strings.ToLower(match[2]+match[3])) {
			return fmt.Sprintf("%s.%d.%s%s", match[1]+match[4], month, match[5], match[6])
		}
	}
	return text
}

// CouldBeSerial reports whether a number is how a spreadsheet stores a day near the start.
func (c *Clock) CouldBeSerial(number string) bool {
	const unixEpoch, daysBefore, daysAfter = 25569, 366, 3 * 366
	if c.start == nil || !c.start.dated {
		return false
	}
	x, _ := strconv.ParseFloat(number, 64)
	days := x - unixEpoch - float64(c.start.wall.Unix())/Units["days"].Seconds()
	return days >= -daysBefore && days <= daysAfter
}

// CompactDate returns a number such as 20260329 as a date, if it is one near the start.
func (c *Clock) CompactDate(number string) (date string, is bool) {
	const layout = "20060102"
	if len(number) != len(layout) || c.start == nil || !c.start.dated {
		return "", false
	}
	parsed, err := time.Parse(layout, number)
	return parsed.Format(time.DateOnly), err == nil && isNearYear(parsed.Year(), c.start.wall.Year())
}

// isNearYear reports whether a plan that starts in one year may have a date in another.
func isNearYear(year, start int) bool {
	const before, after = 1, 10
	return year >= start-before && year <= start+after
}

// IsTimeOfDay reports whether text is a time with no date.
func IsTimeOfDay(text string) bool {
	return timeOfDay.MatchString(plainTime(text))
}

// LooksLikeTime reports whether text is meant as a date or a time.
func LooksLikeTime(text string) bool {
	text = plainTime(text)
	return timeOfDay.MatchString(text) || date.MatchString(text)
}

// SetStart sets time 0.
func (c *Clock) SetStart(text string) error {
	var order DateOrder
	start, err := parseMoment(plainTime(text), &order, 0)
	if order.Doubtful != "" {
		return fmt.Errorf("%s could be day first or month first; write it as 2026-12-31", schema.Quote(text))
	}
	c.start = &start
	return err
}

// Read returns a time that LooksLikeTime as a number of units: since the start if it is an
// instant, and else its own length.
func (c *Clock) Read(text string, instant bool, order *DateOrder) (float64, error) {
	const advice = `add the parts clock.start, such as "2026-03-02 08:00", and clock.unit, such as "minutes"`
	text = plainTime(text)
	match := duration.FindStringSubmatch(text)
	switch {
	case !instant && match == nil:
		return 0, fmt.Errorf("must be a number or a length of time, got the date or time of day %s; no clock makes one of that", schema.Quote(text))
	case !instant && c.Unit == 0:
		return 0, fmt.Errorf(`%s is a length of time; add the part clock.unit, such as "minutes", to make it a number`, schema.Quote(text))
	case !instant:
		return secondsOf(match) / c.Unit.Seconds(), nil
	case c.Unit == 0 || c.start == nil:
		return 0, fmt.Errorf("%s is a date or a time; to make it a number, %s", schema.Quote(text), advice)
	}
	m, err := parseMoment(text, order, c.start.wall.Year())
	switch {
	case err != nil:
		return 0, err
	case m.dated && !c.start.dated:
		return 0, fmt.Errorf("%s has a date, so clock.start needs one too", schema.Quote(text))
	case m.zoned && !c.start.zoned:
		return 0, fmt.Errorf(`%s has a time zone, so clock.start needs one too, as in "2026-03-02T08:00Z"`, schema.Quote(text))
	case !m.dated:
		m.wall = c.start.wall.Truncate(Units["days"]).Add(m.wall.Sub(time.Time{}))
	}
	if m.zoned {
		m.wall = m.wall.Add(c.start.zone - m.zone)
	}
	return float64(m.wall.UnixMilli()-c.start.wall.UnixMilli()) / float64(c.Unit.Milliseconds()), nil
}

func number(digits string) int {
	n, _ := strconv.Atoi(digits) // a pattern has checked them, and none are 0
	return n
}

func secondsOf(match []string) float64 {
	seconds, _ := strconv.ParseFloat(strings.Replace(match[3], ",", ".", 1), 64)
	return float64(3600*number(match[1])+60*number(match[2])) + seconds
}

// parseMoment takes a year of two digits as one near the start's.
func parseMoment(text string, order *DateOrder, startYear int) (m moment, err error) {
	clock := text
	if match := date.FindStringSubmatch(text); match != nil {
		if m.wall, err = parseDate(match, order, startYear); err != nil {
			return m, fmt.Errorf("%s %w", schema.Quote(text), err)
		}
		m.dated, clock = true, match[6]
		if clock == "" {
			return m, nil
		}
	}
	match := timeOfDay.FindStringSubmatch(clock)
	if match == nil || match[4] != "" && (number(match[1]) < 1 || number(match[1]) > 12) {
		return m, fmt.Errorf(`must be a date or a time such as "2026-03-02 08:00", got %s`, schema.Quote(text))
	}
	if match[4] != "" {
		match[1] = strconv.Itoa(number(match[1])%12 + 12*strings.Index("ap", strings.ToLower(match[4])))
	}
	m.wall, m.zoned = m.wall.Add(time.Duration(secondsOf(match)*float64(time.Second))), match[5] != ""
	if zone := strings.ReplaceAll(match[5], ":", "") + "00"; zone[0] == '+' || zone[0] == '-' {
		m.zone = time.Duration(number(zone[:3]))*time.Hour + time.Duration(number(zone[:1]+zone[3:5]))*time.Minute
	}
	return m, nil
}

// fullYear returns the year that the last two digits of a date stand for. It returns 0 if that is far from
// the start, or if the first two are likelier to be the year.
func fullYear(first, last, start int) int {
	const century = 100
	year := start - start%century + last
	distance := func(digits int) int { return max(digits-start%century, start%century-digits) }
	if start <= 1 || !isNearYear(year, start) || distance(first) <= 1 && distance(last) > 1 {
		return 0
	}
	return year
}

func parseDate(match []string, order *DateOrder, startYear int) (time.Time, error) {
	const months = 12
	day, month, year := number(match[1]), number(match[3]), number(match[5])
	if len(match[1]) < 4 && len(match[5]) < 4 {
		year = fullYear(day, year, startYear)
	}
	switch {
	case match[2] != match[4] || year == 0:
		return time.Time{}, errors.New("needs a year of four digits; write it as 2026-12-31")
	case len(match[1]) == 4:
		day, year = year, day
	case match[2] == ".":
	default:
		order.DayFirst, order.MonthFirst = order.DayFirst || day > months, order.MonthFirst || month > months
		if order.DayFirst && order.MonthFirst {
			return time.Time{}, errors.New("has the day and the month in another order than the rest of its column")
		}
		if order.MonthFirst {
			day, month = month, day
		} else if !order.DayFirst && day != month && order.Doubtful == "" {
			order.Doubtful = match[0]
		}
	}
	moment := time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	if moment.Day() != day || int(moment.Month()) != month {
		return moment, errors.New("is no day of the calendar")
	}
	return moment, nil
}
