// Package domqutil has what goquery does and no single call of domq does. The command
// fromgoquery copies it into a module that needs it, where it is yours to edit or delete.
package domqutil

import (
	"io"
	"math"
	"net/http"
	"net/url"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/sizzle"
)

// ToEnd is an end for Slice that lies beyond every selection.
const ToEnd = math.MaxInt

// InnerHTML is s.HTML() in the spelling of x/net/html, which writes <br/> for <br>.
func InnerHTML(s *domq.Selection) (string, error) {
	var markup strings.Builder
	for _, child := range s.First().Contents().Nodes() {
		if err := html.Render(&markup, child); err != nil {
			return "", err
		}
	}
	return markup.String(), nil
}

// InnerHTMLFunc returns a function that calls InnerHTML with s.
func InnerHTMLFunc(s *domq.Selection) func() (string, error) {
	return func() (string, error) { return InnerHTML(s) }
}

// OuterHTML is s.OuterHTML() in the spelling of x/net/html, which writes <br/> for <br>.
func OuterHTML(s *domq.Selection) (string, error) {
	var markup strings.Builder
	err := RenderHTML(&markup, s)
	return markup.String(), err
}

// RenderHTML writes the first node of s, if there is one.
func RenderHTML(w io.Writer, s *domq.Selection) error {
	if !s.Exists() {
		return nil
	}
	return html.Render(w, s.Node(0))
}

// EachWithBreak calls f for each node of s until f returns false.
func EachWithBreak(s *domq.Selection, f func(int, *domq.Selection) bool) *domq.Selection {
	s.IsFunc(func(i int, each *domq.Selection) bool { return !f(i, each) })
	return s
}

// NotKeepingText is s.Not(selector), except that it keeps text and comments.
func NotKeepingText(s *domq.Selection, selector string) *domq.Selection {
	return s.NotSelection(s.Filter(selector))
}

// AddLast selects the nodes of s and then those of other. s.AddSelection(other) would sort them.
func AddLast(s, other *domq.Selection) *domq.Selection {
	return domq.FromNodes(append(s.Nodes(), other.Nodes()...)...)
}

// WithMatches calls edit with s and with what selector finds in the whole document, and returns s.
func WithMatches(s *domq.Selection, selector string, edit func(s, matches *domq.Selection)) *domq.Selection {
	edit(s, s.Slice(0, 0).Add(selector))
	return s
}

// FetchDocument downloads and parses a page, whatever its status code.
func FetchDocument(address string) (*domq.Document, error) {
	response, err := http.Get(address)
	if err != nil {
		return nil, err
	}
	return domq.ParseResponse(response)
}

// Parse is domq.Parse without its options, for use as a value.
func Parse(r io.Reader) (*domq.Document, error) { return domq.Parse(r) }

// ParseWithOptions parses UTF-8 with the options of x/net/html.
func ParseWithOptions(r io.Reader, options ...html.ParseOption) (*domq.Document, error) {
	root, err := html.ParseWithOptions(r, options...)
	if err != nil {
		return nil, err
	}
	return domq.NewDocument(root), nil
}

// CloneDocument returns a deep copy of doc, with the same URL.
func CloneDocument(doc *domq.Document) *domq.Document {
	return domq.NewDocument(doc.Clone().Node(0), domq.WithURL(doc.URL()))
}

// SetURL gives doc another address. Selections that were made before keep the old one.
func SetURL(doc *domq.Document, address *url.URL) {
	*doc = *domq.NewDocument(doc.Node(0), domq.WithURL(address))
}

// URLSetter returns a function that calls SetURL with a result of url.Parse, and passes the error on.
func URLSetter(doc *domq.Document) func(*url.URL, error) error {
	return func(address *url.URL, err error) error {
		SetURL(doc, address)
		return err
	}
}

// FirstMatch returns a selector for the first element that selector finds.
func FirstMatch(selector string) string { return ":is(" + selector + "):first" }

// CheckSelector returns selector, and an error if it does not compile.
func CheckSelector(selector string) (string, error) {
	_, err := sizzle.Compile(selector)
	return selector, err
}

// TextOptions say which text nodes JoinText takes, and what it puts between them.
type TextOptions struct {
	Separator string
	Trim      bool // trim each text, and leave out the blank ones
	Keep      func(*html.Node) bool
}

// JoinText joins the text nodes in and below s. The options may be nil.
func JoinText(s *domq.Selection, options *TextOptions) string {
	if options == nil {
		return s.Text()
	}
	var texts []string
	for _, each := range s.All() {
		n := each.Node(0)
		text := JoinText(each.Contents(), options)
		if n.Type == html.TextNode && (options.Keep == nil || options.Keep(n)) {
			text = n.Data
		}
		if options.Trim {
			text = strings.TrimSpace(text)
		}
		if text != "" {
			texts = append(texts, text)
		}
	}
	return strings.Join(texts, options.Separator)
}
