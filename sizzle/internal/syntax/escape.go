package syntax

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/go-domq/domq/internal/dom"
)

func isDigit(c byte) bool { return '0' <= c && c <= '9' }
func isHex(c byte) bool   { return isDigit(c) || 'a' <= c|0x20 && c|0x20 <= 'f' }
func isQuote(c byte) bool { return c == '"' || c == '\'' }

func isNameByte(c byte) bool {
	return 'a' <= c|0x20 && c|0x20 <= 'z' || isDigit(c) || c == '-' || c == '_' || c >= utf8.RuneSelf
}

// skipSpace passes white space and comments, and reports any white space.
func (s *scanner) skipSpace() (spaced bool) {
	for {
		switch {
		case dom.IsSpace(s.peek()):
			s.pos++
			spaced = true
		case s.accept("/*"):
			_, after, _ := strings.Cut(s.rest(), "*/")
			s.pos = len(s.src) - len(after)
		default:
			return spaced
		}
	}
}

func (s *scanner) atName() bool { return isNameByte(s.peek()) || s.peek() == '\\' }

// name reads an identifier. As in jQuery, it may begin with a digit.
func (s *scanner) name(want string) string {
	start := s.pos
	name := s.unescapeWhile(isNameByte)
	if name == "" {
		s.pos = start
		s.unexpected(want)
	}
	return name
}

func (s *scanner) quoted() (text string, unclosed bool) {
	quote := s.src[s.pos : s.pos+1]
	s.pos++
	text = s.unescapeWhile(func(c byte) bool { return c != quote[0] })
	return text, !s.accept(quote)
}

// unescapeWhile reads escapes, and other bytes for as long as they are allowed.
func (s *scanner) unescapeWhile(allowed func(byte) bool) string {
	var resolved []byte
	start := s.pos
	for !s.atEnd() {
		if c := s.src[s.pos]; c == '\\' {
			resolved = s.appendEscape(append(resolved, s.src[start:s.pos]...))
			start = s.pos
		} else if allowed(c) {
			s.pos++
		} else {
			break
		}
	}
	if resolved == nil {
		return s.src[start:s.pos]
	}
	return string(resolved) + s.src[start:s.pos]
}

func (s *scanner) appendEscape(to []byte) []byte {
	const maxHexDigits = 6
	s.pos++
	start := s.pos
	for s.pos-start < maxHexDigits && isHex(s.peek()) {
		s.pos++
	}
	switch {
	case s.pos > start:
		code, _ := strconv.ParseInt(s.src[start:s.pos], 16, 32)
		if !s.accept("\r\n") && dom.IsSpace(s.peek()) {
			s.pos++
		}
		if code == 0 {
			code = utf8.RuneError
		}
		return utf8.AppendRune(to, rune(code))
	case s.atEnd():
		return utf8.AppendRune(to, utf8.RuneError)
	case s.accept("\r\n") || s.accept("\n") || s.accept("\r") || s.accept("\f"):
		return to // a continued line
	}
	s.pos++
	return append(to, s.src[start])
}

// Escape writes an identifier so that it scans as one name, as CSS.escape does.
func Escape(identifier string) string {
	if identifier == "-" {
		return `\-`
	}
	var b strings.Builder
	for i, c := range []byte(identifier) {
		switch {
		case c == 0:
			b.WriteRune(utf8.RuneError)
		case isControl(c) || isDigit(c) && (i == 0 || i == 1 && identifier[0] == '-'):
			fmt.Fprintf(&b, `\%x `, c)
		case isNameByte(c):
			b.WriteByte(c)
		default:
			b.Write([]byte{'\\', c})
		}
	}
	return b.String()
}

// Quote writes text as a string that scans back to the same bytes.
func Quote(text string) string {
	quoted := []byte{'"'}
	for _, c := range []byte(text) {
		switch {
		case isControl(c) && c != 0: // an escaped NUL would read as U+FFFD
			quoted = fmt.Appendf(quoted, `\%x `, c)
		case c == '"' || c == '\\':
			quoted = append(quoted, '\\', c)
		default:
			quoted = append(quoted, c)
		}
	}
	return string(append(quoted, '"'))
}

func isControl(c byte) bool { return c < ' ' || c == 0x7f }
