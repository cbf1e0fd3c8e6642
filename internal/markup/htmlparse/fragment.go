package htmlparse

import (
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/markup/htmldeep"
	"github.com/go-domq/domq/internal/markup/htmlscan"
)

// Element returns an empty HTML element.
func Element(name string) *html.Node {
	return &html.Node{Type: html.ElementNode, Data: name, DataAtom: atom.Lookup([]byte(name))}
}

// Fragment parses source as innerHTML would on the element context, and returns
// a fragment that holds the nodes.
func (p *Parser) Fragment(source string, context *html.Node) (*html.Node, error) {
	context = p.standIn(context)
	if kind := htmlscan.KindOf(context.Data); kind.HoldsText() {
		if kind == htmlscan.EscapableRawText { // the parser would let </textarea> end the text; no browser does
			source = strings.ReplaceAll(source, "<", "&lt;")
		}
		return callParser(strings.NewReader(source), context, p.inNoscript)
	}
	p.isInnerHTML = true
	defer func() { p.isInnerHTML = false }()
	return p.parse(source, context)
}

// standIn returns an element that parses content as context would. The parser refuses a
// context that was renamed or is no element, and drops most content in a head.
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
	// Forms do not nest, so the parser must know of one around the context.
	for depth := 0; context != nil && depth < htmldeep.MaxDepth; depth++ {
		if dom.Tag(context) == "form" {
			n.Parent = Element("form")
		}
		context = context.Parent
	}
	return n
}

// Standalone parses markup that has no context, into a document made by dom.NewStandalone.
func (p *Parser) Standalone(source string) (*html.Node, error) {
	context, isPage := contextFor(source)
	fragment, err := p.parse(source, Element(context))
	if err != nil {
		return nil, err
	}
	if isPage {
		p.warn("a fragment has no doctype and no html, head or body tags, so those were dropped; Parse reads a whole page")
	}
	root := dom.NewStandalone()
	dom.MoveChildren(fragment, root, nil)
	return root, nil
}

// NeedsTable reports whether Standalone reads source as parts of a table.
func NeedsTable(source string) bool {
	context, _ := contextFor(source)
	return context != tableContexts[noTablePart]
}

// A tableLevel is where a part of a table can stand, from the inside out.
type tableLevel int

const (
	noTablePart tableLevel = iota
	inColumnGroup
	inRow
	inSection
	inTable
)

var tableContexts = [...]string{noTablePart: "div", inColumnGroup: "colgroup", inRow: "tr", inSection: "tbody", inTable: "table"}

func tableLevelOf(name string) tableLevel {
	switch name {
	case "col":
		return inColumnGroup
	case "td", "th":
		return inRow
	case "tr":
		return inSection
	case "caption", "colgroup", "tbody", "tfoot", "thead":
		return inTable
	}
	return noTablePart
}

// contextFor names the element inside which the parser keeps the most of source: in a
// div, it would drop the tags of "<td>a<td>b". It also reports the tags of a whole page.
func contextFor(source string) (name string, isPage bool) {
	level := noTablePart
	nested := 0 // open tables and templates, whose parts need no context
	var sawContent, sawCol bool
	for s := (htmlscan.Scanner{Source: source}); s.Next(); {
		switch part := tableLevelOf(s.Name); {
		case s.Kind == htmlscan.Doctype, s.Foreign == 0 && (s.Kind == htmlscan.Merged || s.Name == "head"):
			isPage = true
		case s.IsEnd && (s.Name == "table" || s.Name == "template"):
			nested = max(nested-1, 0)
		case s.Name == "table" || s.Name == "template":
			nested++
			sawContent = sawContent || s.Name == "table"
		case s.IsEnd || nested > 0 || s.Name == "":
		case part != noTablePart && (level != noTablePart || !sawContent):
			level = max(level, part)
			sawCol = sawCol || s.Name == "col"
		case s.Kind != htmlscan.RawText && s.Name != "link" && s.Name != "meta":
			sawContent = true
		}
	}
	if sawCol && (level > inColumnGroup || sawContent) { // a colgroup would keep nothing but the col
		level = inTable
	}
	return tableContexts[level], isPage
}
