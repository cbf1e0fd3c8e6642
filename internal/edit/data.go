package edit

import (
	"errors"
	"iter"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/dom/xmlns"
	"github.com/go-domq/domq/internal/markup/serialize"
)

// An original is what a node was called, or what it said.
type original struct {
	node            *html.Node
	data, namespace string
	atom            atom.Atom
}

func (e *Edit) setData(n *html.Node, data string) {
	if n.Parent != nil {
		e.watch(n.Parent)
	}
	e.before = append(e.before, original{n, n.Data, n.Namespace, n.DataAtom})
	n.Data = data
}

// SetValue sets the text of a text node or a comment.
func (e *Edit) SetValue(n *html.Node, text string) {
	inXML := dom.InXML(n)
	switch {
	case n.Namespace == dom.Instruction:
		e.fail(errors.New("a processing instruction has no value to set; replace it"))
	case n.Type == html.CommentNode:
		e.fail(serialize.CheckComment(text, inXML))
	case inXML:
		e.fail(serialize.CheckXMLText(text))
	}
	if e.err == nil {
		e.setData(n, text)
	}
}

// Rename gives an element another name.
func (e *Edit) Rename(n *html.Node, name string) {
	e.fail(serialize.CheckTagName(name, dom.IsXML(n)))
	if e.err != nil {
		return
	}
	namespace := n.Namespace
	if dom.IsXML(n) {
		prefix := xmlns.Prefix(name)
		namespace = xmlns.NodeNamespace(prefix, e.namespaces.Lookup(prefix, n))
	} else if namespace == "" {
		name = dom.Lower(name)
	}
	if name == n.Data {
		return
	}
	e.setData(n, name)
	n.Namespace = namespace
	if !dom.IsXML(n) {
		n.DataAtom = atom.Lookup([]byte(name))
		dom.SetParsedNoscript(n, e.Noscript)
		if dom.IsTemplate(n) {
			e.noteTemplates(n)
		}
		e.checks = append(e.checks, func() error { return serialize.CheckContent(n) })
	}
}

// Renames yields each element that was renamed, and its former name.
func (e *Edit) Renames() iter.Seq2[*html.Node, string] {
	return func(yield func(*html.Node, string) bool) {
		for _, o := range e.before {
			if dom.IsElement(o.node) && !yield(o.node, o.data) {
				return
			}
		}
	}
}
