package domq

import (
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
	doc := s.document()
	find := func(selector string) []*html.Node {
		compiled, _ := uncached.Compile(selector) // nil, if too long, finds nothing
		return doc.searchEnv().Select(compiled, root)
	}
	return doc.handle.Paths().To(target, root, locate.Engine{Find: find, Escape: sizzle.Escape})
}
