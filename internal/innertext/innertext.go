// Package innertext computes the browser's innerText for a page that has no
// style sheet.
package innertext

import (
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
		case n.Type != html.ElementNode, inClosedDetails(n, known):
		case style.Hidden(n, known, slotHidden) && style.Display(n) != "contents":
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
	slotLook
)

func inClosedDetails(n *html.Node, known *memo.Table) bool {
	return dom.Inherited(known, slotFolded, n, func(n *html.Node) (bool, bool) {
		folded := isFolded(n) && !style.Hidden(n.Parent, known, slotHidden)
		return folded, folded
	})
}

// A collector walks an element's subtree into lines.
type collector struct {
	lines
	known *memo.Table
	looks []look // of the open elements
	aside []bool // for each open floatingBox, midLine after it
}

func collect(root *html.Node, known *memo.Table) string {
	c := collector{known: known, looks: []look{lookOf(root, known)}}
	inline := boxOf(root) == inlineBox
	c.midLine = inline && spaceSurvivesAfter(root, known)
	c.quoteMark(root)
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
	if c.quoteMark(root); inline && c.space && contentFollows(root, known) {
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
		if showsText(n) {
			c.writeText(c.look().transform(n.Data), c.look())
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
		if tag := dom.Tag(e); (tag == "option" || tag == "optgroup") && form.SelectOf(e) == n && !c.look().is(invisible) {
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
	visible := !c.look().is(invisible)
	if leaving {
		c.quoteMark(n)
	} else {
		defer c.quoteMark(n)
	}
	switch b {
	case inlineBox:
	case atomicBox:
		if !leaving {
			c.writeSpace()
		}
		c.space, c.midLine = false, leaving
	case floatingBox:
		c.stepAside(n, leaving)
	case breakBox:
		if c.look().is(keepsSpaces) {
			c.writeSpace()
		}
		c.endLine()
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
	case b == blockBox || b == floatingBox:
		c.requireBreaks(1)
	}
}

// stepAside has the line go on around a box that is taken out of it.
func (c *collector) stepAside(n *html.Node, leaving bool) {
	if leaving {
		last := len(c.aside) - 1
		c.space, c.midLine, c.aside = false, c.aside[last], c.aside[:last]
		return
	}
	c.aside = append(c.aside, c.midLine && !c.space)
	if c.space && contentFollows(n, c.known) {
		c.writeSpace()
	}
	c.endLine()
}

// quoteMark stands for the mark at either end of a q, which is not part of the
// text but keeps the spaces beside it.
func (c *collector) quoteMark(n *html.Node) {
	if dom.Tag(n) == "q" {
		c.writeSpace()
		c.midLine = true
	}
}
