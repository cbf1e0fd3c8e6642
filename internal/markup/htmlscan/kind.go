package htmlscan

// A Kind is the rule of the HTML standard that makes a token special to the parser.
type Kind uint8

// The kinds of tags, and then those of other tokens.
const (
	Plain            Kind = iota
	Formatting            // if it is left unclosed, the parser opens a copy in each later block
	RawText               // its content is text, as written
	EscapableRawText      // its content is text, with character references
	ForeignRoot           // svg and math
	ForeignObject         // holds HTML inside SVG
	Scope                 // while it is open, end tags for elements around it may be ignored
	Template
	Preformatted // the parser drops its first line end
	Merged       // html and body: a second one adds its attributes to the first

	Comment // and all else that the parser makes a comment of, such as <?php ?>
	Doctype
	CDATA // a section of text in SVG or MathML
)

// KindOf returns the kind of a tag, by its name in lower case.
func KindOf(name string) Kind {
	switch name {
	case "a", "b", "big", "code", "em", "font", "i", "nobr", "s", "small", "strike", "strong", "tt", "u":
		return Formatting
	case "iframe", "noembed", "noframes", "noscript", "plaintext", "script", "style", "xmp":
		return RawText
	case "textarea", "title":
		return EscapableRawText
	case "math", "svg":
		return ForeignRoot
	case "foreignobject":
		return ForeignObject
	case "applet", "caption", "marquee", "object", "select", "table", "td", "th",
		"annotation-xml", "desc", "mi", "mn", "mo", "ms", "mtext":
		return Scope
	case "listing", "pre":
		return Preformatted
	case "template":
		return Template
	case "body", "html":
		return Merged
	}
	return Plain
}

// IsFormatting reports whether the kind of this name is Formatting.
func IsFormatting(name string) bool { return KindOf(name) == Formatting }

// HoldsText reports whether the parser reads no tags inside an element of this kind.
func (k Kind) HoldsText() bool { return k == RawText || k == EscapableRawText }

func isScope(name string) bool {
	kind := KindOf(name)
	return kind == Scope || kind == ForeignObject || kind == Template
}

// mayLeaveMarker reports whether an element can end and leave a marker in the list of
// active formatting elements, as in <td><object></td>.
func mayLeaveMarker(name string) bool {
	return name == "applet" || name == "marquee" || name == "object" || name == "template"
}
