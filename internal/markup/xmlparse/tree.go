package xmlparse

import (
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom/xmlns"
)

// A tree is the nodes made so far.
type tree struct {
	root, open *html.Node
	top        *html.Node    // the root element
	floor      *html.Node    // what no end tag may close: root, or the parent of an entity
	newest     *html.Node    // for Trace
	context    *html.Node    // of a fragment
	around     *xmlns.Reader // finds what is declared there
	text       []byte        // not yet in a node

	names      map[string]*sharedName
	rebindings int                 // how often a prefix has changed its meaning, from 1
	namespaces map[string][]string // by prefix, innermost last
	openNames  map[string]int      // counted from the first mismatch on
	spare      []html.Node
	stream     *stream
}

type sharedName struct {
	text       string
	namespace  string // of an element of this name
	resolvedAt int    // the rebindings when that was found

	isChildOfRoot bool // the root element has had a child of this name
}

// intern returns a copy of name that equal names share. No string in the tree is a
// part of the source, which is only borrowed.
func (t *tree) intern(name string) *sharedName {
	const maxNames = 4096
	shared, ok := t.names[name]
	if !ok {
		shared = &sharedName{text: strings.Clone(name)}
		if len(t.names) < maxNames {
			t.names[shared.text] = shared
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
	n := t.newNode()
	n.Type, n.Namespace, n.Data = kind, namespace, data
	if kind == html.ElementNode || t.keepsContent() {
		t.open.AppendChild(n)
	}
	return n
}

const nodesAtOnce = 64

// newNode allocates several at once. Those live and die together, so in a stream they
// all belong to one match.
func (t *tree) newNode() *html.Node {
	switch {
	case len(t.spare) > 0:
	case t.stream == nil:
		t.spare = make([]html.Node, nodesAtOnce)
	case t.stream.held != nil:
		t.spare = make([]html.Node, t.stream.nextBatch())
	default:
		return new(html.Node)
	}
	n := &t.spare[0]
	t.spare = t.spare[1:]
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

func (p *parser) push(name *sharedName, attrs []html.Attribute) {
	n := p.add(html.ElementNode, "", name.text)
	n.Attr = attrs
	if p.isOutside() {
		p.top = n
	} else if p.open == p.top {
		name.isChildOfRoot = true
	}
	p.enter(n)
	if name.resolvedAt != p.rebindings {
		name.namespace, name.resolvedAt = p.resolve(name.text), p.rebindings
	}
	n.Namespace = name.namespace
	if p.stream != nil {
		p.afterStart(n)
	}
}

func (t *tree) enter(n *html.Node) {
	for _, a := range n.Attr {
		if prefix, ok := xmlns.DeclaredPrefix(a.Key); ok {
			t.namespaces[prefix] = append(t.namespaces[prefix], a.Val)
			t.rebindings++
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
		if prefix, ok := xmlns.DeclaredPrefix(a.Key); ok {
			p.rebindings++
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

// resolve returns the Node.Namespace for a name.
func (t *tree) resolve(name string) string {
	prefix, uri := xmlns.Prefix(name), ""
	if uris := t.namespaces[prefix]; len(uris) > 0 {
		uri = uris[len(uris)-1]
	} else if t.context != nil {
		uri = t.around.Lookup(prefix, t.context)
		t.namespaces[prefix] = []string{uri}
	}
	return xmlns.NodeNamespace(prefix, uri)
}
