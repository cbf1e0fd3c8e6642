package main

import (
	"bytes"
	"encoding/json"
	"io"
	"strings"

	"github.com/go-domq/domq"
)

// An object is JSON whose keys keep their order.
type object struct{ members []string }

// add takes anything that is sure to encode.
func (o *object) add(key string, value any) {
	o.members = append(o.members, toJSON(key)+":"+toJSON(value))
}

func (o *object) String() string { return "{" + strings.Join(o.members, ",") + "}" }

func toJSON(value any) string {
	var b bytes.Buffer
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(value)
	return strings.TrimSuffix(b.String(), "\n")
}

func (c *config) isOriginKey(key string) bool {
	return key == "source" && c.withFilename || key == "line" && c.lineNumber
}

// record starts the object for s, with what -H and -n say of it.
func (j *job) record(s *domq.Selection) (o object) {
	if j.withFilename {
		o.add("source", displayName(j.source))
	}
	if j.lineNumber {
		o.add("line", lineOf(s))
	}
	return o
}

func (j *job) printRecord(o object) { _, _ = io.WriteString(j, o.String()+"\n") }

func (j *job) printElement(s *domq.Selection) {
	var attrs object
	for name, value := range s.Attributes() {
		attrs.add(name, value)
	}
	element := j.record(s)
	element.add("tag", s.TagName())
	element.add("attrs", json.RawMessage(attrs.String()))
	element.add("text", s.CleanText())
	element.add("html", j.markup(s))
	j.printRecord(element)
}

func (j *job) printFields(s *domq.Selection) {
	record := j.record(s)
	for _, f := range j.fields {
		switch values := j.fieldValues(f, s); {
		case f.isList:
			record.add(f.name, values)
		case len(values) == 0:
			record.add(f.name, nil)
		default:
			record.add(f.name, values[0])
		}
	}
	j.printRecord(record)
}
