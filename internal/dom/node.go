// Package dom reads a tree of html.Node as a browser's DOM would show it.
//
// Three conventions bridge the gap. A template's children are its content,
// which searches and climbs do not cross unless it is open (template.go). A document
// fragment is a document node that NewFragment has marked. An element parsed as XML has
// its namespace URI, or NoNamespace, where an HTML element has "", "svg" or "math".
//
// Names are read from Node.Data and never from Node.DataAtom, which hand-built
// and renamed nodes leave unset or stale. Nothing here recurses, so a tree may
// be of any depth.
package dom

import (
	"slices"

	"golang.org/x/net/html"
)

// Values of Node.Namespace.
const (
	SVG         = "svg"
	MathML      = "math"
	NoNamespace = "xml"
	XHTML       = "http://www.w3.org/1999/xhtml"
	Instruction = "instruction" // on a comment that stands for <?…?> in XML
	CDATA       = "cdata"       // on text that was a CDATA section
)

// XMLVersion is an attribute of a document node whose source had an XML declaration.
// Its other one is "standalone".
const XMLVersion = "version"

const (
	fragmentName   = "#document-fragment"
	standaloneName = "#document-piece"
)

// NewStandalone returns a document that may hold text and any number of elements.
func NewStandalone() *html.Node { return &html.Node{Type: html.DocumentNode, Data: standaloneName} }

// IsStandalone reports whether NewStandalone made n.
func IsStandalone(n *html.Node) bool {
	return n != nil && n.Type == html.DocumentNode && n.Data == standaloneName
}

// NewFragment returns a parent for nodes that belong to no document.
func NewFragment() *html.Node { return &html.Node{Type: html.DocumentNode, Data: fragmentName} }

// NewText returns a text node.
func NewText(text string) *html.Node { return &html.Node{Type: html.TextNode, Data: text} }

// IsDocument reports whether n is a document, and not a fragment.
func IsDocument(n *html.Node) bool {
	return n != nil && n.Type == html.DocumentNode && n.Data != fragmentName
}

// IsElement reports whether n is an element.
func IsElement(n *html.Node) bool { return n != nil && n.Type == html.ElementNode }

// IsXML reports whether n was parsed as XML.
func IsXML(n *html.Node) bool {
	return n.Namespace != "" && n.Namespace != SVG && n.Namespace != MathML
}

// InXML is IsXML for any node: text and comments go by their parent.
func InXML(n *html.Node) bool {
	if n.Type != html.ElementNode && n.Parent != nil {
		n = n.Parent
	}
	return IsXML(n)
}

// Tag returns the name of an HTML or XHTML element, and "" for any other node.
func Tag(n *html.Node) string {
	if IsElement(n) && (n.Namespace == "" || n.Namespace == XHTML) {
		return n.Data
	}
	return ""
}

// IsVoid reports whether an HTML element of this name has no end tag.
func IsVoid(tag string) bool {
	switch tag {
	case "area", "base", "basefont", "bgsound", "br", "col", "embed", "frame", "hr", "img", "input",
		"keygen", "link", "meta", "param", "source", "track", "wbr":
		return true
	}
	return false
}

// DropsFirstNewline reports whether the parser drops a line end straight after this start tag.
func DropsFirstNewline(tag string) bool { return tag == "pre" || tag == "textarea" || tag == "listing" }

// HoldsHTML reports whether the HTML parser reads tags inside the element n as
// HTML, rather than as SVG or MathML.
func HoldsHTML(n *html.Node) bool {
	switch n.Namespace {
	case SVG:
		return EqualFold(n.Data, "foreignObject") || n.Data == "desc" || n.Data == "title"
	case MathML:
		if n.Data == "annotation-xml" {
			encoding := Lower(AttrValue(n, "encoding"))
			return encoding == "text/html" || encoding == "application/xhtml+xml"
		}
		return slices.Contains([]string{"mi", "mo", "mn", "ms", "mtext"}, n.Data)
	}
	return true
}

// Detach takes n out of its parent, if it has one.
func Detach(n *html.Node) {
	if n.Parent != nil {
		n.Parent.RemoveChild(n)
	}
}

// MoveChildren moves all children of from into parent, ahead of the child
// before or, if that is nil, to the end.
func MoveChildren(from, parent, before *html.Node) {
	for n := from.FirstChild; n != nil; n = from.FirstChild {
		from.RemoveChild(n)
		parent.InsertBefore(n, before)
	}
}

// Empty detaches all children of n.
func Empty(n *html.Node) {
	for n.FirstChild != nil {
		n.RemoveChild(n.FirstChild)
	}
}

// Clone returns a deep copy of root that has no parent. Each node is allocated by itself,
// or one that moved to another document would keep all the others alive.
func Clone(root *html.Node) *html.Node {
	top := cloneNode(root)
	parent := top // of the next copy
	for n := root.FirstChild; n != nil; {
		clone := cloneNode(n)
		parent.AppendChild(clone)
		if n.FirstChild != nil {
			n, parent = n.FirstChild, clone
			continue
		}
		for n.NextSibling == nil && n.Parent != root {
			n, parent = n.Parent, parent.Parent
		}
		n = n.NextSibling
	}
	return top
}

func cloneNode(n *html.Node) *html.Node {
	clone := &html.Node{Type: n.Type, DataAtom: n.DataAtom, Data: n.Data, Namespace: n.Namespace}
	if len(n.Attr) > 0 {
		clone.Attr = make([]html.Attribute, len(n.Attr))
		copy(clone.Attr, n.Attr)
	}
	if IsParsedNoscript(n) {
		SetParsedNoscript(clone, true)
	}
	if IsTemplate(n) && !IsClosed(n) {
		Open(clone)
	}
	return clone
}

// A List is the nodes of a selection. domq.Selection embeds one, which lets [First] read it.
type List []*html.Node

func (l List) list() List { return l }

// A Selection is a *domq.Selection, which cannot be named here.
type Selection interface{ list() List }

// First returns the first node of a selection that has one. It is for packages that
// only read: the public ways to a node turn the document's index off.
func First(selection Selection) *html.Node { return selection.list()[0] }
