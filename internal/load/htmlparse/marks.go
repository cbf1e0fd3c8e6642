package htmlparse

import (
	"strconv"
	"strings"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/load/htmlscan"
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
	cost htmlscan.Cost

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
func (m *marks) rewrite(s htmlscan.Scanner) {
	m.source, m.sawForeign = s.Source, s.Foreign > 0
	liftsRuns := m.care == hopeful && m.sign != 0 && !hasFormFeed(s.Source)
	// Before the body, and at the start of a pre, the parser drops white space.
	for afterLast, inBody := 0, false; s.Next(); {
		m.cost.Add(&s)
		if s.Start-afterLast >= worthLiftingBlank && inBody && liftsRuns {
			m.markRun(afterLast, s.Start)
		}
		if afterLast = s.End; s.IsEnd {
			continue
		}
		m.markOpening(&s)
		switch s.Kind {
		case htmlscan.Merged:
			inBody = inBody || s.Name == "body"
		case htmlscan.Preformatted:
			afterLast = len(s.Source)
		}
	}
	m.skip(len(s.Source), len(s.Source))
	m.unsure = m.unsure || s.Guessed
}

// markOpening is for all but end tags.
func (m *marks) markOpening(s *htmlscan.Scanner) {
	text, afterName := s.Source[s.Text.Start:s.Text.End], s.Start+len("<")+len(s.Name)
	switch {
	case s.Kind == htmlscan.Doctype:
		// The parser takes any name but "html", in lower case, for quirks mode.
		start := htmlscan.SkipSpace(s.Source, s.Start+len("<!doctype"))
		if dom.HasPrefixFold(s.Source[start:], "html") && m.care != unmarked {
			m.skip(start, start+len("html"))
			m.text = append(m.text, "html"...)
		}
	case m.sign == 0:
	case s.Kind == htmlscan.Comment && m.sawForeign && strings.HasPrefix(s.Source[s.Start+len("<!"):], htmlscan.CDATAStart):
		// It is text if an element of SVG or MathML is open, so the parser must see its start.
		m.unsure = true
		if m.care == hopeful && strings.IndexByte(text, '&') >= 0 {
			m.skip(s.Text.Start+len(htmlscan.CDATAStart), s.Text.End)
			m.text = m.lift(m.text, text)
		}
	case s.Kind == htmlscan.Comment && (len(text) >= worthLifting || strings.IndexByte(text, '&') >= 0):
		m.skip(s.Start, s.End)
		m.text = append(m.lift(append(m.text, "<!--"...), text), "-->"...)
	case s.Kind == htmlscan.RawText && m.care == hopeful && len(text) >= worthLifting:
		m.skip(s.Text.Start, s.Text.End)
		m.text = m.lift(m.text, text)
	case s.Kind == htmlscan.RawText || s.Kind == htmlscan.EscapableRawText:
		m.unsure = m.unsure || m.sawForeign && strings.IndexByte(text, '<') >= 0
	case s.Kind == htmlscan.Formatting && len(s.Attrs) > 1 && !m.isUsualOrder(s.Attrs):
		m.skip(afterName, afterName)
		m.markOrder(s.Attrs)
	case s.Kind == htmlscan.ForeignRoot:
		m.sawForeign = true
	case s.Kind == htmlscan.Template && m.sawForeign:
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
