// Package document says which document a node is in. The rule has three lines:
//
//   - A node that is put below another belongs to that one's document from then on, with all that is in it.
//   - If that one has no document, as in a Fragment or a tree from html.Parse, each node keeps its own.
//   - Nothing else changes a node's document. A copy has its original's, and new markup its target's.
//
// One step, adopt in edits.go, applies the rule to every node that is moved, copied or made, and
// [Handle.HomeOf] reads the result. An html.Node has no field for its document, so two things stand in for one:
//
//   - Every selection has a [Handle] on the document that its chain started from. While that
//     document keeps to itself, it is the answer for every node.
//   - A document is shared once it has exchanged nodes with another, one selection has nodes of
//     both, or the program has its raw nodes. A handle may then meet the nodes of any document.
//     So the top of each tree gets a label that names its document.
//
// A label holds an identity, which is the part of a document that points to no node. So labels
// keep no document alive, and an answer stays the same when the collector frees a document.
package document

import (
	"net/url"
	"slices"
	"sync"
	"sync/atomic"
	"weak"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/browser/referrer"
	"github.com/go-domq/domq/internal/document/cache"
	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/markup/source"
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

// An identity is what a label says of a document, and all that is left of a document once it has
// been freed. It must not point to a node, except weakly.
type identity struct {
	Settings
	isBorrowed  bool // its tree was given to NewDocument, and may be a part of another document
	hasReadBase atomic.Bool
	document    weak.Pointer[Document] // lets another document's edit update its caches; no answer depends on it
	*page
}

// A page is what the identities of one tree have in common. NewDocument can give a tree several.
type page struct {
	base               cache.Base
	policy             cache.Policy
	hasMarkedNoscripts atomic.Bool // some NewDocument had WithNoscript
}

// nowhere is the identity of the nodes that belong to no document.
var nowhere = newIdentity(Settings{})

func newIdentity(settings Settings) *identity {
	parts := new(struct { // one allocation is quicker than two
		identity identity
		page     page
	})
	parts.identity = identity{Settings: settings, page: &parts.page}
	return &parts.identity
}

// A Document is what all the chains that start from one page have in common. It does not
// point to its clones, so a template keeps no page alive.
type Document struct {
	*identity
	Root   *html.Node     // nil for Fragment and FromNodes
	Source *source.Source // nil without WithSource
	IsCut  bool           // WithUntil has left out a part of the input

	handle    Handle // of the selections that start at Root
	firstErr  atomic.Pointer[error]
	warnings  atomic.Pointer[[]string]
	labelRoot sync.Once
}

// Init makes d the document of the tree at root, and returns its handle. The caller
// allocates d, so that it can do so together with other things.
func (d *Document) Init(root *html.Node, settings Settings) *Handle {
	settings.XML11 = dom.IsDocument(root) && dom.AttrValue(root, dom.XMLVersion) == "1.1"
	return d.start(root, newIdentity(settings))
}

// Rootless returns the handle for nodes that are made without a document.
func Rootless() *Handle { return new(Document).start(nil, nowhere) }

func (d *Document) start(root *html.Node, id *identity) *Handle {
	d.identity, d.Root = id, root
	d.handle = Handle{Document: d, Cache: cache.Cache{Watch: cache.NewWatch(root != nil), Indexed: root}}
	return &d.handle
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

// Err returns the first error that was reported, or nil.
func (d *Document) Err() error {
	if err := d.firstErr.Load(); err != nil {
		return *err
	}
	return nil
}
