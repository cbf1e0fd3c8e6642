package form

import (
	"weak"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/dom/weakmap"
)

// A browser's parser gives each control to the last form whose end tag has not come yet.
// With misnested tags, that form need not be around the control:
//
//	<div><form></div><input></form>
//
// The tree does not show which form owns that input, so the loader records the owner here.
// As in a browser, the link lasts until an edit separates the control from the form. Moving
// an element that holds both keeps the link. A clone has no link.

// A parserNote is what the parser knew of a node.
type parserNote struct {
	owner   weak.Pointer[html.Node] // on a control that lies outside its form: that form
	inPlace bool                    // on that control, that form and their ancestors: no edit has moved this node
	isExact bool                    // on a form: the loader recorded its controls, so reach need not guess
}

var parserNotes weakmap.Map[parserNote]

// NoteParsed records that the loader calls NoteOwner for the controls of form.
func NoteParsed(form *html.Node) {
	if reach(form) != form {
		parserNotes.Set(form, parserNote{isExact: true})
	}
}

// NoteOwner records that the parser gave n to form. n is a control, or a noscript that holds some.
func NoteOwner(n, form *html.Node) {
	around := n.Parent
	for around != nil && dom.Tag(around) != "form" {
		around = around.Parent
	}
	if around == form {
		return
	}
	parserNotes.Set(n, parserNote{owner: weak.Make(form)})
	noteInPlace(n)
	noteInPlace(form)
}

func noteInPlace(n *html.Node) {
	for ; dom.IsElement(n); n = n.Parent {
		note := parserNotes.Get(n)
		if note.inPlace {
			return // an earlier call marked the ancestors too
		}
		note.inPlace = true
		parserNotes.Set(n, note)
	}
}

// NoteMoved records that an edit has taken n from its place, even if only to put it back.
func NoteMoved(n *html.Node) {
	if dom.FirstElement(n) == nil && !Matters(n) && n.Data != "noscript" {
		return // it holds no control and no form, which spares most nodes the look-up
	}
	if note := parserNotes.Get(n); note.inPlace {
		note.inPlace = false
		parserNotes.Set(n, note)
	}
}

// Clone is dom.Clone that also copies each form's isExact note.
func Clone(original *html.Node) *html.Node {
	clone := dom.Clone(original)
	for c, o := clone, original; c != nil; c, o = dom.Following(c, clone), dom.Following(o, original) {
		if c.Data == "form" && parserNotes.Get(o).isExact {
			parserNotes.Set(c, parserNote{isExact: true})
		}
	}
	return clone
}

// parsedOwner returns the form that NoteOwner gave to n, or nil if there is none any more.
func parsedOwner(n *html.Node) *html.Node {
	form := parserNotes.Get(n).owner.Value()
	if dom.Tag(form) != "form" || topInPlace(n) != topInPlace(form) {
		return nil
	}
	return form
}

// topInPlace returns the highest ancestor that has held n ever since parsing, or else n.
func topInPlace(n *html.Node) *html.Node {
	for n.Parent != nil && parserNotes.Get(n).inPlace {
		n = n.Parent
	}
	return n
}
