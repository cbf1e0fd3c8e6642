package style

import (
	"slices"
	"strings"

	"github.com/go-domq/domq/internal/dom"
)

// A segment is the text up to a semicolon that is outside all strings,
// brackets and comments.
type segment struct {
	text     string // comments are spaces, and whatever was left open is closed
	ended    bool   // by a semicolon, not by the end of the input
	repaired bool   // something was left open
	broken   bool   // CSS discards it
}

func isNameByte(c byte) bool {
	return 'a' <= c|0x20 && c|0x20 <= 'z' || '0' <= c && c <= '9' || c == '-' || c == '_' || c >= 0x80
}

// endOfURL stands on the stack of closers for the ")" of an unquoted url(…),
// inside which quotes, brackets and comments mean nothing.
const endOfURL = 'u'

func cutSegment(style string) (s segment, rest string) {
	if plain := strings.IndexAny(style, `;"'\/()[]{}`); plain < 0 {
		return segment{text: style}, ""
	} else if style[plain] == ';' {
		return segment{text: style[:plain], ended: true}, style[plain+1:]
	}
	var text, closers []byte
	for i := 0; i < len(style); i++ {
		c, closer := style[i], byte(0)
		if len(closers) > 0 {
			closer = closers[len(closers)-1]
		}
		switch {
		case c == '\\' && i+1 == len(style):
			s.repaired = true
			continue
		case c == '\\':
			text = append(text, c)
			i++
			c = style[i]
		case closer == endOfURL:
			if c == ')' {
				closers = closers[:len(closers)-1]
			}
		case c == closer && closer != 0:
			closers = closers[:len(closers)-1]
		case closer == '"' || closer == '\'':
			if c == '\n' || c == '\r' || c == '\f' {
				s.broken, closers = true, closers[:len(closers)-1]
			}
		case c == ';' && closer == 0:
			s.text, s.ended = string(text), true
			return s, style[i+1:]
		case strings.HasPrefix(style[i:], "/*"):
			_, after, closed := strings.Cut(style[i+2:], "*/")
			s.repaired = s.repaired || !closed
			i, c = len(style)-len(after)-1, ' '
			if len(text) > 0 && text[len(text)-1] == ' ' && strings.HasPrefix(after, " ") {
				i++
				continue
			}
		case c == ')' || c == ']' || c == '}':
			s.broken = true
		case c == '(':
			// An escape could spell "url", and then the brackets would pair up otherwise.
			name := functionName(text)
			s.broken = s.broken || strings.Contains(name, `\`)
			closers = append(closers, parenthesisCloser(name, style[i+1:]))
		case c == '[' || c == '{':
			closers = append(closers, c+2) // ASCII has each closer two places on
		case c == '"' || c == '\'':
			closers = append(closers, c)
		}
		text = append(text, c)
	}
	for _, closer := range slices.Backward(closers) {
		if s.repaired = true; closer == endOfURL {
			closer = ')'
		}
		text = append(text, closer)
	}
	s.text = string(text)
	return s, ""
}

// functionName returns the name that text ends in, escapes included.
func functionName(text []byte) string {
	const longestHexEscape = len(`\10ffff`)
	start := len(text)
	for start > 0 {
		c := text[start-1]
		endsEscape := dom.IsSpace(c) && slices.Contains(text[max(start-1-longestHexEscape, 0):start-1], '\\')
		if !isNameByte(c) && c != '\\' && c != '#' && c != '@' && !endsEscape {
			break
		}
		start--
	}
	return string(text[start:])
}

func parenthesisCloser(function, argument string) byte {
	argument = strings.TrimLeft(argument, dom.Space)
	if dom.EqualFold(function, "url") && !strings.HasPrefix(argument, `"`) && !strings.HasPrefix(argument, "'") {
		return endOfURL
	}
	return ')'
}
