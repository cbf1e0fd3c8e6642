package innertext

import (
	"golang.org/x/net/html"
	"golang.org/x/text/cases"
	"golang.org/x/text/language"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/memo"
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

	visibility = invisible
	whiteSpace = keepsSpaces | keepsNewlines
	letterCase = upperCase | lowerCase | titleCase
)

func (k look) is(trait look) bool { return k&trait != 0 }

// of returns the look of the element n, whose parent has the look k.
func (k look) of(n *html.Node) look {
	set := func(property, value look) { k = k&^property | value }
	switch tag := dom.Tag(n); {
	case tag == "pre", tag == "listing", tag == "plaintext", tag == "xmp":
		set(whiteSpace, whiteSpace)
	case tag == "nobr", n.Namespace == dom.SVG, (tag == "td" || tag == "th") && dom.HasAttr(n, "nowrap"):
		set(whiteSpace, 0)
	case tag == "button":
		set(letterCase, 0)
	}
	if !dom.HasAttr(n, "style") {
		return k
	}
	switch style.Keyword(n, "visibility") {
	case "hidden", "collapse":
		set(visibility, invisible)
	case "visible":
		set(visibility, 0)
	}
	switch style.Keyword(n, "white-space") {
	case "pre", "pre-wrap", "break-spaces":
		set(whiteSpace, whiteSpace)
	case "pre-line":
		set(whiteSpace, keepsNewlines)
	case "normal", "nowrap":
		set(whiteSpace, 0)
	}
	if value, ok := transforms[style.Keyword(n, "text-transform")]; ok {
		set(letterCase, value)
	}
	return k
}

var transforms = map[string]look{"none": 0, "uppercase": upperCase, "lowercase": lowerCase, "capitalize": titleCase}

// lookOf works down from the nearest ancestor whose look is known.
func lookOf(n *html.Node, known *memo.Table) look {
	unknown, k := make([]*html.Node, 0, 32), look(0)
	for ; dom.IsElement(n); n = n.Parent {
		if value, ok := known.Get(slotLook, n); ok {
			k = look(value)
			break
		}
		unknown = append(unknown, n)
	}
	for i := len(unknown) - 1; i >= 0; i-- {
		k = k.of(unknown[i])
		known.Put(slotLook, unknown[i], int32(k))
	}
	return k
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
