package htmldeep

import (
	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

const (
	// MaxDepth is the deepest nesting that x/net/html parses, and about where
	// Chromium starts to flatten.
	MaxDepth = 512
	// rowHeight is the tallest subtree that flattening leaves whole, so that the
	// rows of a page that leaves an element open in each keep their own structure.
	rowHeight = 10
)

// flatten limits a tree to MaxDepth, and reports whether it had to. Near the
// limit, an element's first tall child and all after it become the element's
// next siblings, so document order is kept.
func flatten(root *html.Node) bool {
	tall, depth := findTall(root)
	if depth <= MaxDepth {
		return false
	}
	depth = 0
	for w := dom.Walk(root); w.Next(); {
		if w.Leaving {
			depth--
			continue
		}
		if depth < MaxDepth-rowHeight-1 {
			depth++
			continue
		}
		n, child := w.Node, w.Node.FirstChild
		for child != nil && !tall[child] {
			child = child.NextSibling
		}
		for after := n.NextSibling; child != nil; {
			moved := child
			child = child.NextSibling
			n.RemoveChild(moved)
			n.Parent.InsertBefore(moved, after)
		}
		w.Skip()
	}
	return true
}

// findTall returns the elements with more than rowHeight levels, themselves
// included, and the number of levels of elements in the whole tree.
func findTall(root *html.Node) (tall map[*html.Node]bool, height int) {
	tall = map[*html.Node]bool{}
	heights := []int{0} // of the tallest child so far, for each open node
	for w := dom.Walk(root); w.Next(); {
		if !w.Leaving {
			heights = append(heights, 0)
			continue
		}
		top := len(heights) - 1
		height = heights[top]
		if w.Node.Type == html.ElementNode {
			height++
		}
		if height > rowHeight {
			tall[w.Node] = true
		}
		heights = heights[:top]
		heights[top-1] = max(heights[top-1], height)
	}
	return tall, height
}
