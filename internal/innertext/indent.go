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
	in := indenter{holdsOnlyText: holdsOnlyText, holdsBlock: blockHolders(clone)}
	in.add(clone, 0)
	if clone.Type == html.DocumentNode {
		in.pending[0].depth = -1
	}
	for len(in.pending) > 0 {
		last := len(in.pending) - 1
		next := in.pending[last]
		in.pending = in.pending[:last]
		if n := next.node; n.Namespace != "" && dom.Tag(n) == "" && n.Data != "foreignObject" {
			in.layOutElements(next)
		} else {
			in.layOutFlow(next)
		}
	}
	return clone
}

type indenter struct {
	holdsOnlyText func(*html.Node) bool
	holdsBlock    map[*html.Node]bool
	pending       []container
}

// A container is a node whose children are yet to be laid out.
type container struct {
	node  *html.Node
	depth int // -1 for a document
}

func (in *indenter) add(n *html.Node, depth int) {
	if n.Type == html.DocumentNode || dom.IsElement(n) && n.FirstChild != nil && !in.keepsWhiteSpace(n) {
		in.pending = append(in.pending, container{n, depth})
	}
}

func (in *indenter) keepsWhiteSpace(n *html.Node) bool {
	isForeignText := n.Namespace == dom.MathML || n.Namespace != "" && dom.HasWord("text title desc", n.Data) && !dom.IsXML(n)
	return in.holdsOnlyText(n) || isForeignText || describe(n).values.is(whiteSpace) || dom.AttrValue(n, "xml:space") == "preserve"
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

// layOutElements is for XML and SVG, where only white space between elements is free.
func (in *indenter) layOutElements(c container) {
	children := slices.Collect(c.node.ChildNodes())
	hasText := func(n *html.Node) bool {
		return n.Type == html.TextNode && (n.Namespace == dom.CDATA || !dom.IsBlank(n.Data))
	}
	if slices.ContainsFunc(children, hasText) || !slices.ContainsFunc(children, dom.IsElement) {
		return
	}
	for _, n := range children {
		if n.Type == html.TextNode {
			c.node.RemoveChild(n)
			continue
		}
		c.breakBefore(n)
		in.add(n, c.depth+1)
	}
	c.breakBefore(nil)
}

// layOutFlow breaks lines beside blocks, and keeps what flows between them on one line.
func (in *indenter) layOutFlow(c container) {
	isBlock := c.node.Type == html.DocumentNode || ownsLine(c.node)
	breaks := in.holdsBlock[c.node]
	midLine := !isBlock && !ownsLine(firstContent(c.node))
	for _, n := range slices.Collect(c.node.ChildNodes()) {
		if n.Type == html.TextNode {
			n.Data = squeezeSpaces(n.Data)
			if !midLine && breaks {
				n.Data = strings.TrimLeft(n.Data, " ")
			}
			if n.Data == "" {
				c.node.RemoveChild(n)
				continue
			}
		}
		owns := ownsLine(n)
		if breaks && (owns || !midLine) {
			c.breakBefore(n)
		}
		in.add(n, c.depth+1)
		isShown := n.Type == html.TextNode || boxOf(n) != noBox
		if owns || isShown {
			midLine = !owns
		}
	}
	if breaks && (isBlock || !midLine) {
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
