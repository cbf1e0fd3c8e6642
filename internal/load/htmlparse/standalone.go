package htmlparse

import (
	"slices"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

// Piece parses markup that stands alone, into a document made by dom.NewPiece.
func (p *Parser) Piece(source string) (*html.Node, error) {
	fragment, err := p.Fragment(source, Element(p.contextFor(source)))
	if err != nil {
		return nil, err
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
func (p *Parser) contextFor(source string) string {
	level, nested, sawContent, sawCol := -1, 0, false, false
	for s := (scanner{source: source}); s.next(); {
		part := slices.IndexFunc(tableContexts, func(c struct{ context, parts string }) bool { return dom.HasWord(c.parts, s.name) })
		switch {
		case s.kind == doctype, s.foreign == 0 && dom.HasWord("html head body", s.name):
			p.unframed = true
		case s.name == "table" || s.kind == template:
			if s.isEnd {
				nested = max(nested-1, 0)
			} else {
				nested, sawContent = nested+1, sawContent || s.name == "table"
			}
		case s.isEnd || nested > 0 || s.kind == comment:
		case part >= 0 && (level >= 0 || !sawContent):
			level, sawCol = max(level, part), sawCol || s.name == "col"
		case s.kind != rawText && !dom.HasWord("link meta", s.name):
			sawContent = true
		}
	}
	switch {
	case level < 0:
		return "div"
	case sawCol && (level > 0 || sawContent):
		return "table"
	}
	return tableContexts[level].context
}
