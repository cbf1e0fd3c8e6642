package innertext

import (
	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/browser/style"
	"github.com/go-domq/domq/internal/dom"
)

// A box is what an element means for the flow of text. From breakBox on, each ends the line.
type box uint8

const (
	noBox       box = iota
	inlineBox       // its text joins the line
	atomicBox       // it stands in the line as one piece: an image, a button
	floatingBox     // the line goes on around it
	breakBox
	blockBox
	groupBox // of rows or columns
	rowBox
	cellBox
)

// boxOf returns the box of any node, for code that has not walked down to it.
func boxOf(n *html.Node) box {
	if n.Type != html.ElementNode {
		return noBox
	}
	if !dom.IsElement(n.Parent) {
		return describe(n).box
	}
	return describe(n).within(describe(n.Parent)).box
}

func boxFor(n *html.Node, display string, inline *style.Keywords) box {
	switch {
	case display == "none":
		return noBox
	case dom.Tag(n) == "br":
		return breakBox
	case display == "contents":
		return inlineBox
	case floats(n, inline):
		return floatingBox
	case isForeignBlock(n):
		return blockBox
	}
	switch display {
	case "inline":
		if isReplaced(n) {
			return atomicBox
		}
		return inlineBox
	case "inline-block", "inline-flex", "inline-grid", "inline-table":
		return atomicBox
	case "table-row-group", "table-header-group", "table-footer-group", "table-column-group", "table-column":
		return groupBox
	case "table-row":
		return rowBox
	case "table-cell":
		return cellBox
	}
	return blockBox
}

func floats(n *html.Node, inline *style.Keywords) bool {
	isSide := func(value string) bool { return value == "left" || value == "right" }
	if tag := dom.Tag(n); (tag == "img" || tag == "table") && isSide(dom.Lower(dom.AttrValue(n, "align"))) {
		return true
	}
	return isSide(inline.Float) || inline.Position == "absolute" || inline.Position == "fixed"
}

// isReplaced reports whether n is drawn as one piece. Other empty elements, such as
// source and wbr, take no room in the line.
func isReplaced(n *html.Node) bool {
	switch dom.Tag(n) {
	case "audio", "canvas", "iframe", "img", "input", "meter", "progress", "select", "textarea", "video":
		return true
	case "embed":
		return dom.HasAttr(n, "src") || dom.HasAttr(n, "type")
	}
	return n.Namespace != "" && n.Namespace == n.Data
}

func isForeignBlock(n *html.Node) bool {
	if n.Namespace == dom.SVG {
		return n.Data == "text" || n.Data == "foreignObject"
	}
	return n.Namespace == dom.MathML && n.Data != "math"
}

func showsText(text *html.Node, parent element) bool {
	if parent.is(dropsWhiteSpace) {
		return !dom.IsBlank(text.Data)
	}
	return text.Parent.Namespace != dom.SVG || dom.HasWord("text tspan textPath a foreignObject", text.Parent.Data)
}

func hasLater(n *html.Node, wanted box) bool {
	for n = dom.NextElement(n); n != nil; n = dom.NextElement(n) {
		if boxOf(n) == wanted {
			return true
		}
	}
	return false
}

func hasLaterRow(row *html.Node) bool {
	if boxOf(row.Parent) != groupBox {
		return hasLater(row, rowBox) || hasLaterGroup(row)
	}
	return hasLater(row, rowBox) || hasLater(row.Parent, rowBox) || hasLaterGroup(row.Parent)
}

func hasLaterGroup(n *html.Node) bool {
	for n = dom.NextElement(n); n != nil; n = dom.NextElement(n) {
		if first := dom.FirstElement(n); first != nil && boxOf(n) == groupBox && (boxOf(first) == rowBox || hasLater(first, rowBox)) {
			return true
		}
	}
	return false
}
