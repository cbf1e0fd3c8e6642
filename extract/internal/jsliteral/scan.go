package jsliteral

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

const lineBreaks = "\n\r\u2028\u2029"

func (p *parser) rest() string { return p.text[p.pos:] }

// startsWithAny reports whether the very next byte is one of those in set.
func (p *parser) startsWithAny(set string) bool {
	return p.pos < len(p.text) && strings.IndexByte(set, p.text[p.pos]) >= 0
}

// skip moves past prefix, if the text goes on with it at once.
func (p *parser) skip(prefix string) bool {
	found := strings.HasPrefix(p.rest(), prefix)
	if found {
		p.pos += len(prefix)
	}
	return found
}

// sees moves past spaces and comments, and reports whether token is next.
func (p *parser) sees(token string) bool {
	p.skipSpace()
	return strings.HasPrefix(p.rest(), token)
}

// accept moves past the tokens if they are all next, and otherwise does not move.
func (p *parser) accept(tokens ...string) bool {
	start := p.pos
	for _, token := range tokens {
		p.skipSpace()
		if !p.skip(token) {
			p.pos = start
			return false
		}
	}
	return true
}

// skipSpace moves past spaces and comments. In a classic script, "<!--" is the same as "//".
func (p *parser) skipSpace() {
	for {
		p.pos = len(p.text) - len(strings.TrimLeftFunc(p.rest(), isSpace))
		switch {
		case p.skip("/*"):
			_, after, _ := strings.Cut(p.rest(), "*/")
			p.pos = len(p.text) - len(after)
		case p.skip("//"), p.skip("<!--"):
			p.pos = len(p.text) - len(strings.TrimLeftFunc(p.rest(), isInLine))
		default:
			return
		}
	}
}

func isInLine(r rune) bool { return !strings.ContainsRune(lineBreaks, r) }

// isSpace differs from unicode.IsSpace in the byte order mark, and in the control code NEL.
func isSpace(r rune) bool { return r == '\ufeff' || r != '\u0085' && unicode.IsSpace(r) }

// name reads an identifier or a keyword, or returns "" if none is next.
func (p *parser) name() string {
	var name []byte
	for {
		start := p.pos
		r, size := utf8.DecodeRuneInString(p.rest())
		if p.skip(`\u`) {
			r = p.unicodeEscape()
		} else {
			p.pos += size
		}
		if !startsName(r) && (name == nil || !continuesName(r)) {
			p.pos = start
			return string(name)
		}
		name = utf8.AppendRune(name, r)
	}
}

func startsName(r rune) bool {
	return r == '$' || r == '_' || unicode.IsLetter(r) || unicode.In(r, unicode.Nl, unicode.Other_ID_Start)
}

func continuesName(r rune) bool {
	const nonJoiner, joiner = '\u200c', '\u200d'
	return r == nonJoiner || r == joiner || unicode.In(r, unicode.Nd, unicode.Mn, unicode.Mc, unicode.Pc, unicode.Other_ID_Continue)
}
