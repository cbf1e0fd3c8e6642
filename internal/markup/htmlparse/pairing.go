package htmlparse

import (
	"slices"
	"strconv"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/markup/htmlscan"
)

// An element must find the attributes that were lifted from its tag. A tag that the parser is
// apt to copy, imply or ignore gets a number for that, which its copies keep. The other tags
// need none, since each makes one element, and those come in the order of the tags:
//
//	<li id=x><a href=y><img src=z>    becomes    <li><a §="1"><img>
//
// That order is checked, name by name. If the parser has ignored a tag, an element is missing.
// If it has moved one in front of its table, the name "table" comes too late. Each number must
// come back too. Otherwise the source is parsed again with its attributes, as few real pages are.

// A tagList holds the start tags of a source.
type tagList struct {
	numbered []numberedTag // number 1 comes first
	counted  []countedTag  // those that need no number, even if nothing was lifted from them
	paired   int           // how many of counted have met their element

	// In a template, a row needs no table. So nothing shows that an element was moved out of it.
	hasRowInTemplate bool
}

type numberedTag struct {
	attrs    liftedAttrs
	cameBack bool
}

type countedTag struct {
	name  string
	attrs liftedAttrs
}

func needsNumber(name string) bool {
	switch name {
	case "body", "br", "form", "head", "html", "p":
		return true
	}
	return htmlscan.IsFormatting(name) || tableLevelOf(name) != noTablePart
}

// add returns the number that the tag must be given, or 0.
func (l *tagList) add(name string, attrs liftedAttrs, inTemplate bool) int {
	l.hasRowInTemplate = l.hasRowInTemplate || inTemplate && tableLevelOf(name) != noTablePart
	switch {
	case !needsNumber(name):
		l.counted = append(l.counted, countedTag{name, attrs})
	case attrs != "":
		l.numbered = append(l.numbered, numberedTag{attrs: attrs})
		return len(l.numbered)
	}
	return 0
}

// pair is called for each element in document order, with the number in its mark, if any.
// It reports false if the element is not the one that should come.
func (l *tagList) pair(n *html.Node, number string) (attrs liftedAttrs, ok bool) {
	if number != "" {
		i, err := strconv.Atoi(number)
		if err != nil || i < 1 || i > len(l.numbered) {
			return attrs, false
		}
		l.numbered[i-1].cameBack = true
		return l.numbered[i-1].attrs, true
	}
	if l.paired < len(l.counted) && dom.EqualFold(l.counted[l.paired].name, n.Data) {
		l.paired++
		return l.counted[l.paired-1].attrs, true
	}
	return attrs, needsNumber(n.Data)
}

// isAllPaired reports whether every tag has met its element.
func (l *tagList) isAllPaired() bool {
	return l.paired == len(l.counted) && !slices.ContainsFunc(l.numbered, func(t numberedTag) bool { return !t.cameBack })
}

// canPair reports whether the checks above would notice an element that got another's
// attributes. Where the scanner is unsure of SVG, it may be wrong about the tags themselves.
func (m *marker) canPair() bool {
	// The parser limits how many equal links are open, and numbers make all links unequal.
	mayCountLinks := m.cost.MostOpenLinks() > htmlscan.MaxIdentical
	return !m.isUnsure && !m.tags.hasRowInTemplate && !mayCountLinks
}
