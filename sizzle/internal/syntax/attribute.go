package syntax

import (
	"strings"

	"github.com/go-domq/domq/internal/dom"
)

var operators = []string{"=", "~=", "|=", "^=", "$=", "*=", "!=", "#="}

// attribute reads what follows a "[".
func (s *scanner) attribute(t *Token) {
	s.skipSpace()
	t.Kind, t.Namespace = Attr, s.namespace()
	t.Name = s.name("an attribute name")
	s.skipSpace()
	for _, operator := range operators {
		if s.accept(operator) {
			t.Operator = operator
			s.attributeValue(t)
			s.closeWith("]", t, "; put the value in quotes")
			return
		}
	}
	switch s.peek() {
	case ':', '.', '|':
		s.unexpectedHint(`an operator or "]"`, `; write a name such as xlink:href as xlink\:href`)
	case ']', 0:
		s.closeWith("]", t, "")
	default:
		s.unexpected(`an operator or "]"`)
	}
}

func (s *scanner) attributeValue(t *Token) {
	s.skipSpace()
	switch {
	case t.Operator == "#=":
		t.Value = strings.TrimRight(s.pattern(), dom.Space)
		return
	case isQuote(s.peek()):
		t.Value, t.Unclosed = s.quoted()
	default:
		t.Value = s.bareValue()
	}
	s.skipSpace()
	if flag := s.peek() | 0x20; flag == 'i' || flag == 's' {
		start := s.pos
		if s.pos++; s.atName() {
			s.pos = start
			return
		}
		t.Flag = flag
	}
}

// bareValue reads a value without quotes. Beyond the names that CSS allows, it
// takes whatever is unambiguous, such as # or /a/b, if a bracket closes it.
func (s *scanner) bareValue() string {
	start := s.pos
	value := s.unescapeWhile(isNameByte)
	nameEnd := s.pos
	if s.skipSpace(); value != "" && s.peek() == ']' {
		return value // and a comment after it is not a part of it
	}
	s.pos = nameEnd
	if s.pos > start || s.peek() != '=' {
		value += s.unescapeWhile(func(c byte) bool { return !dom.IsSpace(c) && !isQuote(c) && c != '[' && c != ']' })
	}
	if s.pos == start {
		s.unexpected("an attribute value")
	} else if s.pos > nameEnd && s.atEnd() {
		s.unexpected(`"]"`)
	}
	return value
}
