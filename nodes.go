package domq

import (
	"errors"
	"fmt"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/load/decode"
	"github.com/go-domq/domq/internal/snippet"
)

// NewDocument makes a document of a tree that the caller owns and may go on editing,
// such as one from goquery or Colly. The root may be an element. A nil root or an
// unknown encoding shows in [Document.Err].
func NewDocument(root *html.Node, opts ...Option) *Document {
	o := options{}.with(opts)
	encoding, err := decode.Name(o.encoding)
	doc := o.document(root, encoding, nil)
	doc.from.cache.expose()
	if root == nil {
		err = errors.New("the root is nil")
	}
	if err != nil {
		doc.Selection = doc.fail(fmt.Errorf("domq: NewDocument: %w", err))
	}
	return doc
}

// Fragment parses markup as jQuery's $("<tr>…") does: into nodes that belong to
// no document, with no html, head or body added. White space around the outer
// tags is dropped.
//
// With no document, there is no [Document.Err]: a bad selector is lost if its chain ends
// in a string or a bool. To read or edit a piece of HTML as a document, use [ParseFragment].
func Fragment(markup string) *Selection {
	s := &Selection{from: newOwner(new(origin))}
	if trimmed := strings.Trim(markup, dom.Space); strings.HasPrefix(trimmed, "<") && strings.HasSuffix(trimmed, ">") {
		markup = trimmed
	}
	source := snippet.Snippet{Markup: markup}
	nodes, err := source.AppendNodes(nil, nil)
	if err != nil {
		return s.fail(fmt.Errorf("domq: Fragment: %w", err))
	}
	s.nodes = nodes
	if len(nodes) == 1 && snippet.IsLoneTag(markup) {
		return s // jQuery creates such an element without a fragment around it
	}
	fragment := dom.NewFragment()
	for _, n := range nodes {
		fragment.AppendChild(n)
	}
	return s
}

// FromNodes selects nodes of a tree that the caller owns and may go on editing.
// It keeps their order, and drops nils and repeats.
//
// As with [Fragment], a bad selector is lost if its chain ends in a string or a bool.
// [NewDocument] keeps such errors, and takes a URL.
func FromNodes(nodes ...*html.Node) *Selection {
	s := &Selection{from: newOwner(new(origin))}
	s.from.cache.expose()
	seen := newNodeSet(nil)
	defer seen.release()
	for _, n := range nodes {
		if n != nil && seen.add(n) {
			s.nodes = append(s.nodes, n)
		}
	}
	return s
}
