package innertext

import (
	"math"
	"sync"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/dom/memo"
)

// A collector walks an element's subtree into lines.
type collector struct {
	lines
	open         []frame
	styles       memo.Table // of ancestors
	several      bool       // it will read more than one element
	maxLength    int        // it stops once the text is longer than this
	keepsCase    bool       // it ignores text-transform
	metTransform bool       // some text had a text-transform
	splitter     *splitter  // nil unless the text is wanted in parts
}

// A frame is an open element.
type frame struct {
	node *html.Node
	element
	style        textStyle
	midLineAfter bool // for a floatingBox: how the line goes on after it
}

var collectors = sync.Pool{New: func() any { return new(collector) }}

func newCollector() *collector {
	c := collectors.Get().(*collector)
	*c = collector{lines: lines{text: c.text[:0]}, open: c.open[:0], styles: c.styles, maxLength: math.MaxInt}
	return c
}

func (c *collector) release() {
	const maxKeptBuffer = 1 << 20
	if cap(c.text) <= maxKeptBuffer {
		c.styles.Reset()
		collectors.Put(c)
	}
}

// collect leaves the text of root in c.text. With inLine, the spaces at the ends of
// an inline root are kept if the line around it keeps them.
func (c *collector) collect(root frame, inLine bool) {
	c.lines = lines{text: c.text[:0], clean: c.clean}
	c.open = append(c.open[:0], root)
	inLine = inLine && root.box == inlineBox && boxOf(root.node) == inlineBox
	c.midLine = inLine && !startsWithLetter(root.node) && c.spaceSurvivesAfter(root.node)
	c.quoteMark(root.element)
	c.walk(c.firstChild(root), nil)
	c.quoteMark(root.element)
	if inLine && c.space && c.contentFollows(root.node) {
		c.writeSpace()
	}
	clear(c.open)
}

// walk writes the children of the one open element, from first up to end, which may be nil.
func (c *collector) walk(first, end *html.Node) {
	for n := first; (n != end || len(c.open) > 1) && len(c.text) <= c.maxLength; {
		if n != nil {
			n = c.enter(n)
		} else {
			n = c.leave()
		}
	}
}

// startsWithLetter spares most links and labels a look at the line before them.
func startsWithLetter(n *html.Node) bool {
	first := n.FirstChild
	return first != nil && first.Type == html.TextNode && first.Data != "" && byteKinds[first.Data[0]] == letter
}

// enter returns the node to go on with, or nil at the end of the open element.
func (c *collector) enter(n *html.Node) *html.Node {
	parent := &c.open[len(c.open)-1]
	if parent.closesOver(n) {
		return n.NextSibling
	}
	if n.Type == html.TextNode && showsText(n, parent.element) {
		c.writeText(c.transform(n.Data, parent.style), parent.style)
	}
	if n.Type != html.ElementNode {
		return n.NextSibling
	}
	e := describe(n).within(parent.element)
	if e.box == noBox {
		return n.NextSibling
	}
	f := frame{node: n, element: e, style: e.styleUnder(parent.style), midLineAfter: c.midLine && !c.space}
	c.open = append(c.open, f)
	c.edge(f, false)
	c.quoteMark(e)
	return c.firstChild(f)
}

// leave closes the open element, and returns its next sibling.
func (c *collector) leave() *html.Node {
	last := len(c.open) - 1
	f := c.open[last]
	c.open[last].node = nil // a pooled collector keeps no document alive
	c.open = c.open[:last]
	c.quoteMark(f.element)
	c.edge(f, true)
	return f.node.NextSibling
}

// firstChild returns nil if f's children are not to be walked.
func (c *collector) firstChild(f frame) *html.Node {
	if f.is(selectBox) && !f.style.is(invisible) {
		c.writeOptions(f.node)
	}
	if f.is(selectBox | hidesChildren) {
		return nil
	}
	return f.node.FirstChild
}

// writeOptions writes a line for each option below a select or an optgroup. As in Chromium, that
// includes those of a datalist, but not those of an optgroup inside another.
func (c *collector) writeOptions(list *html.Node) {
	for w := dom.Walk(list); w.Next(); {
		switch tag := dom.Tag(w.Node); {
		case w.Leaving || w.Node == list:
		case tag == "option":
			c.requireBreaks(1)
			c.endLine()
			c.writeText(dom.Collapse(dom.Text(w.Node)), 0)
			c.requireBreaks(1)
			w.Skip()
		case tag == "optgroup" && list.Data == "select":
			c.requireBreaks(1)
			c.writeOptions(w.Node)
			w.Skip()
		case tag == "optgroup" || tag == "template":
			w.Skip()
		}
	}
}

// edge handles the start or the end of an element's box.
func (c *collector) edge(f frame, leaving bool) {
	if c.splitter != nil {
		c.splitter.tag(len(c.text), f.node, leaving)
	}
	switch f.box {
	case inlineBox:
	case atomicBox:
		if !leaving {
			c.writeSpace()
		}
		c.space = false
		c.midLine = leaving
	case floatingBox:
		c.floatEdge(f, leaving)
	case breakBox:
		if f.style.is(keepsSpaces) {
			c.writeSpace()
		}
		c.endLine()
	default:
		c.endLine()
	}
	switch {
	case f.style.is(invisible):
	case f.box == breakBox && leaving, f.box == rowBox && leaving && hasLaterRow(f.node):
		c.write("\n")
	case f.box == cellBox && leaving && hasLater(f.node, cellBox):
		c.write("\t")
	case f.is(paragraph):
		c.requireBreaks(2)
	case f.box == blockBox || f.box == floatingBox:
		c.requireBreaks(1)
	}
}

// floatEdge has the line go on around a box that is taken out of it.
func (c *collector) floatEdge(f frame, leaving bool) {
	if !leaving && c.space && c.contentFollows(f.node) {
		c.writeSpace()
	}
	c.space = false
	c.midLine = leaving && f.midLineAfter
}

// quoteMark stands for the mark at either end of a q, which is not part of the
// text but keeps the spaces beside it.
func (c *collector) quoteMark(e element) {
	if e.is(quotation) {
		c.writeSpace()
		c.midLine = true
	}
}
