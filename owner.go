package domq

import (
	"net/url"
	"sync/atomic"

	"golang.org/x/net/html"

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
	cache cache
}

// An origin is what a document shares with its clones. An origin holds no pointer to those
// clones, so a template keeps no page alive.
type origin struct {
	home     owner      // of the document itself
	root     *html.Node // nil for Fragment and FromNodes
	url      *url.URL
	encoding string
	engine   *sizzle.Engine
	noscript bool
	referrer referrer.Policy // from the response's header
	source   *source.Source  // nil without WithSource
	firstErr atomic.Pointer[error]
}

func newOwner(from *origin) *owner {
	from.home = owner{from, newCache(from.root)}
	return &from.home
}

// forClone returns the owner of a new tree with the same origin.
func (o *owner) forClone() *owner { return &owner{o.origin, newCache(nil)} }

// of returns the owner of root: the document's if root is the origin's document, or else o.
func (o *owner) of(root *html.Node) *owner {
	if root != nil && root == o.root {
		return &o.home
	}
	return o
}

// env returns what the engine cannot see in the nodes: the :target and the state of forms.
func (o *owner) env() sizzle.Env {
	if o == nil {
		return sizzle.Env{}
	}
	return sizzle.Env{Target: o.target(), Forms: o.cache.formsOnDemand()}
}

// searchEnv is env with the index. Each call counts as one search.
func (o *owner) searchEnv() sizzle.Env {
	if o == nil {
		return sizzle.Env{}
	}
	env := o.env()
	env.Index = o.cache.index()
	return env
}

func (o *owner) target() string {
	if o.url == nil {
		return ""
	}
	return o.url.Fragment
}

func (o *owner) report(err error) {
	if o != nil {
		o.firstErr.CompareAndSwap(nil, &err)
	}
}

func (o *owner) markupOptions(n *html.Node) markup.Options {
	isXML11 := dom.IsDocument(o.root) && dom.AttrValue(o.root, dom.XMLVersion) == "1.1"
	return markup.Options{XML: dom.InXML(n), XML11: isXML11, Noscript: o.noscript}
}
