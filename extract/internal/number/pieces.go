package number

import (
	"strings"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/lazy"
)

// A Piece is the part of an element's CleanText that one text node gives, with the white
// space before it.
type Piece struct {
	Text string
	edge edge // the strongest since the piece before
	setting
}

// A setting is what the elements around a piece make of it.
type setting struct {
	Raised   bool // off the line, either way
	Lowered  bool
	Footnote bool
}

// An edge is the start or end of an element. They are ordered by how firmly they
// separate what stands on either side.
type edge int

const (
	noEdge edge = iota
	plainEdge
	smallEdge
	linkEdge
	raisedEdge
	struckEdge
	lineEdge // a br, which the text shows by itself
)

func edgeOf(s *domq.Selection) edge {
	tag, align := s.TagName(), dom.Lower(s.CSS("vertical-align"))
	decoration := dom.Lower(s.CSS("text-decoration") + s.CSS("text-decoration-line"))
	switch {
	case tag == "br":
		return lineEdge
	case tag == "s", tag == "del", tag == "strike", tag == "ins", strings.Contains(decoration, "line-through"):
		return struckEdge
	case tag == "sup", tag == "sub", align == "super", align == "sub":
		return raisedEdge
	case tag == "a":
		return linkEdge
	case tag == "small":
		return smallEdge
	}
	return plainEdge
}

// A splitter finds the words of each text node in a CleanText, which remains the judge
// of what is shown and where spaces are.
type splitter struct {
	rest   string
	edge   edge
	pieces []Piece
}

// SplitText returns the pieces of text, which is the CleanText of the element s.
func SplitText(s *domq.Selection, text string) []Piece {
	split := splitter{rest: text}
	split.addChildren(s, setting{})
	if split.rest != "" {
		return append(split.pieces, Piece{Text: split.rest, edge: struckEdge})
	}
	return split.pieces
}

func (sp *splitter) addChildren(parent *domq.Selection, outer setting) {
	for _, child := range parent.Contents().All() {
		if child.NodeName() == "#text" {
			sp.addText(child.CleanText(), outer)
		}
		if !showsText(child) {
			continue
		}
		own, inner := edgeOf(child), outer
		inner.Raised = outer.Raised || own == raisedEdge
		inner.Lowered = outer.Lowered || child.TagName() == "sub"
		inner.Footnote = outer.Footnote || !outer.Raised && isFootnoteMark(child, own)
		sp.edge = max(sp.edge, own)
		sp.addChildren(child, inner)
		sp.edge = max(sp.edge, own)
	}
}

func (sp *splitter) addText(text string, around setting) {
	rest := sp.rest
	for word := range strings.FieldsSeq(text) {
		var shown bool
		rest, shown = strings.CutPrefix(trimLeft(rest), word)
		if !shown {
			return
		}
	}
	if len(rest) < len(sp.rest) {
		sp.pieces = append(sp.pieces, Piece{sp.rest[:len(sp.rest)-len(rest)], sp.edge, around})
		sp.rest, sp.edge = rest, noEdge
	}
}

func showsText(s *domq.Selection) bool {
	switch s.TagName() {
	case "", "script", "style", "template", "title":
		return false
	}
	return !HidesItself(s) && !dom.EqualFold(s.CSS("visibility"), "hidden")
}

// noteText is what no exponent and no cents look like: [2], (a), 1) or *.
var noteText = lazy.Regexp(`^(?:(?:\[[^\[\]]{1,20}\])+|\(?\w{1,2}\)|[*†‡§]+)$`)

// isFootnoteMark reports whether s is a superscript that is a link or looks like a mark.
func isFootnoteMark(s *domq.Selection, own edge) bool {
	switch own {
	case raisedEdge:
		return s.Find("a").Exists() || noteText().MatchString(s.CleanText())
	case linkEdge:
		inner := s.Children("sup")
		return inner.Exists() && inner.CleanText() == s.CleanText()
	}
	return false
}

// HidesItself is not :hidden, which would take in all of a table in a hidden tab.
func HidesItself(s *domq.Selection) bool {
	if display := s.CSS("display"); display != "" {
		return dom.EqualFold(display, "none")
	}
	return s.Prop("hidden") && !s.Is("[hidden=until-found i]")
}
