// Package source ties a tree to the input that it was parsed from.
//
// Loading only takes a snapshot of the nodes. The first question parses the input again,
// to learn which token made which node (tokens.go, number.go) and so where each node lies
// (layout.go).
//
// Saving compares the tree with the snapshot, which also sees edits made through raw nodes.
// Each difference becomes a patch to the input (patch.go), for a tag (tag.go), for some
// text (text.go) or for nodes in a new place (write.go). Patches rest on guesses, so the
// result is parsed and checked, and more is written anew until it is right (render.go).
// A result that would break the code of a template is refused (template.go).
package source

import (
	"slices"
	"sync"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/markup/decode"
)

// An Input is what was loaded, and how.
type Input struct {
	Data    string
	Decoded decode.Result
	// Parse does again what made the tree from the decoded text.
	Parse                 func(text string) (*html.Node, error)
	XML, Repair, Noscript bool
}

// A Source knows an input and the tree as it was loaded. Any number of goroutines may use it.
type Source struct {
	Input
	text    string
	records []record             // in document order; the first is the root
	places  map[*html.Node]place // of inserted nodes

	analysis sync.Once
	byNode   map[*html.Node]*record
	offsets  decode.Offsets
}

// A record is a node as it was loaded.
type record struct {
	node                *html.Node
	index               int // in document order
	kind                html.NodeType
	data, namespace     string
	attrs               []html.Attribute
	parent, first, next *record
	layout
}

// New takes a snapshot of the tree at root, fresh from in.
func New(root *html.Node, in Input) *Source {
	nodes, attrs := 1, 0
	for n := range root.Descendants() {
		nodes++
		attrs += len(n.Attr)
	}
	s := &Source{Input: in, text: in.Decoded.Text, records: make([]record, 0, nodes)}
	allAttrs := make([]html.Attribute, 0, attrs+len(root.Attr))
	var open, previous *record // the parent and the earlier sibling of the next record
	for w := dom.Walk(root); w.Next(); {
		if w.Leaving {
			previous = open
			open = open.parent
			continue
		}
		n := w.Node
		allAttrs = append(allAttrs, n.Attr...)
		s.records = append(s.records, record{
			node: n, index: len(s.records), kind: n.Type, data: n.Data, namespace: n.Namespace, attrs: allAttrs[len(allAttrs)-len(n.Attr):], parent: open,
		})
		r := &s.records[len(s.records)-1]
		if previous != nil {
			previous.next = r
		} else if open != nil {
			open.first = r
		}
		open, previous = r, nil
	}
	return s
}

func (s *Source) analyse() {
	s.analysis.Do(func() {
		s.byNode = make(map[*html.Node]*record, len(s.records))
		for i := range s.records {
			s.byNode[s.records[i].node] = &s.records[i]
		}
		s.offsets = s.Decoded.Offsets(s.Data)
		if s.XML {
			s.layOut(s.xmlTokens())
		} else {
			tokens := s.htmlTokens()
			s.findHTMLTokens(tokens)
			s.layOut(tokens)
		}
	})
}

// Position returns where the start tag of the element n is in the input.
func (s *Source) Position(n *html.Node) (offset, line, column int, ok bool) {
	s.analyse()
	r := s.byNode[n]
	if r == nil || r.kind != html.ElementNode || r.token == nil || r.impliedFirst {
		return 0, 0, 0, false
	}
	return s.offsets.Of(r.token.start), r.token.line, r.token.column, true
}

// isInTree looks out of a template element too, unlike dom.Contains.
func (s *Source) isInTree(n *html.Node) bool {
	for n.Parent != nil {
		n = n.Parent
	}
	return n == s.records[0].node
}

// isUnedited reports whether the tree is still the snapshot.
func (s *Source) isUnedited() bool {
	for i := range s.records {
		r := &s.records[i]
		if !r.hasSameSelf() || !r.hasSameChildren() {
			return false
		}
	}
	return true
}

func (r *record) hasSameSelf() bool {
	return r.node.Data == r.data && slices.Equal(r.node.Attr, r.attrs)
}

func (r *record) hasSameChildren() bool {
	child, n := r.first, r.node.FirstChild
	for child != nil && child.node == n && child.kind == n.Type {
		child, n = child.next, n.NextSibling
	}
	return child == nil && n == nil
}
