package source

import (
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

// A layout is where a node lies in the text. All but the token is a guess.
type layout struct {
	token  *token // nil for text, and for an element that the parser implied
	copied bool   // the token made an earlier element too
	late   bool   // an html or body was implied before its tag came

	extent  span   // of all of it; empty, but in place, if nothing is known
	content int    // where an element's content starts
	closing span   // its end tag; empty if that was left out
	pieces  []span // of text, which ignored tags may part
}

// hasOwnTag reports whether the extent starts with the token.
func (l *layout) hasOwnTag() bool { return l.token != nil && !l.copied && !l.late }

// lookahead is how many ignored tokens may lie before the text or the end tag that is looked for.
const lookahead = 64

// A cursor follows the tree through the tokens.
type cursor struct {
	*Source
	tokens []token
	next   int
	offset int // beyond the start of next, if some of its text is taken
	open   map[string]int
}

func (s *Source) layOut(tokens []token) {
	s.countLines(tokens)
	for i := range s.records {
		if r := &s.records[i]; r.token != nil {
			r.copied, r.token.madeNode = r.token.madeNode, true
		}
	}
	c := cursor{Source: s, tokens: tokens, open: map[string]int{}}
	for r := s.records[0].first; r != nil; {
		if c.enter(r); r.first != nil {
			r = r.first
			continue
		}
		for c.leave(r); r.next == nil && r.parent.parent != nil; c.leave(r) {
			r = r.parent
		}
		r = r.next
	}
	root := &s.records[0]
	root.extent, root.closing = span{0, len(s.text)}, span{len(s.text), len(s.text)}
	if s.XML && root.first != nil {
		root.content = root.first.extent.start // after the declaration
	}
}

func (s *Source) countLines(tokens []token) {
	line, column, offset := 1, 1, 0
	for i := range tokens {
		for offset < tokens[i].start {
			r, size := utf8.DecodeRuneInString(s.text[offset:])
			offset, column = offset+size, column+1
			if r == '\n' || r == '\r' && !strings.HasPrefix(s.text[offset:], "\n") {
				line, column = line+1, 1
			}
		}
		tokens[i].line, tokens[i].column = line, column
	}
}

func (c *cursor) pass(t *token) { c.next, c.offset = t.index+1, t.end }

func (c *cursor) enter(r *record) {
	r.extent, r.content = span{c.offset, c.offset}, c.offset
	if r.token != nil && !c.XML && (r.data == "html" || r.data == "body") {
		r.late = slices.ContainsFunc(c.tokens[min(c.next, r.token.index):r.token.index], func(t token) bool {
			return t.madeNode && t.isStartTag() && t.data != "body" || t.kind == html.TextToken && !dom.IsBlank(t.data)
		})
	}
	switch {
	case r.hasOwnTag():
		c.pass(r.token)
		c.passFirstNewline(r)
		r.extent, r.content = span{r.token.start, c.offset}, c.offset
	case r.kind == html.TextNode:
		c.findText(r)
	case r.kind == html.DoctypeNode:
		if i := slices.IndexFunc(c.tokens, func(t token) bool { return t.kind == html.DoctypeToken }); i >= 0 {
			r.token, r.extent = &c.tokens[i], c.tokens[i].span
			c.pass(r.token)
		}
	}
	if r.kind == html.ElementNode {
		c.open[dom.Lower(r.data)]++
	}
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

// findText leaves r without pieces unless the next tokens give exactly its text.
func (c *cursor) findText(r *record) {
	after, wanted := *c, r.data
	var pieces []span
	for skipped := 0; wanted != ""; {
		if after.next == len(c.tokens) || skipped == lookahead {
			return
		}
		t := &c.tokens[after.next]
		if t.madeNode && t.isStartTag() && t.data != "html" && t.data != "body" {
			return
		}
		piece, length := after.matchText(t, wanted)
		if length == 0 {
			skipped++
			after.pass(t)
			continue
		}
		pieces, wanted, skipped = append(pieces, piece), wanted[length:], 0
		if after.offset = piece.end; piece.end == t.end {
			after.pass(t)
		}
	}
	if pieces != nil {
		*c, r.pieces, r.extent = after, pieces, span{pieces[0].start, pieces[len(pieces)-1].end}
	}
}

// matchText returns the part of t that gives the start of wanted, and how much that is. White
// space at the start of a token may have been dropped, or may be a node of its own.
func (c *cursor) matchText(t *token, wanted string) (piece span, length int) {
	if t.kind != html.TextToken {
		return span{}, 0
	}
	start := max(t.start, c.offset)
	text, raw := t.data[min(len(t.data), len(dom.WithNewlines(c.text[t.start:start]))):], c.text[start:t.end]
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
			r.extent.start, r.content = r.first.extent.start, r.first.extent.start
			r.extent.end = max(r.extent.end, r.extent.start)
		}
		r.closing = span{r.extent.end, r.extent.end}
		if end := c.findEndTag(r); end != nil {
			if r.closing, r.extent.end = end.span, max(r.extent.end, end.end); end.index >= c.next {
				c.pass(end)
			}
		}
	}
	r.parent.extent.end = max(r.parent.extent.end, r.extent.end)
}

func (c *cursor) findEndTag(r *record) *token {
	isEndTag := func(t *token) bool { return t.kind == html.EndTagToken && dom.EqualFold(t.data, r.data) }
	switch {
	case r.isSelfClosed() || r.namespace == "" && dom.IsVoid(r.data):
		return nil
	case r.namespace == "" && (r.data == "html" || r.data == "body"): // which take in what follows them
		for i := range slices.Backward(c.tokens) {
			if t := &c.tokens[i]; isEndTag(t) && t.start >= r.content {
				return t
			}
		}
		return nil
	}
	isTablePart := dom.HasWord("table tbody tfoot thead tr", r.data) // text here was moved out
	for i := c.next; i < min(c.next+lookahead, len(c.tokens)); i++ {
		switch t := &c.tokens[i]; {
		case isEndTag(t):
			return t
		case t.kind == html.EndTagToken && c.open[dom.Lower(t.data)] > 0 && !isIgnoredInBlocks(t.data):
			return nil
		case t.madeNode, t.kind == html.TextToken && t.end > c.offset && !isTablePart:
			return nil
		}
	}
	return nil
}

func isIgnoredInBlocks(name string) bool { return name == "span" || name == "form" }

func (r *record) isSelfClosed() bool {
	return r.namespace != "" && r.token != nil && r.token.kind == html.SelfClosingTagToken
}
