package document

import (
	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/dom/weakmap"
)

// Borrow is for NewDocument, whose caller owns d's tree. If that tree has a document already, it
// stays that document's, and d's settings hold only in the chains that start from d.
func (d *Document) Borrow() {
	d.isBorrowed = true
	d.handle.Expose(nil)
	owner, top := new(climber).homeOf(d.Root, d)
	if owner.identity != d.identity {
		d.page, d.Referrer = owner.page, owner.Referrer
	}
	d.handle.rememberPolicy()

	if !owner.isBorrowed { // a loader has chosen how its noscripts and templates are read
		d.Templates = d.Templates && owner.Templates
		return
	}
	if d.Noscript {
		dom.SetParsedNoscripts(d.Root)
		d.hasMarkedNoscripts.Store(true)
	}
	if d.Templates {
		openTemplates(d.Root, top)
	}
}

// HasRawNoscripts reports whether n must be written as if no noscript were marked as parsed. That is so
// if its NewDocument lacks WithNoscript, and another of the same tree has set those marks.
func (h *Handle) HasRawNoscripts(n *html.Node) bool {
	return !h.Noscript && h.hasMarkedNoscripts.Load() && h.HomeOf(n).identity == h.identity
}

// openedTrees marks the top of each tree that openTemplates has walked whole.
var openedTrees weakmap.Map[bool]

func openTemplates(root, top *html.Node) {
	if openedTrees.Get(top) { // a NewDocument for each row must not walk the whole page again
		dom.OpenTemplates(root)
		return
	}
	dom.OpenTemplates(top)
	openedTrees.Set(top, true)
}
