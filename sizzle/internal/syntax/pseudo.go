package syntax

import (
	"strings"

	"github.com/go-domq/domq/internal/dom"
)

// pseudo reads what follows a ":".
func (s *scanner) pseudo(t *Token) {
	t.Kind, t.PseudoElement = Pseudo, s.accept(":")
	t.Name = dom.Lower(s.name(`a pseudo-class name after ":"`))
	grammar := t.Name
	if t.PseudoElement || s.isCustom != nil && s.isCustom(t.Name) {
		grammar = ""
	}
	read := (*scanner).textArgument
	switch grammar {
	case "before", "after", "first-line", "first-letter":
		t.PseudoElement = true
	case "first-child", "last-child", "only-child", "first-of-type", "last-of-type", "only-of-type":
		t.Kind, t.B = Child, 1
	case "nth-child", "nth-last-child", "nth-of-type", "nth-last-of-type":
		t.Kind, read = Child, (*scanner).formulaArgument
	case "not", "is", "where", "has", "haschild":
		read = (*scanner).selectorArgument
	case "matches", "matchesown":
		read = (*scanner).patternArgument
	}
	if t.HasArgument = s.accept("("); t.HasArgument {
		read(s, t)
	}
}

func (s *scanner) selectorArgument(t *Token) {
	s.skipSpace()
	switch {
	case s.peek() == ')' && (t.Name == "is" || t.Name == "where"):
	case isQuote(s.peek()):
		t.List = s.quotedList()
	default:
		t.List = s.nestedList()
	}
	s.closeWith(")", t, "")
}

func (s *scanner) nestedList() List {
	if s.depth++; s.depth > MaxDepth {
		s.fail(s.pos, "selectors are nested deeper than the limit of %d", MaxDepth)
		return nil
	}
	list := s.list()
	s.depth--
	return list
}

// quotedList reads jQuery's :not('.a'). What is between the quotes is scanned
// where it stands, so that offsets stay true.
func (s *scanner) quotedList() List {
	inner := *s
	inner.pos++
	if _, unclosed := s.quoted(); unclosed {
		s.unexpected("a closing quote")
		return nil
	}
	inner.src = s.src[:s.pos-1]
	list := inner.nestedList()
	if !inner.atEnd() {
		inner.unexpected("a selector")
	}
	if inner.err != nil {
		s.fail(inner.err.Offset, "%s", inner.err.Msg)
	}
	return list
}

// textArgument reads one string, or else everything up to the matching
// parenthesis: spaces and quotes then count as text, as they do in jQuery.
func (s *scanner) textArgument(t *Token) {
	start := s.pos
	if isQuote(s.peek()) {
		if t.Value, _ = s.quoted(); s.accept(")") {
			return
		}
		s.pos = start
	}
	open := 0
	t.Value = s.unescapeWhile(func(c byte) bool {
		switch c {
		case '(':
			open++
		case ')':
			open--
		}
		return open >= 0
	})
	if !s.accept(")") {
		s.unexpected(`")"`)
	}
}

func (s *scanner) patternArgument(t *Token) {
	s.pos = len(s.src) - len(strings.TrimLeft(s.rest(), dom.Space))
	t.Value = s.pattern()
	if !s.accept(")") {
		s.unexpected(`")"`)
	}
}

// pattern reads a regular expression as it stands, up to a bracket that it did
// not open.
func (s *scanner) pattern() string {
	start := s.pos
	groups, classes := 0, 0
	for ; !s.atEnd(); s.pos++ {
		switch c := s.peek(); {
		case c == '\\' && s.pos+1 < len(s.src):
			s.pos++
		case c == '[' && (classes == 0 || strings.HasPrefix(s.rest(), "[:")):
			classes++
		case c == ']' && classes > 0:
			classes--
		case classes > 0:
		case c == '(':
			groups++
		case c == ')' && groups > 0:
			groups--
		case c == ')' || c == ']' && groups == 0:
			return s.src[start:s.pos]
		}
	}
	s.unexpected("the end of the regular expression")
	return ""
}

// formulaArgument reads An+B, and "of S" where that is allowed.
func (s *scanner) formulaArgument(t *Token) {
	s.skipSpace()
	switch {
	case s.acceptFold("odd"):
		t.A, t.B = 2, 1
	case s.acceptFold("even"):
		t.A = 2
	default:
		t.A, t.B = s.formula()
	}
	if s.skipSpace() && strings.HasSuffix(t.Name, "-child") && s.acceptFold("of") {
		if s.atName() {
			s.unexpected(`a space after "of"`)
		}
		t.List = s.nestedList()
	}
	s.closeWith(")", t, "")
}

func (s *scanner) formula() (a, b int) {
	const want = "a formula such as 3, 2n+1, odd or even"
	sign := s.sign()
	spaced := s.skipSpace()
	number, ok := s.digits()
	if !ok {
		number = 1
	}
	if spaced && !ok || !s.acceptFold("n") {
		if !ok {
			s.unexpected(want)
		}
		return 0, sign * number
	}
	a = sign * number
	afterN := s.pos
	if s.skipSpace(); s.peek() != '+' && s.peek() != '-' {
		s.pos = afterN
		return a, 0
	}
	sign = s.sign()
	s.skipSpace()
	if number, ok = s.digits(); !ok {
		s.unexpected(want)
	}
	return a, sign * number
}

func (s *scanner) sign() int {
	if s.accept("-") {
		return -1
	}
	s.accept("+")
	return 1
}

func (s *scanner) digits() (int, bool) {
	start := s.pos
	for isDigit(s.peek()) {
		s.pos++
	}
	return dom.LeadingInt(s.src[start:s.pos])
}

func (s *scanner) acceptFold(word string) bool {
	found := dom.HasPrefixFold(s.rest(), word)
	if found {
		s.pos += len(word)
	}
	return found
}
