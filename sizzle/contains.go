package sizzle

import (
	"bytes"
	"strings"
	"unicode"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/browser/innertext"
	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/dom/memo"
	"github.com/go-domq/domq/sizzle/internal/syntax"
)

// A needle is the argument of :contains or :icontains.
//
// Building each element's text would take quadratic time on nested elements. So a scan
// reads the text nodes below an element in order, and remembers the answers of the
// descendants that it passes.
type needle struct {
	text  string
	bytes []byte
	lower bool // for cascadia's :contains: text is compared in lower case
	fold  bool // for :icontains: case is ignored, and a run of white space is one space
	// phrase is set for :icontains with a space in its text. The edge of a block then
	// counts as a space, so that "green tea" is found in <p>green</p><p>tea</p>.
	phrase  bool
	answers memo.Slot // whether an element contains the needle
	edges   memo.Slot // for one that does not, an index into textScan.edges
}

func (c *compiler) containsTest(text string, fold bool) test {
	if fold {
		text = foldText(text)
	} else if c.cascadiaRules {
		text = strings.ToLower(text)
	}
	if text == "" {
		return always
	}
	return (&needle{text, []byte(text), c.cascadiaRules, fold, fold && strings.Contains(text, " "), c.newSlot(), c.newSlot()}).isIn
}

func (c *compiler) containsOwnTest(text string) test {
	fold := foldCase
	if c.cascadiaRules {
		fold = strings.ToLower // which, unlike foldCase, tells ς from σ
	}
	text = fold(text)
	return c.remembered(func(_ *query, n *html.Node) bool { return strings.Contains(fold(dom.OwnText(n)), text) })
}

// soughtText returns the argument of :contains or :containsOwn. cascadia skips the spaces
// around it, where jQuery takes those, and any quotes between them, as text.
func (c *compiler) soughtText(t *syntax.Token) string {
	if c.cascadiaRules {
		argument := strings.Trim(t.Text[argumentOffset(t)-t.Offset:len(t.Text)-1], dom.Space)
		if trimmed, err := syntax.Tokenize(":contains("+argument+")", nil); err == nil {
			return trimmed[0][0].Value
		}
	}
	return t.Value
}

func foldText(s string) string { return foldCase(innertext.EvenSpaces(s)) }

func foldCase(s string) string {
	return strings.Map(func(r rune) rune { return unicode.ToLower(unicode.ToUpper(r)) }, s)
}

// A textScan is the state of a scan. It keeps only the two ends of the text that it has read.
type textScan struct {
	offset int     // how many bytes have been read
	head   []byte  // the first of them, one fewer than the needle has
	tail   []byte  // and as many of the last
	starts []start // for each element that the scan is inside
	edges  []edge
	store  []byte // holds the heads and tails of edges
}

// A start is the offset at which a scan entered an element, and the work done by then.
type start struct{ offset, effort int }

// An edge is the two ends of the text of an element that lacks the needle. A later scan
// of an ancestor reads them in place of the whole text, since a match can only overlap an
// end, as "tea" does in <p><b>hot t</b>ea</p>.
type edge struct {
	head, tail []byte
	length     int
}

func (s *textScan) forget() {
	if len(s.edges) > 0 {
		clear(s.edges)
		s.edges, s.store = s.edges[:0], s.store[:0]
	}
}

func (d *needle) isIn(q *query, root *html.Node) bool {
	if answer, ok := q.memo.GetBool(d.answers, root); ok {
		return answer
	}
	s := &q.text
	s.offset, s.head, s.tail, s.starts = 0, s.head[:0], s.tail[:0], s.starts[:0]
	const bytesPerStep = 64 // reading so much text costs as much as visiting a node
	walked := 0
	effort := func() int { return walked + s.offset/bytesPerStep }
	for w := dom.Walk(root); w.Next(); {
		n, at := w.Node, -1
		if w.Leaving {
			last := len(s.starts) - 1
			if effort()-s.starts[last].effort >= worthRemembering {
				q.memo.PutBool(d.answers, n, false)
			}
			s.starts = s.starts[:last]
		}
		gap := d.fold && n != root && d.leavesGap(n)
		if gap {
			at = d.feed(s, " ")
		}
		if at < 0 && !w.Leaving {
			walked++
			var passed bool
			if at, passed = d.pass(q, n); passed {
				w.Skip()
			} else {
				s.starts = append(s.starts, start{s.offset, effort()})
			}
			if at < 0 && passed && gap {
				at = d.feed(s, " ")
			}
		}
		if at >= 0 {
			if effort()+len(n.Data)/bytesPerStep >= worthRemembering {
				d.foundAt(q, n.Parent, at)
			}
			return true
		}
	}
	if effort() >= worthRemembering {
		q.memo.PutBool(d.answers, root, false)
		q.memo.Put(d.edges, root, s.saveEdge())
	}
	return false
}

