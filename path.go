package domq

import (
	"slices"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/locate"
	"github.com/go-domq/domq/sizzle"
)

// uncached compiles the selectors that Path tries, which are many and used once.
var uncached = sizzle.NewEngine(sizzle.WithCacheSize(0))

// Path returns a short selector with which the document's Find selects the first
// node and nothing else. It returns "" if no Find could: for a node that is not an
// element, is detached, or is in a template.
func (s *Selection) Path() string {
	target := s.first()
	if !dom.IsElement(target) {
		return ""
	}
	root := dom.Root(target)
	if !dom.IsDocument(root) {
		return ""
	}
	o := s.from.of(root)
	find := func(selector string) []*html.Node {
		compiled, _ := uncached.Compile(selector) // nil, if too long, finds nothing
		return o.searchEnv().Select(compiled, root)
	}
	return o.cache.paths().To(target, root, locate.Engine{Find: find, Escape: sizzle.Escape})
}

// Index returns how many elements come before the first node among its siblings,
// or -1 if there is no node or it has no parent.
func (s *Selection) Index() int {
	n := s.first()
	if n == nil || n.Parent == nil {
		return -1
	}
	return s.from.cache.siblings().Of(n)
}

// IndexIn returns the position of the first node among the document's matches
// for selector, or -1.
func (s *Selection) IndexIn(selector string) int { return s.document().Find(selector).IndexOf(s) }

// IndexOf returns the position in s of other's first node, or -1.
func (s *Selection) IndexOf(other *Selection) int {
	if err := other.Err(); err != nil {
		s.fail(err)
	}
	return slices.Index(s.list(), other.first())
}
