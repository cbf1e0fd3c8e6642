// Package innertext computes the text that a page with no style sheet shows: as the
// browser's innerText has it, and cleaned for use as a value.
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
	if n.Type != html.ElementNode && !dom.IsPiece(n) {
		return ""
	}
	switch k := c.lookOf(n); {
	case k.is(foldedAway):
		return ""
	case k.is(undisplayed) && !describe(n).is(transparent):
		return dom.Text(n) // what is not displayed has only its raw text
	default:
		c.collect(frame{n, describe(n), k}, true)
		return string(c.text)
	}
}

// rootElement returns the element that a document stands for, or else n.
func rootElement(n *html.Node) *html.Node {
	if dom.IsDocument(n) && !dom.IsPiece(n) && dom.FirstElement(n) != nil {
		return dom.FirstElement(n)
	}
	return n
}
