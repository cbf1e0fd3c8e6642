package htmlparse

import (
	"io"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

// A kind is what a piece of markup means to this package.
type kind uint8

const (
	plainTag   kind = iota
	formatting      // the parser sorts its attributes, and reopens it in later blocks
	rawText         // its content is text, as written
	escapable       // its content is text, with references
	foreignRoot
	foreignObject
	scope // end tags inside it may be ignored
	template
	preformatted // the parser drops its first line end
	merged       // html and body: a second one adds its attributes to the first
	comment
	doctype
)

func kindOf(name string) kind {
	switch name {
	case "a", "b", "big", "code", "em", "font", "i", "nobr", "s", "small", "strike", "strong", "tt", "u":
		return formatting
	case "iframe", "noembed", "noframes", "noscript", "plaintext", "script", "style", "xmp":
		return rawText
	case "textarea", "title":
		return escapable
	case "math", "svg":
		return foreignRoot
	case "foreignobject":
		return foreignObject
	case "applet", "caption", "marquee", "object", "select", "table", "td", "th":
		return scope
	case "listing", "pre":
		return preformatted
	case "template":
		return template
	case "body", "html":
		return merged
	}
	return plainTag
}

// IsFormatting reports whether the parser reopens an unclosed element of this name.
func IsFormatting(name string) bool { return kindOf(name) == formatting }

// A scanner finds where tags and comments lie, many times faster than the tokenizer,
// because it reads no value and no text. Nothing in the tree comes from it unchecked:
// see marks.
type scanner struct {
	source     string
	scriptless bool // noscript holds markup
	neverSVG   bool // do not guess that a style or title is SVG's
	foreign    int  // a guess at how many svg and math are open
	unsure     bool // it has acted on that guess

	kind       kind
	start, end int    // a raw text element takes in its content and end tag
	name       string // of a tag, in lower case
	isEnd      bool
	attrs      []string // their names, as written
	text       span     // of a comment or a raw text element
}

type span struct{ start, end int }

// next moves to the next tag, comment or doctype.
func (s *scanner) next() bool {
	for {
		i := strings.IndexByte(s.source[s.end:], '<')
		if i < 0 || s.end+i+2 >= len(s.source) {
			return false
		}
		s.start = s.end + i
		s.end, s.isEnd, s.text = s.start+1, false, span{}
		switch c := s.source[s.end]; {
		case isLetter(c):
			return s.startTag()
		case c == '/' && isLetter(s.source[s.end+1]):
			return s.endTag()
		case c == '!' && s.foreign > 0 && strings.HasPrefix(s.source[s.end+1:], cdataStart):
			_, s.end = s.find(s.end, "]]>")
			s.unsure = true
		case c == '!' || c == '?' || c == '/':
			s.declaration()
			return true
		}
	}
}

func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }

// find returns the bounds of the next text, or twice the end of the source.
func (s *scanner) find(from int, text string) (start, end int) {
	if i := strings.Index(s.source[from:], text); i >= 0 {
		return from + i, from + i + len(text)
	}
	return len(s.source), len(s.source)
}

func (s *scanner) startTag() bool {
	if !s.tag() {
		return false
	}
	switch s.kind {
	case foreignRoot:
		if s.source[s.end-2] != '/' && !s.neverSVG {
			s.foreign++
		}
	case foreignObject:
		s.foreign = 0
	case rawText, escapable:
		switch {
		case s.foreign > 0:
			s.kind, s.unsure = plainTag, true
		case s.scriptless && s.name == "noscript":
			s.kind = plainTag
		default:
			s.content()
		}
	}
	return true
}

func (s *scanner) endTag() bool {
	s.end++
	s.isEnd = true
	complete := s.tag()
	if s.kind == foreignRoot {
		s.foreign = max(s.foreign-1, 0)
	} else if s.kind == foreignObject && !s.neverSVG {
		s.foreign++
	}
	return complete
}

// tag reads from the name to the closing bracket, and reports whether there is one.
func (s *scanner) tag() bool {
	source, end, seen := s.source, s.end, byteClass(0)
	for ; end < len(source) && classes[source[end]]&endOfName == 0; end++ {
		seen |= classes[source[end]]
	}
	name := source[s.end:end]
	if seen&capital != 0 {
		name = dom.Lower(name)
	}
	s.name, s.kind, s.attrs = name, kindOf(name), s.attrs[:0]
	for end < len(source) && source[end] != '>' {
		a := NextAttr(source, end)
		if a.Start < a.End {
			s.attrs = append(s.attrs, source[a.Start:a.NameEnd])
		}
		end = a.End
	}
	s.end = end + 1
	return end < len(source)
}

// content passes over the text and the end tag of a raw text element.
func (s *scanner) content() {
	s.text = span{s.end, len(s.source)}
	for s.name != "plaintext" && s.end < len(s.source) {
		var start int
		start, s.end = s.find(s.end, "</")
		rest := s.source[s.end:]
		if len(rest) > len(s.name) && dom.HasPrefixFold(rest, s.name) && endsName(rest[len(s.name)]) {
			s.text.end = start
			break
		}
	}
	if text := s.source[s.text.start:s.text.end]; s.name == "script" && mayPassItsEnd(text) {
		z := html.NewTokenizer(io.MultiReader(strings.NewReader("<script>"), strings.NewReader(s.source[s.text.start:])))
		z.Next()
		z.Next()
		s.text.end = s.text.start + len(z.Raw())
	}
	ending := scanner{source: s.source, end: min(s.text.end+len("</"), len(s.source))}
	ending.tag()
	s.end = min(ending.end, len(s.source))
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
func (s *scanner) declaration() {
	s.kind, s.name, s.attrs = comment, "", s.attrs[:0]
	rest := s.source[s.start:]
	if !strings.HasPrefix(rest, "<!--") {
		if dom.HasPrefixFold(rest, "<!doctype") {
			s.kind = doctype
		}
		s.text.start = s.start + len("<!")
		if rest[1] == '?' {
			s.text.start--
		}
		s.text.end, s.end = s.find(s.text.start, ">")
		return
	}
	s.text.start = s.start + len("<!--")
	for s.end = s.text.start; s.end < len(s.source); {
		s.text.end, s.end = s.find(s.end, ">")
		if text, ended := cutCommentEnd(s.source[s.text.start:s.text.end], s.text.end == len(s.source)); ended {
			s.text.end = s.text.start + len(text)
			return
		}
	}
	s.text.end = len(s.source)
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
