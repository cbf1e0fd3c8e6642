package innertext

import (
	"slices"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/text/cases"
	"golang.org/x/text/language"

	"github.com/go-domq/domq/internal/browser/style"
	"github.com/go-domq/domq/internal/dom"
)

// A textStyle holds the inherited properties that matter to text, a bit for each value.
type textStyle uint8

const (
	invisible textStyle = 1 << iota
	keepsSpaces
	keepsNewlines
	upperCase
	lowerCase
	titleCase
	notRendered // it or an ancestor has no box
	inClosedDetails

	// The bits of each property.
	visibility    = invisible
	whiteSpace    = keepsSpaces | keepsNewlines
	textTransform = upperCase | lowerCase | titleCase
)

func (ts textStyle) is(value textStyle) bool { return ts&value != 0 }

// styleUnder returns the style of e below a parent that has the given one.
func (e element) styleUnder(parent textStyle) textStyle { return parent&^e.declared | e.values }

func (e *element) declare(property, value textStyle) {
	e.declared |= property
	e.values = e.values&^property | value
}

// declareStyle applies the browser's own style sheet, and then the style attribute.
func (e *element) declareStyle(n *html.Node, inline *style.Keywords) {
	switch tag := dom.Tag(n); {
	case tag == "pre", tag == "listing", tag == "plaintext", tag == "xmp":
		e.declare(whiteSpace, whiteSpace)
	case tag == "nobr", n.Namespace == dom.SVG, (tag == "td" || tag == "th") && dom.HasAttr(n, "nowrap"):
		e.declare(whiteSpace, 0)
	case tag == "button":
		e.declare(textTransform, 0)
	}
	switch inline.Visibility {
	case "hidden", "collapse":
		e.declare(visibility, invisible)
	case "visible":
		e.declare(visibility, 0)
	}
	switch inline.WhiteSpace {
	case "pre", "pre-wrap", "break-spaces":
		e.declare(whiteSpace, whiteSpace)
	case "pre-line":
		e.declare(whiteSpace, keepsNewlines)
	case "normal", "nowrap":
		e.declare(whiteSpace, 0)
	}
	switch inline.TextTransform {
	case "uppercase":
		e.declare(textTransform, upperCase)
	case "lowercase":
		e.declare(textTransform, lowerCase)
	case "capitalize":
		e.declare(textTransform, titleCase)
	case "none":
		e.declare(textTransform, 0)
	}
}

// shallow is how many ancestors are quicker to look at again than to remember.
const shallow = 32

// styleOf works down from the nearest ancestor whose style is known.
func (c *collector) styleOf(n *html.Node) textStyle {
	unknown := make([]*html.Node, 0, shallow)
	var ts textStyle
	var parent element
	for ; dom.IsElement(n); n = n.Parent {
		if value, ok := c.styles.Get(0, n); ok {
			ts, parent = textStyle(value), describe(n)
			break
		}
		unknown = append(unknown, n)
	}
	remember := c.several || len(unknown) > shallow
	for _, n := range slices.Backward(unknown) {
		if !ts.is(notRendered) && parent.closesOver(n) {
			ts |= inClosedDetails
		}
		e := describe(n)
		if e.box == noBox || parent.is(hidesChildren) {
			ts |= notRendered
		}
		ts = e.styleUnder(ts)
		parent = e
		if remember {
			c.styles.Put(0, n, int32(ts))
		}
	}
	return ts
}

// styleOfText is styleOf for Clean, which minds only white space and case. Few elements
// set those, so most ancestors need no closer look.
func styleOfText(n *html.Node) (ts textStyle) {
	undecided := whiteSpace | textTransform // the nearest ancestor that sets a property decides
	for ; dom.IsElement(n); n = dom.ParentElement(n) {
		if maySetStyleOfText(n) {
			e := describe(n)
			ts |= e.values & undecided
			undecided &^= e.declared
		}
	}
	return ts
}

func maySetStyleOfText(n *html.Node) bool {
	switch n.Data {
	case "pre", "listing", "plaintext", "xmp", "nobr", "button":
		return true
	}
	for i := range n.Attr {
		if a := &n.Attr[i]; a.Key == "nowrap" || a.Key == "style" && mayNameStyleOfText(a.Val) {
			return true
		}
	}
	return n.Namespace == dom.SVG
}

// mayNameStyleOfText looks for the ends of white-space and text-transform, or an escape.
func mayNameStyleOfText(inline string) bool {
	for part := range strings.SplitSeq(inline, "-") {
		if dom.HasPrefixFold(part, "space") || dom.HasPrefixFold(part, "transform") {
			return true
		}
	}
	return strings.Contains(inline, `\`)
}

func (c *collector) transform(text string, ts textStyle) string {
	if ts&textTransform == 0 || c.keepsCase {
		return text
	}
	c.metTransform = true
	switch {
	case ts.is(upperCase):
		return cases.Upper(language.Und).String(text)
	case ts.is(lowerCase):
		return cases.Lower(language.Und).String(text)
	}
	return cases.Title(language.Und, cases.NoLower).String(text)
}
