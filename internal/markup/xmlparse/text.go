package xmlparse

import (
	"strings"

	"github.com/go-domq/domq/internal/dom"
)

// A place is where some text stands, which decides what is special in it.
type place int

const (
	inContent place = iota
	inAttr
	inSection // CDATA, a comment or the like, which have no references
)

type byteSet [256]bool

func newByteSet(has func(byte) bool) *byteSet {
	set := new(byteSet)
	for c := range set {
		set[c] = has(byte(c))
	}
	return set
}

// find returns the offset in s of the first byte in the set, or len(s).
func (set *byteSet) find(s string) int {
	for i := range len(s) {
		if set[s[i]] {
			return i
		}
	}
	return len(s)
}

// The line ends that XML 1.1 adds, and the characters that no version has.
const (
	nextLine      = "\u0085"
	lineSeparator = "\u2028"
	nonCharacter1 = "\uFFFE"
	nonCharacter2 = "\uFFFF"
)

var (
	special10 = newByteSet(func(c byte) bool { return isControl(c) || c == '&' || c == ']' || c == nonCharacter1[0] })
	special11 = newByteSet(func(c byte) bool { return special10[c] || c == nextLine[0] || c == lineSeparator[0] })
)

// isControl leaves out the two that content has as they are.
func isControl(c byte) bool { return c < ' ' && c != '\n' && c != '\t' }

func (p *parser) isVersion11() bool { return p.special == special11 }

func (p *parser) charData(rest string) error {
	raw, _, beforeTag := strings.Cut(rest, "<")
	switch {
	case p.isOutside() && skipSpace(raw, 0) < len(raw):
		p.faults[junk]++
	case p.isOutside():
	case !beforeTag && p.more:
		return errShort
	default:
		if err := p.decode(raw, inContent); err != nil {
			return err
		}
	}
	p.pos += len(raw)
	return nil
}

// decoded returns the text that raw stands for, in memory of its own.
func (p *parser) decoded(raw string, at place) (string, error) {
	start := len(p.text)
	err := p.decode(raw, at)
	text := string(p.text[start:])
	p.text = p.text[:start]
	return text, err
}

// decode adds the text that raw stands for to p.text.
func (p *parser) decode(raw string, at place) error {
	for {
		plain := p.special.find(raw)
		p.text = append(p.text, raw[:plain]...)
		if at == inAttr {
			makeSpacesPlain(p.text[len(p.text)-plain:])
		}
		if raw = raw[plain:]; raw == "" {
			return nil
		}
		if raw[0] != '&' || at == inSection {
			raw = raw[p.specialCharacter(raw, at):]
			continue
		}
		length, err := p.reference(raw, at)
		if err != nil {
			return err
		}
		raw = raw[length:]
	}
}

func makeSpacesPlain(text []byte) {
	for i, c := range text {
		if c < ' ' {
			text[i] = ' '
		}
	}
}

// specialCharacter decodes the start of raw, and returns how many bytes that was.
func (p *parser) specialCharacter(raw string, at place) (length int) {
	c, length := raw[0], 1
	switch {
	case c == '\r' && len(p.expanding) > 0: // it was written as a reference, so it is no line end
	case c == '\r':
		if c = '\n'; strings.HasPrefix(raw[1:], "\n") {
			length++
		} else if p.isVersion11() && strings.HasPrefix(raw[1:], nextLine) {
			length += len(nextLine)
		}
	case c < ' ':
		p.faults[controlCharacter]++
		return length
	case strings.HasPrefix(raw, nonCharacter1), strings.HasPrefix(raw, nonCharacter2):
		p.faults[controlCharacter]++
		return len(nonCharacter1)
	case strings.HasPrefix(raw, nextLine):
		c, length = '\n', len(nextLine)
	case strings.HasPrefix(raw, lineSeparator):
		c, length = '\n', len(lineSeparator)
	case at == inContent && strings.HasPrefix(raw, "]]>"):
		p.faults[bareCDATAEnd]++
	}
	if at == inAttr && dom.IsSpace(c) {
		c = ' '
	}
	p.text = append(p.text, c)
	return length
}
