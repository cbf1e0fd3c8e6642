package serialize

import (
	"unicode"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

// appendOpenTag writes a start tag up to its closing bracket.
func appendOpenTag(buf []byte, name string, attrs []html.Attribute, e *escaper) []byte {
	buf = append(buf, '<')
	buf = append(buf, name...)
	for i := range attrs {
		buf = append(buf, ' ')
		buf = append(buf, dom.AttrName(&attrs[i])...)
		buf = append(buf, '=', '"')
		buf = e.append(buf, attrs[i].Val)
		buf = append(buf, '"')
	}
	return buf
}

// The rest is for code that puts single tags and values among other markup. It escapes
// no more than a parser needs, where a browser also escapes ">" and no-break spaces.

var (
	inDoubleQuotes = newEscaper("&<\r\"")
	inSingleQuotes = newEscaper("&<\r'")
)

// StartTag returns a start tag.
func (o Options) StartTag(name string, attrs []html.Attribute) string {
	return o.withControlsEscaped(appendOpenTag(nil, name, attrs, inDoubleQuotes)) + ">"
}

// EscapeValue returns an attribute's value as it can stand between two of quote.
func (o Options) EscapeValue(value string, quote byte) string {
	if quote == '\'' {
		return o.withControlsEscaped(inSingleQuotes.append(nil, value))
	}
	return o.withControlsEscaped(inDoubleQuotes.append(nil, value))
}

// withControlsEscaped is for XML, which would read tabs and line ends in a value as spaces.
func (o Options) withControlsEscaped(markup []byte) string {
	return WithReferences(string(markup), func(r rune) bool { return o.XML && (unicode.IsControl(r) || r == '\u2028') })
}
