package domq

import (
	"fmt"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/browser/innertext"
	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/edit"
	"github.com/go-domq/domq/internal/markup/serialize"
)

// Text returns the text in all the nodes, joined with nothing between, as jQuery's text does. It keeps
// the white space of the source and the text of scripts. To read a value, use [Selection.CleanText],
// but note that Text reads all the nodes and CleanText only the first.
func (s *Selection) Text() string {
	return dom.Text(s.list()...)
}

// InnerText returns the text that a browser shows for each node, joined by
// newlines: white space is collapsed, blocks and br break lines, table cells are
// tab-separated, and scripts and hidden elements are left out. As in a browser, a node
// that is itself not displayed, such as title, gives its raw text, and one in a closed
// details gives none. To read a value, use [Selection.CleanText].
func (s *Selection) InnerText() string {
	if s.Length() == 1 {
		return innertext.Of(s.first())
	}
	return strings.Join(s.Texts(), "\n")
}

// CleanText returns the text of the first node as a person reads it. It is the method to use for
// reading text. Unlike [Selection.Text] it ignores the other nodes: [Selection.CleanTexts] reads each.
//
// White space is collapsed, blocks and br break lines, and scripts and hidden elements inside the node
// are left out. The node itself is read even if it is hidden: a closed details, the hidden attribute or
// a style, on it or around it, makes no difference.
//
// No-break spaces count as spaces, and soft hyphens and zero-width spaces are dropped. The ends are
// trimmed, except of a pre, code or textarea. In XML, and for a script or a style, the result is the
// text of the source, trimmed.
func (s *Selection) CleanText() string {
	if !s.Exists() {
		return ""
	}
	return innertext.Clean(s.first())
}

// CleanTexts returns the text of each node as a person reads it, by the rules of [Selection.CleanText].
func (s *Selection) CleanTexts() []string {
	texts := make([]string, s.Length())
	for i, n := range s.list() {
		texts[i] = innertext.Clean(n)
	}
	return texts
}

// NextText returns the clean text between the first node and the next element among
// its siblings: "1980" for the b in <b>Died:</b> 1980<br>.
func (s *Selection) NextText() string {
	if !s.Exists() {
		return ""
	}
	return innertext.Next(s.first())
}

// Texts returns the text that a browser shows for each node. It is the plural of [Selection.InnerText],
// and not of [Selection.Text]. To read values, use [Selection.CleanTexts].
func (s *Selection) Texts() []string { return innertext.Each(s.list()) }

// OwnText returns the text directly in each node, without that of its child
// elements, trimmed and with white space collapsed. Newlines join the results.
func (s *Selection) OwnText() string {
	texts := make([]string, s.Length())
	for i, n := range s.list() {
		var own strings.Builder
		if n.Type == html.TextNode {
			own.WriteString(n.Data)
		}
		for c := dom.FirstChild(n); c != nil; c = c.NextSibling {
			if c.Type == html.TextNode {
				own.WriteString(c.Data)
			} else if dom.Tag(c) == "br" {
				own.WriteByte(' ')
			}
		}
		texts[i] = dom.Collapse(own.String())
	}
	return strings.Join(texts, "\n")
}

// HTML returns the markup inside the first node as a browser writes it, or as XML
// for a node parsed as XML. If text in it would become markup, the result is ""
// and the error goes to [Document.Err].
func (s *Selection) HTML() string { return s.serialize("HTML", serialize.Inner) }

// OuterHTML returns the markup of the first node, with its own tags, as a browser writes it, or as
// XML for a node parsed as XML. For a text node it is the escaped text. If text in it would become
// markup, the result is "" and the error goes to [Document.Err].
func (s *Selection) OuterHTML() string { return s.serialize("OuterHTML", serialize.Outer) }

// IndentedHTML returns the markup of the first node, with its own tags, laid out in indented lines for
// people. It changes white space only where a browser ignores it, going by default display and inline
// styles. In XML it indents the elements that hold no text.
func (s *Selection) IndentedHTML() string {
	return s.serialize("IndentedHTML", func(n *html.Node, opts serialize.Options) (string, error) {
		return serialize.Outer(innertext.Indent(n, serialize.HoldsOnlyText), opts)
	})
}

// markupOptions says how the first node is to be written.
func (s *Selection) markupOptions() serialize.Options {
	inXML := dom.InXML(s.first())
	return serialize.Options{XML: inXML, XML11: inXML && s.home().XML11, RawNoscripts: s.handle.HasRawNoscripts(s.first())}
}

func (s *Selection) serialize(method string, write func(*html.Node, serialize.Options) (string, error)) string {
	n := s.first()
	if n == nil {
		return ""
	}
	text, err := write(n, s.markupOptions())
	if err != nil {
		s.fail(fmt.Errorf("domq: %s: %w", method, err))
	}
	return text
}

// TagName returns the first node's name as it is in the tree, such as "div" or
// "clipPath", or "" if that node is not an element. [Selection.NodeName] names
// the other nodes too.
func (s *Selection) TagName() string {
	if n := s.first(); dom.IsElement(n) {
		return n.Data
	}
	return ""
}

// NodeName returns the first node's tag name if it is an element, and otherwise "#text", "#comment"
// or "#document". For <!DOCTYPE html> it is "html".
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

// TextNodes selects the text nodes below the nodes, in document order. It leaves out those in script,
// style, textarea, title and the like, which cannot be replaced by markup. [Selection.Contents]
// reaches those.
func (s *Selection) TextNodes() *Selection {
	return s.descendants(func(n *html.Node) bool {
		return n.Type == html.TextNode && !serialize.HoldsOnlyText(n.Parent)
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
