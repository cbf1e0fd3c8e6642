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
	page, top := new(climber).homeOf(d.Root, d)
	d.base, d.policy, d.Referrer = d.handle.baseAt(top), page.policy, page.Referrer
	d.rememberPolicy()

	if !page.isBorrowed { // a loader has chosen how its noscripts and templates are read
		d.Templates = d.Templates && page.Templates
		return
	}
	if d.Noscript {
		dom.SetParsedNoscripts(d.Root)
	}
	if d.Templates {
		openTemplates(d.Root, top)
	}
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
