package sizzle

import (
	"math"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/sizzle/internal/syntax"
)

// A sieve is a rough test that rules out most elements for less than a function call costs.
type sieve struct {
	names uint64 // the nameBit of each name that may match
	attrs int    // how many attributes a match has at least
}

var anyElement = sieve{names: math.MaxUint64}

// nameBit hashes a tag name, in any case, to one bit.
func nameBit(name string) uint64 {
	if name == "" {
		return 1
	}
	return 1 << ((7*uint(len(name)) + uint(name[len(name)-1]|0x20)) % 64)
}

func (s sieve) passes(n *html.Node) bool {
	return len(n.Attr) >= s.attrs && s.names&nameBit(n.Data) != 0
}

// A tagTest is a type selector. Names ignore case, except in XML.
type tagTest struct {
	name, lower string // "" for any
	namespace   syntax.Namespace
	exact       bool // case matters on all but HTML elements
	text        string
}

func (t *tagTest) matches(n *html.Node) bool {
	if t.namespace == syntax.NoNamespace && n.Namespace != dom.NoNamespace {
		return false
	}
	if n.Namespace == "" {
		return t.lower == "" || n.Data == t.lower
	}
	if t.exact {
		return n.Data == t.name
	}
	return t.name == "" || sameName(n, n.Data, t.name, t.namespace)
}

// sameName compares the name of a non-HTML element or of its attribute. In XML a name
// includes its prefix, so "link" does not match atom:link, but "*|link" does.
func sameName(n *html.Node, actual, wanted string, namespace syntax.Namespace) bool {
	if !dom.IsXML(n) {
		return dom.EqualFold(actual, wanted)
	}
	return actual == wanted || namespace == syntax.AnyNamespace && actual[strings.IndexByte(actual, ':')+1:] == wanted
}

// htmlAttr returns the value of the attribute with this lower-case name, which has no
// prefix. Unlike dom.Attr it is small enough to be inlined, which matters for id and class.
func htmlAttr(n *html.Node, name string) (value string, ok bool) {
	for i := range n.Attr {
		if n.Attr[i].Key == name {
			return n.Attr[i].Val, true
		}
	}
	return "", false
}

func idTest(id string) test {
	return func(_ *query, n *html.Node) bool {
		actual, _ := htmlAttr(n, "id")
		return actual == id
	}
}

func classTest(class string) test {
	if strings.ContainsAny(class, dom.Space) {
		return never
	}
	return func(_ *query, n *html.Node) bool {
		classes, _ := htmlAttr(n, "class")
		return len(classes) >= len(class) && dom.HasWord(classes, class)
	}
}
