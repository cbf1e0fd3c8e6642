package document

import (
	"cmp"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/browser/referrer"
	"github.com/go-domq/domq/internal/browser/weburl"
	"github.com/go-domq/domq/internal/document/cache"
)

// BaseOf returns what the links of n are resolved against.
func (h *Handle) BaseOf(n *html.Node) weburl.Base {
	home := h.HomeOf(n)
	if home.Root == nil {
		return home.base.For(home.URL, home.Encoding)
	}
	base := h.baseAt(home.Root)
	if !home.hasReadBase.Load() { // so that all raw edits before a program's first link are seen
		base.Search(home.Root)
		home.hasReadBase.Store(true)
	}
	base.Update(home.Root, h.Watch.Is(cache.Exposed))
	return base.For(home.URL, home.Encoding)
}

// baseAt returns the cache for the base element below top. A tree that is not a document's
// has no such cache until it is asked for one.
func (h *Handle) baseAt(top *html.Node) *cache.Base {
	if top == h.Root && !h.isBorrowed {
		return &h.base
	}
	found := labels.Get(top)
	if found.base == nil {
		found = label{cmp.Or(found.owner, nowhere), new(cache.Base)}
		labels.Set(top, found)
		h.Watch.Mark(cache.Shared) // so that edits look for labels
	}
	return found.base
}

// PolicyOf returns the referrer policy of the page that n belongs to.
func (h *Handle) PolicyOf(n *html.Node) referrer.Policy {
	home := h.HomeOf(n)
	if home.Root == nil || h.baseAt(home.Root) != &home.base { // the page's own tree is out of reach
		return home.policy.Read(home.Referrer, nil)
	}
	return home.policy.Read(home.Referrer, home.Root)
}

// rememberPolicy is called before an edit could remove or change the meta element that sets the policy.
// Only the document's own handle does so, since goroutines may edit its clones at the same time.
func (h *Handle) rememberPolicy() {
	if h.Indexed != nil && !h.policy.IsKnown() {
		h.readPolicy()
	}
}

func (d *Document) readPolicy() {
	if d.URL != nil { // a page without one sends no Referer anyway
		d.policy.Read(d.Referrer, new(climber).top(d.Root))
	}
}

// Target returns the fragment of the URL of n's document, for :target.
func (h *Handle) Target(n *html.Node) string {
	if u := h.HomeOf(n).URL; u != nil {
		return u.Fragment
	}
	return ""
}
