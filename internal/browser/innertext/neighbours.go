package innertext

import (
	"iter"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

// The spaces at the ends of an inline element are part of its text only if the
// line around it keeps them. The text of the b is " b" in "a<b> b </b>", and "b " in
// "a <b> b </b>c". So reading an inline element may take a look at its neighbours.

// maxNeighbours bounds the look around an element, so that reading each of a
// long run of empty ones stays linear. Beyond it, the line counts as ended.
const maxNeighbours = 256

// spaceSurvivesAfter reports whether the line before n ends in content, which a
// space at n's start would follow.
func (c *collector) spaceSurvivesAfter(n *html.Node) bool {
	for before := range lineFrom(n, false) {
		if before.Type != html.TextNode {
			return true
		}
		last := before.Data[len(before.Data)-1]
		return !dom.IsSpace(last) || last != '\n' && c.styleOf(before.Parent).is(keepsSpaces)
	}
	return false
}

// contentFollows reports whether the line goes on after n.
func (c *collector) contentFollows(n *html.Node) bool {
	for after := range lineFrom(n, true) {
		if after.Type != html.TextNode {
			return true
		}
		ts, text := c.styleOf(after.Parent), after.Data
		if !ts.is(keepsSpaces) && ts.is(keepsNewlines) && strings.HasPrefix(strings.TrimLeft(text, " \t\r"), "\n") {
			return false
		}
		if !dom.IsBlank(text) || ts.is(keepsSpaces) {
			return true
		}
	}
	return false
}

// lineFrom yields the text nodes, atomic boxes and quotations on n's line, away from n.
func lineFrom(n *html.Node, forwards bool) iter.Seq[*html.Node] {
	return func(yield func(*html.Node) bool) {
		descend := false
		for range maxNeighbours {
			sibling, child := n.PrevSibling, n.LastChild
			if forwards {
				sibling, child = n.NextSibling, n.FirstChild
			}
			switch {
			case descend && child != nil:
				n = child
			case sibling != nil:
				n = sibling
			case dom.Tag(n.Parent) == "q":
				yield(n.Parent)
				return
			case n.Parent == nil || boxOf(n.Parent) != inlineBox:
				return
			default:
				n, descend = n.Parent, false
				continue
			}
			b := boxOf(n)
			if b >= breakBox {
				return
			}
			descend = b == inlineBox
			isContent := b == atomicBox || b == inlineBox && n.Data == "q" || n.Type == html.TextNode && n.Data != ""
			if isContent && !yield(n) {
				return
			}
		}
	}
}
