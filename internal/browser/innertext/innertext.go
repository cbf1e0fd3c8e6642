// Package innertext computes the text that a page with no style sheet shows: as the
// browser's innerText has it, and cleaned for use as a value.
//
// It follows the "rendered text collection steps" of the HTML standard. Those ask a
// browser's layout, so this works out the little of it that matters to text: which box
// each element makes (element.go, box.go) and which style it inherits (style.go). A
// collector then walks the boxes (collect.go) and writes lines (lines.go). For
//
//	<p>a  <b>b</b></p><p hidden>c</p><div>d</div>
//
// the paragraph asks for two line breaks, the spaces collapse, the hidden element has
// no box, and the text is "a b\n\nd".
package innertext

import (
	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

// Of returns the innerText of n.
func Of(n *html.Node) string {
	c := newCollector()
	defer c.release()
	return c.innerText(n)
}

// Each returns the innerText of each node.
func Each(nodes []*html.Node) []string {
	c := newCollector()
	defer c.release()
	c.several = len(nodes) > 1
	texts := make([]string, len(nodes))
	for i, n := range nodes {
		texts[i] = c.innerText(n)
	}
	return texts
}

func (c *collector) innerText(n *html.Node) string {
	n = rootElement(n)
	if n.Type == html.TextNode {
		return dom.Collapse(n.Data)
	}
	if n.Type != html.ElementNode && !dom.IsStandalone(n) {
		return ""
	}
	switch ts := c.styleOf(n); {
	case ts.is(inClosedDetails):
		return ""
	case ts.is(notRendered) && !describe(n).is(displayContents):
		return dom.Text(n) // what is not displayed has only its raw text
	default:
		c.collect(frame{node: n, element: describe(n), style: ts}, true)
		return string(c.text)
	}
}

// rootElement returns the element that a document stands for, or else n.
func rootElement(n *html.Node) *html.Node {
	if dom.IsDocument(n) && !dom.IsStandalone(n) && dom.FirstElement(n) != nil {
		return dom.FirstElement(n)
	}
	return n
}
