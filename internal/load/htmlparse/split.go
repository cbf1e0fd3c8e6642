package htmlparse

import (
	"crypto/rand"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

const (
	// pieceDepth leaves room below MaxDepth for the elements that the parser
	// implies, such as tbody, and for errors in the estimate.
	pieceDepth = 160
	// maxReopened is how many unclosed formatting elements may carry over into
	// later blocks. The parser clones each into every one of those blocks.
	maxReopened = 8
)

// A splitter estimates the parser's stack of open elements from tokens, by the
// commonest rules of tree construction. A wrong estimate can misplace content
// but not lose it: every token goes into some piece.
type splitter struct {
	pieces
	stack    []open
	byName   map[string][]int // positions in stack
	reopened int
}

// An open element notes the nearest element of each kind that stops a search
// down the stack, itself included, so that no search takes time.
type open struct {
	node                  *html.Node
	piece, depth          int // where its content goes, and how deep in that piece
	scope, special, table int
	item                  int // what stops the search for an li, dd or dt
}

func split(source string, context *html.Node) *pieces {
	if context == nil {
		context = Element("body")
	}
	s := splitter{pieces: pieces{marker: rand.Text(), sources: [][]byte{nil}}, stack: []open{{node: context}}, byName: map[string][]int{}}
	z := html.NewTokenizer(strings.NewReader(source))
	for {
		z.AllowCDATA(s.top().node.Namespace != "")
		kind := z.Next()
		raw := source[:len(z.Raw())]
		source = source[len(raw):]
		switch kind {
		case html.ErrorToken:
			return &s.pieces
		case html.StartTagToken, html.SelfClosingTagToken:
			if foreign := s.start(z.Token(), raw); foreign {
				z.NextIsNotRawText()
			}
		case html.EndTagToken:
			s.end(z.Token().Data)
			s.write(raw)
		default:
			s.write(raw)
		}
	}
}

func (s *splitter) top() *open { return &s.stack[len(s.stack)-1] }

func (s *splitter) write(raw string) {
	piece := s.top().piece
	s.sources[piece] = append(s.sources[piece], raw...)
}

func (s *splitter) start(t html.Token, raw string) (foreign bool) {
	n := &html.Node{Type: html.ElementNode, Data: t.Data, Attr: t.Attr}
	for leavesForeignContent(n) && len(s.stack) > 1 && !dom.HoldsHTML(s.top().node) {
		s.popTo(len(s.stack) - 1)
	}
	opens := t.Type == html.StartTagToken
	switch parent := s.top().node; {
	case !dom.HoldsHTML(parent) && !leavesForeignContent(n):
		n.Namespace = parent.Namespace
	case n.Data == dom.SVG || n.Data == dom.MathML:
		n.Namespace = n.Data
	default:
		opens = s.closeImplied(n.Data) && !dom.IsVoid(n.Data)
	}
	s.write(raw)
	if opens {
		s.push(n)
	}
	return n.Namespace != ""
}

// closeImplied closes what a start tag ends, and reports whether the tag opens
// an element.
func (s *splitter) closeImplied(name string) bool {
	switch name {
	case "html", "head", "body", "frameset", "image":
		return false
	case "caption", "colgroup", "tbody", "td", "tfoot", "th", "thead", "tr":
		s.close(s.top().table, "td", "th", "caption", "colgroup")
		if name != "td" && name != "th" {
			if s.close(s.top().table, "tr"); name != "tr" {
				s.close(s.top().table, "tbody", "thead", "tfoot")
			}
		}
		return s.top().table > 0
	case "li":
		s.close(s.top().item, "li")
	case "dd", "dt":
		s.close(s.top().item, "dd", "dt")
	case "option", "optgroup":
		s.close(len(s.stack)-1, "option")
	case "a", "nobr":
		s.close(s.top().special, name)
	case "button":
		s.close(s.top().scope, name)
	}
	if endsParagraph(name) {
		s.close(s.top().scope, "p")
	}
	if isHeading(name) {
		s.close(len(s.stack)-1, headings...)
	}
	return true
}

func (s *splitter) end(name string) {
	switch top := s.top(); {
	case isHeading(name):
		s.close(top.scope, headings...)
	case name == "template":
		s.close(0, name)
	case isTablePart(name):
		s.close(top.table, name)
	case isSpecial(name):
		s.close(top.scope, name)
	case !s.close(top.special, name) && isFormatting(name):
		s.reopened = max(s.reopened-1, 0)
	}
}

// close pops through the innermost element with one of the names, unless it
// lies under the position floor.
func (s *splitter) close(floor int, names ...string) bool {
	innermost := -1
	for _, name := range names {
		if positions := s.byName[name]; len(positions) > 0 {
			innermost = max(innermost, positions[len(positions)-1])
		}
	}
	if innermost < floor {
		return false
	}
	s.popTo(innermost)
	return true
}

func (s *splitter) popTo(position int) {
	forgetsFormatting := isTablePart(s.stack[position].node.Data)
	for len(s.stack) > position {
		name := s.top().node.Data
		s.stack = s.stack[:len(s.stack)-1]
		s.byName[name] = s.byName[name][:len(s.byName[name])-1]
		if len(s.stack) == position || forgetsFormatting || !isFormatting(name) {
			continue
		}
		if s.reopened < maxReopened {
			s.reopened++
		} else {
			s.write("</" + name + ">")
		}
	}
}

func (s *splitter) push(n *html.Node) {
	e, position := *s.top(), len(s.stack)
	e.node = n
	e.depth++
	tag, holdsHTMLInForeign := dom.Tag(n), n.Namespace != "" && dom.HoldsHTML(n)
	if isSpecial(tag) || holdsHTMLInForeign {
		if e.special = position; tag != "div" && tag != "p" && tag != "address" {
			e.item = position
		}
	}
	if startsScope(tag) || holdsHTMLInForeign {
		e.scope = position
	}
	if tag == "table" || tag == "template" {
		e.table = position
	}
	// HTML inside SVG is cut out too, so that the parser sees its templates apart.
	if e.depth >= pieceDepth && !readsFirstToken(tag) || holdsHTMLInForeign {
		e.piece, e.depth = s.cut(e.piece), 0
	}
	s.byName[n.Data] = append(s.byName[n.Data], position)
	s.stack = append(s.stack, e)
}
