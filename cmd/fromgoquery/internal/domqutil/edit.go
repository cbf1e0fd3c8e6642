package domqutil

import (
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq"
)

// Append is s.Append(content), except that it puts any node, even a document, just where it is told to.
// domq puts rows into a tbody, and refuses what a browser would.
func Append(s, content *domq.Selection) *domq.Selection { return insertNodes(s, content, atEnd) }

// Prepend is s.Prepend(content), except that it puts any node just where it is told to.
func Prepend(s, content *domq.Selection) *domq.Selection { return insertNodes(s, content, atStart) }

// Before is s.Before(content), except that it puts any node just where it is told to.
func Before(s, content *domq.Selection) *domq.Selection { return insertNodes(s, content, justBefore) }

// After is s.After(content), except that it puts any node just where it is told to.
func After(s, content *domq.Selection) *domq.Selection { return insertNodes(s, content, justAfter) }

// ReplaceWith is s.ReplaceWith(content), except that it puts any node just where it is told to.
func ReplaceWith(s, content *domq.Selection) *domq.Selection { return remove(After(s, content)) }

// AppendHTML is s.Append(domq.HTML(markup)), except that markup is parsed by the rules of its new parent.
// So outside a table "<tr><td>a" is only "a", where domq keeps the row.
func AppendHTML(s *domq.Selection, markup string) *domq.Selection {
	return insertMarkup(s, markup, atEnd)
}

// PrependHTML is s.Prepend(domq.HTML(markup)), except that markup is parsed by the rules of its new parent.
func PrependHTML(s *domq.Selection, markup string) *domq.Selection {
	return insertMarkup(s, markup, atStart)
}

// BeforeHTML is s.Before(domq.HTML(markup)), except that markup is parsed by the rules of its new parent.
func BeforeHTML(s *domq.Selection, markup string) *domq.Selection {
	return insertMarkup(s, markup, justBefore)
}

// AfterHTML is s.After(domq.HTML(markup)), except that markup is parsed by the rules of its new parent.
func AfterHTML(s *domq.Selection, markup string) *domq.Selection {
	return insertMarkup(s, markup, justAfter)
}

// ReplaceWithHTML is s.ReplaceWith(domq.HTML(markup)), except that markup is parsed by the rules of its new parent.
func ReplaceWithHTML(s *domq.Selection, markup string) *domq.Selection {
	return remove(AfterHTML(s, markup))
}

// SetHTML is s.SetHTML(markup), except that it empties a document too, and refuses nothing.
func SetHTML(s *domq.Selection, markup string) *domq.Selection {
	Empty(s)
	return AppendHTML(s, markup)
}

// SetText is s.SetText(text), except that text is escaped and parsed. So in a script "<" becomes "&lt;".
func SetText(s *domq.Selection, text string) *domq.Selection {
	return SetHTML(s, html.EscapeString(text))
}

// Empty is s.Empty(), except that it selects the nodes that it has removed, and empties a document too.
func Empty(s *domq.Selection) *domq.Selection { return remove(s.Contents()) }

// remove is s.Remove(), except that it refuses nothing.
func remove(s *domq.Selection) *domq.Selection {
	for _, n := range s.Nodes() {
		detach(n)
	}
	return s
}

// Unwrap is s.Unwrap(), except that it refuses nothing, not even to take away the html element.
func Unwrap(s *domq.Selection) *domq.Selection {
	for _, parent := range Parent(s, ":not(body)").All() {
		ReplaceWith(parent, parent.Contents())
	}
	return s
}

// WithMatchesOf calls insert with s and with what selector finds in the whole document.
// In domq, search for the content first: s.Append(doc.Find(selector)).
func WithMatchesOf(s *domq.Selection, selector string, insert func(s, content *domq.Selection) *domq.Selection) *domq.Selection {
	return insert(s, searchDocument(s, selector))
}

// A position says where a node goes, as seen from its target.
type position int

const (
	atStart position = iota
	atEnd
	justBefore
	justAfter
)

// parentFor returns the parent of the nodes that go to this position, or nil if there is none.
func (at position) parentFor(target *html.Node) *html.Node {
	if at == atStart || at == atEnd {
		return target
	}
	return target.Parent
}

// put gives target the result of prepare for each of nodes. They keep their order.
func (at position) put(target *html.Node, nodes []*html.Node, prepare func(*html.Node) *html.Node) {
	inTurn := slices.All(nodes)
	if at == atStart || at == justAfter { // each pushes the others on
		inTurn = slices.Backward(nodes)
	}
	for _, n := range inTurn {
		n = prepare(n)
		if parent := at.parentFor(target); parent != nil && !encloses(n, parent) {
			next := [...]*html.Node{atStart: target.FirstChild, atEnd: nil, justBefore: target, justAfter: target.NextSibling}
			parent.InsertBefore(n, next[at])
		}
	}
}

// insertNodes moves content to the last node of s, and gives the others copies.
func insertNodes(s, content *domq.Selection, at position) *domq.Selection {
	nodes := content.Nodes()
	for i, target := range s.Nodes() {
		if i < s.Length()-1 {
			at.put(target, nodes, deepCopy)
		} else {
			at.put(target, nodes, detach)
		}
	}
	return s
}

func insertMarkup(s *domq.Selection, markup string, at position) *domq.Selection {
	parse := markupParser(markup)
	for _, target := range s.Nodes() {
		if parent := at.parentFor(target); parent != nil {
			at.put(target, parse(parent), deepCopy)
		}
	}
	return s
}

// markupParser returns a function that parses markup as the content of an element, once for each name
// of an element. For any other node it returns nothing.
func markupParser(markup string) func(parent *html.Node) []*html.Node {
	parsed := map[string][]*html.Node{}
	return func(parent *html.Node) []*html.Node {
		if parent.Type != html.ElementNode {
			return nil
		}
		if parsed[parent.Data] == nil {
			nodes, err := html.ParseFragment(strings.NewReader(markup), parent)
			if err != nil {
				panic(err) // as goquery does, since a chain has no other way to tell
			}
			parsed[parent.Data] = nodes
		}
		return parsed[parent.Data]
	}
}

func detach(n *html.Node) *html.Node {
	if n.Parent != nil {
		n.Parent.RemoveChild(n)
	}
	return n
}

func deepCopy(n *html.Node) *html.Node {
	copied := &html.Node{Type: n.Type, Data: n.Data, DataAtom: n.DataAtom, Namespace: n.Namespace, Attr: slices.Clone(n.Attr)}
	if n.Type == html.ElementNode && n.Data == "template" {
		NewDocumentFromNode(copied) // lets searches enter it, if keep says so
	}
	for child := range n.ChildNodes() {
		copied.AppendChild(deepCopy(child))
	}
	return copied
}

// encloses reports whether inner is outer or lies inside it.
func encloses(outer, inner *html.Node) bool {
	for inner != nil && inner != outer {
		inner = inner.Parent
	}
	return inner != nil
}
