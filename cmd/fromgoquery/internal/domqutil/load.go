// Package domqutil gives goquery's answers where domq's own would differ. The command fromgoquery
// has copied here the functions that this module uses. They are yours to edit or delete.
//
// To take up domq's rules, delete a line of keep, or replace a call by the method that its comment
// names, and run your tests. docs/goquery.md in domq says what each step changes.
package domqutil

import (
	"errors"
	"io"
	"math"
	"net/http"
	"net/url"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/sizzle"
)

// keep has one line for each behaviour of goquery that every document keeps.
var keep = oldBehaviours{
	bytesAsTheyAre: true, // domq finds the encoding, unpacks gzip, refuses an image, and wraps a reader's error
	cascadiaRules:  true, // in domq "tr td" finds nothing from a row, and :contains minds case
	templates:      true, // domq does not search the content of a template
	anySize:        true, // domq refuses a page of more than 256 MiB
}

type oldBehaviours struct{ bytesAsTheyAre, cascadiaRules, templates, anySize bool }

var cascadiaEngine = sizzle.NewEngine(sizzle.WithCascadiaRules())

// loadOptions returns the options of every document. The address may be nil.
func loadOptions(address *url.URL) []domq.Option {
	options := []domq.Option{domq.WithURL(address)}
	if keep.cascadiaRules {
		options = append(options, domq.WithEngine(cascadiaEngine))
	}
	if keep.templates {
		options = append(options, domq.WithTemplates())
	}
	if keep.anySize {
		options = append(options, domq.WithMaxBytes(math.MaxInt64))
	}
	return options
}

// NewDocumentFromReader is domq.Parse, with the behaviours in keep.
func NewDocumentFromReader(r io.Reader) (*domq.Document, error) { return loadReader(r, nil) }

// NewDocumentFromString is domq.ParseString, with the behaviours in keep.
func NewDocumentFromString(page string) (*domq.Document, error) { return loadString(page, nil) }

// NewDocumentFromResponse is domq.ParseResponse, with the behaviours in keep.
func NewDocumentFromResponse(response *http.Response) (*domq.Document, error) {
	if response == nil {
		return nil, errors.New("the response is nil")
	}
	defer func() { _ = response.Body.Close() }()
	switch {
	case response.Request == nil:
		return nil, errors.New("the response has no request")
	case keep.bytesAsTheyAre:
		return loadReader(response.Body, response.Request.URL)
	}
	return domq.ParseResponse(response, loadOptions(response.Request.URL)...)
}

// NewDocument downloads and parses a page, whatever its status code.
func NewDocument(address string) (*domq.Document, error) {
	response, err := http.Get(address)
	if err != nil {
		return nil, err
	}
	return NewDocumentFromResponse(response)
}

func loadReader(r io.Reader, address *url.URL) (*domq.Document, error) {
	if !keep.bytesAsTheyAre {
		return domq.Parse(r, loadOptions(address)...)
	}
	var page strings.Builder
	if _, err := io.Copy(&page, r); err != nil {
		return nil, err
	}
	return loadString(page.String(), address)
}

func loadString(page string, address *url.URL) (*domq.Document, error) {
	const byteOrderMark, gzipSignature = "\uFEFF", "\x1f\x8b" // ParseString drops the one, and unpacks after the other
	if keep.bytesAsTheyAre && (strings.HasPrefix(page, byteOrderMark) || strings.HasPrefix(page, gzipSignature)) {
		return loadTree(strings.NewReader(page), address)
	}
	return domq.ParseString(page, loadOptions(address)...)
}

// NewDocumentFromReaderWithOptions parses UTF-8 with options of x/net/html. To turn scripting off, domq has WithNoscript.
func NewDocumentFromReaderWithOptions(r io.Reader, options ...html.ParseOption) (*domq.Document, error) {
	return loadTree(r, nil, options...)
}

func loadTree(r io.Reader, address *url.URL, options ...html.ParseOption) (*domq.Document, error) {
	root, err := html.ParseWithOptions(r, options...)
	if err != nil {
		return nil, err
	}
	return domq.NewDocument(root, loadOptions(address)...), nil
}

// NewDocumentFromNode is domq.NewDocument, with the behaviours in keep.
func NewDocumentFromNode(root *html.Node) *domq.Document {
	return domq.NewDocument(root, loadOptions(nil)...)
}

// FromNodes is domq.FromNodes, with the behaviours in keep.
func FromNodes(nodes ...*html.Node) *domq.Selection {
	if len(nodes) == 1 && nodes[0] != nil { // the usual case, at a fraction of the cost
		return NewDocumentFromNode(nodes[0]).Selection
	}
	start := new(domq.Selection)
	for _, n := range nodes {
		if n != nil { // each may be of another tree, whose templates are to be searched too
			start = NewDocumentFromNode(n).Slice(0, 0)
		}
	}
	return stepAfter(new(domq.Selection), stepTo(start, nodes))
}

// CopyDocument returns a deep copy of doc, with the same URL.
func CopyDocument(doc *domq.Document) *domq.Document {
	return domq.NewDocument(doc.Clone().Node(0), loadOptions(doc.URL())...)
}

// SetDocumentURL gives doc another address. Selections that were made before keep the old one.
// domq takes the address when it loads, by WithURL.
func SetDocumentURL(doc *domq.Document, address *url.URL) {
	*doc = *domq.NewDocument(doc.Node(0), loadOptions(address)...)
}

// DocumentURLSetter returns a function that calls SetDocumentURL with a result of url.Parse, and passes the error on.
func DocumentURLSetter(doc *domq.Document) func(*url.URL, error) error {
	return func(address *url.URL, err error) error {
		SetDocumentURL(doc, address)
		return err
	}
}
