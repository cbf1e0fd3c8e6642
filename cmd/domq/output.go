package main

import (
	"cmp"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/go-domq/domq"
)

func (j *job) printMatches(found *domq.Selection) error {
	j.matches.Add(int64(found.Length()))
	if j.count {
		return nil
	}
	if j.absolute && j.printsMarkup() {
		j.makeLinksAbsolute(found)
	}
	for _, s := range found.All() {
		switch {
		case j.text:
			j.print(s, s.CleanText())
		case j.path:
			j.print(s, s.Path())
		case j.attrs != nil:
			j.printAttrs(s)
		case j.table:
			if err := j.printTable(s); err != nil {
				return err
			}
		case j.csv:
			j.printFieldRow(s)
		case j.fields != nil:
			j.printFields(s)
		case j.json:
			j.printElement(s)
		default:
			j.print(s, j.markup(s))
		}
	}
	return nil
}

func (c *config) printsMarkup() bool {
	if c.fields != nil {
		return slices.ContainsFunc(c.fields, func(f field) bool { return f.part == "html" || f.part == "outer" })
	}
	return !c.text && !c.path && !c.table && c.attrs == nil
}

func (j *job) markup(s *domq.Selection) string {
	if j.pretty {
		return s.IndentedHTML()
	}
	return s.OuterHTML()
}

func (j *job) printPage(doc *domq.Document) error {
	if j.absolute {
		j.makeLinksAbsolute(doc.Selection)
	}
	if !j.pretty {
		return doc.RenderSource(j)
	}
	// The output is UTF-8, as only Render makes a page say.
	var page strings.Builder
	err := doc.Render(&page)
	if err == nil && !j.isXML && doc.Find("meta").Exists() && doc.Children().Is("html") {
		doc, err = domq.ParseString(page.String(), j.options(new(input))...)
	}
	if err == nil {
		j.print(nil, strings.Replace(doc.IndentedHTML(), "?>\n\n", "?>\n", 1))
	}
	return cmp.Or(err, doc.Err())
}

// origin returns what -H and -n say of s.
func (j *job) origin(s *domq.Selection) (parts []string) {
	if j.withFilename {
		parts = append(parts, displayName(j.source))
	}
	if j.lineNumber {
		parts = append(parts, strconv.Itoa(lineOf(s)))
	}
	return parts
}

// lineOf takes, for an element that the parser implied, the line of what made it do so.
func lineOf(s *domq.Selection) int {
	for _, step := range []func(*domq.Selection, ...string) *domq.Selection{(*domq.Selection).Children, (*domq.Selection).Parent} {
		for near := s; near.Exists(); near = step(near).First() {
			if position, ok := near.Position(); ok {
				return position.Line
			}
		}
	}
	return 1
}

// print writes text and a newline, with s's origin before each line.
func (j *job) print(s *domq.Selection, text string) {
	if origin := j.origin(s); origin != nil {
		prefix := strings.Join(origin, ":") + ":"
		text = prefix + strings.ReplaceAll(text, "\n", "\n"+prefix)
	}
	_, _ = io.WriteString(j, text+"\n")
}

// attribute is s.Attr, with a link made absolute if that is asked for.
func (j *job) attribute(s *domq.Selection, name string) (value string, present bool) {
	value, present = s.Attr(name)
	if present && j.absolute && j.isLink(s, name, value, true) {
		value = resolved(s, name, value)
	}
	return value, present
}

// asOneCell keeps a value from adding columns or lines.
var asOneCell = strings.NewReplacer("\t", " ", "\n", " ", "\r", " ")

func (j *job) printAttrs(s *domq.Selection) {
	cells, hasAny := make([]string, len(j.attrs)), false
	for i, name := range j.attrs {
		value, present := j.attribute(s, name)
		if len(cells) > 1 {
			value = asOneCell.Replace(value)
		}
		cells[i], hasAny = value, hasAny || present
	}
	if hasAny {
		j.print(s, strings.Join(cells, "\t"))
	}
	if j.terminal {
		j.noteNames(s)
	}
}
