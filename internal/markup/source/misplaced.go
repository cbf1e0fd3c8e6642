package source

import (
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/markup/htmlscan"
)

// Template code is text to the parser, and text cannot stand everywhere. So the tree has some
// code in another place than the input:
//
//	<table>{{range .}}<tr></tr>{{end}}</table>    both lie in front of the table
//	<head>{{template "meta"}}</head><body>        the body starts at the code
//	</body></html>{{end}}                         it is the end of the body
//
// Patches pass over such code, which leaves it where it was written. Writing it as the tree has
// it would move it, so a draft that needs to is refused.

const movesCode = "move or lose it, since the parser has put it elsewhere in the tree"

// isTablePart reports whether the parser moves text out of r.
func (r *record) isTablePart() bool {
	return r.kind == html.ElementNode && dom.HasWord("table tbody tfoot thead tr", r.data)
}

// misplacedCode returns the code that would move, or be lost, if r were written anew.
func (d *draft) misplacedCode(r *record) []span {
	switch {
	case d.code == nil || d.XML || r == nil || d.err != nil:
		return nil
	case r.isTablePart():
		return d.looseCode(span{r.content, endOfContent(r)}, r.first, nil)
	case r.kind == html.TextNode && r.textSpans == nil && strings.ContainsAny(r.data, "{}<>"): // it is from a table
		code := d.codeIn(span{r.parent.content, len(d.text)})
		first := slices.IndexFunc(code, func(c span) bool { return strings.Contains(r.data, d.text[c.start:c.end]) })
		return code[max(first, 0):] // it may hold only the rest of code that the parser has split
	}
	return d.codeOutsideBody(r)
}

// codeOutsideBody returns the code of a text that is in the body, but was written before or after that.
func (d *draft) codeOutsideBody(r *record) []span {
	for _, at := range r.textSpans {
		isOutside := at.end <= d.body.start && r.parent.data == "body" || at.start >= d.body.end
		if code := d.codeIn(at); isOutside && len(code) > 0 {
			return code
		}
	}
	return nil
}

// looseCode returns code in a span that is in none of the siblings from first up to end.
func (d *draft) looseCode(at span, first, end *record) []span {
	for r := first; r != end; r = r.next {
		if code := d.codeIn(span{at.start, r.extent.start}); len(code) > 0 {
			return code
		}
		at.start = max(at.start, r.extent.end)
	}
	return d.codeIn(at)
}

// endOfContent returns where the end tag of r is, or else the tag that ends it.
func endOfContent(r *record) int {
	for r.closing.isEmpty() && r.parent != nil {
		if r.next != nil {
			return r.next.extent.start
		}
		r = r.parent
	}
	return r.closing.start
}

// checkTree refuses the edits that no draft could save.
func (d *draft) checkTree() {
	if d.code == nil || d.XML {
		return
	}
	for i := range d.records {
		r := &d.records[i]
		if code := d.codeOutsideBody(r); code != nil && d.isDisturbed(r) {
			d.refuse(code, movesCode)
		}
		mayEndAtCode := r.kind == html.ElementNode && r.data == "colgroup" && r.hasOwnTag() && r.closing.isEmpty()
		if mayEndAtCode && (!r.hasSameChildren() || r.next != nil && r.node.NextSibling != r.next.node) {
			d.refuse(d.codeIn(span{r.extent.end, endOfContent(r)}), movesCode)
		}
	}
}

// isDisturbed is for text that was written outside the body. It reports whether that has left
// its parent, or now has a node on its far side, which would be written outside the body too.
func (d *draft) isDisturbed(text *record) bool {
	parent := text.parent
	if text.node.Parent != parent.node || !d.isInTree(text.node) {
		return true
	}
	if text.extent.start >= d.body.start {
		return text.next == nil && text.node.NextSibling != nil
	}
	startsBody := parent.first == text
	return startsBody && (text.node.PrevSibling != nil || !parent.parent.hasSameChildren())
}

// checkImpliedStart is for writing at the start of an element that has no start tag. Next to
// code, as in <table>{{range .}}<tr>, nothing says on which side of it that start is.
func (d *draft) checkImpliedStart(r *record) {
	if d.code != nil && r.token == nil {
		afterLastTag := strings.LastIndexByte(d.masked[:r.content], '>') + 1
		d.refuse(d.codeIn(span{afterLastTag, htmlscan.SkipSpace(d.text, r.content) + 1}), "write beside it, at the start of a "+r.data+" that has no tag")
	}
}
