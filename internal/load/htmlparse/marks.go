package htmlparse

import (
	"strconv"
	"strings"

	"github.com/go-domq/domq/internal/dom"
)

// marks rewrites a source so that the parser cannot spoil it, and undoes that in the
// tree. The parser sorts the attributes of formatting elements, so those may get one
// more that holds their order. It decodes references in comments, and is slow on scripts
// and other long text, so those are lifted out and a number left in their place.
//
// Each mark starts with a control character that the source lacks. If one turns up in
// the wrong place, or not at all, the scanner and the parser disagreed.
type marks struct {
	sign byte // 0 if nothing is marked
	care care
	cost cost

	source     string
	text       []byte // the rewritten source
	copied     int    // how much of source that accounts for
	sawForeign bool

	lifted    []string
	runs      runs                // see runs.go
	usual     map[uint64][]string // see order.go
	ordered   int                 // tags with the mark of an order
	templates int                 // those that may lie in SVG or MathML
	unsure    bool                // the scanner has guessed
	sorted    []string            // scratch
}

// A care is how little a try at marking takes for granted.
type care int

const (
	hopeful  care = iota // guesses what is in SVG, and expects every mark back
	cautious             // leaves scripts alone, and lets the parser drop marks
	unmarked
)

const cdataStart = "[CDATA["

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
	m.source, m.sawForeign = s.source, s.foreign > 0
	liftsRuns := m.care == hopeful && m.sign != 0 && !hasFormFeed(s.source)
	// Before the body, and at the start of a pre, the parser drops white space.
	for afterLast, inBody := 0, false; s.next(); {
		m.cost.add(&s)
		if s.start-afterLast >= worthLiftingBlank && inBody && liftsRuns {
			m.markRun(afterLast, s.start)
		}
		if afterLast = s.end; s.isEnd {
			continue
		}
		m.markOpening(&s)
		switch s.kind {
		case merged:
			inBody = inBody || s.name == "body"
		case preformatted:
			afterLast = len(s.source)
		}
	}
	m.skip(len(s.source), len(s.source))
	m.unsure = m.unsure || s.unsure
}

// markOpening is for all but end tags.
func (m *marks) markOpening(s *scanner) {
	text, afterName := s.source[s.text.start:s.text.end], s.start+len("<")+len(s.name)
	switch {
	case s.kind == doctype:
		// The parser takes any name but "html", in lower case, for quirks mode.
		start := skipSpace(s.source, s.start+len("<!doctype"))
		if dom.HasPrefixFold(s.source[start:], "html") && m.care != unmarked {
			m.skip(start, start+len("html"))
			m.text = append(m.text, "html"...)
		}
	case m.sign == 0:
	case s.kind == comment && m.sawForeign && strings.HasPrefix(s.source[s.start+len("<!"):], cdataStart):
		// It is text if an element of SVG or MathML is open, so the parser must see its start.
		m.unsure = true
		if m.care == hopeful && strings.IndexByte(text, '&') >= 0 {
			m.skip(s.text.start+len(cdataStart), s.text.end)
			m.text = m.lift(m.text, text)
		}
	case s.kind == comment && (len(text) >= worthLifting || strings.IndexByte(text, '&') >= 0):
		m.skip(s.start, s.end)
		m.text = append(m.lift(append(m.text, "<!--"...), text), "-->"...)
	case s.kind == rawText && m.care == hopeful && len(text) >= worthLifting:
		m.skip(s.text.start, s.text.end)
		m.text = m.lift(m.text, text)
	case s.kind == rawText || s.kind == escapable:
		m.unsure = m.unsure || m.sawForeign && strings.IndexByte(text, '<') >= 0
	case s.kind == formatting && len(s.attrs) > 1 && !m.isUsualOrder(s.attrs):
		m.skip(afterName, afterName)
		m.markOrder(s.attrs)
	case s.kind == foreignRoot:
		m.sawForeign = true
	case s.kind == template && m.sawForeign:
		m.skip(afterName, afterName)
		m.text = append(append(m.text, ' ', m.sign), `=""`...)
		m.templates++
	}
}

// skip copies the source up to start, and leaves out what lies between that and end.
func (m *marks) skip(start, end int) {
	m.text = append(m.text, m.source[m.copied:start]...)
	m.copied = end
}

func (m *marks) lift(buf []byte, text string) []byte {
	m.lifted = append(m.lifted, text)
	return strconv.AppendInt(append(buf, m.sign), int64(len(m.lifted)-1), 10)
}
