package innertext

import (
	"sync"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/style"
)

// An element is all that an element's tag and attributes mean for text.
type element struct {
	box    box
	roles  role
	sets   look // the traits that it does not inherit
	values look // and what it sets them to
}

type role uint8

const (
	paragraph   role = 1 << iota
	quotation        // has marks at its ends
	opaque           // shows something in place of its children
	folding          // a closed details
	flexible         // makes blocks of its children
	transparent      // display: contents
	list             // a select
	gridded          // a part of a table that drops white space
)

func (e element) is(r role) bool { return e.roles&r != 0 }

// describe looks most elements up by their tag, because few have an attribute that
// changes how they are shown.
func describe(n *html.Node) element {
	known, ok := commonElements()[n.Data]
	if !ok || n.Namespace != "" {
		return workOut(n)
	}
	for i := range n.Attr {
		switch n.Attr[i].Key {
		case "style", "hidden", "popover", "align", "nowrap":
			return workOut(n)
		}
	}
	return known
}

// commonElements has common tags whose display depends on no other attribute than those above.
var commonElements = sync.OnceValue(func() map[string]element {
	const tags = "a abbr article aside b blockquote body br button center cite code dd div dl dt em figcaption figure " +
		"font footer form h1 h2 h3 h4 h5 h6 header hr html i img label li link main meta nav ol p pre script section " +
		"small span strong style sub sup table tbody td th thead time tr u ul"
	elements := map[string]element{}
	for tag := range dom.Words(tags) {
		elements[tag] = workOut(&html.Node{Type: html.ElementNode, Data: tag})
	}
	return elements
})

func workOut(n *html.Node) element {
	inline := style.KeywordsOf(dom.AttrValue(n, "style"))
	display := style.DisplayGiven(n, inline.Display)
	e := element{box: boxFor(n, display, &inline)}
	e.setLook(n, &inline)
	switch dom.Tag(n) {
	case "p":
		e.roles = paragraph
	case "q":
		e.roles = quotation
	case "select":
		e.roles = list
	case "table", "thead", "tbody", "tfoot", "tr", "colgroup":
		e.roles = gridded
	case "details":
		if !dom.HasAttr(n, "open") {
			e.roles = folding
		}
	}
	switch display {
	case "contents":
		e.roles = e.roles&^paragraph | transparent
	case "flex", "inline-flex", "grid", "inline-grid":
		e.roles |= flexible
	}
	if !style.ShowsChildren(n) || dom.IsTemplate(n) {
		e.roles |= opaque
	}
	return e
}

// within returns e as it is shown as a child of parent.
func (e element) within(parent element) element {
	if parent.is(flexible) && !e.is(transparent) && e.box != noBox && e.box != breakBox && e.box != floatingBox {
		e.box = blockBox
	}
	return e
}

// folds reports whether e keeps its child n folded away.
func (e element) folds(n *html.Node) bool {
	return e.is(folding) && (dom.Tag(n) != "summary" || !dom.FirstOfItsTag(n))
}
