package htmlscan

import (
	"io"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

// textElement goes on after a start tag such as <script>, which mostly starts text.
func (s *Scanner) textElement() {
	s.IsAmbiguous = s.Unsure && (s.Name == "plaintext" || !s.holdsNoTag())
	switch {
	case s.XML, s.Scriptless && s.Name == "noscript", s.Foreign > 0, s.Undecided && s.IsAmbiguous:
		s.Kind = Plain
	default:
		s.Text = Span{s.End, s.End + RawTextLength(s.Name, s.Source[s.End:])}
		endTag := Scanner{Source: s.Source}
		endTag.End = min(s.Text.End+len("</"), len(s.Source))
		endTag.tag()
		s.End = endTag.End
	}
}

// EndAsText returns where an ambiguous token ends if what follows its first ">" is text.
func (s *Scanner) EndAsText() int {
	text := Scanner{Source: s.Source[s.Start:]}
	if s.Name == "" {
		text.Foreign = 1 // it is a CDATA section
	}
	text.Next()
	return s.Start + text.End
}

// RawTextLength returns how much of rest is the text of an element that holds only text,
// given its name and all that follows its start tag.
func RawTextLength(name, rest string) int {
	if name == "plaintext" {
		return len(rest)
	}
	length := 0
	for !isEndTag(rest[length:], name) {
		from := min(length+1, len(rest))
		next := strings.Index(rest[from:], "</")
		if next < 0 {
			length = len(rest)
			break
		}
		length = from + next
	}
	if name != "script" || !mayPassItsEnd(rest[:length]) {
		return length
	}
	z := html.NewTokenizer(io.MultiReader(strings.NewReader("<script>"), strings.NewReader(rest)))
	z.Next()
	z.Next()
	return len(z.Raw())
}

// isEndTag reports whether text starts with an end tag of this name.
func isEndTag(text, name string) bool {
	text, ok := strings.CutPrefix(text, "</")
	return ok && len(text) > len(name) && dom.HasPrefixFold(text, name) && classes[text[len(name)]]&endOfName != 0
}

// mayPassItsEnd knows the one case in which a script's end tag does not end it: after
// "<!--" and "<script". The rules for that are rare and long, so the tokenizer is asked.
func mayPassItsEnd(script string) bool {
	_, rest, found := strings.Cut(script, "<!--")
	for found {
		_, rest, found = strings.Cut(rest, "<")
		if dom.HasPrefixFold(rest, "script") {
			return true
		}
	}
	return false
}
