package main

import (
	"strconv"
	"strings"

	"github.com/go-domq/domq"
)

// These scenarios make their own input, which is small but built to multiply the work.

// numbered repeats text, with its number in place of each %d.
func numbered(count int, text string) string {
	var b strings.Builder
	for i := range count {
		b.WriteString(strings.ReplaceAll(text, "%d", strconv.Itoa(i)))
	}
	return b.String()
}

// sized adds a linear scenario, whose size is 1,000 and then 10,000.
func sized(name string, prepare func(size int) func()) {
	counter := func(scale int) string { return strings.Repeat("<br>", scale) }
	scenarios = append(scenarios, scenario{"linear", name, counter, func(doc *domq.Document) func() {
		return prepare(1000 * doc.Find("br").Length())
	}})
}

// parses counts the work on a page, and on a walk that meets all its attributes. The
// parser's own statements are not counted, so the walk is what shows a tree that is too large.
func parses(name string, page func(size int) string) {
	sized("parse "+name, func(size int) func() {
		source := page(size)
		return func() {
			fragment := domq.Fragment(source)
			check(fragment.Err())
			fragment.Find("[absent]")
		}
	})
}

func init() {
	for name, row := range map[string]string{"div": "<div>x", "font": "<p><font color=%d>x", "table": "<table><tr><td>x</b>"} {
		parses("open "+name, func(size int) string { return numbered(2*size, row) })
	}
	for _, start := range []string{
		"<svg><desc><br></desc><style>", "<svg><foreignObject/><style>", "<svg><title><style><!--</style>", "<math><mi><br></mi><style>",
	} {
		parses("after "+start, func(size int) string {
			return start + "<p><b " + numbered(size, "a%d ") + ">" + numbered(size, "<p>x")
		})
	}
	parses("links left open", func(size int) string {
		row := numbered(9, "<div>") + "<a id=%d>" + numbered(9, "</div>") + "x"
		return "<section>" + numbered(size/30, row) + "</section>" + numbered(4*size, "<p>x")
	})
	parses("columns", func(size int) string {
		return "<table><b " + numbered(size, "a%d ") + ">" + numbered(size, "<col>x")
	})
	// Each tag is a piece of its own. Without the text, the page would exceed the limit on work and be refused.
	parses("ambiguous tags", func(size int) string { return "<svg><foreignObject/>" + numbered(2*size, "<xmp/>a few words of text") })

	for name, change := range map[string]func(children, other *domq.Selection){
		"Remove":      func(s, _ *domq.Selection) { s.Remove() },
		"Remove each": func(s, _ *domq.Selection) { each(func(s *domq.Selection) { s.Remove() })(s) },
		"Empty":       func(s, _ *domq.Selection) { s.Parent().Empty() },
		"Clone":       func(s, _ *domq.Selection) { s.Clone() },
		"Wrap":        func(s, _ *domq.Selection) { s.Wrap(domq.HTML("<a1:w/>")).Unwrap() },
		"Append":      func(s, _ *domq.Selection) { s.Append(domq.HTML("<undeclared:j/>")) },
		"SetTagName":  func(s, _ *domq.Selection) { s.SetTagName("undeclared:j") },
		"OuterHTML":   func(s, _ *domq.Selection) { each(func(s *domq.Selection) { s.OuterHTML() })(s) },
		"move":        func(s, other *domq.Selection) { other.Append(s) },
		"move all":    func(s, other *domq.Selection) { other.Append(s.WrapAll(domq.HTML("<w/>")).Parent()) },
	} {
		sized("many namespaces, "+name, func(size int) func() {
			source := "<r " + numbered(size, `xmlns:a%d="u" `) + ">" + numbered(size, `<i a%d:k="v"/>`) + "</r>"
			doc, other := parseXML(source), parseXML("<other/>")
			return func() {
				change(doc.Find("i"), other.Find("other"))
				check(doc.Err())
				check(other.Err())
			}
		})
	}
}

func parseXML(source string) *domq.Document {
	doc, err := domq.ParseXML(strings.NewReader(source))
	check(err)
	return doc
}
