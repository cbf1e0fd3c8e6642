package htmlparse

import (
	"strconv"
	"strings"

	"github.com/go-domq/domq/internal/dom"
)

// marks rewrites a source so that the parser cannot spoil it, and undoes that in the
// tree. The parser sorts the attributes of formatting elements, so those may get one
// more that holds their order. It decodes references in comments, and is slow on scripts,
// so such text is lifted out and a number left in its place.
//
// Each mark starts with a control character that the source lacks. If one turns up in
// the wrong place, or not at all, the scanner and the parser disagreed.
type marks struct {
	sign byte // 0 if nothing is marked
	care care
	text []byte // the rewritten source
	cost cost

	lifted    []string
	usual     map[uint64][]string // see order.go
	ordered   int                 // tags with the mark of an order
	templates int                 // those that may lie in SVG or MathML
	unsure    bool
	sorted    []string // scratch
}

// A care is how little a try at marking takes for granted.
type care int

const (
	hopeful  care = iota // guesses what is in SVG, and expects every mark back
	cautious             // leaves scripts alone, and lets the parser drop marks
	unmarked
)

// worthLifting is the length of text that costs the parser more than a mark does.
const worthLifting = 48

// unusedSign returns a control character that is not in source, or 0.
func unusedSign(source string) byte {
	for sign := byte(1); sign < '\t'; sign++ {
		if strings.IndexByte(source, sign) < 0 {
			return sign
		}
	}
	return 0
}

// rewrite fills in m from what s scans.
func (m *marks) rewrite(s scanner) {
	copied := 0
	replace := func(start, end int) {
		m.text = append(m.text, s.source[copied:start]...)
		copied = end
	}
	sawForeign := s.foreign > 0
	for s.next() {
		m.cost.add(&s)
		text, afterName := s.source[s.text.start:s.text.end], s.start+len("<")+len(s.name)
		if s.kind == comment && sawForeign && strings.HasPrefix(text, "[CDATA[") {
			s.unsure = true
		}
		switch {
		case s.kind == doctype:
			// The parser takes any name but "html", in lower case, for quirks mode.
			start := skipSpace(s.source, s.start+len("<!doctype"))
			if dom.HasPrefixFold(s.source[start:], "html") && m.care != unmarked {
				replace(start, start+len("html"))
				m.text = append(m.text, "html"...)
			}
		case m.sign == 0 || s.isEnd:
		case s.kind == comment && (len(text) >= worthLifting || strings.IndexByte(text, '&') >= 0):
			replace(s.start, s.end)
			m.text = append(m.lift(append(m.text, "<!--"...), text), "-->"...)
		case s.kind == rawText && m.care == hopeful && len(text) >= worthLifting:
			replace(s.text.start, s.text.end)
			m.text = m.lift(m.text, text)
		case s.kind == rawText || s.kind == escapable:
			s.unsure = s.unsure || sawForeign && strings.IndexByte(text, '<') >= 0
		case s.kind == formatting && len(s.attrs) > 1 && !m.isUsualOrder(s.attrs):
			replace(afterName, afterName)
			m.markOrder(s.attrs)
		case s.kind == foreignRoot:
			sawForeign = true
		case s.kind == template && sawForeign:
			replace(afterName, afterName)
			m.text = append(append(m.text, ' ', m.sign), `=""`...)
			m.templates++
		}
	}
	replace(len(s.source), len(s.source))
	m.unsure = s.unsure || m.care != hopeful
}

func (m *marks) lift(buf []byte, text string) []byte {
	m.lifted = append(m.lifted, text)
	return strconv.AppendInt(append(buf, m.sign), int64(len(m.lifted)-1), 10)
}
