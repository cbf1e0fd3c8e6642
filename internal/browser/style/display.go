package style

import (
	"slices"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/browser/form"
	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/dom/memo"
)

// Keyword returns the inline value of one of n's properties, in lower case.
func Keyword(n *html.Node, property string) string {
	return dom.Lower(Get(dom.AttrValue(n, "style"), property))
}

// Keywords holds, in lower case, the inline values of the properties that decide
// whether and how text is shown.
type Keywords struct{ Display, Float, Position, Visibility, WhiteSpace, TextTransform string }

// KeywordsOf reads a style attribute in one pass.
func KeywordsOf(style string) (k Keywords) {
	names := [...]string{"display", "float", "position", "visibility", "white-space", "text-transform"}
	var winners [len(names)]Declaration
	for d := range Declarations(style) {
		if i := slices.Index(names[:], d.Property); i >= 0 && d.overrides(winners[i]) {
			winners[i] = d
		}
	}
	value := func(i int) string { return dom.Lower(winners[i].Value) }
	return Keywords{value(0), value(1), value(2), value(3), value(4), value(5)}
}

// Display returns the CSS display of an element, ancestors aside.
func Display(n *html.Node) string { return DisplayGiven(n, Keyword(n, "display")) }

// DisplayGiven is Display for a caller that has read the inline value.
func DisplayGiven(n *html.Node, inline string) string {
	tag := dom.Tag(n)
	switch {
	case tag == "input" && form.Type(n) == "hidden",
		tag == "audio" && !dom.HasAttr(n, "controls"),
		tag == "noscript",
		n.Namespace == dom.SVG && dom.HasWord("defs desc metadata script style title", n.Data):
		return "none" // whatever the inline style says
	case tag == "template" && showsContent(n):
		return "contents" // a browser puts the content in the template's place, and drops the template
	}
	switch inline {
	case "none", "contents", "block", "inline", "inline-block", "flow-root", "list-item", "flex", "inline-flex",
		"grid", "inline-grid", "-webkit-box", "table", "inline-table", "table-caption", "table-row", "table-cell",
		"table-row-group", "table-header-group", "table-footer-group", "table-column-group", "table-column":
		return inline
	case "initial", "unset":
		return "inline"
	}
	if tag != "" && hiddenByAttribute(n) {
		return "none"
	}
	return DefaultDisplay(n)
}

func hiddenByAttribute(n *html.Node) bool {
	if n.Data == "dialog" && !dom.HasAttr(n, "open") || n.Data != "dialog" && dom.HasAttr(n, "popover") {
		return true
	}
	value, hidden := dom.Attr(n, "hidden")
	return hidden && !dom.EqualFold(value, "until-found")
}

// DefaultDisplay returns the display that the browser's own style sheet gives
// to elements of n's name.
func DefaultDisplay(n *html.Node) string {
	switch dom.Tag(n) {
	case "area", "base", "basefont", "datalist", "head", "link", "meta", "noembed", "noframes", "param", "rp",
		"script", "style", "template", "title":
		return "none"
	case "address", "article", "aside", "blockquote", "body", "center", "dd", "details", "dialog", "dir", "div", "dl",
		"dt", "fieldset", "figcaption", "figure", "footer", "form", "frame", "frameset", "h1", "h2", "h3", "h4", "h5",
		"h6", "header", "hgroup", "hr", "html", "legend", "listing", "main", "menu", "nav", "ol", "optgroup", "option",
		"p", "plaintext", "pre", "search", "section", "summary", "ul", "xmp":
		return "block"
	case "button", "input", "marquee", "meter", "progress", "select", "textarea":
		return "inline-block"
	case "li":
		return "list-item"
	case "slot":
		return "contents"
	case "table":
		return "table"
	case "caption":
		return "table-caption"
	case "colgroup":
		return "table-column-group"
	case "col":
		return "table-column"
	case "thead":
		return "table-header-group"
	case "tbody":
		return "table-row-group"
	case "tfoot":
		return "table-footer-group"
	case "tr":
		return "table-row"
	case "td", "th":
		return "table-cell"
	}
	return "inline"
}

// ShowsChildren reports whether an element displays its children, as opposed
// to a picture or a widget.
func ShowsChildren(n *html.Node) bool {
	switch tag := dom.Tag(n); tag {
	case "audio", "canvas", "iframe", "meter", "progress", "textarea", "video":
		return false
	case "select":
		return !form.IsDropDown(n)
	case "template":
		return !dom.IsTemplate(n) || showsContent(n)
	default:
		return !dom.IsVoid(tag)
	}
}

func showsContent(template *html.Node) bool {
	return !dom.IsClosed(template) && dom.IsShownTemplate(template)
}

// Hidden reports whether an element has no box. What it learns of n's
// ancestors it keeps in a slot of known.
func Hidden(n *html.Node, known *memo.Table, slot memo.Slot) bool {
	return Display(n) == "contents" || dom.Inherited(known, slot, n, func(n *html.Node) (bool, bool) {
		hidden := Display(n) == "none" || n.Parent != nil && !ShowsChildren(n.Parent)
		hidden = hidden || dom.Tag(n.Parent) == "select" && !dom.HasWord("option optgroup hr div span", dom.Tag(n))
		return hidden, hidden
	})
}
