package htmlparse

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/markup/htmlscan"
)

// findings are what the marks in a tree say of the parse.
type findings struct {
	counts            // of the marks that came back
	misplaced    bool // a mark, or an element without one, is not where it was meant to be
	ordersDiffer bool // see order.go
	formMarks    []formMark
}

// restore takes the marks out of a tree.
func (m *marker) restore(root *html.Node) (found findings) {
	if m.made == (counts{}) {
		return found
	}
	for i, run := range m.runs.texts {
		m.runs.texts[i] = copyWithNewlines(run)
	}
	// Counting shows a misplaced mark, unless the parser may have copied or dropped one.
	looksForLeaks := !m.level.liftsText() || m.mayMisplace && m.made.orders+m.made.templates+m.made.forms > 0
	orders := newOrderLog(&m.cost)
	for n := root; n != nil; n = following(n) {
		switch {
		case n.Type == html.ElementNode:
			m.restoreElement(n, &found, orders)
		case m.restoreLifted(n):
			found.lifted++
			continue
		case n.Type == html.TextNode && m.made.runs > 0:
			found.runs += m.runs.restore(n)
		}
		found.misplaced = found.misplaced || looksForLeaks && m.hasMark(n)
	}
	return found
}

// restoreElement undoes markStartTag.
func (m *marker) restoreElement(n *html.Node, found *findings, orders orderLog) {
	note, number, isMarked := m.takeAttr(n)
	if m.made.tags > 0 {
		attrs, isPaired := m.tags.pair(n, number)
		if isPaired && attrs != "" {
			isPaired = m.lifter.giveTo(n, attrs)
		}
		found.misplaced = found.misplaced || !isPaired
	}
	found.ordersDiffer = found.ordersDiffer || orders.differs(n, note)
	switch {
	case !isMarked, note == "" && number != "": // there is no note to read
	case htmlscan.IsFormatting(n.Data):
		found.orders++
		restoreOrder(n, note)
	case n.Data == "template":
		found.templates++
	case !takesFormMark(n.Data): // the mark was meant for another tag
		found.misplaced = true
	case n.Namespace == "":
		found.formMarks = append(found.formMarks, formMark{n, note})
	}
}

var errMismarked = errors.New("the parser read the marks in another way than the scanner")

// check returns an error if the tree may not be that of the source.
func (m *marker) check(found findings) error {
	// The parser copies formatting elements, so it may return more orders than it got.
	allBack := found.lifted == m.made.lifted && found.runs == m.made.runs && found.orders >= m.made.orders
	allPaired := m.made.tags == 0 || m.tags.isAllPaired()
	if found.misplaced || !allPaired || m.level.liftsText() && !allBack {
		return errMismarked
	}
	return nil
}

// following is dom.Following for a whole tree, templates included.
func following(n *html.Node) *html.Node {
	if n.FirstChild != nil {
		return n.FirstChild
	}
	for ; n != nil; n = n.Parent {
		if n.NextSibling != nil {
			return n.NextSibling
		}
	}
	return nil
}

// takeAttr removes what addAttr gave to n.
func (m *marker) takeAttr(n *html.Node) (note, number string, isMarked bool) {
	for i := range n.Attr {
		if a := &n.Attr[i]; a.Key[0] == m.sign {
			note, number = a.Key[1:], a.Val
			n.Attr = slices.Delete(n.Attr, i, i+1)
			return note, number, true
		}
	}
	return "", "", false
}

// restoreLifted puts back the text of a comment or a script, and reports whether n is one
// that lift has marked.
func (m *marker) restoreLifted(n *html.Node) bool {
	mark := strings.TrimPrefix(n.Data, htmlscan.CDATAStart)
	if mark == "" || mark[0] != m.sign {
		return false
	}
	isInPlace := n.Type == html.CommentNode || n.Parent.Namespace == "" && htmlscan.KindOf(n.Parent.Data) == htmlscan.RawText
	number, err := strconv.Atoi(mark[1:])
	if !isInPlace || err != nil || number < 0 || number >= len(m.lifted) {
		return false
	}
	n.Data = strings.ReplaceAll(copyWithNewlines(m.lifted[number]), "\x00", "\uFFFD")
	return true
}

// copyWithNewlines returns a copy of text, never a part of the source, with its line ends
// as the parser makes them.
func copyWithNewlines(text string) string {
	var b strings.Builder
	b.Grow(len(text))
	for {
		line, rest, found := strings.Cut(text, "\r")
		b.WriteString(line)
		if !found {
			return b.String()
		}
		if !strings.HasPrefix(rest, "\n") {
			b.WriteByte('\n')
		}
		text = rest
	}
}

func (m *marker) hasMark(n *html.Node) bool {
	hasSign := func(s string) bool { return strings.IndexByte(s, m.sign) >= 0 }
	return hasSign(n.Data) || slices.ContainsFunc(n.Attr, func(a html.Attribute) bool { return hasSign(a.Key) || hasSign(a.Val) })
}
