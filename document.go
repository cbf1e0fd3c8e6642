package domq

import (
	"errors"
	"fmt"
	"io"
	"net/url"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/document"
	"github.com/go-domq/domq/internal/markup/decode"
	"github.com/go-domq/domq/internal/markup/serialize"
)

// A Document is a parsed page or feed. It is also a [Selection] of one node, the root that
// all others lie below, so doc.Find searches the whole page.
//
// A node belongs to the document above it, and a detached node, with all that is put into
// it, to the document that it was removed from, cloned from or made for. A [Fragment] has no
// document, so the nodes that are moved or copied into one keep their own. A node's document gives
// it its URL, base, encoding and referrer policy, whichever selection holds it, except that chains
// which start from a [NewDocument] go by the options given there.
type Document struct {
	*Selection
	_ struct{} // so that literals name their field, and more can be added
}

// NewDocument makes a document of a tree that the caller owns and may go on editing, such as one
// from goquery or Colly. The root may be an element, and searches then look below it. The document
// has no index. A nil root or an unknown encoding shows in [Document.Err].
//
// [WithTemplates] opens the templates of the whole tree for good, and so for every NewDocument of that
// tree. It never changes a tree that domq loaded: if that was loaded without it, you get a warning.
func NewDocument(root *html.Node, opts ...Option) *Document {
	o := options{}.with(opts)
	encoding, err := decode.Name(o.encoding)
	doc := o.document(root, encoding, nil)
	if root == nil {
		err = errors.New("the root is nil")
	} else {
		doc.handle.Borrow()
	}
	if o.templates && !doc.handle.Templates {
		doc.handle.Warn("WithTemplates has no effect on a tree that domq loaded without it; give it to the loader")
	}
	if err != nil {
		doc.Selection = doc.fail(fmt.Errorf("domq: NewDocument: %w", err))
	}
	return doc
}

func (d *Document) handleOrNil() *document.Handle {
	if d == nil {
		return nil
	}
	return d.Selection.handleOrNil()
}

// Err returns the first error of any chain of calls that started from d, such as a bad selector.
// That includes chains that ended in a string or a bool, and so could not return theirs. An error
// stops only its own chain: others go on working.
//
// That first error stays for good, and hides later ones. The chains of a [Selection.Clone] count too,
// so to judge one use of a template that lives long, call [Selection.Err] on its chain.
func (d *Document) Err() error {
	if h := d.handleOrNil(); h != nil {
		return h.Err()
	}
	return nil
}

// URL returns a copy of the document's address, or nil if it has none.
func (d *Document) URL() *url.URL {
	if h := d.handleOrNil(); h != nil {
		return cloneURL(h.URL)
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
	if h := d.handleOrNil(); h != nil {
		return h.Encoding
	}
	return ""
}

// Warnings describes each guess or repair that loading made.
func (d *Document) Warnings() []string {
	if h := d.handleOrNil(); h != nil {
		return h.Warnings()
	}
	return nil
}

// Render streams the document to w as UTF-8, in XML if it was parsed as XML. The
// output parses back to the same tree wherever markup can express that tree,
// except that a declaration of another encoding is made to say UTF-8.
//
// It returns w's error, or an error for text that would become markup. What it
// wrote until then is incomplete, but holds no such text.
func (d *Document) Render(w io.Writer) error {
	switch {
	case w == nil:
		return errors.New("domq: Render: the writer is nil")
	case d.handleOrNil() == nil || len(d.nodes) == 0:
		return nil
	}
	if err := serialize.Render(w, d.nodes[0], d.markupOptions()); err != nil {
		return fmt.Errorf("domq: Render: %w", err)
	}
	return nil
}
