// Package htmlparse parses HTML with golang.org/x/net/html, and makes up for the
// places where that parser gives up or departs from browsers.
//
// An ordinary page is scanned once, to mark what the parser would alter or be slow on
// (marks.go, runs.go) and to bound its work (cost.go). It is then parsed whole, and the
// marks are checked as they are taken out (restore.go). A page that is too deep or too
// costly for that is parsed in pieces (package htmldeep).
package htmlparse

import (
	"bytes"
	"io"
	"slices"
	"strings"
	"sync"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/load/htmldeep"
	"github.com/go-domq/domq/internal/load/htmlscan"
)

// A Parser holds the options of a parse, and reports on it afterwards.
type Parser struct {
	Noscript bool // parse the content of noscript into elements

	warnings   []string
	scriptless bool // inside a noscript
	spent      int  // of freeWork
}

// Warnings describes where the trees parsed so far depart from a browser's.
func (p *Parser) Warnings() []string { return p.warnings }

func (p *Parser) warn(warnings ...string) {
	for _, warning := range warnings {
		if !slices.Contains(p.warnings, warning) {
			p.warnings = append(p.warnings, warning)
		}
	}
}

// Document parses a whole page. The tree holds no part of source.
func (p *Parser) Document(source string) (*html.Node, error) { return p.Fragment(source, nil) }

// Fragment parses source as innerHTML would on the element context, and returns
// a fragment that holds the nodes.
func (p *Parser) Fragment(source string, context *html.Node) (*html.Node, error) {
	if context != nil {
		context = p.standIn(context)
	}
	for c := hopeful; ; c++ {
		root, ok, err := p.parseMarked(source, context, c)
		switch {
		case err != nil && c == unmarked:
			return nil, err
		case err != nil || !ok:
		case p.Noscript && !p.scriptless:
			return root, p.expandNoscripts(root)
		default:
			return root, nil
		}
	}
}

var buffers = sync.Pool{New: func() any { return new([]byte) }}

// parseMarked reports false if the marks did not come back as they should.
func (p *Parser) parseMarked(source string, context *html.Node, c care) (root *html.Node, ok bool, err error) {
	if context != nil && (htmlscan.KindOf(context.Data) == htmlscan.RawText || htmlscan.KindOf(context.Data) == htmlscan.EscapableRawText) {
		root, err = p.parse(strings.NewReader(source), context)
		return root, true, err
	}
	buffer := buffers.Get().(*[]byte)
	m := marks{care: c, text: slices.Grow((*buffer)[:0], len(source))}
	defer func() {
		const maxKeptBuffer = 4 << 20
		if *buffer = m.text; cap(m.text) <= maxKeptBuffer {
			buffers.Put(buffer)
		}
	}()
	if c != unmarked {
		m.sign = unusedSign(source)
	}
	m.rewrite(p.scanner(source, context, c))

	// Without marks, nothing would show that the parser had given up.
	blind := m.sign == 0 && strings.Contains(dom.Lower(source), "<template")
	if excess := m.cost.Excess(len(source)); p.spent+excess <= htmlscan.FreeWork && !blind {
		p.spent += excess
		if root, err = p.parse(bytes.NewReader(m.text), context); err == nil {
			if result := m.restore(root, false); result != incomplete {
				return root, result == sound, nil
			}
		}
	}
	parse := func(r io.Reader) (*html.Node, error) { return p.parse(r, context) }
	root, warnings, err := htmldeep.Parse(p.scanner(string(m.text), context, c), context != nil, parse)
	if err != nil || m.restore(root, true) != sound {
		return nil, false, err
	}
	p.warn(warnings...)
	return root, true, nil
}

func (p *Parser) scanner(source string, context *html.Node, c care) htmlscan.Scanner {
	s := htmlscan.Scanner{Source: source, Scriptless: p.scriptless, NeverForeign: c == cautious}
	if context != nil && context.Namespace != "" && !s.NeverForeign {
		s.Foreign = 1
	}
	return s
}

// parse is one call of x/net/html.
func (p *Parser) parse(r io.Reader, context *html.Node) (*html.Node, error) {
	scripting := html.ParseOptionEnableScripting(!p.scriptless)
	if context == nil {
		return html.ParseWithOptions(r, scripting)
	}
	nodes, err := html.ParseFragmentWithOptions(r, context, scripting)
	root := dom.NewFragment()
	for _, n := range nodes {
		root.AppendChild(n)
	}
	return root, err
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
	for range htmldeep.MaxDepth { // forms do not nest, so the parser must know of one around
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
