package domq

import (
	"net/url"
	"sync"
	"sync/atomic"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/document"
	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/load/source"
	"github.com/go-domq/domq/internal/markup"
	"github.com/go-domq/domq/internal/referrer"
	"github.com/go-domq/domq/sizzle"
)

// An owner is what the selections of one tree share. The tree is a document, a fragment
// or the result of a Clone. A nil owner has the default settings and keeps no errors.
type owner struct {
	*origin
	cache document.Cache
	mix   *mix // nil unless the selections have nodes of several origins
}

// An origin is what a document shares with its clones. An origin holds no pointer to those
// clones, so a template keeps no page alive.
type origin struct {
	address
	home      owner      // of the document itself
	root      *html.Node // nil for Fragment and FromNodes
	engine    *sizzle.Engine
	noscript  bool
	source    *source.Source // nil without WithSource
	firstErr  atomic.Pointer[error]
	published sync.Once // see publishAddress
}

// An address is what a document's links and forms need to know of where it came from.
type address struct {
	url      *url.URL
	encoding string
	referrer referrer.Policy // from the response's header
}

func newOwner(from *origin) *owner {
	from.home = owner{origin: from, cache: document.NewCache(from.root)}
	return &from.home
}

// forClone returns the owner of a new tree with the same origin.
func (o *owner) forClone() *owner { return &owner{o.origin, document.NewCache(nil), o.mix} }

// env returns what the engine cannot see in the nodes: the :target and the state of forms.
func (s *Selection) env() (env sizzle.Env) {
	if s.Exists() {
		env.Forms = s.from.cache.FormsOnDemand()
		if u := s.from.originOf(s.first()).url; u != nil {
			env.Target = u.Fragment
		}
	}
	return env
}

// searchEnv is env with the index. Each call counts as one search.
func (s *Selection) searchEnv() sizzle.Env {
	env := s.env()
	if s.Exists() {
		env.Index = s.from.cache.Index()
	}
	return env
}

func (o *owner) report(err error) {
	if o != nil {
		o.firstErr.CompareAndSwap(nil, &err)
	}
}

func (o *owner) markupOptions(n *html.Node) markup.Options {
	from := o.originOf(n)
	isXML11 := dom.IsDocument(from.root) && dom.AttrValue(from.root, dom.XMLVersion) == "1.1"
	return markup.Options{XML: dom.InXML(n), XML11: isXML11}
}
