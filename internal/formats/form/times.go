package form

import (
	"fmt"
	"strings"
	"time"

	"alphacut/internal/formats/table"
	"alphacut/internal/model/schema"
)

// useUnit makes a header's unit of time count: it converts to the clock's, or else must be the table's only one.
func (c *cells) useUnit(f *field) error {
	unit := table.TimeUnit(f.unit)
	f.scale = 0
	switch {
	case unit == 0 || unit == c.clock.Unit:
	case c.clock.Unit != 0:
		f.scale = unit.Seconds() / c.clock.Unit.Seconds()
	case f.isTimed():
		return c.keepTo(unit)
	}
	return nil
}

// keepTo makes sure that a table with no clock has one unit of time.
func (c *cells) keepTo(unit time.Duration) error {
	if c.timeUnit != 0 && c.timeUnit != unit {
		return fmt.Errorf("is in %s, but other figures are in %s; add the part clock.unit, such as %q, to convert them at 24 hours a day and 7 days a week",
			table.UnitName(unit), table.UnitName(c.timeUnit), table.UnitName(min(unit, c.timeUnit)))
	}
	c.timeUnit = unit
	return nil
}

// span returns a length of time in the clock's unit, or with no clock in its own.
func (c *cells) span(typed string, s table.Span) (string, error) {
	switch {
	case c.clock.Unit != 0:
		return figure(s.Seconds / c.clock.Unit.Seconds()), nil
	case s.Unit == 0:
		return "", fmt.Errorf(`%s is a length of time; add the part clock.unit, such as "minutes", to make it a number`, schema.Quote(typed))
	}
	return figure(s.Seconds / s.Unit.Seconds()), c.keepTo(s.Unit)
}

// time reads a date, a time or a length of time. If text is none of those, it fails with the error that it is no number.
func (c *cells) time(text string, f *field, notPlain error) (string, error) {
	if s, is := table.ParseSpan(text); is && f.isTimed() {
		return c.span(text, s)
	}
	if minutes, seconds, found := strings.Cut(text, ":"); found && (f.unit == "mmss" || f.unit == "minsec") && !strings.Contains(seconds, ":") {
		if s, is := table.ParseSpan(minutes + " min " + seconds + " s"); is {
			return c.span(text, s)
		}
	}
	if !table.LooksLikeTime(text) {
		return "", notPlain
	}
	x, err := c.clock.Read(text, f.Instant, &f.order)
	if err == nil && x < 0 && table.IsTimeOfDay(text) {
		c.doubt(text, "is read on the day of clock.start, and so before it; if it means the next day, give both their dates")
	}
	return figure(x), err
}

// instant looks at a plain number in a column of points in time, where it may be a date.
func (c *cells) instant(typed, number string, f *field) (string, error) {
	if date, is := c.clock.CompactDate(number); is && c.clock.Unit > time.Second {
		c.doubt(typed, "is read as a date, and not as a number of units")
		x, err := c.clock.Read(date, true, &f.order)
		return figure(x), err
	} else if is || c.clock.CouldBeSerial(number) {
		c.doubt(typed, "looks like a date that has lost its format, but is read as that many units after clock.start")
	}
	return number, nil
}