// leavesGap reports whether the start and end tags of n count as white space.
func (d *needle) leavesGap(n *html.Node) bool {
	return dom.Tag(n) == "br" || d.phrase && innertext.PartsWords(n)
}

// pass reads all of n's text in one step, if n is a text node, has no children or has been
// scanned before. If not, passed is false. at is the offset of a match, or -1.
func (d *needle) pass(q *query, n *html.Node) (at int, passed bool) {
	s := &q.text
	switch {
	case n.Type == html.TextNode && d.fold:
		return d.feed(s, foldText(n.Data)), true
	case n.Type == html.TextNode && d.lower:
		return d.feed(s, strings.ToLower(n.Data)), true
	case n.Type == html.TextNode:
		return d.feed(s, n.Data), true
	case dom.FirstChild(n) == nil:
		return -1, true
	}
	if found, known := q.memo.GetBool(d.answers, n); found {
		return s.offset, true
	} else if !known {
		return -1, false
	}
	i, ok := q.memo.Get(d.edges, n)
	if !ok {
		return -1, false
	}
	e := s.edges[i]
	if at = d.feed(s, string(e.head)); e.length > len(e.head) {
		s.offset += e.length - len(e.head)
		s.tail = append(s.tail[:0], e.tail...)
	}
	return at, true
}

// feed adds text to the scan, and returns the offset of a match, or -1.
func (d *needle) feed(s *textScan, text string) int {
	if d.fold && bytes.HasSuffix(s.tail, []byte(" ")) {
		text = strings.TrimPrefix(text, " ")
	}
	overlap := len(d.text) - 1
	tailOffset := s.offset - len(s.tail)
	s.tail = append(s.tail, text[:min(len(text), overlap)]...)
	if i := bytes.Index(s.tail, d.bytes); i >= 0 {
		return tailOffset + i
	}
	if len(text) > overlap {
		if i := strings.Index(text, d.text); i >= 0 {
			return s.offset + i
		}
		s.tail = append(s.tail[:0], text[len(text)-overlap:]...)
	} else if extra := len(s.tail) - overlap; extra > 0 {
		s.tail = s.tail[:copy(s.tail, s.tail[extra:])]
	}
	if room := overlap - len(s.head); room > 0 {
		s.head = append(s.head, text[:min(len(text), room)]...)
	}
	s.offset += len(text)
	return -1
}

// foundAt remembers a match at offset for the elements that hold all of it: those that
// the scan is inside, and had entered when the match began.
func (d *needle) foundAt(q *query, innermost *html.Node, offset int) {
	for i := len(q.text.starts) - 1; i >= 0; i, innermost = i-1, innermost.Parent {
		if q.text.starts[i].offset <= offset {
			q.memo.PutBool(d.answers, innermost, true)
		}
	}
}

func (s *textScan) saveEdge() int32 {
	first := len(s.store)
	s.store = append(append(s.store, s.head...), s.tail...)
	middle := first + len(s.head)
	s.edges = append(s.edges, edge{s.store[first:middle], s.store[middle:], s.offset})
	return int32(len(s.edges) - 1)
}

// textIsTest is :text-is, which compares all the text that an element shows.
func (c *compiler) textIsTest(text string) test {
	text = innertext.Squeeze(text)
	slot := c.newSlot()
	return func(q *query, n *html.Node) bool { return innertext.Says(n, text, &q.memo, slot) }
}
