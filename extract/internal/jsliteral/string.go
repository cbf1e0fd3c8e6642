package jsliteral

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"
)

// badEscape and noCharacter stand in for the rune of an escape that has none.
const (
	badEscape   rune = -1
	noCharacter rune = -2 // a backslash before a line break
)

var letterEscapes = map[rune]rune{'b': '\b', 'f': '\f', 'n': '\n', 'r': '\r', 't': '\t', 'v': '\v'}

// string reads a string in any of the three quotes, and returns its JSON.
func (p *parser) string() (string, error) {
	start := p.pos
	quote := p.nextRune()
	isTemplate := quote == '`'
	quoted := []byte{'"'}
	for p.rest() != "" {
		at := p.pos
		r := p.nextRune()
		switch {
		case r == quote:
			return string(append(quoted, '"')), nil
		case r == '\\':
			r = p.escape(isTemplate)
		case r == '\n' && !isTemplate:
			return "", errorAt(start, "the string does not end on its line")
		case r == '$' && isTemplate && p.startsWithAny("{"):
			return "", errorAt(at, "the string has a placeholder, and no code is run")
		}
		if r == badEscape {
			return "", errorAt(at, "the escape is not valid")
		}
		quoted = appendJSON(quoted, r)
	}
	return "", errorAt(start, "the string does not end")
}

// nextRune reads a character. As in a template string, CR and CRLF are both LF.
func (p *parser) nextRune() rune {
	r, size := utf8.DecodeRuneInString(p.rest())
	p.pos += size
	if r == '\r' {
		p.skip("\n")
		return '\n'
	}
	return r
}

// escape reads what follows a backslash.
func (p *parser) escape(inTemplate bool) rune {
	if p.startsWithAny(decimalDigits) {
		return p.digitEscape(inTemplate)
	}
	r := p.nextRune()
	switch {
	case r == 'u':
		return p.unicodeEscape()
	case r == 'x':
		return p.hexCode(2)
	case !isInLine(r):
		return noCharacter
	case letterEscapes[r] != 0:
		return letterEscapes[r]
	}
	return r
}

// digitEscape reads an octal code up to 377, or an 8 or a 9, which stand for themselves.
// A template string may have only a lone \0.
func (p *parser) digitEscape(inTemplate bool) rune {
	switch {
	case inTemplate && p.skip("0") && !p.startsWithAny(decimalDigits):
		return 0
	case inTemplate:
		return badEscape
	case p.startsWithAny("89"):
		return p.nextRune()
	}
	var code rune
	for length := 0; length < 3 && code < 0o40 && p.startsWithAny(octalDigits); length++ {
		code = code*8 + p.nextRune() - '0'
	}
	return code
}

// unicodeEscape reads what follows \u.
func (p *parser) unicodeEscape() rune {
	if !p.skip("{") {
		return p.hexCode(4)
	}
	code := p.hexCode(strings.IndexByte(p.rest(), '}'))
	p.skip("}")
	return code
}

func (p *parser) hexCode(length int) rune {
	if length < 0 || length > len(p.rest()) {
		return badEscape
	}
	code, err := strconv.ParseUint(p.rest()[:length], 16, 32)
	if err != nil || code > unicode.MaxRune {
		return badEscape
	}
	p.pos += length
	return rune(code)
}

// appendJSON adds a character to a JSON string. Half of a surrogate pair stays an escape,
// so that encoding/json joins it with the other half.
func appendJSON(quoted []byte, r rune) []byte {
	switch {
	case r == noCharacter:
		return quoted
	case r == '"' || r == '\\':
		return append(quoted, '\\', byte(r))
	case r < ' ' || utf16.IsSurrogate(r):
		return fmt.Appendf(quoted, `\u%04x`, r)
	}
	return utf8.AppendRune(quoted, r)
}

// unquote returns the text of a JSON string that this package wrote.
func unquote(quoted string) string {
	text := quoted[1 : len(quoted)-1]
	if strings.Contains(text, `\`) {
		_ = json.Unmarshal([]byte(quoted), &text) // it is valid
	}
	return text
}
