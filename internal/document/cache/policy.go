package cache

import (
	"sync/atomic"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/browser/referrer"
	"github.com/go-domq/domq/internal/dom"
)

// A Policy remembers the referrer policy of one page. As in a browser, the policy that a meta
// element has set stays when that element is removed. It also serves the page's detached forms
// after the page has been freed.
type Policy struct {
	known atomic.Pointer[referrer.Policy] // nil until the tree is searched
}

// IsKnown reports whether the tree has been searched.
func (p *Policy) IsKnown() bool { return p.known.Load() != nil }

// Read searches the tree at root, unless that is nil, and returns the page's policy. The policy
// of the response's header counts only until a meta element sets one.
func (p *Policy) Read(header referrer.Policy, root *html.Node) referrer.Policy {
	policy := header
	if known := p.known.Load(); known != nil {
		policy = *known
	}
	if root != nil {
		policy = policy.InPage(root)
		p.known.Store(&policy)
	}
	return policy
}

func (p *Policy) hear(change Change) {
	setsPolicy := change.Is.policy != "" && change.Is.policy != change.Was.policy
	if setsPolicy && p != nil && p.IsKnown() && !dom.IsTemplate(dom.Root(change.Element)) {
		p.known.Store(new(change.Is.policy))
	}
}
