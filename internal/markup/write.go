// Package markup serializes nodes, as HTML or as XML.
//
// Text stays text: where some text cannot be written so that a parser reads it
// back as text, the result is an error.
package markup

import (
	"io"
	"strings"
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
	XML      bool
	Noscript bool // the content of noscript is markup, not raw text
}

// Outer is the DOM's outerHTML.
func Outer(n *html.Node, opts Options) (string, error) { return toString(n, opts, false) }

// Inner is the DOM's innerHTML.
func Inner(n *html.Node, opts Options) (string, error) { return toString(n, opts, true) }

func toString(n *html.Node, opts Options, inner bool) (string, error) {
	w := newWriter(opts)
	defer w.release()
	if w.tree(n, inner); w.err != nil {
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

func (w *writer) write(parts ...string) {
	for _, part := range parts {
		w.buf = append(w.buf, part...)
	}
}

func (w *writer) flush() {
	if w.err != nil || len(w.buf) == 0 {
		return
	}
	var written int
	if written, w.err = w.out.Write(w.buf); w.err == nil && written < len(w.buf) {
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

// An escaper holds the replacement for each byte that needs one.
type escaper struct {
	special     [256]uint8 // 1 or 0
	replacement [256]string
}

const (
	nbsp     = "\u00a0"
	nbspLead = 0xC2 // its first byte, which other characters share
)

func newEscaper(characters string) *escaper {
	all := map[byte]string{
		'&': "&amp;", '<': "&lt;", '>': "&gt;", '"': "&quot;", '\t': "&#9;", '\n': "&#10;", '\r': "&#13;", nbspLead: "&nbsp;",
	}
	e := new(escaper)
	for _, c := range []byte(characters) {
		if e.replacement[c] = all[c]; all[c] != "" {
			e.special[c] = 1
		}
	}
	return e
}

func (w *writer) escape(s string, e *escaper) {
	buf := w.buf
	for {
		i := e.find(s)
		if buf = append(buf, s[:i]...); i == len(s) {
			w.buf = buf
			return
		}
		switch c := s[i]; {
		case c != nbspLead:
			buf, s = append(buf, e.replacement[c]...), s[i+1:]
		case strings.HasPrefix(s[i:], nbsp):
			buf, s = append(buf, e.replacement[c]...), s[i+len(nbsp):]
		default:
			buf, s = append(buf, c), s[i+1:]
		}
	}
}

// find returns the offset of the first special byte, or len(s). Most text has
// none, and one branch for eight bytes passes it quickly.
func (e *escaper) find(s string) (i int) {
	t := &e.special
	for ; i+8 <= len(s); i += 8 {
		if b := s[i : i+8]; t[b[0]]|t[b[1]]|t[b[2]]|t[b[3]]|t[b[4]]|t[b[5]]|t[b[6]]|t[b[7]] != 0 {
			break
		}
	}
	for i < len(s) && t[s[i]] == 0 {
		i++
	}
	return i
}

// openTag writes a start tag up to its closing bracket.
func (w *writer) openTag(n *html.Node, e *escaper) {
	w.buf = append(append(w.buf, '<'), n.Data...)
	attrs := n.Attr
	if w.rendering() && dom.Tag(n) == "meta" {
		attrs = declaringUTF8(attrs)
	}
	for i := range attrs {
		w.buf = append(append(append(w.buf, ' '), dom.AttrName(&attrs[i])...), '=', '"')
		w.escape(attrs[i].Val, e)
		w.buf = append(w.buf, '"')
	}
}
