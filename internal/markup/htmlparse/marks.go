package htmlparse

import (
	"bytes"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/markup/htmlscan"
)

// A marker rewrites a source before the parser reads it, and undoes that in the tree.
// Most marks start with a control character that the source lacks, written § here.
//
//	The source          The parser gets       Because the parser
//	<!--a&amp;b-->      <!--§0-->             decodes references in comments
//	<script>long…       <script>§1            reads each byte of text several times
//	<p>long…            see runs.go           likewise
//	<a title href>      <a §="1">             is slow to read attributes: see attrs.go
//	<b title id>        <b §… title id>       sorts those that it reads: see order.go
//	<svg>…<template>    <svg>…<template §>    stops without an error at a template in SVG
//	<form><input>       <form §0><input §0>   forgets whose a control is: see forms.go
//	<!DOCTYPE HTML>     <!DOCTYPE html>       takes the capitals for quirks mode
//
// Each can go once its reason has. The scanner may be wrong about what is a tag, so a mark
// may turn up in the wrong place, or not at all. The next level is then tried.
type marker struct {
	source     string
	level      level
	marksOrder bool
	sign       byte // 0 if nothing is marked

	text   []byte // the rewritten source
	copied int    // how much of source that accounts for
	cost   htmlscan.Cost

	made        counts
	lifted      []string // the comments and scripts that were taken out, by number
	runs        runs
	tags        tagList
	lifter      lifter
	formPointer formPointer

	isUnsure    bool // the scanner has had to guess whether SVG or MathML is open
	mayMisplace bool // the rewritten source has an ambiguous token

	sawTemplateAttrs bool

	// These lie here, in a pooled value, so that a short source needs no memory for them.
	attrSpans [fewAttrs]htmlscan.Attr
	reader    bytes.Reader
}

// counts says how many marks there are of each kind.
type counts struct{ lifted, runs, tags, orders, templates, forms int }

// A level is how much one attempt marks.
type level int

const (
	allMarks  level = iota // the scanner guesses what is in SVG, and all text that is lifted must come back
	keptAttrs              // likewise, but attributes stay in their tags
	safeMarks              // the scanner does not guess, scripts and runs stay, and the parser may drop marks
	noMarks
)

func (l level) liftsText() bool { return l < safeMarks }

// worthLifting is the length of text that costs the parser more than a mark does.
const worthLifting = 48

var markers = sync.Pool{New: func() any { return new(marker) }}

func newMarker(source string, l level, marksOrder bool) *marker {
	m := markers.Get().(*marker)
	m.source, m.level, m.marksOrder = source, l, marksOrder
	m.text = slices.Grow(m.text, len(source))
	if l != noMarks {
		m.sign = unusedSign(source)
	}
	return m
}

// release keeps only the buffers, so that a pooled marker keeps no source alive.
func (m *marker) release() {
	const maxKeptBuffer = 4 << 20
	if cap(m.text) <= maxKeptBuffer {
		clear(m.runs.texts)
		clear(m.tags.numbered)
		clear(m.tags.counted)
		*m = marker{
			text:   m.text[:0],
			runs:   runs{texts: m.runs.texts[:0]},
			tags:   tagList{numbered: m.tags.numbered[:0], counted: m.tags.counted[:0]},
			lifter: lifter{lifted: m.lifter.lifted, stayed: m.lifter.stayed},
		}
		markers.Put(m)
	}
}

// unusedSign returns a control character that is not in source, or 0.
func unusedSign(source string) byte {
	for sign := byte(1); sign < '\t'; sign++ {
		if strings.IndexByte(source, sign) < 0 {
			return sign
		}
	}
	return 0
}

// rewrite fills in m.text, its reader and m.cost, with a scanner that has the options for the source.
func (m *marker) rewrite(s htmlscan.Scanner) {
	s.Source = m.source
	s.Attrs = m.attrSpans[:0]
	again := s
	inBody, liftsRuns := false, false // before the body, the parser drops white space
	runStart := 0
	for s.Next() {
		if s.Start-runStart >= worthLiftingBlank && liftsRuns {
			m.markRun(runStart, s.Start)
		}
		runStart = s.End
		if s.IsEnd {
			m.formPointer.endTag(&s.Token)
		} else {
			m.markToken(&s)
		}
		m.mayMisplace = m.mayMisplace || s.IsAmbiguous
		if !m.mayMisplace { // or else the cost is counted anew below
			m.cost.Add(&s)
		}
		if s.IsEnd {
			continue
		}
		if s.Kind == htmlscan.Template && len(s.Attrs) > 0 {
			m.sawTemplateAttrs = true
		}
		if !inBody && opensBody(s.Name) {
			inBody = true
			liftsRuns = m.level.liftsText() && m.sign != 0 && !hasFormFeed(m.source)
		}
		if s.Kind == htmlscan.Preformatted {
			runStart = len(m.source) // no run, since the parser may drop its first line end
		}
	}
	m.isUnsure = s.Unsure
	m.copyUpTo(len(m.source))
	m.reader.Reset(m.text)
	if m.mayMisplace { // marks change what the other reading finds
		again.Source = string(m.text)
		m.cost = htmlscan.CostOf(again)
	}
}

