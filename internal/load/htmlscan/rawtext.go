package htmlscan

import (
	"io"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

// textElement goes on after a start tag such as <script>, which mostly starts text.
func (s *Scanner) textElement() {
	switch {
	case s.XML, s.Scriptless && s.Name == "noscript":
		s.Kind = Plain
	case s.Foreign > 0:
		// If the guess is wrong, the parser takes the tags inside for text, and so ignores them.
		s.Kind = Scope
		s.Guessed = s.Guessed || s.Name == "plaintext" || !s.holdsNoTag()
	default:
		s.Text = Span{s.End, s.End + RawTextLength(s.Name, s.Source[s.End:])}
		endTag := Scanner{Source: s.Source}
		endTag.End = min(s.Text.End+len("</"), len(s.Source))
		endTag.tag()
		s.End = endTag.End
	}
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
