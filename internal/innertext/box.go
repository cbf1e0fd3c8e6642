package innertext

import (
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/style"
)

// A box is what an element means for the flow of text.
type box int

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

func boxOf(n *html.Node) box {
	if n.Type != html.ElementNode {
		return noBox
	}
	display := style.Display(n)
	switch tag := dom.Tag(n); {
	case display == "none":
		return noBox
	case tag == "br":
		return breakBox
	case display == "contents":
		return inlineBox
	case dom.HasWord("left right", style.Keyword(n, "float")), dom.HasWord("absolute fixed", style.Keyword(n, "position")),
		(tag == "img" || tag == "table") && dom.HasWord("left right", dom.Lower(dom.AttrValue(n, "align"))):
		return floatingBox
	case isMadeBlock(n):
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

func isReplaced(n *html.Node) bool {
	return n.Namespace == dom.SVG && n.Data == "svg" || n.Namespace == dom.MathML && n.Data == "math" ||
		dom.Tag(n) != "wbr" && !style.ShowsChildren(n)
}

// isMadeBlock reports whether n's position makes it a block whatever its display.
func isMadeBlock(n *html.Node) bool {
	if n.Namespace == dom.SVG && (n.Data == "text" || n.Data == "foreignObject") || n.Namespace == dom.MathML && n.Data != "math" {
		return true
	}
	return n.Parent != nil && dom.HasWord("flex inline-flex grid inline-grid", style.Keyword(n.Parent, "display"))
}

// isFolded reports whether n is a child that its parent keeps folded away.
func isFolded(n *html.Node) bool {
	return dom.Tag(n.Parent) == "details" && !dom.HasAttr(n.Parent, "open") && (dom.Tag(n) != "summary" || !dom.FirstOfItsTag(n))
}

func showsText(text *html.Node) bool {
	switch dom.Tag(text.Parent) {
	case "table", "thead", "tbody", "tfoot", "tr", "colgroup":
		return strings.Trim(text.Data, dom.Space) != ""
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
