// Package htmlscan finds where the tags and comments of HTML lie. It is many times faster
// than the tokenizer of x/net/html, because it decodes no text and no value.
//
// It agrees with that tokenizer but for one thing that only the parser knows: whether
// SVG or MathML is open. In
//
//	<style><b></style><svg><style><b></style></svg>
//
// the first <b> is text, and the second is a tag. Where the scanner cannot know, it guesses,
// and says which tokens have two readings (foreign.go). So nothing goes from here into a tree
// before it has been checked against what the parser made, and a Cost counts both readings.
package htmlscan

import (
	"strings"
	"unicode/utf8"

	"github.com/go-domq/domq/internal/dom"
)

// A Scanner steps through the tokens of Source. Text is what lies between them.
type Scanner struct {
	Source       string
	Scriptless   bool // noscript holds markup
	NeverForeign bool // take all for HTML, and do not guess
	Undecided    bool // with NeverForeign: an ambiguous token ends at its first ">"
	XML          bool // a name may start with any letter, and no element holds raw text

	Foreign int  // how many svg and math seem to be open
	Unsure  bool // Foreign may be wrong, from here on

	foreignObjects int      // how many seem to be open
	inForeign      []string // the open elements of SVG or MathML, until Unsure
	sawTemplate    bool
	mayIgnoreRoot  bool // the parser ignores an svg after <frameset> and <template><col>

	Token
}

// A Token is a tag, a comment, a doctype or a CDATA section. An element that holds
// only text, such as a script, is one token from its start tag to its end tag.
type Token struct {
	Span
	Kind  Kind
	Name  string // of a tag, in lower case; "" for other tokens
	IsEnd bool
	Attrs []Attr // the next token overwrites them
	Text  Span   // inside a comment, a CDATA section or an element that holds only text

	// IsAmbiguous says that the parser may take what follows the first ">" for text or for markup.
	IsAmbiguous bool
}

// A Span is a range of the source.
type Span struct{ Start, End int }

// NameEnd returns the offset after the name of a start tag.
func (t *Token) NameEnd() int { return t.Start + len("<") + len(t.Name) }

// AttrsSpan returns the part of a start tag from the end of its name to the end of its last attribute.
func (t *Token) AttrsSpan() Span {
	if len(t.Attrs) == 0 {
		return Span{t.NameEnd(), t.NameEnd()}
	}
	return Span{t.NameEnd(), t.Attrs[len(t.Attrs)-1].End}
}

// Next moves to the next token, and reports false at the end of the source. The token
// is then a last tag that lacks its ">", which the parser drops, or else empty.
func (s *Scanner) Next() bool {
	s.Name, s.IsEnd, s.Text, s.IsAmbiguous = "", false, Span{}, false
	s.Attrs = s.Attrs[:0]
	for {
		i := strings.IndexByte(s.Source[s.End:], '<')
		if i < 0 {
			s.Span = Span{len(s.Source), len(s.Source)}
			return false
		}
		s.Start = s.End + i
		s.End = s.Start + len("<")
		switch rest := s.Source[s.End:]; {
		case rest == "" || rest == "/":
		case s.startsName(rest[0]):
			return s.startTag()
		case rest[0] == '/' && s.startsName(rest[1]):
			return s.endTag()
		case rest[0] == '!' || rest[0] == '?' || rest[0] == '/':
			s.declaration()
			return true
		}
	}
}

func (s *Scanner) startsName(c byte) bool {
	return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || s.XML && (c >= utf8.RuneSelf || c == '_')
}

func (s *Scanner) startTag() (complete bool) {
	if !s.tag() {
		return false
	}
	s.foreignStartTag()
	if s.Kind.HoldsText() {
		s.textElement()
	}
	return true
}

func (s *Scanner) endTag() (complete bool) {
	s.End += len("/")
	s.IsEnd = true
	complete = s.tag()
	s.foreignEndTag()
	return complete
}

// tag reads from the name to the closing bracket, and reports whether there is one.
func (s *Scanner) tag() (complete bool) {
	source, end := s.Source, s.End
	for end < len(source) && classes[source[end]]&endOfName == 0 {
		end++
	}
	s.Name = dom.Lower(source[s.End:end])
	s.Kind = KindOf(s.Name)
	for end < len(source) && source[end] != '>' {
		a := NextAttr(source, end)
		if a.Start < a.End {
			s.Attrs = append(s.Attrs, a)
		}
		end = a.End
	}
	s.End = min(end+len(">"), len(source))
	return end < len(source)
}

// IsSelfClosing reports whether a start tag ends in "/>". In <a href=x/>, the slash is
// part of the value.
func (s *Scanner) IsSelfClosing() bool {
	slash := s.End - len("/>")
	return s.Source[slash] == '/' && s.AttrsSpan().End <= slash
}

// holdsNoTag reports whether the next "<" after a start tag is that of its own end tag.
func (s *Scanner) holdsNoTag() bool {
	next, _ := s.find(s.End, "<")
	return isEndTag(s.Source[next:], s.Name)
}

// find returns the bounds of the next text, or twice the end of the source.
func (s *Scanner) find(from int, text string) (start, end int) {
	i := strings.Index(s.Source[from:], text)
	if i < 0 {
		return len(s.Source), len(s.Source)
	}
	return from + i, from + i + len(text)
}
