package domq

import (
	"errors"
	"fmt"
	"io"
	"net/url"
	"slices"
	"sync/atomic"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/fresh"
	"github.com/go-domq/domq/internal/load/source"
	"github.com/go-domq/domq/internal/markup"
	"github.com/go-domq/domq/internal/referrer"
	"github.com/go-domq/domq/sizzle"
)

// A Document is a parsed page or feed. As a [Selection] it holds the document
// node, like jQuery's $(document).
type Document struct {
	*Selection
	warnings []string
}

// An owner is what all selections made from one source share. A nil owner has
// the default settings and keeps no errors.
type owner struct {
	root     *html.Node // nil for Fragment and FromNodes
	url      *url.URL
	encoding string
	engine   *sizzle.Engine
	noscript bool
	cache    *fresh.Cache
	referrer referrer.Policy // of the response
	source   *source.Source  // nil without WithSource

	firstErr atomic.Pointer[error]
	base     atomic.Pointer[knownBase]
}

// env returns what the engine should know of the document to test its nodes.
func (o *owner) env() sizzle.Env {
	if o == nil {
		return sizzle.Env{}
	}
	return sizzle.Env{Target: o.target(), Forms: o.cache.Forms()}
}

// searchEnv is env with the index, which counts the searches that it serves.
func (o *owner) searchEnv() sizzle.Env {
	if o == nil {
		return sizzle.Env{}
	}
	index, forms := o.cache.ForSearch()
	return sizzle.Env{Target: o.target(), Index: index, Forms: forms}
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

// join is for when nodes of other come within reach of o's selections.
func (o *owner) join(other *owner) {
	if o != nil && other != nil && o != other {
		o.cache.Join(other.cache)
	}
}

func (o *owner) markupOptions(n *html.Node) markup.Options {
	isXML11 := dom.IsDocument(o.root) && dom.AttrValue(o.root, dom.XMLVersion) == "1.1"
	return markup.Options{XML: dom.InXML(n), XML11: isXML11, Noscript: o.noscript}
}

func (d *Document) owner() *owner {
	if d == nil {
		return nil
	}
	return d.Selection.owner()
}

// Err returns the first error of any chain that started from d, including chains
// that ended in a string or a bool. It only reports: other chains go on working.
func (d *Document) Err() error {
	if o := d.owner(); o != nil {
		if err := o.firstErr.Load(); err != nil {
			return *err
		}
	}
	return nil
}

// URL returns a copy of the document's address, or nil if it has none.
func (d *Document) URL() *url.URL {
	if o := d.owner(); o != nil {
		return cloneURL(o.url)
	}
	return nil
}

func cloneURL(u *url.URL) *url.URL {
	if u == nil {
		return nil
	}
	return new(*u)
}

// Encoding returns the WHATWG name, in lower case, of the encoding that the
// input was read in, such as "utf-8" or "shift_jis".
func (d *Document) Encoding() string {
	if o := d.owner(); o != nil {
		return o.encoding
	}
	return ""
}

// Warnings describes each guess or repair that loading made.
func (d *Document) Warnings() []string {
	if d == nil {
		return nil
	}
	return slices.Clone(d.warnings)
}

// Render streams the document to w as UTF-8, in XML if it was parsed as XML. The
// output parses back to the same tree wherever markup can express that tree,
// except that a declaration of another encoding is made to say UTF-8.
//
// It returns w's error, or an error for text that would become markup. What it
// wrote until then is incomplete, but holds no such text.
func (d *Document) Render(w io.Writer) error {
	o := d.owner()
	switch {
	case w == nil:
		return errors.New("domq: Render: the writer is nil")
	case o == nil || len(d.nodes) == 0:
		return nil
	}
	if err := markup.Render(w, d.nodes[0], o.markupOptions(d.nodes[0])); err != nil {
		return fmt.Errorf("domq: Render: %w", err)
	}
	return nil
}
