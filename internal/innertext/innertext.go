// Package innertext computes the browser's innerText for a page that has no
// style sheet.
package innertext

import (
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/form"
	"github.com/go-domq/domq/internal/memo"
	"github.com/go-domq/domq/internal/style"
)

// Each returns the innerText of each node.
func Each(nodes []*html.Node) []string {
	known := memo.Borrow()
	defer known.Release()
	texts := make([]string, len(nodes))
	for i, n := range nodes {
		if dom.IsDocument(n) && dom.FirstElement(n) != nil {
			n = dom.FirstElement(n)
		}
		switch {
		case n.Type == html.TextNode:
			texts[i] = dom.Collapse(n.Data)
		case n.Type != html.ElementNode:
		case style.Hidden(n, known, slotHidden) && style.Display(n) != "contents", inClosedDetails(n, known):
			texts[i] = dom.Text(n) // what is not displayed has only its raw text
		default:
			texts[i] = collect(n, known)
		}
	}
	return texts
}

const (
	slotHidden memo.Slot = iota
	slotFolded
	slotInvisible
	slotKeepsSpaces
	slotKeepsNewlines
)

func inClosedDetails(n *html.Node, known *memo.Table) bool {
	return dom.Inherited(known, slotFolded, n, func(n *html.Node) (bool, bool) { return isFolded(n), isFolded(n) })
}

// A collector walks an element's subtree into lines.
type collector struct {
	lines
	looks []look // of the open elements
}

func collect(root *html.Node, known *memo.Table) string {
	c := collector{looks: []look{inheritedLook(root, known)}}
	inline := boxOf(root) == inlineBox
	c.midLine = inline && spaceSurvivesAfter(root, known)
	for w := dom.Walk(root); w.Next(); {
		switch n := w.Node; {
		case n == root:
			if !w.Leaving && !c.writeChildren(n) {
				w.Skip()
			}
		case w.Leaving:
			c.leave(n)
		case !c.enter(n):
			w.Skip()
		}
	}
	if inline && c.space && contentFollows(root, known) {
		c.writeSpace()
	}
	return string(c.text)
}

func (c *collector) look() look { return c.looks[len(c.looks)-1] }

// enter reports whether the walk goes into n.
func (c *collector) enter(n *html.Node) bool {
	if isFolded(n) {
		return false
	}
	if n.Type == html.TextNode {
		if showsText(n.Parent) {
			c.writeText(n.Data, c.look())
		}
		return false
	}
	b := boxOf(n)
	if b == noBox {
		return false
	}
	c.looks = append(c.looks, c.look().of(n))
	c.edge(n, b, false)
	if c.writeChildren(n) {
		return true
	}
	c.leave(n)
	return false
}

// writeChildren reports whether n's children are still to be walked.
func (c *collector) writeChildren(n *html.Node) bool {
	if dom.Tag(n) != "select" {
		return style.ShowsChildren(n) && !dom.IsTemplate(n)
	}
	for e := range dom.Elements(n) {
		if tag := dom.Tag(e); (tag == "option" || tag == "optgroup") && form.SelectOf(e) == n && !c.look().invisible {
			if c.requireBreaks(1); tag == "option" {
				c.write(dom.Collapse(dom.Text(e)))
				c.requireBreaks(1)
			}
		}
	}
	return false
}

func (c *collector) leave(n *html.Node) {
	c.edge(n, boxOf(n), true)
	c.looks = c.looks[:len(c.looks)-1]
}

// edge handles the start or the end of an element's box.
func (c *collector) edge(n *html.Node, b box, leaving bool) {
	visible := !c.look().invisible
	switch b {
	case inlineBox:
	case atomicBox:
		if !leaving {
			c.writeSpace()
		}
		c.space, c.midLine = false, leaving
	default:
		c.endLine()
	}
	switch {
	case !visible:
	case b == breakBox && leaving, b == rowBox && leaving && hasLaterRow(n):
		c.write("\n")
	case b == cellBox && leaving && hasLater(n, cellBox):
		c.write("\t")
	case dom.Tag(n) == "p" && style.Display(n) != "contents":
		c.requireBreaks(2)
	case b == blockBox:
		c.requireBreaks(1)
	}
}

// lines is text under construction.
type lines struct {
	text       []byte
	breaks     int  // newlines owed before more text, and dropped at either end
	midLine    bool // there is content on this line for a space to follow
	space      bool // a space is owed before more content on this line
	spaceShown bool
}

func (l *lines) requireBreaks(count int) { l.breaks = max(l.breaks, count) }

func (l *lines) endLine() { l.midLine, l.space = false, false }

func (l *lines) write(s string) {
	if s == "" {
		return
	}
	if len(l.text) > 0 {
		l.text = append(l.text, "\n\n"[:l.breaks]...)
	}
	l.text, l.breaks = append(l.text, s...), 0
}

func (l *lines) writeSpace() {
	if l.space && l.spaceShown {
		l.write(" ")
	}
	l.space = false
}

func (l *lines) writeText(text string, k look) {
	separators := " \t\r\n"
	if k.keepsSpaces {
		separators = "\n"
	}
	for text != "" {
		end := strings.IndexAny(text, separators)
		if end < 0 {
			end = len(text)
		}
		switch part := text[:max(end, 1)]; {
		case end > 0:
			l.writeSpace()
			l.midLine = true
			l.writeIfVisible(part, k)
		case part == "\n" && k.keepsNewlines:
			l.endLine()
			l.writeIfVisible(part, k)
		case l.midLine && !l.space:
			l.space, l.spaceShown = true, !k.invisible
		}
		text = text[max(end, 1):]
	}
}

func (l *lines) writeIfVisible(s string, k look) {
	if !k.invisible {
		l.write(s)
	}
}
