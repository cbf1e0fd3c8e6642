package innertext

import (
	"slices"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/text/cases"
	"golang.org/x/text/language"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/style"
)

// A look is the inherited style that matters to text.
type look uint8

const (
	invisible look = 1 << iota
	keepsSpaces
	keepsNewlines
	upperCase
	lowerCase
	titleCase
	undisplayed // it has no box
	foldedAway  // in a closed details

	visibility = invisible
	whiteSpace = keepsSpaces | keepsNewlines
	letterCase = upperCase | lowerCase | titleCase
)

func (k look) is(trait look) bool { return k&trait != 0 }

// of returns the look of the element e, whose parent has the look k.
func (k look) of(e element) look { return k&^e.sets | e.values }

func (e *element) setLook(n *html.Node, inline *style.Keywords) {
	set := func(property, value look) { e.sets, e.values = e.sets|property, e.values&^property|value }
	switch tag := dom.Tag(n); {
	case tag == "pre", tag == "listing", tag == "plaintext", tag == "xmp":
		set(whiteSpace, whiteSpace)
	case tag == "nobr", n.Namespace == dom.SVG, (tag == "td" || tag == "th") && dom.HasAttr(n, "nowrap"):
		set(whiteSpace, 0)
	case tag == "button":
		set(letterCase, 0)
	}
	switch inline.Visibility {
	case "hidden", "collapse":
		set(visibility, invisible)
	case "visible":
		set(visibility, 0)
	}
	switch inline.WhiteSpace {
	case "pre", "pre-wrap", "break-spaces":
		set(whiteSpace, whiteSpace)
	case "pre-line":
		set(whiteSpace, keepsNewlines)
	case "normal", "nowrap":
		set(whiteSpace, 0)
	}
	if value, ok := transforms[inline.TextTransform]; ok {
		set(letterCase, value)
	}
}

var transforms = map[string]look{"none": 0, "uppercase": upperCase, "lowercase": lowerCase, "capitalize": titleCase}

// shallow is how many ancestors are quicker to look at again than to remember.
const shallow = 32

// lookOf works down from the nearest ancestor whose look is known.
func (c *collector) lookOf(n *html.Node) look {
	unknown, k := make([]*html.Node, 0, shallow), look(0)
	var parent element
	for ; dom.IsElement(n); n = n.Parent {
		if value, ok := c.looks.Get(0, n); ok {
			k, parent = look(value), describe(n)
			break
		}
		unknown = append(unknown, n)
	}
	remember := c.several || len(unknown) > shallow
	for _, n := range slices.Backward(unknown) {
		if !k.is(undisplayed) && parent.folds(n) {
			k |= foldedAway
		}
		e := describe(n)
		if e.box == noBox || parent.is(opaque) {
			k |= undisplayed
		}
		k, parent = k.of(e), e
		if remember {
			c.looks.Put(0, n, int32(k))
		}
	}
	return k
}

// styleOfText is lookOf for Clean, which minds only white space and case. Few elements
// set those, so most ancestors need no closer look.
func styleOfText(n *html.Node) (k look) {
	for settled := ^(whiteSpace | letterCase); dom.IsElement(n); n = n.Parent {
		if maySetStyleOfText(n) {
			e := describe(n)
			k, settled = k|e.values&^settled, settled|e.sets
		}
	}
	return k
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

func (k look) transform(text string) string {
	switch {
	case k.is(upperCase):
		return cases.Upper(language.Und).String(text)
	case k.is(lowerCase):
		return cases.Lower(language.Und).String(text)
	case k.is(titleCase):
		return cases.Title(language.Und, cases.NoLower).String(text)
	}
	return text
}
