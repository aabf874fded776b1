package reply

import (
	"cmp"
	"fmt"
	"io"
	"strconv"

	"github.com/go-json-experiment/json/jsontext"

	"alphacut/internal/formats/csvout"
	"alphacut/internal/formats/jsonedit"
	"alphacut/internal/formats/problem"
	"alphacut/internal/formats/text"
	"alphacut/internal/model/answer"
)

// Lines writes the outcomes of scenarios as they come. A name is JSON.
type Lines interface {
	Answer(name []byte, r answer.Reply) error
	Refusal(name []byte, p *problem.Document) error
	End(count int) error
}

// Layout is what a table must know of a stream before its first row.
type Layout struct {
	Empty     answer.Solution
	Measures  []string
	NameWidth int  // of the longest name
	Simulated bool // some scenario may have samples
	Planned   bool // some scenario may have a plan
}

// NewLines returns the writer of a format other than Workbook.
func NewLines(w io.Writer, format Format, layout Layout) Lines {
	switch format {
	case Text:
		return textLines{&text.Stream{To: w, NameWidth: layout.NameWidth}}
	case CSV:
		return csvLines{csvout.NewWriter(w, csvout.Layout{
			Leading: []string{"scenario", "status"}, Measures: layout.Measures, Items: layout.Empty.Tables()[0], Trailing: []string{"reason"},
			Simulated: layout.Simulated, Planned: layout.Planned,
		})}
	default:
		return jsonLines{w}
	}
}

type jsonLines struct {
	to io.Writer
}

func (l jsonLines) Answer(name []byte, r answer.Reply) error {
	whole, _ := r.(*answer.Answer) // only the calculator replies otherwise
	return WriteJSON(l.to, struct {
		Scenario jsontext.Value `json:"scenario"`
		*answer.Answer
	}{name, whole})
}

// Refusal also ends a stream of progress, whose line has no name.
func (l jsonLines) Refusal(name []byte, p *problem.Document) error {
	return WriteJSON(l.to, struct {
		Scenario jsontext.Value    `json:"scenario,omitzero"`
		Error    *problem.Document `json:"error"`
	}{name, p})
}

func (l jsonLines) End(count int) error {
	_, err := fmt.Fprintf(l.to, "{\"done\":%d}\n", count)
	return err
}

type csvLines struct {
	table *csvout.Writer
}

func (l csvLines) Answer(name []byte, r answer.Reply) error {
	status, _ := r.Outcome()
	report := r.Report()
	reason := report.Reason
	if reason == "" && len(report.Warnings) > 0 {
		reason = "warning: " + report.Warnings[0].String()
	}
	return l.write(name, string(status), report, reason)
}

func (l csvLines) Refusal(name []byte, p *problem.Document) error {
	return l.write(name, "error "+strconv.Itoa(p.Status), answer.Report{}, p.Detail)
}

func (l csvLines) write(name []byte, status string, report answer.Report, reason string) error {
	leading := []answer.Cell{answer.Text(jsonedit.Unquote(name)), answer.Text(status)}
	return cmp.Or(l.table.Write(leading, report, answer.Text(reason)), l.table.Flush())
}

func (l csvLines) End(int) error {
	return l.table.Flush()
}

type textLines struct {
	table *text.Stream
}

func (l textLines) Answer(name []byte, r answer.Reply) error {
	status, _ := r.Outcome()
	return l.table.Write(jsonedit.Unquote(name), string(status), r.Report())
}

func (l textLines) Refusal(name []byte, p *problem.Document) error {
	return l.table.Write(jsonedit.Unquote(name), "error "+strconv.Itoa(p.Status), answer.Report{Reason: p.Detail})
}

func (l textLines) End(count int) error {
	_, err := fmt.Fprintf(l.table.To, "done: %d\n", count)
	return err
}
