// Package htmlscan finds the tags in HTML.
package htmlscan

import (
	"io"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

// A kind is what a piece of markup means to this package.
type Kind uint8

const (
	Plain            Kind = iota
	Formatting            // the parser sorts its attributes, and reopens it in later blocks
	RawText               // its content is text, as written
	EscapableRawText      // its content is text, with references
	ForeignRoot
	ForeignObject
	Scope // end tags inside it may be ignored
	Template
	Preformatted // the parser drops its first line end
	Merged       // html and body: a second one adds its attributes to the first
	Comment
	Doctype
)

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
	case "applet", "caption", "marquee", "object", "select", "table", "td", "th":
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

// IsFormatting reports whether the parser reopens an unclosed element of this name.
func IsFormatting(name string) bool { return KindOf(name) == Formatting }

// A Scanner finds where tags and comments lie, many times faster than the tokenizer,
// because it reads no value and no text.
type Scanner struct {
	Source       string
	Scriptless   bool // noscript holds markup
	NeverForeign bool // do not guess that a style or title is SVG's
	Foreign      int  // a guess at how many svg and math are open
	Guessed      bool // it has acted on that guess

	Kind       Kind
	Start, End int    // a raw text element takes in its content and end tag
	Name       string // of a tag, in lower case
	IsEnd      bool
	Attrs      []string // their names, as written
	Text       Span     // of a comment or a raw text element
}

// A Span is a range of the source.
type Span struct{ Start, End int }

// CDATAStart follows the "<!" of a CDATA section.
const CDATAStart = "[CDATA["

// Next moves to the next tag, comment or doctype.
func (s *Scanner) Next() bool {
	for {
		i := strings.IndexByte(s.Source[s.End:], '<')
		if i < 0 || s.End+i+2 >= len(s.Source) {
			return false
		}
		s.Start = s.End + i
		s.End, s.IsEnd, s.Text = s.Start+1, false, Span{}
		switch c := s.Source[s.End]; {
		case isLetter(c):
			return s.startTag()
		case c == '/' && isLetter(s.Source[s.End+1]):
			return s.endTag()
		case c == '!' && s.Foreign > 0 && strings.HasPrefix(s.Source[s.End+1:], CDATAStart):
			_, s.End = s.find(s.End, "]]>")
			s.Guessed = true
		case c == '!' || c == '?' || c == '/':
			s.declaration()
			return true
		}
	}
}

func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }

// find returns the bounds of the next text, or twice the end of the source.
func (s *Scanner) find(from int, text string) (start, end int) {
	if i := strings.Index(s.Source[from:], text); i >= 0 {
		return from + i, from + i + len(text)
	}
	return len(s.Source), len(s.Source)
}

func (s *Scanner) startTag() bool {
	if !s.tag() {
		return false
	}
	switch s.Kind {
	case ForeignRoot:
		if s.Source[s.End-2] != '/' && !s.NeverForeign {
			s.Foreign++
		}
	case ForeignObject:
		s.Foreign = 0
	case RawText, EscapableRawText:
		switch {
		case s.Foreign > 0:
			s.Kind, s.Guessed = Plain, true
		case s.Scriptless && s.Name == "noscript":
			s.Kind = Plain
		default:
			s.content()
		}
	}
	return true
}

func (s *Scanner) endTag() bool {
	s.End++
	s.IsEnd = true
	complete := s.tag()
	if s.Kind == ForeignRoot {
		s.Foreign = max(s.Foreign-1, 0)
	} else if s.Kind == ForeignObject && !s.NeverForeign {
		s.Foreign++
	}
	return complete
}

// tag reads from the name to the closing bracket, and reports whether there is one.
func (s *Scanner) tag() bool {
	source, end, seen := s.Source, s.End, byteClass(0)
	for ; end < len(source) && classes[source[end]]&endOfName == 0; end++ {
		seen |= classes[source[end]]
	}
	name := source[s.End:end]
	if seen&capital != 0 {
		name = dom.Lower(name)
	}
	s.Name, s.Kind, s.Attrs = name, KindOf(name), s.Attrs[:0]
	for end < len(source) && source[end] != '>' {
		a := NextAttr(source, end)
		if a.Start < a.End {
			s.Attrs = append(s.Attrs, source[a.Start:a.NameEnd])
		}
		end = a.End
	}
	s.End = end + 1
	return end < len(source)
}

// content passes over the text and the end tag of a raw text element.
func (s *Scanner) content() {
	s.Text = Span{s.End, len(s.Source)}
	for s.Name != "plaintext" && s.End < len(s.Source) {
		var start int
		start, s.End = s.find(s.End, "</")
		rest := s.Source[s.End:]
		if len(rest) > len(s.Name) && dom.HasPrefixFold(rest, s.Name) && endsName(rest[len(s.Name)]) {
			s.Text.End = start
			break
		}
	}
	if text := s.Source[s.Text.Start:s.Text.End]; s.Name == "script" && mayPassItsEnd(text) {
		z := html.NewTokenizer(io.MultiReader(strings.NewReader("<script>"), strings.NewReader(s.Source[s.Text.Start:])))
		z.Next()
		z.Next()
		s.Text.End = s.Text.Start + len(z.Raw())
	}
	ending := Scanner{Source: s.Source, End: min(s.Text.End+len("</"), len(s.Source))}
	ending.tag()
	s.End = min(ending.End, len(s.Source))
}

// mayPassItsEnd knows the one case in which a script's end tag does not end it.
func mayPassItsEnd(script string) bool {
	_, rest, _ := strings.Cut(script, "<!--")
	for found := rest != ""; found; {
		_, rest, found = strings.Cut(rest, "<")
		if dom.HasPrefixFold(rest, "script") {
			return true
		}
	}
	return false
}

// declaration reads a comment, a doctype, or anything else that starts "<!", "<?" or "</".
func (s *Scanner) declaration() {
	s.Kind, s.Name, s.Attrs = Comment, "", s.Attrs[:0]
	rest := s.Source[s.Start:]
	if !strings.HasPrefix(rest, "<!--") {
		if dom.HasPrefixFold(rest, "<!doctype") {
			s.Kind = Doctype
		}
		s.Text.Start = s.Start + len("<!")
		if rest[1] == '?' {
			s.Text.Start--
		}
		s.Text.End, s.End = s.find(s.Text.Start, ">")
		return
	}
	s.Text.Start = s.Start + len("<!--")
	for s.End = s.Text.Start; s.End < len(s.Source); {
		s.Text.End, s.End = s.find(s.End, ">")
		if text, ended := cutCommentEnd(s.Source[s.Text.Start:s.Text.End], s.Text.End == len(s.Source)); ended {
			s.Text.End = s.Text.Start + len(text)
			return
		}
	}
	s.Text.End = len(s.Source)
}

// cutCommentEnd reports whether a bracket after text ends its comment.
func cutCommentEnd(text string, isLast bool) (rest string, ended bool) {
	for _, ending := range []string{"--!", "--"} {
		if rest, ok := strings.CutSuffix(text, ending); ok {
			return rest, true
		}
	}
	return strings.TrimSuffix(text, "-"), isLast || text == "" || text == "-"
}
