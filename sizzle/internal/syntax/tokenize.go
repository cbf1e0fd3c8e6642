package syntax

import (
	"cmp"
	"strings"
	"unicode/utf8"
)

// Tokenize splits a selector into comma groups of tokens. A blank selector has
// no groups. The argument of a pseudo-class for which isCustom is true is read
// as text, whatever its name.
func Tokenize(selector string, isCustom func(name string) bool) (List, *Error) {
	if len(selector) > MaxLength {
		return nil, Errorf(MaxLength, "the selector is longer than the limit of %d bytes", MaxLength)
	}
	s := scanner{src: selector, isCustom: isCustom}
	if s.skipSpace(); s.atEnd() {
		return nil, nil
	}
	list := s.list()
	if !s.atEnd() {
		s.unexpected("a selector")
	}
	if s.err != nil {
		return nil, s.err
	}
	return list, nil
}

// A scanner keeps the first error and then acts as if the input had ended, so
// that its methods need not check after each call.
type scanner struct {
	src      string
	pos      int
	depth    int
	isCustom func(string) bool
	err      *Error
}

func (s *scanner) fail(offset int, format string, args ...any) {
	if s.err == nil {
		s.err = Errorf(offset, format, args...)
	}
	s.pos = len(s.src)
}

func (s *scanner) unexpected(want string) { s.unexpectedHint(want, "") }

func (s *scanner) unexpectedHint(want, hint string) {
	if s.atEnd() {
		s.fail(s.pos, "expected %s, found the end", want)
		return
	}
	r, _ := utf8.DecodeRuneInString(s.rest())
	s.fail(s.pos, "expected %s, found %q%s", want, string(r), hint)
}

func (s *scanner) atEnd() bool  { return s.pos >= len(s.src) }
func (s *scanner) rest() string { return s.src[s.pos:] }

// peek returns the next byte, or 0 at the end.
func (s *scanner) peek() byte {
	if s.atEnd() {
		return 0
	}
	return s.src[s.pos]
}

func (s *scanner) accept(text string) bool {
	found := strings.HasPrefix(s.rest(), text)
	if found {
		s.pos += len(text)
	}
	return found
}

// closeWith reads t's closing bracket, which CSS lets the end stand in for.
func (s *scanner) closeWith(bracket string, t *Token, hint string) {
	s.skipSpace()
	if t.Unclosed = s.atEnd(); !t.Unclosed && !s.accept(bracket) {
		s.unexpectedHint(`"`+bracket+`"`, hint)
	}
}

func (s *scanner) list() List {
	list := List{s.group()}
	for s.accept(",") {
		list = append(list, s.group())
	}
	return list
}

// group reads up to a comma, a closing parenthesis or the end. As in jQuery, it
// may begin or end with a combinator.
func (s *scanner) group() []Token {
	tokens := make([]Token, 0, 3)
	for {
		start := s.pos
		spaced := s.skipSpace()
		inCompound := len(tokens) > 0 && !tokens[len(tokens)-1].Kind.IsCombinator()
		switch c := s.peek(); {
		case s.atEnd() || c == ',' || c == ')':
			if len(tokens) == 0 {
				s.unexpected("a selector")
			}
			return tokens
		case c == '>' || c == '+' || c == '~':
			if len(tokens) > 0 && !inCompound {
				s.unexpected("a selector after the combinator")
				return tokens
			}
			text := s.src[s.pos : s.pos+1]
			tokens = append(tokens, Token{Kind: Kind(text), Offset: s.pos, Text: text})
			s.pos++
		case spaced && inCompound:
			tokens = append(tokens, Token{Kind: Descendant, Offset: start, Text: " "})
		case inCompound && s.accept("|"):
			// *|name would do in XML, but in HTML the prefix is a part of the name.
			name := cmp.Or(s.unescapeWhile(isNameByte), "name")
			s.fail(start, `namespace prefixes cannot be declared; write %s\:%s`, tokens[len(tokens)-1].Text, Escape(name))
		default:
			tokens = append(tokens, Token{Offset: s.pos})
			s.simple(&tokens[len(tokens)-1], inCompound)
		}
	}
}

func (s *scanner) simple(t *Token, inCompound bool) {
	switch {
	case s.accept("#"):
		t.Kind, t.Name = ID, s.name(`an id after "#"`)
	case s.accept("."):
		t.Kind, t.Name = Class, s.name(`a class name after "."`)
	case s.accept("["):
		s.attribute(t)
	case s.accept(":"):
		s.pseudo(t)
	case s.accept("&"):
		t.Kind, t.Name = Pseudo, "scope"
	case inCompound && s.atName():
		s.unexpectedHint("a combinator", "; a tag name comes first in its compound")
	case inCompound:
		s.unexpectedHint(`a combinator or ","`, "; if it is part of a name, put a backslash before it")
	default:
		t.Kind, t.Namespace = Tag, s.namespace()
		if !s.accept("*") {
			t.Name = s.name("a selector")
		}
	}
	t.Text = s.src[t.Offset:s.pos]
}

func (s *scanner) namespace() Namespace {
	switch {
	case s.accept("*|"):
		return AnyNamespace
	case s.accept("|"):
		return NoNamespace
	}
	return Unprefixed
}
