package handlers

import (
	"bytes"
	"io"
	"mime"
	"mime/multipart"
	"slices"
	"strings"

	"alphacut/internal/formats/form"
	"alphacut/internal/formats/jsonedit"
	"alphacut/internal/formats/problem"
	"alphacut/internal/model/schema"
)

// formBoundary returns the boundary of a body that is a form, or nothing.
func formBoundary(contentType string, body []byte) string {
	const kind = "multipart/form-data"
	if len(contentType) < len(kind) || !strings.EqualFold(contentType[:len(kind)], kind) {
		return ""
	}
	_, parameters, _ := mime.ParseMediaType(contentType)
	if boundary := parameters["boundary"]; boundary != "" && bytes.Contains(body[:min(len(body), 4<<10)], []byte("--"+boundary)) && jsonedit.Kind(body) != '{' {
		return boundary
	}
	// A client that sets the header by hand loses the boundary, but the body still starts with it.
	if line, _, found := bytes.Cut(body[:min(len(body), 80)], []byte("\n")); found && bytes.HasPrefix(line, []byte("--")) {
		return strings.TrimSpace(string(line[2:]))
	}
	return ""
}

// splitForm returns the parts of a multipart body. They share one buffer of the body's size.
func splitForm(body []byte, boundary string, meter schema.Meter) ([]form.Part, error) {
	if err := meter.Charge(int64(len(body))); err != nil {
		return nil, err
	}
	parts := []form.Part{}
	reader := multipart.NewReader(bytes.NewReader(body), boundary)
	room := make([]byte, 0, len(body)+bytes.MinRead)
	for len(parts) <= form.MaxParts { // one more, for the form's reader to refuse
		raw, err := reader.NextPart()
		if err == io.EOF { //nolint:errorlint // a wrapped one means that the last boundary is missing
			break
		}
		content := bytes.NewBuffer(room)
		if err == nil {
			_, err = content.ReadFrom(raw)
		}
		if err != nil {
			return nil, problem.New(problem.BadRequest, "the form is cut short or malformed; let the client build it, as curl does with -F")
		}
		if strings.TrimSpace(raw.FormName()) == "" {
			return nil, schema.Reject("", "a part of the form has no name; with curl, write -F name=@file")
		}
		parts = append(parts, form.Part{
			Name:        raw.FormName(),
			Content:     slices.Clip(content.Bytes()),
			ContentType: raw.Header.Get("Content-Type"),
			IsFile:      raw.FileName() != "",
		})
		room = content.AvailableBuffer()
	}
	return parts, nil
}
