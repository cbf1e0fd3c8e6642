package innertext

import (
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

// maxIndent is the depth from which on lines are not indented further, so that the
// output stays in proportion to the input.
const maxIndent = 64

var lineStart = "\n" + strings.Repeat("  ", maxIndent)

// Indent returns a copy of root with line breaks and indents where they change no shown
// text. Elements for which holdsOnlyText is true are left as they are.
func Indent(root *html.Node, holdsOnlyText func(*html.Node) bool) *html.Node {
	clone := dom.Clone(root)
	c := newCollector()
	defer c.release()
	if c.styleOf(root.Parent).is(whiteSpace) {
		return clone
	}
	holdsBlock, depth := blockHolders(clone), 0
	if clone.Type == html.DocumentNode {
		depth = -1
	}
	for w := dom.Walk(clone); w.Next(); {
		n := w.Node
		isFlow := n.Namespace == "" || dom.Tag(n) != "" || n.Data == "foreignObject"
		switch {
		case w.Leaving:
			depth--
		case n.FirstChild == nil, dom.IsElement(n) && (holdsOnlyText(n) || keepsWhiteSpace(n)):
			w.Skip()
		case isFlow:
			container{n, depth}.layOutFlow(holdsBlock[n])
			depth++
		case holdsOnlyElements(n):
			container{n, depth}.layOutElements()
			depth++
		default:
			w.Skip()
		}
	}
	return clone
}

// A container is a node whose children are laid out.
type container struct {
	node  *html.Node
	depth int // -1 for a document
}

func keepsWhiteSpace(n *html.Node) bool {
	isForeignText := n.Namespace == dom.MathML || n.Namespace != "" && dom.HasWord("text title desc", n.Data) && !dom.IsXML(n)
	return isForeignText || describe(n).values.is(whiteSpace) || dom.AttrValue(n, "xml:space") == "preserve"
}

// ownsLine reports whether white space beside n never shows.
func ownsLine(n *html.Node) bool {
	if !dom.IsElement(n) || dom.Tag(n) == "" {
		return false
	}
	if dom.HasWord("head select optgroup datalist", dom.Tag(n.Parent)) && dom.Tag(n) != "template" {
		return n.Parent.Data == "head" || n.Data == "option" || n.Data == "optgroup"
	}
	return n.Data == "head" || boxOf(n) >= blockBox
}

// blockHolders returns the nodes with a descendant that owns its line.
func blockHolders(root *html.Node) map[*html.Node]bool {
	holders := map[*html.Node]bool{}
	for w := dom.Walk(root); w.Next(); {
		if n := w.Node; w.Leaving && (holders[n] || ownsLine(n)) {
			holders[n.Parent] = true
		}
	}
	return holders
}

// holdsOnlyElements reports whether parent has a child element, and no text but white space.
func holdsOnlyElements(parent *html.Node) (hasElement bool) {
	for n := range parent.ChildNodes() {
		if n.Type == html.TextNode && (n.Namespace == dom.CDATA || !dom.IsBlank(n.Data)) {
			return false
		}
		hasElement = hasElement || dom.IsElement(n)
	}
	return hasElement
}

// layOutElements is for XML and SVG, where only white space between elements is free.
func (c container) layOutElements() {
	for _, n := range slices.Collect(c.node.ChildNodes()) {
		if n.Type == html.TextNode {
			c.node.RemoveChild(n)
		} else {
			c.breakBefore(n)
		}
	}
	c.breakBefore(nil)
}

// layOutFlow breaks lines beside blocks, and keeps what flows between them on one line.
func (c container) layOutFlow(holdsBlock bool) {
	isBlock := c.node.Type == html.DocumentNode || ownsLine(c.node)
	midLine := !isBlock && !ownsLine(firstContent(c.node))
	for _, n := range slices.Collect(c.node.ChildNodes()) {
		if n.Type == html.TextNode {
			n.Data = squeezeSpaces(n.Data)
			if !midLine && holdsBlock {
				n.Data = strings.TrimLeft(n.Data, " ")
			}
			if n.Data == "" {
				c.node.RemoveChild(n)
				continue
			}
		}
		owns := ownsLine(n)
		if holdsBlock && (owns || !midLine) {
			c.breakBefore(n)
		}
		isShown := n.Type == html.TextNode || boxOf(n) != noBox
		if owns || isShown {
			midLine = !owns
		}
	}
	if holdsBlock && (isBlock || !midLine) {
		c.breakBefore(nil)
	}
}

// firstContent returns the first child that is more than white space.
func firstContent(parent *html.Node) *html.Node {
	n := parent.FirstChild
	for n != nil && n.Type == html.TextNode && dom.IsBlank(n.Data) {
		n = n.NextSibling
	}
	return n
}

// breakBefore starts a line for a child or, if that is nil, for the end tag.
func (c container) breakBefore(child *html.Node) {
	depth, before := c.depth, c.node.LastChild
	if child != nil {
		depth, before = depth+1, child.PrevSibling
	}
	if before != nil && before.Type == html.TextNode {
		before.Data = strings.TrimRight(before.Data, " ")
	}
	if c.depth >= 0 || child != nil && before != nil {
		c.node.InsertBefore(dom.NewText(lineStart[:1+2*min(depth, maxIndent)]), child)
	}
}

// squeezeSpaces turns each run of white space into one space.
func squeezeSpaces(text string) string {
	afterSpace := false
	return strings.Map(func(r rune) rune {
		wasSpace := afterSpace
		afterSpace = r < utf8.RuneSelf && byteKinds[r] == blank
		if !afterSpace {
			return r
		}
		if wasSpace {
			return -1
		}
		return ' '
	}, text)
}
