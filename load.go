package domq

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"net/http"
	"os"
	"strings"
	"sync"
	"unsafe"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/browser/referrer"
	"github.com/go-domq/domq/internal/document"
	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/markup/decode"
	"github.com/go-domq/domq/internal/markup/htmlparse"
	"github.com/go-domq/domq/internal/markup/source"
	"github.com/go-domq/domq/internal/markup/unpack"
	"github.com/go-domq/domq/internal/markup/xmlparse"
)

// A syntax says which parser is to read the input.
type syntax int

const (
	asHTML syntax = iota
	asFragment
	asXML
	asLabelled // HTML or XML, by the content type and how the input starts
)

// Parse loads an HTML page from bytes in any encoding, gzipped or not. The first of
// these that is present decides: a byte-order mark, [WithEncoding], [WithContentType],
// a declaration in the page, UTF-8 if that fits, and windows-1252. Text that is
// plainly UTF-8 overrules the page's own declaration.
//
// As in a browser, no markup is too malformed. Parse fails if r does, if the
// input is too large, or if it is plainly something else, such as an image.
func Parse(r io.Reader, opts ...Option) (*Document, error) {
	return options{}.with(opts).load(r, asHTML)
}

// ParseXML loads a feed, a sitemap, an SVG file, XHTML or any other XML. Names
// keep their case and prefix. Internal entities are expanded, and external ones are
// never read. Faults that cost no content, such as a bare "&", give a warning. Others
// give an error that wraps an *xml.SyntaxError, unless [WithRepair] mends them.
func ParseXML(r io.Reader, opts ...Option) (*Document, error) {
	return options{}.with(opts).load(r, asXML)
}

// ParseString loads an HTML page that is already text. It drops a leading U+FEFF
// and ignores what the page says of its encoding.
func ParseString(s string, opts ...Option) (*Document, error) {
	return options{}.with(opts).loadText(s, asHTML)
}

// ParseFragment loads a piece of HTML as a document of its own, with no html, head or
// body. Find sees its top-level nodes, and HTML and Render give all of it back. It may
// start with a part of a table. To make nodes that are to be inserted, use [Fragment].
func ParseFragment(markup string, opts ...Option) (*Document, error) {
	return options{}.with(opts).loadText(markup, asFragment)
}

func (o *options) load(r io.Reader, as syntax) (*Document, error) {
	if o.until != "" && as != asXML {
		return o.loadUntil(r, as)
	}
	return withInput(r, o.maxBytes, func(data string) (*Document, error) { return o.decode(data, as) })
}

func (o *options) loadText(text string, as syntax) (*Document, error) {
	if strings.HasPrefix(text, unpack.GzipSignature) {
		return o.load(strings.NewReader(text), as)
	}
	if err := decode.CheckLabel(o.encoding); err != nil {
		return nil, fmt.Errorf("domq: %w", err)
	}
	o.isText = true
	switch {
	case o.until != "":
		return o.loadUntil(strings.NewReader(text), as)
	case int64(len(text)) > o.maxBytes:
		return nil, &TooLargeError{o.maxBytes}
	}
	return o.build(text, decode.Text(text), as)
}

// decode loads bytes of any encoding. The caller reuses the memory of data afterwards, which is safe
// because neither parser leaves a part of its source in a tree or a message.
func (o *options) decode(data string, as syntax) (*Document, error) {
	if as == asLabelled {
		return o.decodeByType(data)
	}
	if o.source {
		data = strings.Clone(data)
	}
	input, err := o.toText(data, as)
	if err != nil {
		return nil, fmt.Errorf("domq: %w", err)
	}
	return o.build(data, input, as)
}

func (o *options) toText(data string, as syntax) (decode.Result, error) {
	if o.isText {
		return decode.Text(data), nil
	}
	return decode.Decode(data, o.hints(as))
}

func (o *options) hints(as syntax) decode.Hints {
	return decode.Hints{Label: o.encoding, ContentType: o.contentType, XML: as == asXML}
}

func (o *options) build(data string, input decode.Result, as syntax) (*Document, error) {
	root, warnings, err := o.parse(input.Text, as)
	if err != nil {
		return nil, fmt.Errorf("domq: %w", err)
	}
	doc := o.document(root, input.Encoding, append(input.Warnings, warnings...))
	doc.handle.SetInputSize(len(input.Text))
	if o.source {
		again := func(text string) (*html.Node, error) {
			root, _, err := o.parse(text, as)
			return root, err
		}
		doc.handle.Source = source.New(root, source.Input{Data: data, Decoded: input, Parse: again, XML: as == asXML, Repair: o.repair, Noscript: o.noscript})
	}
	return doc, nil
}

func (o *options) parse(text string, as syntax) (root *html.Node, warnings []string, err error) {
	parser := htmlparse.Parser{Noscript: o.noscript}
	switch as {
	case asXML:
		return xmlparse.Document(text, xmlparse.Options{Repair: o.repair})
	case asFragment:
		root, err = parser.Standalone(text)
	default:
		root, err = parser.Document(text)
	}
	warnings = parser.Warnings()
	switch {
	case err != nil:
	case o.templates:
		dom.OpenTemplates(root)
	case parser.SawTemplateAttrs() && dom.HasShownTemplate(root):
		warnings = append(warnings, shownTemplateWarning)
	}
	return root, warnings, err
}

const shownTemplateWarning = "the page has a declarative shadow root or a <template for>, whose content browsers show; " +
	"load it with WithTemplates to search that"

