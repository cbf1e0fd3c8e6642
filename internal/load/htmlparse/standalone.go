package htmlparse

import (
	"slices"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/load/htmlscan"
)

// Piece parses markup that stands alone, into a document made by dom.NewPiece.
func (p *Parser) Piece(source string) (*html.Node, error) {
	context, isPage := contextFor(source)
	fragment, err := p.Fragment(source, Element(context))
	if err != nil {
		return nil, err
	}
	if isPage {
		p.warn("a fragment has no doctype and no html, head or body tags, so those were dropped; Parse reads a whole page")
	}
	root := dom.NewPiece()
	dom.MoveChildren(fragment, root, nil)
	return root, nil
}

// tableContexts are where the parts of a table can stand, from the inside.
var tableContexts = []struct{ context, parts string }{
	{"colgroup", "col"}, {"tr", "td th"}, {"tbody", "tr"}, {"table", "caption colgroup tbody tfoot thead"},
}

// contextFor names the element inside which the parser keeps the most of source.
func contextFor(source string) (name string, isPage bool) {
	level, nested, sawContent, sawCol := -1, 0, false, false
	for s := (htmlscan.Scanner{Source: source}); s.Next(); {
		part := slices.IndexFunc(tableContexts, func(c struct{ context, parts string }) bool { return dom.HasWord(c.parts, s.Name) })
		switch {
		case s.Kind == htmlscan.Doctype, s.Foreign == 0 && dom.HasWord("html head body", s.Name):
			isPage = true
		case s.Name == "table" || s.Kind == htmlscan.Template:
			if s.IsEnd {
				nested = max(nested-1, 0)
			} else {
				nested, sawContent = nested+1, sawContent || s.Name == "table"
			}
		case s.IsEnd || nested > 0 || s.Name == "":
		case part >= 0 && (level >= 0 || !sawContent):
			level, sawCol = max(level, part), sawCol || s.Name == "col"
		case s.Kind != htmlscan.RawText && !dom.HasWord("link meta", s.Name):
			sawContent = true
		}
	}
	switch {
	case level < 0:
		return "div", isPage
	case sawCol && (level > 0 || sawContent):
		return "table", isPage
	}
	return tableContexts[level].context, isPage
}