// markToken is for all but end tags.
func (m *marker) markToken(s *htmlscan.Scanner) {
	t, text := &s.Token, m.source[s.Text.Start:s.Text.End]
	switch {
	case t.Kind == htmlscan.Doctype && m.level != noMarks && !m.mayMisplace:
		m.lowerDoctype(t)
	case m.sign == 0:
	case t.Kind == htmlscan.Comment:
		m.markComment(t, text)
	case t.Name != "":
		m.markStartTag(s)
		if t.Kind == htmlscan.RawText && m.level.liftsText() && (len(text) >= worthLifting || t.IsAmbiguous && text != "") {
			m.leaveOut(t.Text)
			m.lift(text)
			t.IsAmbiguous = false // the mark holds no tag
		}
	}
}

// markStartTag gives a tag at most one mark, and leaves out the attributes that are lifted.
func (m *marker) markStartTag(s *htmlscan.Scanner) {
	t := &s.Token
	var attrs liftedAttrs
	number := 0
	if m.level == allMarks {
		attrs = m.lifter.read(s)
		number = m.tags.add(t.Name, attrs, m.formPointer.templates > 0)
	}
	switch {
	case m.formPointer.startTag(t):
		var digits [20]byte
		m.addAttr(t, strconv.AppendInt(digits[:0], int64(m.formPointer.endTags), 10), number)
		m.made.forms++
	case number > 0:
		m.addAttr(t, nil, number)
	case t.Kind == htmlscan.Formatting && m.marksOrder:
		m.markOrder(t)
	case t.Kind == htmlscan.Template && s.Unsure:
		m.addAttr(t, nil, 0)
		m.made.templates++
	}
	if attrs != "" {
		m.leaveOut(t.AttrsSpan())
		m.text = append(m.text, m.lifter.stayed...)
		m.made.tags++
	}
}

func (m *marker) lowerDoctype(t *htmlscan.Token) {
	const name = "html"
	start := htmlscan.SkipSpace(m.source, t.Text.Start)
	if dom.HasPrefixFold(m.source[start:], name) {
		m.leaveOut(htmlscan.Span{Start: start, End: start + len(name)})
		m.text = append(m.text, name...)
	}
}

func (m *marker) markComment(t *htmlscan.Token, text string) {
	hasReference := strings.Contains(text, "&")
	switch {
	case t.IsAmbiguous: // it is CDATA if SVG or MathML is still open, so the parser must see how it starts
		if hasReference && m.level.liftsText() {
			m.leaveOut(htmlscan.Span{Start: t.Text.Start + len(htmlscan.CDATAStart), End: t.Text.End})
			m.lift(text)
		}
	case hasReference || len(text) >= worthLifting:
		m.leaveOut(t.Span)
		m.text = append(m.text, "<!--"...)
		m.lift(text)
		m.text = append(m.text, "-->"...)
	}
}

// wouldSeeParserStop reports whether marks would show that the parser had stopped at a
// template in SVG.
func (m *marker) wouldSeeParserStop() bool {
	return m.sign != 0 || !strings.Contains(dom.Lower(m.source), "<template")
}

func (m *marker) copyUpTo(offset int) {
	m.text = append(m.text, m.source[m.copied:offset]...)
	m.copied = offset
}

// leaveOut copies the source up to a span, and goes on after it.
func (m *marker) leaveOut(span htmlscan.Span) {
	m.copyUpTo(span.Start)
	m.copied = span.End
}

// lift writes a mark that stands for text.
func (m *marker) lift(text string) {
	m.text = append(m.text, m.sign)
	m.text = strconv.AppendInt(m.text, int64(len(m.lifted)), 10)
	m.lifted = append(m.lifted, text)
	m.made.lifted++
}

// addAttr gives a start tag an attribute whose name is the sign and a note. Its value is the
// tag's number, unless that is 0.
func (m *marker) addAttr(t *htmlscan.Token, note []byte, number int) {
	m.copyUpTo(t.NameEnd())
	m.text = append(m.text, ' ', m.sign)
	m.text = append(m.text, note...)
	m.text = append(m.text, '=', '"')
	if number > 0 {
		m.text = strconv.AppendInt(m.text, int64(number), 10)
	}
	m.text = append(m.text, '"')
}
