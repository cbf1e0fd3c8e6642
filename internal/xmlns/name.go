package xmlns

import (
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

// Prefix returns what stands before the colon of a name, or "".
func Prefix(name string) string { return name[:max(strings.IndexByte(name, ':'), 0)] }

// DeclaredPrefix reports whether an attribute of this name declares a prefix, and which.
func DeclaredPrefix(attribute string) (prefix string, ok bool) {
	if attribute == "xmlns" {
		return "", true
	}
	prefix, ok = strings.CutPrefix(attribute, "xmlns:")
	return prefix, ok && prefix != ""
}

// Lookup returns the URI that a prefix stands for in n, or "". The prefix "" is the default.
func Lookup(prefix string, n *html.Node) string {
	declaration := strings.TrimSuffix("xmlns:"+prefix, ":")
	for ; n != nil; n = n.Parent {
		if uri, ok := dom.Attr(n, declaration); ok {
			return uri
		}
		if prefix == "" && dom.IsElement(n) && Prefix(n.Data) == "" {
			return strings.TrimPrefix(n.Namespace, dom.NoNamespace)
		}
	}
	return ""
}

// NodeNamespace returns the Node.Namespace of an element whose prefix stands for uri. Feeds
// often leave a prefix undeclared, so that is no error.
func NodeNamespace(prefix, uri string) string {
	switch {
	case uri == "" && prefix == "":
		return dom.NoNamespace
	case uri == "", uri == dom.SVG, uri == dom.MathML, uri == dom.NoNamespace:
		return "xmlns:" + uri // anything that is not one of the special values
	}
	return uri
}
