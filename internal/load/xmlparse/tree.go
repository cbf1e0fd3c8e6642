package xmlparse

import (
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

// A tree is the nodes made so far.
type tree struct {
	root, open *html.Node
	top        *html.Node // the root element
	floor      *html.Node // what no end tag may close: root, or the parent of an entity
	newest     *html.Node // for Trace
	context    *html.Node // of a fragment
	text       []byte     // not yet in a node

	names      map[string]string
	namespaces map[string][]string // by prefix, innermost last
	openNames  map[string]int      // counted from the first mismatch on
	spare      []html.Node
	stream     *stream
}

func newTree(root *html.Node) tree {
	return tree{root: root, open: root, floor: root, names: map[string]string{}, namespaces: map[string][]string{}}
}

// intern returns a copy of name that equal names share. No string in the tree is a
// part of the source, or one kept value would keep all of that alive.
func (t *tree) intern(name string) string {
	const maxNames = 4096
	shared, ok := t.names[name]
	if !ok {
		if shared = strings.Clone(name); len(t.names) < maxNames {
			t.names[shared] = shared
		}
	}
	return shared
}

// add appends a node to the open element, after any text before it.
func (t *tree) add(kind html.NodeType, namespace, data string) *html.Node {
	t.flushText()
	t.newest = t.appendNode(kind, namespace, data)
	return t.newest
}

func (t *tree) appendNode(kind html.NodeType, namespace, data string) *html.Node {
	const nodesAtOnce = 64
	switch {
	case t.stream != nil: // which must be able to forget each node
		t.spare = make([]html.Node, 1)
	case len(t.spare) == 0:
		t.spare = make([]html.Node, nodesAtOnce)
	}
	n := &t.spare[0]
	t.spare = t.spare[1:]
	n.Type, n.Namespace, n.Data = kind, namespace, data
	if kind == html.ElementNode || t.keepsContent() {
		t.open.AppendChild(n)
	}
	return n
}

func (t *tree) keepsContent() bool { return t.stream == nil || t.stream.held != nil }

func (t *tree) flushText() {
	if len(t.text) > 0 && t.keepsContent() {
		t.appendNode(html.TextNode, "", textOf(t.text))
	}
	t.text = t.text[:0]
}

// textOf saves memory on indentation, which is half the text nodes of most files.
func textOf(text []byte) string {
	const spaces, tabs = "\n                                ", "\n\t\t\t\t\t\t\t\t\t\t\t\t\t\t\t\t"
	for _, indent := range [...]string{spaces, tabs} {
		if len(text) <= len(indent) && string(text) == indent[:len(text)] {
			return indent[:len(text)]
		}
	}
	return string(text)
}

func (p *parser) push(name string, attrs []html.Attribute) {
	n := p.add(html.ElementNode, "", name)
	n.Attr = attrs
	if p.isOutside() {
		p.top = n
	}
	p.enter(n)
	n.Namespace = p.resolve(name)
	if p.stream != nil {
		p.afterStart(n)
	}
}

func (t *tree) enter(n *html.Node) {
	for _, a := range n.Attr {
		if prefix, ok := declaredPrefix(a.Key); ok {
			t.namespaces[prefix] = append(t.namespaces[prefix], a.Val)
		}
	}
	if t.open = n; t.openNames != nil {
		t.openNames[n.Data]++
	}
}

func (p *parser) pop() error {
	p.flushText()
	n := p.open
	for _, a := range n.Attr {
		if prefix, ok := declaredPrefix(a.Key); ok {
			if uris := p.namespaces[prefix]; len(uris) > 1 {
				p.namespaces[prefix] = uris[:len(uris)-1]
			} else {
				delete(p.namespaces, prefix)
			}
		}
	}
	if p.open = n.Parent; p.openNames != nil {
		if p.openNames[n.Data]--; p.openNames[n.Data] == 0 {
			delete(p.openNames, n.Data)
		}
	}
	if p.stream != nil {
		return p.afterEnd(n)
	}
	return nil
}

func declaredPrefix(attribute string) (prefix string, ok bool) {
	if attribute == "xmlns" {
		return "", true
	}
	prefix, ok = strings.CutPrefix(attribute, "xmlns:")
	return prefix, ok && prefix != ""
}

// resolve returns the Node.Namespace for a name. Feeds often leave a prefix
// undeclared, so that is no error.
func (t *tree) resolve(name string) string {
	prefix, uri := name[:max(strings.IndexByte(name, ':'), 0)], ""
	if uris := t.namespaces[prefix]; len(uris) > 0 {
		uri = uris[len(uris)-1]
	} else if t.context != nil {
		uri = declaredAround(t.context, strings.TrimSuffix("xmlns:"+prefix, ":"))
		t.namespaces[prefix] = []string{uri}
	}
	switch {
	case uri == "" && prefix == "":
		return dom.NoNamespace
	case uri == "", uri == dom.SVG, uri == dom.MathML, uri == dom.NoNamespace:
		return "xmlns:" + uri // anything that is not one of the special values
	}
	return uri
}

// Namespace returns the Node.Namespace that the element n would have under another name.
func Namespace(name string, n *html.Node) string {
	t := newTree(nil)
	t.context = n
	return t.resolve(name)
}

func declaredAround(n *html.Node, attribute string) string {
	for ; n != nil; n = n.Parent {
		if uri, ok := dom.Attr(n, attribute); ok {
			return uri
		}
		if attribute == "xmlns" && dom.IsElement(n) && !strings.Contains(n.Data, ":") {
			return strings.TrimPrefix(n.Namespace, dom.NoNamespace)
		}
	}
	return ""
}
