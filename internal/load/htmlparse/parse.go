// Package htmlparse parses HTML with golang.org/x/net/html, and makes up for the
// places where that parser gives up or departs from browsers.
package htmlparse

import (
	"io"
	"regexp"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/go-domq/domq/internal/dom"
)

// A Parser holds the options of a parse, and reports on it afterwards.
type Parser struct {
	Noscript       bool // parse the content of noscript into elements
	AttributeOrder bool // undo the sorting of formatting elements' attributes
	Flattened      bool // set if more than MaxDepth elements were open at once

	scriptless bool // inside a noscript
}

// Document parses a whole page.
func (p *Parser) Document(source string) (*html.Node, error) { return p.Fragment(source, nil) }

// Fragment parses source as innerHTML would on the element context, and returns
// a fragment that holds the nodes.
func (p *Parser) Fragment(source string, context *html.Node) (*html.Node, error) {
	root, err := p.parse(source, context)
	if err != nil || endsInForeignContent(root) && strings.Contains(dom.Lower(source), "<template") {
		p.Flattened = p.Flattened || err != nil
		if root, err = p.parseInPieces(source, context); err != nil {
			return nil, err
		}
		p.Flattened = flatten(root) || p.Flattened
	}
	restoreComments(root, source)
	if p.AttributeOrder {
		restoreAttributeOrder(root, source)
	}
	if p.Noscript && !p.scriptless {
		return root, p.expandNoscripts(root)
	}
	return root, nil
}

// endsInForeignContent is the sign that x/net/html may have met a template in
// SVG or MathML, after which it drops the rest of its input.
func endsInForeignContent(n *html.Node) bool {
	for ; n != nil; n = n.LastChild {
		if n.Namespace != "" {
			return true
		}
	}
	return false
}

// parse is one call of x/net/html.
func (p *Parser) parse(source string, context *html.Node) (*html.Node, error) {
	scripting := html.ParseOptionEnableScripting(!p.scriptless)
	if context == nil {
		return html.ParseWithOptions(withLowerCaseDoctype(source), scripting)
	}
	nodes, err := html.ParseFragmentWithOptions(strings.NewReader(source), p.standIn(context), scripting)
	root := dom.NewFragment()
	for _, n := range nodes {
		root.AppendChild(n)
	}
	return root, err
}

var upperCaseDoctype = regexp.MustCompile(`^\s*<!(?i:doctype)\s+HTML`)

// withLowerCaseDoctype keeps x/net/html from taking <!DOCTYPE HTML> for quirks
// mode, in which a table does not end a paragraph.
func withLowerCaseDoctype(source string) io.Reader {
	start := upperCaseDoctype.FindString(source[:min(len(source), 256)])
	return io.MultiReader(strings.NewReader(dom.Lower(start)), strings.NewReader(source[len(start):]))
}

// standIn returns an element that parses content as context would, and that
// x/net/html accepts.
func (p *Parser) standIn(context *html.Node) *html.Node {
	name, namespace := context.Data, ""
	switch {
	case !dom.HoldsHTML(context):
		name, namespace = context.Namespace, context.Namespace
	case context.Namespace != "" || name == "head" || name == "noscript" && p.Noscript || !dom.IsElement(context):
		name = "div"
	}
	n := Element(name)
	n.Namespace = namespace
	for range MaxDepth { // forms do not nest, so the parser must know of one around
		if dom.Tag(context) == "form" {
			n.Parent = Element("form")
		}
		if context = context.Parent; context == nil {
			break
		}
	}
	return n
}

// Element returns an empty HTML element.
func Element(name string) *html.Node {
	return &html.Node{Type: html.ElementNode, Data: name, DataAtom: atom.Lookup([]byte(name))}
}

// expandNoscripts parses each noscript apart. Turning scripting off for the
// whole page would let an img in the head's noscript end the head.
func (p *Parser) expandNoscripts(root *html.Node) error {
	p.scriptless = true
	defer func() { p.scriptless = false }()
	for w := dom.Walk(root); w.Next(); {
		if n := w.Node; !w.Leaving && dom.Tag(n) == "noscript" {
			content, err := p.Fragment(dom.OwnText(n), Element("div"))
			if err != nil {
				return err
			}
			dom.Empty(n)
			dom.MoveChildren(content, n, nil)
			w.Skip()
		}
	}
	return nil
}
