package domqutil

import (
	"golang.org/x/net/html"

	"github.com/go-domq/domq"
)

// Wrap is s.Wrap(wrapper), except that it takes the wrapper's first node even if that is no element, and refuses nothing.
func Wrap(s, wrapper *domq.Selection) *domq.Selection {
	for _, n := range s.Nodes() {
		wrapNodes([]*html.Node{n}, wrapper.First().Nodes())
	}
	return s
}

// WrapAll is s.WrapAll(wrapper), with the rules of Wrap.
func WrapAll(s, wrapper *domq.Selection) *domq.Selection {
	wrapNodes(s.Nodes(), wrapper.First().Nodes())
	return s
}

// WrapInner is s.WrapInner(wrapper), with the rules of Wrap.
func WrapInner(s, wrapper *domq.Selection) *domq.Selection {
	for _, each := range s.All() {
		wrapContents(each, wrapper.First().Nodes())
	}
	return s
}

// WrapHTML is s.Wrap(domq.HTML(markup)), with the rules of Wrap. The markup is parsed by the rules of each node's parent.
func WrapHTML(s *domq.Selection, markup string) *domq.Selection {
	parse := markupParser(markup)
	for _, n := range s.Nodes() {
		wrapNodes([]*html.Node{n}, parse(orPlainElement(n, n.Parent)))
	}
	return s
}

// WrapAllHTML is s.WrapAll(domq.HTML(markup)), with the rules of Wrap. The markup is parsed by the rules of the first node.
func WrapAllHTML(s *domq.Selection, markup string) *domq.Selection {
	if first := s.Node(0); first != nil {
		wrapNodes(s.Nodes(), markupParser(markup)(orPlainElement(first, first)))
	}
	return s
}

// WrapInnerHTML is s.WrapInner(domq.HTML(markup)), with the rules of Wrap. The markup is parsed by the rules of each node.
func WrapInnerHTML(s *domq.Selection, markup string) *domq.Selection {
	parse := markupParser(markup)
	for _, each := range s.All() {
		wrapContents(each, parse(each.Node(0)))
	}
	return s
}

// orPlainElement returns context or, if n has no parent, an element that has no rules of its own.
func orPlainElement(n, context *html.Node) *html.Node {
	if n.Parent == nil {
		return &html.Node{Type: html.ElementNode}
	}
	return context
}

func wrapContents(s *domq.Selection, wrappers []*html.Node) {
	if contents := s.Contents(); contents.Exists() {
		wrapNodes(contents.Nodes(), wrappers)
	} else if len(wrappers) > 0 {
		s.Node(0).AppendChild(deepCopy(wrappers[0]))
	}
}

// wrapNodes puts a copy of the first wrapper where the first node is, and moves the nodes into its innermost first element.
func wrapNodes(nodes, wrappers []*html.Node) {
	if len(nodes) == 0 || len(wrappers) == 0 {
		return
	}
	inner := deepCopy(wrappers[0])
	if parent := nodes[0].Parent; parent != nil {
		parent.InsertBefore(inner, nodes[0])
	}
	for child := inner.FirstChild; child != nil; {
		if child.Type == html.ElementNode {
			inner, child = child, child.FirstChild
		} else {
			child = child.NextSibling
		}
	}
	atEnd.put(inner, nodes, detach)
}
