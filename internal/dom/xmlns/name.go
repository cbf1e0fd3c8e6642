package xmlns

import (
	"iter"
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

func isDeclaration(a html.Attribute) bool {
	_, ok := DeclaredPrefix(dom.AttrName(&a))
	return ok
}

// declaredBy yields the prefixes that n declares, and their URIs.
func declaredBy(n *html.Node) iter.Seq2[string, string] {
	return func(yield func(prefix, uri string) bool) {
		for i := range n.Attr {
			if prefix, ok := DeclaredPrefix(dom.AttrName(&n.Attr[i])); ok && !yield(prefix, n.Attr[i].Val) {
				return
			}
		}
	}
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
