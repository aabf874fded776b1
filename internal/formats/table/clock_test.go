package table_test

import (
	"math"
	"strings"
	"testing"
	"time"

	"alphacut/internal/formats/table"
)

func TestTimesBecomeNumbers(t *testing.T) {
	for _, c := range []struct {
		start, text string
		hours       float64
	}{
		{"08:00", "9:30", 1.5},
		{"08:00", "12:30 pm", 4.5},
		{"08:00", "12:30 a.m.", -7.5},
		{"08:00", "1:15:36 PM", 5.26},
		{"2026-03-02T08:00Z", "2026-03-02T12:00+02:00", 2},
		{"2026-03-02T08:00Z", "2026-03-02T12:00-0330", 7.5},
		{"2026-03-02T08:00+01:00", "2026-03-02 08:00 UTC", 1},
		{"2026-03-02", "3.3.2026", 24},
		{"2026-03-02", "13/03/2026 06:00", 270},
		{"2026-03-02", "03/13/2026", 264},
		{"2026-03-02", "3/13/26", 264},
		{"2026-03-02", "4-Mar-26", 48},
		{"2026-03-02", "Mar 4, 2026", 48},
		{"2028-02-28", "2028-03-01", 48},
	} {
		clock := table.Clock{Unit: time.Hour}
		if err := clock.SetStart(c.start); err != nil {
			t.Fatal(err)
		}
		if got, err := clock.Read(c.text, true, new(table.DateOrder)); err != nil || math.Abs(got-c.hours) > 1e-9 {
			t.Errorf("%s from %s is %v hours (%v), want %v", c.text, c.start, got, err, c.hours)
		}
	}
}

func TestTimesThatCouldBeMisreadAreRefused(t *testing.T) {
	for text, words := range map[string]string{
		"2026-02-30":        "no day of the calendar",
		"13:00 pm":          "must be a date or a time",
		"2026-03-02T08:00Z": "time zone",
		"26-03-29":          "four digits",
		"1/2/99":            "four digits",
	} {
		clock := table.Clock{Unit: time.Hour}
		_ = clock.SetStart("2026-03-02")
		if got, err := clock.Read(text, true, new(table.DateOrder)); err == nil || !strings.Contains(err.Error(), words) {
			t.Errorf("%s gives %v (%v), want a word on %q", text, got, err, words)
		}
	}
}

func TestLengthsOfTimeAreReadWithTheirUnits(t *testing.T) {
	for text, minutes := range map[string]float64{
		"90 min": 90, "1h 30m": 90, "1,5 Hours": 90, "PT1H30M": 90, "P1D": 1440, "2 days?": 2880, "1 day, 2:00:00": 1560, "0 days 01:30:00": 90,
		"5 m": -1, "12 kg": -1, "1:30": -1, "P": -1,
	} {
		if span, ok := table.ParseSpan(text); ok != (minutes >= 0) || ok && span.Seconds != 60*minutes {
			t.Errorf("%s is %v (%v), want %v minutes", text, span, ok, minutes)
		}
	}
}

func TestNumbersAreReadAsPeopleTypeThem(t *testing.T) {
	for text, want := range map[string]string{
		"80%": "80e-2", "−2": "-2", "2-": "-2", "１２": "12", "€ 1.234,50": "1234.50", "CHF 1’260.50": "1260.50", "1 200 kr": "1200",
		"US$1,200.00": "1200.00", "$ -": "0", "1,23,456": "123456", "-inf": "-1e30", "1e+30": "1e+30", "007": "7",
		"12 kg": "", "1,2,3": "", "5.-": "", "0x10": "", "1_000": "", "EUR": "",
	} {
		if got, err := new(table.Numbers).Read(table.Cell{Text: text}); (err != nil) != (want == "") || err == nil && got != want {
			t.Errorf("%s is %q (%v), want %q", text, got, err, want)
		}
	}
}
