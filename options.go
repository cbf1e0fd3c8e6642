package domq

import (
	"net/url"

	"github.com/go-domq/domq/internal/markup/decode"
	"github.com/go-domq/domq/sizzle"
)

// defaultMaxBytes allows for a tree taking several times the memory of its source.
const defaultMaxBytes = 256 << 20

// An Option configures the loading of a document.
type Option func(*options)

type options struct {
	url         *url.URL
	contentType string
	encoding    string
	maxBytes    int64
	engine      *sizzle.Engine
	noscript    bool
	templates   bool
	source      bool
	repair      bool
	until       string
	isText      bool // the input needs no decoding
}

func (o options) with(opts []Option) *options {
	o.maxBytes = defaultMaxBytes
	for _, opt := range opts {
		if opt != nil {
			opt(&o)
		}
	}
	return &o
}

// WithURL gives the document's URL. [Selection.AbsURL] and [Selection.Request] resolve links against
// it, and its fragment names the element that :target matches.
func WithURL(u *url.URL) Option { return func(o *options) { o.url = u } }

// WithContentType gives the Content-Type header that came with the input. Its
// charset outranks a declaration in the input.
func WithContentType(contentType string) Option {
	return func(o *options) { o.contentType = decode.ContentType(contentType) }
}

// WithEncoding names the input's encoding, such as "shift_jis" or "cp1251". Only
// a byte-order mark outranks it. An unknown label makes loading fail.
func WithEncoding(label string) Option { return func(o *options) { o.encoding = label } }

// WithMaxBytes replaces the limit of 256 MiB. Longer input gets a [*TooLargeError].
func WithMaxBytes(n int64) Option { return func(o *options) { o.maxBytes = n } }

// WithEngine has the document compile its selectors with engine, so that they may use the engine's
// custom pseudo-classes.
func WithEngine(engine *sizzle.Engine) Option { return func(o *options) { o.engine = engine } }

// WithNoscript parses the content of each noscript into elements. Without it
// that content is text, as in a browser that runs scripts. A noscript keeps its kind of
// content when it is moved or cloned into another document.
func WithNoscript() Option { return func(o *options) { o.noscript = true } }

// WithTemplates makes the content of each template a part of the page: searches, walks and
// [Selection.Text] take it as ordinary children. [Selection.CleanText] and :visible go on hiding it,
// except in a declarative shadow root or a <template for>, which browsers show. Links, forms and
// saving are unchanged.
//
// The option also opens the templates that are inserted later. A template stays open when it is
// cloned or moved. [NewDocument] says what the option does to a tree that other documents share.
func WithTemplates() Option { return func(o *options) { o.templates = true } }

// WithUntil stops loading HTML once the first element that matches selector is complete. The
// document ends with that element, and the rest of the input is not read, but for some reading
// ahead. With no match, the document is the whole page. XML is always read whole.
//
// The selector has the limits of [StreamXML]'s. The head is complete at the first tag of the body,
// since a browser adds to it until then. [WithMaxBytes] limits how far a match is looked for, and
// [Document.RenderSource] fails for a document that was cut.
//
// If the reader stalls after the match, the loader returns with a Read still in progress. Close
// the reader to end it, as [ParseResponse] does.
func WithUntil(selector string) Option { return func(o *options) { o.until = selector } }

// WithRepair makes XML load in spite of unclosed or mismatched tags, a second root, or an early end.
// Each kind of repair adds to [Document.Warnings].
func WithRepair() Option { return func(o *options) { o.repair = true } }

// WithSource keeps the input, for [Selection.Position] and [Document.RenderSource].
// [StreamXML] and [NewDocument] have no input to keep.
func WithSource() Option { return func(o *options) { o.source = true } }

// WithAttributeOrder does nothing.
//
// Deprecated: attributes always keep their source order.
func WithAttributeOrder() Option { return func(*options) {} }
