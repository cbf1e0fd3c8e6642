// Package serialize writes nodes out, as HTML or as XML.
//
// Text stays text: where some text cannot be written so that a parser reads it
// back as text, the result is an error.
package serialize

import (
	"io"
	"sync"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

const (
	flushSize     = 32 << 10
	maxKeptBuffer = 1 << 20
)

// Options say how the output will be read.
type Options struct {
	XML   bool
	XML11 bool // control characters can be written as references

	KeepsEncoding bool // Render leaves a meta's declaration as it is
	RawNoscripts  bool // the text of every noscript is markup, even of one that is marked as parsed
}

// Outer is the DOM's outerHTML.
func Outer(n *html.Node, opts Options) (string, error) {
	if n.Type == html.TextNode {
		n = dom.Clone(n) // away from a script, text must be escaped
	}
	return toString(n, opts, false)
}

// Inner is the DOM's innerHTML.
func Inner(n *html.Node, opts Options) (string, error) { return toString(n, opts, true) }

func toString(n *html.Node, opts Options, inner bool) (string, error) {
	w := newWriter(opts)
	defer w.release()
	w.tree(n, inner)
	if w.err != nil {
		return "", w.err
	}
	return string(w.buf), nil
}

// Render streams n to out. Unlike Outer, it keeps what parsing would otherwise
// lose, and makes declarations of an encoding say UTF-8.
func Render(out io.Writer, n *html.Node, opts Options) error {
	w := newWriter(opts)
	defer w.release()
	w.out = out
	w.tree(n, false)
	w.flush()
	return w.err
}

type writer struct {
	Options
	out io.Writer // nil unless rendering
	buf []byte
	err error

	guarded      []guard // the open elements whose content must not end them early
	unending     string  // an element that no end tag will close
	dropsNewline bool    // the parser would drop a newline written now
}

var writers = sync.Pool{New: func() any { return new(writer) }}

func newWriter(opts Options) *writer {
	w := writers.Get().(*writer)
	w.Options = opts
	return w
}

func (w *writer) release() {
	if cap(w.buf) <= maxKeptBuffer {
		*w = writer{buf: w.buf[:0]}
		writers.Put(w)
	}
}

func (w *writer) rendering() bool { return w.out != nil }

func (w *writer) flush() {
	if w.err != nil || len(w.buf) == 0 {
		return
	}
	var written int
	written, w.err = w.out.Write(w.buf)
	if w.err == nil && written < len(w.buf) {
		w.err = io.ErrShortWrite
	}
	w.buf = w.buf[:0]
}

func (w *writer) tree(root *html.Node, inner bool) {
	for walk := dom.Walk(root); w.err == nil && walk.Next(); {
		switch n := walk.Node; {
		case inner && n == root:
			if !w.XML && dom.IsVoid(dom.Tag(n)) {
				return
			}
		case w.XML:
			w.xmlNode(n, walk.Leaving)
		case walk.Leaving:
			w.endTag(n)
		case !w.htmlNode(n):
			walk.Skip()
		}
		if len(w.buf) >= flushSize && w.rendering() && len(w.guarded) == 0 {
			w.flush()
		}
	}
}

// extend takes buf, which is w.buf with more appended. It stores the pointer only
// if that changed: while the collector runs, doing so always costs a fifth of the time.
func (w *writer) extend(buf []byte) {
	if cap(buf) == cap(w.buf) {
		w.buf = w.buf[:len(buf)]
	} else {
		w.buf = buf
	}
}

func (w *writer) write(parts ...string) {
	buf := w.buf
	for _, part := range parts {
		buf = append(buf, part...)
	}
	w.extend(buf)
}

func (w *writer) escape(s string, e *escaper) { w.extend(e.append(w.buf, s)) }

// withOpenTag returns w.buf and a start tag up to its closing bracket.
func (w *writer) withOpenTag(n *html.Node, e *escaper) []byte {
	attrs := n.Attr
	if w.rendering() && !w.KeepsEncoding && dom.Tag(n) == "meta" {
		attrs = declaringUTF8(attrs)
	}
	return appendOpenTag(w.buf, n.Data, attrs, e)
}
