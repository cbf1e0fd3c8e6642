package innertext

import (
	"sync"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/browser/style"
	"github.com/go-domq/domq/internal/dom"
)

// An element is all that an element's tag and attributes mean for text.
type element struct {
	box      box
	traits   trait
	declared textStyle // the properties that it sets, and so does not inherit
	values   textStyle // what it sets them to
}

// A trait is a rule for an element's text, beyond that of its box.
type trait uint8

const (
	paragraph       trait = 1 << iota
	quotation             // has marks at its ends
	hidesChildren         // shows something in their place
	closedDetails         // shows only its summary
	blockifies            // makes blocks of its children, as flex and grid do
	displayContents       // has no box, but its children have
	selectBox             // shows its options
	dropsWhiteSpace       // a part of a table that holds no text
)

func (e element) is(t trait) bool { return e.traits&t != 0 }

// describe styles most elements up by their tag, because few have an attribute that
// changes how they are shown.
func describe(n *html.Node) element {
	known, ok := commonElements()[n.Data]
	if !ok || n.Namespace != "" {
		return compute(n)
	}
	for i := range n.Attr {
		switch n.Attr[i].Key {
		case "style", "hidden", "popover", "align", "nowrap":
			return compute(n)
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
		elements[tag] = compute(&html.Node{Type: html.ElementNode, Data: tag})
	}
	return elements
})

// compute is describe without the table.
func compute(n *html.Node) element {
	inline := style.KeywordsOf(dom.AttrValue(n, "style"))
	display := style.DisplayGiven(n, inline.Display)
	e := element{box: boxFor(n, display, &inline)}
	e.declareStyle(n, &inline)
	switch dom.Tag(n) {
	case "p":
		e.traits = paragraph
	case "q":
		e.traits = quotation
	case "select":
		e.traits = selectBox
	case "table", "thead", "tbody", "tfoot", "tr", "colgroup":
		e.traits = dropsWhiteSpace
	case "details":
		if !dom.HasAttr(n, "open") {
			e.traits = closedDetails
		}
	}
	switch display {
	case "contents":
		e.traits = e.traits&^paragraph | displayContents
	case "flex", "inline-flex", "grid", "inline-grid":
		e.traits |= blockifies
	}
	if !style.ShowsChildren(n) {
		e.traits |= hidesChildren
	}
	return e
}

// within returns e as it is shown as a child of parent.
func (e element) within(parent element) element {
	if parent.is(blockifies) && !e.is(displayContents) && e.box != noBox && e.box != breakBox && e.box != floatingBox {
		e.box = blockBox
	}
	return e
}

// closesOver reports whether e is a closed details that does not show its child n.
func (e element) closesOver(n *html.Node) bool {
	return e.is(closedDetails) && (dom.Tag(n) != "summary" || !dom.FirstOfItsTag(n))
}
