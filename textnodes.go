package domq

import (
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/edit"
	"github.com/go-domq/domq/internal/innertext"
	"github.com/go-domq/domq/internal/markup"
)

// NodeName returns the first node's [Selection.TagName], or "#text", "#comment" or
// "#document". For a doctype it is the name in that.
func (s *Selection) NodeName() string {
	switch n := s.first(); {
	case n == nil:
		return ""
	case n.Type == html.TextNode:
		return "#text"
	case n.Type == html.CommentNode:
		return "#comment"
	case n.Type == html.DocumentNode:
		return "#document"
	case n.Type == html.DoctypeNode:
		return n.Data[:strings.IndexAny(n.Data+" ", dom.Space+"[")]
	}
	return s.TagName()
}

// NodeValue returns the text of the first node if that is a text node or a comment.
func (s *Selection) NodeValue() string {
	if n := s.first(); n != nil && hasValue(n) {
		return n.Data
	}
	return ""
}

func hasValue(n *html.Node) bool { return n.Type == html.TextNode || n.Type == html.CommentNode }

// SetNodeValue sets the text of each text node and comment. It fails where markup
// cannot escape that text, as for "-->" in a comment.
func (s *Selection) SetNodeValue(text string) *Selection {
	return s.editEach("SetNodeValue", s, func(e *edit.Edit, n *html.Node) {
		if hasValue(n) {
			e.SetValue(n, text)
		}
	})
}

// NextTextUntil returns the clean text of all that follows the first node among its siblings,
// bare text and elements alike, up to the first element that matches the selector until, or to
// the end. In "<b>By:</b> Ann <i>Lee</i><br>1980" it is "Ann Lee" for the b, if until is "br".
//
// The text is laid out as by [Selection.CleanText]. Only siblings are tested against until: to
// stop at one that has a heading inside it, use "h2, :has(h2)". If until is not a valid selector,
// the result is "" and the error goes to [Document.Err].
func (s *Selection) NextTextUntil(until string) (text string) {
	s.withTest(until, func(matches func(*html.Node) bool) {
		if !s.Exists() {
			return
		}
		end := dom.NextElement(s.first())
		for end != nil && !matches(end) {
			end = dom.NextElement(end)
		}
		text = innertext.Between(s.first().NextSibling, end)
	})
	return text
}

// TextNodes selects the text nodes below the nodes, in document order. It leaves out
// those in whose place no markup can stand: in script, style, textarea, title and the
// like. [Selection.Contents] reaches those.
func (s *Selection) TextNodes() *Selection {
	return s.descendants(func(n *html.Node) bool {
		return n.Type == html.TextNode && !markup.HoldsOnlyText(n.Parent)
	}).madeBy("TextNodes", "")
}

// Comments selects the comments below the nodes, in document order.
func (s *Selection) Comments() *Selection {
	isComment := func(n *html.Node) bool { return n.Type == html.CommentNode && n.Namespace != dom.Instruction }
	return s.descendants(isComment).madeBy("Comments", "")
}

func (s *Selection) descendants(wanted func(*html.Node) bool) *Selection {
	var found []*html.Node
	for _, root := range dom.Outermost(slices.Clone(s.list())) {
		for n := dom.FirstChild(root); n != nil; n = dom.Following(n, root) {
			if wanted(n) {
				found = append(found, n)
			}
		}
	}
	return s.derive(found)
}
