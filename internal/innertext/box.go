package innertext

import (
	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/memo"
	"github.com/go-domq/domq/internal/style"
)

// A box is what an element means for the flow of text.
type box int

const (
	noBox     box = iota
	inlineBox     // its text joins the line
	atomicBox     // it stands in the line as one piece: an image, a button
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
	if dom.HasAttr(n, "style") && (dom.HasWord("left right", style.Keyword(n, "float")) || dom.HasWord("absolute fixed", style.Keyword(n, "position"))) {
		return true
	}
	return n.Parent != nil && dom.HasWord("flex inline-flex grid inline-grid", style.Keyword(n.Parent, "display"))
}

// isFolded reports whether n is a child that its parent keeps folded away.
func isFolded(n *html.Node) bool {
	if dom.Tag(n.Parent) != "details" || dom.HasAttr(n.Parent, "open") {
		return false
	}
	for earlier := n.PrevSibling; dom.Tag(n) == "summary" && earlier != nil; earlier = earlier.PrevSibling {
		if dom.Tag(earlier) == "summary" {
			return true
		}
	}
	return dom.Tag(n) != "summary"
}

func showsText(parent *html.Node) bool {
	return parent.Namespace != dom.SVG || dom.HasWord("text tspan textPath a foreignObject", parent.Data)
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

// A look is the inherited style that matters to text.
type look struct{ invisible, keepsSpaces, keepsNewlines bool }

// of returns the look of n, whose parent has the look k.
func (k look) of(n *html.Node) look {
	if invisible, declared := declaresInvisible(n); declared {
		k.invisible = invisible
	}
	if spaces, newlines, declared := declaresWhiteSpace(n); declared {
		k.keepsSpaces, k.keepsNewlines = spaces, newlines
	}
	return k
}

func inheritedLook(n *html.Node, known *memo.Table) look {
	return look{
		dom.Inherited(known, slotInvisible, n, declaresInvisible),
		dom.Inherited(known, slotKeepsSpaces, n, func(n *html.Node) (bool, bool) {
			spaces, _, declared := declaresWhiteSpace(n)
			return spaces, declared
		}),
		dom.Inherited(known, slotKeepsNewlines, n, func(n *html.Node) (bool, bool) {
			_, newlines, declared := declaresWhiteSpace(n)
			return newlines, declared
		}),
	}
}

func declaresInvisible(n *html.Node) (invisible, declared bool) {
	visibility := style.Keyword(n, "visibility")
	invisible = visibility == "hidden" || visibility == "collapse"
	return invisible, invisible || visibility == "visible"
}

func declaresWhiteSpace(n *html.Node) (keepsSpaces, keepsNewlines, declared bool) {
	switch style.Keyword(n, "white-space") {
	case "pre", "pre-wrap", "break-spaces":
		return true, true, true
	case "pre-line":
		return false, true, true
	case "normal", "nowrap":
		return false, false, true
	}
	switch dom.Tag(n) {
	case "pre", "listing", "plaintext", "xmp":
		return true, true, true
	case "nobr", "option":
		return false, false, true
	case "td", "th":
		return false, false, dom.HasAttr(n, "nowrap")
	}
	return false, false, false
}
