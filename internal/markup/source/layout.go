package source

import (
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

// A layout is where a node lies in the text. For the li of
//
//	<ul><li>a</x>b</li></ul>
//
// the token is <li>, the extent runs from there to the end of </li>, and the content starts
// at a. Its text node "ab" has two textSpans, since the parser ignored the tag between them.
//
// Only the token is sure. The rest is found by walking the tree and the tokens side by side.
type layout struct {
	token        *token // nil for text, and for an element that the parser implied
	isCopy       bool   // the token made an earlier element too
	impliedFirst bool   // an html or body was implied before its tag came

	extent    span // of all of it; empty, but in place, if nothing is known
	content   int  // where an element's content starts
	closing   span // its end tag; empty if that was left out
	textSpans []span
}

// hasOwnTag reports whether the extent starts with the token.
func (l *layout) hasOwnTag() bool { return l.token != nil && !l.isCopy && !l.impliedFirst }

// lookahead is how many ignored tokens may lie before the text or the end tag that is looked for.
const lookahead = 64

// A cursor follows the tree through the tokens.
type cursor struct {
	*Source
	tokens []token
	next   int            // the first token that is not passed
	offset int            // beyond the start of next, if some of its text is taken
	open   map[string]int // how many elements of each name are open
}

func (s *Source) layOut(tokens []token) {
	s.countLines(tokens)
	for i := range s.records {
		if r := &s.records[i]; r.token != nil {
			r.isCopy = r.token.madeNode
			r.token.madeNode = true
		}
	}
	c := cursor{Source: s, tokens: tokens, open: map[string]int{}}
	for i := 1; i < len(s.records); i++ {
		r := &s.records[i]
		c.enter(r)
		if r.first != nil {
			continue
		}
		c.leave(r)
		for r.next == nil && r.parent.parent != nil { // the last child ends its parent
			r = r.parent
			c.leave(r)
		}
	}
	root := &s.records[0]
	root.extent = span{0, len(s.text)}
	root.closing = span{len(s.text), len(s.text)}
	if s.XML && root.first != nil {
		root.content = root.first.extent.start // after the declaration
	}
}

func (s *Source) countLines(tokens []token) {
	line, column, offset := 1, 1, 0
	for i := range tokens {
		for offset < tokens[i].start {
			r, size := utf8.DecodeRuneInString(s.text[offset:])
			offset += size
			column++
			if r == '\n' || r == '\r' && !strings.HasPrefix(s.text[offset:], "\n") {
				line, column = line+1, 1
			}
		}
		tokens[i].line, tokens[i].column = line, column
	}
}

func (c *cursor) pass(t *token) { c.next, c.offset = t.index+1, t.end }

func (c *cursor) enter(r *record) {
	r.extent = span{c.offset, c.offset}
	r.content = c.offset
	if r.token != nil && !c.XML && isHTMLOrBody(r.data) {
		before := c.tokens[min(c.next, r.token.index):r.token.index]
		r.impliedFirst = slices.ContainsFunc(before, impliesBody)
	}
	switch {
	case r.hasOwnTag():
		c.pass(r.token)
		c.passFirstNewline(r)
		r.extent = span{r.token.start, c.offset}
		r.content = c.offset
	case r.kind == html.TextNode:
		c.findText(r)
	case r.kind == html.DoctypeNode:
		i := slices.IndexFunc(c.tokens, func(t token) bool { return t.kind == html.DoctypeToken })
		if i >= 0 {
			r.token = &c.tokens[i]
			r.extent = r.token.span
			c.pass(r.token)
		}
	}
	if r.kind == html.ElementNode {
		c.open[dom.Lower(r.data)]++
	}
}

// isHTMLOrBody knows the elements whose tags may come at any time, or never.
func isHTMLOrBody(name string) bool { return name == "html" || name == "body" }

func impliesBody(t token) bool {
	return t.madeNode && t.isStartTag() && t.data != "body" || t.kind == html.TextToken && !dom.IsBlank(t.data)
}

func dropsFirstNewline(namespace, name string) bool {
	return namespace == "" && dom.DropsFirstNewline(name)
}

func (c *cursor) passFirstNewline(r *record) {
	if r.kind == html.ElementNode && dropsFirstNewline(r.namespace, r.data) {
		rest := c.text[c.offset:]
		c.offset += len(rest) - len(strings.TrimPrefix(strings.TrimPrefix(rest, "\r"), "\n"))
	}
}

// findText leaves r without textSpans unless the next tokens give exactly its text.
func (c *cursor) findText(r *record) {
	after := *c // takes the place of c if all of the text is found
	wanted := r.data
	var textSpans []span
	for skipped := 0; wanted != ""; {
		if after.next == len(c.tokens) || skipped == lookahead {
			return
		}
		t := &c.tokens[after.next]
		if t.madeNode && t.isStartTag() && !isHTMLOrBody(t.data) {
			return
		}
		textSpan, length := after.matchText(t, wanted)
		if length == 0 {
			skipped++
			after.pass(t)
			continue
		}
		textSpans = append(textSpans, textSpan)
		wanted = wanted[length:]
		skipped = 0
		after.offset = textSpan.end
		if textSpan.end == t.end {
			after.pass(t)
		}
	}
	if textSpans != nil {
		*c = after
		r.textSpans = textSpans
		r.extent = span{textSpans[0].start, textSpans[len(textSpans)-1].end}
	}
}

// matchText returns the part of t that gives the start of wanted, and how much that is. White
// space at the start of a token may have been dropped, or may be a node of its own.
func (c *cursor) matchText(t *token, wanted string) (textSpan span, length int) {
	if t.kind != html.TextToken {
		return span{}, 0
	}
	start := max(t.start, c.offset)
	taken := len(dom.WithNewlines(c.text[t.start:start]))
	text := t.data[min(taken, len(t.data)):]
	raw := c.text[start:t.end]
	space := raw[:len(raw)-len(strings.TrimLeft(raw, dom.Space))]
	switch trimmed := strings.TrimLeft(text, dom.Space); {
	case strings.HasPrefix(wanted, text):
		return span{start, t.end}, len(text)
	case wanted == dom.WithNewlines(space):
		return span{start, start + len(space)}, len(wanted)
	case strings.HasPrefix(wanted, trimmed):
		return span{start + len(space), t.end}, len(trimmed)
	}
	return span{}, 0
}

func (c *cursor) leave(r *record) {
	if r.kind == html.ElementNode {
		c.open[dom.Lower(r.data)]--
		if !r.hasOwnTag() && r.first != nil {
			r.content = r.first.extent.start
			r.extent.start = r.content
			r.extent.end = max(r.extent.end, r.extent.start)
		}
		r.closing = span{r.extent.end, r.extent.end}
		if end := c.findEndTag(r); end != nil {
			r.closing = end.span
			r.extent.end = max(r.extent.end, end.end)
			if end.index >= c.next {
				c.pass(end)
			}
		}
	}
	r.parent.extent.end = max(r.parent.extent.end, r.extent.end)
}

// findEndTag returns nil if something else ended r, such as the end tag of an ancestor.
func (c *cursor) findEndTag(r *record) *token {
	isEndTag := func(t *token) bool { return t.kind == html.EndTagToken && dom.EqualFold(t.data, r.data) }
	switch {
	case r.isSelfClosed() || r.namespace == "" && dom.IsVoid(r.data):
		return nil
	case r.namespace == "" && isHTMLOrBody(r.data): // which take in what follows them
		for i := range slices.Backward(c.tokens) {
			if t := &c.tokens[i]; isEndTag(t) && t.start >= r.content {
				return t
			}
		}
		return nil
	}
	for i := c.next; i < min(c.next+lookahead, len(c.tokens)); i++ {
		switch t := &c.tokens[i]; {
		case isEndTag(t):
			return t
		case t.kind == html.EndTagToken && c.open[dom.Lower(t.data)] > 0 && !isIgnoredInBlocks(t.data):
			return nil
		case t.madeNode, t.kind == html.TextToken && t.end > c.offset && !r.isTablePart():
			return nil
		}
	}
	return nil
}

// isIgnoredInBlocks knows common end tags that leave a block inside their element open.
func isIgnoredInBlocks(name string) bool { return name == "span" || name == "form" }

func (r *record) isSelfClosed() bool {
	return r.namespace != "" && r.token != nil && r.token.kind == html.SelfClosingTagToken
}