func (o *options) document(root *html.Node, encoding string, warnings []string) *Document {
	// These are freed together anyway, and one allocation is quicker than four.
	parts := new(struct {
		document  Document
		selection Selection
		nodes     [1]*html.Node
		state     document.Document
	})
	handle := parts.state.Init(root, document.Settings{URL: cloneURL(o.url), Encoding: encoding, Noscript: o.noscript, Templates: o.templates})
	handle.Engine = o.engine
	parts.nodes[0] = root
	parts.selection = Selection{nodes: parts.nodes[:], handle: handle}
	handle.Warn(warnings...)
	parts.document.Selection = &parts.selection
	return &parts.document
}

// A TooLargeError reports input that is longer than the limit.
type TooLargeError struct {
	Limit int64 // in bytes
}

// Error names the limit and the option that sets it.
func (e *TooLargeError) Error() string {
	return fmt.Sprintf("domq: the input is too large: it exceeds the limit of %d bytes (see WithMaxBytes)", e.Limit)
}

var errNilReader = errors.New("domq: the reader is nil")

// inputBuffers are reused, since a buffer that grows for a page of unknown length leaves garbage.
var inputBuffers = sync.Pool{New: func() any { return new(bytes.Buffer) }}

const maxKeptInput = 4 << 20

// withInput reads all of r into a pooled buffer and passes it to load, which must keep no part of it.
// Making a copy to keep would be a fifth of all that loading allocates.
func withInput(r io.Reader, limit int64, load func(borrowed string) (*Document, error)) (*Document, error) {
	data := inputBuffers.Get().(*bytes.Buffer)
	defer func() {
		if data.Reset(); data.Cap() <= maxKeptInput {
			inputBuffers.Put(data)
		}
	}()
	if err := readAll(data, r, limit); err != nil {
		return nil, err
	}
	return load(unsafe.String(unsafe.SliceData(data.Bytes()), data.Len()))
}

// readAll reads r into data, and unpacks it if it is gzip data. To find that the input is too large it
// reads one byte more than limit, or only a few bytes if r knows its own length.
func readAll(data *bytes.Buffer, r io.Reader, limit int64) error {
	if r == nil {
		return errNilReader
	}
	length := remaining(r)
	unpacked, packed, err := unpack.Gzip(r)
	if err != nil {
		return fmt.Errorf("domq: reading the input: %w", err)
	}
	if length > limit && !packed {
		return &TooLargeError{limit}
	}
	data.Grow(int(min(length, defaultMaxBytes)) + bytes.MinRead)
	read, err := data.ReadFrom(io.LimitReader(unpacked, min(limit, math.MaxInt64-1)+1))
	switch {
	case err != nil:
		return fmt.Errorf("domq: reading the input: %w", err)
	case read > limit:
		return &TooLargeError{limit}
	}
	return nil
}

// remaining returns how much r has left to read, or 0 if it cannot tell.
func remaining(r io.Reader) int64 {
	switch r := r.(type) {
	case interface{ Len() int }:
		return int64(max(r.Len(), 0))
	case *os.File:
		info, statErr := r.Stat()
		offset, seekErr := r.Seek(0, io.SeekCurrent)
		if statErr == nil && seekErr == nil && info.Mode().IsRegular() {
			return max(info.Size()-offset, 0)
		}
	}
	return 0
}

// ParseResponse reads and closes the body of res, and undoes any Content-Encoding. The
// response gives the charset, the URL after redirects, the referrer policy, and the choice
// of HTML or XML; opts override it. Of several Content-Type headers the last counts. A feed
// or sitemap is XML whatever its type. The status code is for the caller to check.
//
// Unless the request names an encoding, net/http decompresses gzip itself, and fails where
// a browser does not: on bytes after the compressed data, or a plain body labelled gzip.
// To leave that to ParseResponse, ask for the encodings that it reads:
//
//	request.Header.Set("Accept-Encoding", "gzip, deflate, br, zstd")
func ParseResponse(res *http.Response, opts ...Option) (*Document, error) {
	if res == nil || res.Body == nil {
		return nil, errors.New("domq: the response has no body")
	}
	defer func() { _ = res.Body.Close() }() // a failure to close does not affect what was read
	given := options{contentType: decode.ContentType(res.Header.Values("Content-Type")...)}
	if res.Request != nil {
		given.url = res.Request.URL
	}
	o := given.with(opts)
	// The limit is on unpacked bytes. Compressed data can be longer than those, by at most this.
	overhead := res.ContentLength/1000 + 1024
	if res.ContentLength-overhead > o.maxBytes && res.Body != http.NoBody && o.until == "" {
		return nil, &TooLargeError{o.maxBytes}
	}
	body, err := unpack.Response(res.Body, res.Header.Values("Content-Encoding"))
	if err != nil {
		return nil, fmt.Errorf("domq: %w", err)
	}
	doc, err := o.load(body, asLabelled)
	if err != nil {
		return nil, err
	}
	doc.handle.Referrer = referrer.FromHeader(res.Header)
	return doc, nil
}

func (o *options) decodeByType(data string) (*Document, error) {
	isXML, isMislabelled := decode.PrologOf(data).IsXML(o.contentType)
	if !isXML {
		return o.decode(data, asHTML)
	}
	o.repair = o.repair || isMislabelled
	doc, err := o.decode(data, asXML)
	if err == nil && isMislabelled {
		doc.handle.Warn("the response is labelled text/html but starts as a feed or sitemap does, and was read as XML")
	}
	return doc, err
}
