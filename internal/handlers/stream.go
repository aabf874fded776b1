package handlers

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"net/http"
	"strconv"
	"time"
	"unicode/utf8"

	"github.com/go-json-experiment/json/jsontext"

	"alphacut/internal/engine"
	"alphacut/internal/formats/csvout"
	"alphacut/internal/formats/jsonedit"
	"alphacut/internal/formats/text"
	"alphacut/internal/model/answer"
)

// lines writes the outcomes of scenarios in one format. A name is JSON.
type lines interface {
	answer(name []byte, reply answer.Reply) error
	refusal(name []byte, p *problem) error
	end(count int) error
}

// stream is a response that is sent piece by piece.
type stream struct {
	lines    lines
	buffer   *bufio.Writer
	response http.ResponseWriter
	control  *http.ResponseController
	latest   time.Time
}

func (s *Server) newStream(w http.ResponseWriter, f format, entry *engine.Model, scenarios *engine.Scenarios) *stream {
	out := &stream{response: w, control: http.NewResponseController(w), latest: time.Now().Add(s.config.MaxTimeout + s.config.TransferTimeout)}
	out.buffer = bufio.NewWriterSize(&stallGuard{out, min(maxStall, s.config.TransferTimeout)}, bufferSize)
	contentType := "application/x-ndjson"
	switch out.lines = (jsonLines{out.buffer}); f {
	case textFormat:
		table := &text.Stream{To: out.buffer}
		for k := range scenarios.Len() {
			table.NameWidth = max(table.NameWidth, utf8.RuneCountInString(jsonedit.Unquote(scenarios.Name(k))))
		}
		contentType, out.lines = plainText, textLines{table}
	case csvFormat:
		layout := csvout.Layout{Leading: []string{"scenario", "status"}, Items: entry.Solution.Tables()[0], Trailing: []string{"reason"}}
		for _, m := range entry.Measures {
			layout.Measures = append(layout.Measures, m.Name)
		}
		table, _ := csvout.NewWriter(out.buffer, layout) // the buffer keeps its error for the next write
		contentType, out.lines = csvType, csvLines{table}
	}
	w.Header().Set("Content-Type", contentType)
	w.Header().Set("X-Accel-Buffering", "no") // or nginx would hold the lines back
	varyByAccept(w.Header())
	return out
}

// stallGuard cuts off a reader that stalls. Between writes there is no deadline, since in
// HTTP/2 one would end a stream that is only waiting for a solver.
type stallGuard struct {
	*stream
	patience time.Duration
}

func (g *stallGuard) Write(data []byte) (int, error) {
	_ = g.control.SetWriteDeadline(time.Now().Add(min(g.patience, time.Until(g.latest))))
	n, err := g.response.Write(data)
	if err == nil {
		err = g.control.Flush()
	}
	if err == nil {
		_ = g.control.SetWriteDeadline(time.Time{})
	}
	return n, err
}

func (s *stream) flush() error {
	return s.buffer.Flush()
}

func (s *stream) finish(count int) error {
	err := cmp.Or(s.lines.end(count), s.flush())
	_ = s.control.SetWriteDeadline(time.Now().Add(maxStall)) // for the end of the gzip stream
	return err
}

type jsonLines struct {
	to io.Writer
}

func (l jsonLines) answer(name []byte, reply answer.Reply) error {
	whole, _ := reply.(*answer.Answer) // only the calculator replies otherwise
	return jsonOf(struct {
		Scenario jsontext.Value `json:"scenario"`
		*answer.Answer
	}{name, whole})(l.to)
}

func (l jsonLines) refusal(name []byte, p *problem) error {
	return jsonOf(struct {
		Scenario jsontext.Value `json:"scenario"`
		Error    *problem       `json:"error"`
	}{name, p})(l.to)
}

func (l jsonLines) end(count int) error {
	_, err := fmt.Fprintf(l.to, "{\"done\":%d}\n", count)
	return err
}

type csvLines struct {
	table *csvout.Writer
}

func (l csvLines) answer(name []byte, reply answer.Reply) error {
	status, _ := reply.Outcome()
	leading, report := []answer.Cell{answer.Text(jsonedit.Unquote(name)), answer.Text(string(status))}, reply.Report()
	if len(report.Solutions) == 0 {
		return cmp.Or(l.table.Blank(leading, answer.Text(reasonOf(report))), l.table.Flush())
	}
	return cmp.Or(l.table.Solutions(leading, report.Solutions, answer.Text(reasonOf(report))), l.table.Flush())
}

// reasonOf returns why a status is not optimal, or else the first warning.
func reasonOf(report answer.Report) string {
	switch {
	case len(report.Lines) > 1:
		return report.Lines[1]
	case len(report.Warnings) > 0:
		return "warning: " + report.Warnings[0].String()
	}
	return ""
}

func (l csvLines) refusal(name []byte, p *problem) error {
	leading := []answer.Cell{answer.Text(jsonedit.Unquote(name)), answer.Text("error " + strconv.Itoa(p.Status))}
	return cmp.Or(l.table.Blank(leading, answer.Text(p.Detail)), l.table.Flush())
}

func (l csvLines) end(int) error {
	return l.table.Flush()
}

type textLines struct {
	table *text.Stream
}

func (l textLines) answer(name []byte, reply answer.Reply) error {
	status, _ := reply.Outcome()
	return l.table.Write(jsonedit.Unquote(name), string(status), reply.Report())
}

func (l textLines) refusal(name []byte, p *problem) error {
	return l.table.Write(jsonedit.Unquote(name), "error "+strconv.Itoa(p.Status), answer.Report{Lines: []string{"", p.Detail}})
}

func (l textLines) end(count int) error {
	_, err := fmt.Fprintf(l.table.To, "done: %d\n", count)
	return err
}
