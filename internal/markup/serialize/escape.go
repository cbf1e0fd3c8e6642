package serialize

import (
	"fmt"
	"strings"
)

// An escaper has 1 for each byte that it replaces by its reference, and else 0.
type escaper [256]uint8

const (
	nbsp     = "\u00a0"
	nbspLead = 0xC2 // its first byte, which other characters share
)

var references = [256]string{
	'&': "&amp;", '<': "&lt;", '>': "&gt;", '"': "&quot;", '\'': "&#39;", '\t': "&#9;", '\n': "&#10;", '\r': "&#13;", nbspLead: "&nbsp;",
}

func newEscaper(characters string) *escaper {
	e := new(escaper)
	for _, c := range []byte(characters) {
		if references[c] != "" {
			e[c] = 1
		}
	}
	return e
}

func (e *escaper) append(buf []byte, s string) []byte {
	for {
		i := e.find(s)
		buf = append(buf, s[:i]...)
		s = s[i:]
		switch {
		case s == "":
			return buf
		case s[0] != nbspLead:
			buf = append(buf, references[s[0]]...)
			s = s[1:]
		case strings.HasPrefix(s, nbsp):
			buf = append(buf, references[nbspLead]...)
			s = s[len(nbsp):]
		default:
			buf = append(buf, nbspLead)
			s = s[1:]
		}
	}
}

// find returns the offset of the first byte to replace, or len(s). Most text has
// none, and one branch for eight bytes passes it quickly.
func (e *escaper) find(s string) (i int) {
	for i < len(s) && len(s) >= 8 {
		i = min(i, len(s)-8) // the last eight overlap those before
		if b := s[i : i+8]; e[b[0]]|e[b[1]]|e[b[2]]|e[b[3]]|e[b[4]]|e[b[5]]|e[b[6]]|e[b[7]] != 0 {
			break
		}
		i += 8
	}
	for i < len(s) && e[s[i]] == 0 {
		i++
	}
	return i
}

// WithReferences writes each character for which needsOne is true as its number.
func WithReferences(text string, needsOne func(rune) bool) string {
	if !strings.ContainsFunc(text, needsOne) {
		return text
	}
	var b strings.Builder
	for _, r := range text {
		if needsOne(r) {
			fmt.Fprintf(&b, "&#%d;", r)
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}
