// Package document knows which document a node is in, and keeps what has been computed
// from each tree.
//
// The rule: a node belongs to the document above it. A detached tree belongs to the document
// that it was taken or cloned from, or made for. [Handle.HomeOf] applies the rule, and all that
// depends on a node's document asks it.
//
// An html.Node has no field for its document, so two things stand in for one:
//
//   - Every selection has a [Handle] on the document that its chain started from. While that
//     document keeps to itself, it is the answer for every node.
//   - A document is shared once it has exchanged nodes with another, one selection has nodes of
//     both, or the program has its raw nodes. A handle may then meet the nodes of any document.
//     So the top of each tree gets a label that names its document (home.go), and each edit
//     labels what it detaches (edits.go).
//
// A label holds an identity, which is the part of a document that points to no node. So labels
// keep no document alive, and an answer stays the same when the collector frees a document.
//
// A handle also has the caches (cache.go), and a watch that says when they are stale (watch.go).
// The base element (base.go) and the table of ids (ids.go) outlast edits, which update them.
package document

import (
	"net/url"
	"slices"
	"sync"
	"sync/atomic"
	"weak"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/browser/referrer"
	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/dom/weakmap"
	"github.com/go-domq/domq/internal/markup/source"
	"github.com/go-domq/domq/sizzle"
)

// Settings are what the nodes of a document need to know of how it was loaded.
type Settings struct {
	URL       *url.URL
	Encoding  string
	Referrer  referrer.Policy // from the response's header
	Noscript  bool            // inserted markup has the content of each noscript parsed
	XML11     bool
	Templates bool // a template is opened when it is inserted
}

// A kind says where a document's tree came from.
type kind uint8

const (
	// loaded is a tree that domq parsed.
	loaded kind = iota
	// adopted is a tree that was given to NewDocument. It may be a part of another document.
	adopted
	// rootless is no tree: Fragment and FromNodes have no document, but their handles need one.
	rootless
)

// An identity is what a label says of a document, and all that is left of a document once it has
// been freed. It must not point to a node, except weakly.
type identity struct {
	Settings
	kind         kind
	hasDetached  atomic.Bool // some detached tree is labelled with it
	base         atomic.Pointer[knownBase]
	baseArrivals atomic.Int64           // how often an edit has put a base element into one of its trees
	document     weak.Pointer[Document] // lets another document's edit update its caches; no answer depends on it
}

// A Document is what all the chains that start from one page have in common. It does not
// point to its clones, so a template keeps no page alive.
type Document struct {
	*identity
	Root   *html.Node // nil for Fragment and FromNodes
	Engine *sizzle.Engine
	Source *source.Source // nil without WithSource
	IsCut  bool           // WithUntil has left out a part of the input

	handle     Handle // of the selections that start at Root
	firstErr   atomic.Pointer[error]
	warnings   atomic.Pointer[[]string]
	labelRoot  sync.Once
	ids        atomic.Pointer[idTable]
	idSearches atomic.Int64 // searches by id, counted until ids is built
}

// Init makes d the document of the tree at root, and returns its handle. The caller
// allocates d, so that it can do so together with other things.
func (d *Document) Init(root *html.Node, settings Settings) *Handle {
	settings.XML11 = dom.IsDocument(root) && dom.AttrValue(root, dom.XMLVersion) == "1.1"
	// These may outlive d, so they cannot be a part of it, but one allocation will do for both.
	parts := &struct {
		identity identity
		watch    watch
	}{identity{Settings: settings}, watch{rank: newRank(root != nil)}}
	d.identity, d.Root = &parts.identity, root
	if root == nil {
		d.kind = rootless
	}
	d.handle = Handle{Document: d, watch: &parts.watch}
	return &d.handle
}

// Rootless returns the handle for nodes that are made without a document.
func Rootless() *Handle { return new(Document).Init(nil, Settings{}) }

// Adopt is for NewDocument, whose caller owns d's tree. If that tree has a document already, it
// stays that document's, and d's settings hold only in the chains that start from d.
func (d *Document) Adopt() {
	d.kind = adopted
	if d.Noscript {
		if page, _ := new(climber).labelOf(d.Root, d); page.kind != loaded { // a loader has marked its own
			dom.SetParsedNoscripts(d.Root)
		}
	}
	if d.Templates {
		d.openTemplates()
	}
	d.handle.Expose(nil)
}

// openedTrees marks the top of each tree that openTemplates has walked whole.
var openedTrees weakmap.Map[bool]

// openTemplates opens the templates of an adopted tree, unless a loader has made that choice.
func (d *Document) openTemplates() {
	switch page, top := new(climber).labelOf(d.Root, d); {
	case page.kind == loaded:
		d.Templates = page.Templates
	case openedTrees.Get(top): // a NewDocument for each row must not walk the whole page again
		dom.OpenTemplates(d.Root)
	default:
		dom.OpenTemplates(top)
		openedTrees.Set(top, true)
	}
}

// Warn adds to the warnings. Only the loader calls it, but a stream does so while others may read.
func (d *Document) Warn(warnings ...string) {
	if len(warnings) > 0 {
		d.warnings.Store(new(append(d.Warnings(), warnings...)))
	}
}

// Warnings returns a copy of the warnings.
func (d *Document) Warnings() []string {
	if warnings := d.warnings.Load(); warnings != nil {
		return slices.Clone(*warnings)
	}
	return nil
}

// Report records an error of a chain, if it is the first.
func (d *Document) Report(err error) { d.firstErr.CompareAndSwap(nil, &err) }

// Err returns the first error that was reported, or nil.
func (d *Document) Err() error {
	if err := d.firstErr.Load(); err != nil {
		return *err
	}
	return nil
}
