package markup

import (
	"strings"
)

// An escaper holds the replacement for each byte that needs one.
type escaper struct {
	special     [256]uint8 // 1 or 0
	replacement [256]string
}

const (
	nbsp     = "\u00a0"
	nbspLead = 0xC2 // its first byte, which other characters share
)

var references = map[byte]string{
	'&': "&amp;", '<': "&lt;", '>': "&gt;", '"': "&quot;", '\t': "&#9;", '\n': "&#10;", '\r': "&#13;", nbspLead: "&nbsp;",
}

func newEscaper(characters string) *escaper {
	e := new(escaper)
	for _, c := range []byte(characters) {
		if e.replacement[c] = references[c]; references[c] != "" {
			e.special[c] = 1
		}
	}
	return e
}

func (e *escaper) append(buf []byte, s string) []byte {
	for {
		i := e.find(s)
		switch buf, s = append(buf, s[:i]...), s[i:]; {
		case s == "":
			return buf
		case s[0] != nbspLead:
			buf, s = append(buf, e.replacement[s[0]]...), s[1:]
		case strings.HasPrefix(s, nbsp):
			buf, s = append(buf, e.replacement[nbspLead]...), s[len(nbsp):]
		default:
			buf, s = append(buf, nbspLead), s[1:]
		}
	}
}

// find returns the offset of the first special byte, or len(s). Most text has
// none, and one branch for eight bytes passes it quickly.
func (e *escaper) find(s string) (i int) {
	t := &e.special
	for i < len(s) && len(s) >= 8 {
		i = min(i, len(s)-8) // the last eight overlap those before
		if b := s[i : i+8]; t[b[0]]|t[b[1]]|t[b[2]]|t[b[3]]|t[b[4]]|t[b[5]]|t[b[6]]|t[b[7]] != 0 {
			break
		}
		i += 8
	}
	for i < len(s) && t[s[i]] == 0 {
		i++
	}
	return i
}
