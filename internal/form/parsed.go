package form

import (
	"weak"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/weakmap"
)

// A browser's parser gives each control to the last form whose end tag has not come yet.
// With misnested tags, that form need not be around the control:
//
//	<div><form></div><input></form>
//
// The tree does not show this, so the loader records it here. As in a browser, the link
// lasts until an edit parts the two. It survives a move of an element that holds both, and
// a copy does not have it.

// A parserNote is what the parser knew of a node.
type parserNote struct {
	owner   weak.Pointer[html.Node] // of a control that lies outside that form
	inPlace bool                    // such a control, its form or an ancestor has not been moved
	isExact bool                    // a form's controls need no guess: see reach
}

var parserNotes weakmap.Map[parserNote]

// NoteParsed records that the loader made form, and has told which controls it owns.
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
			return // so are its ancestors
		}
		note.inPlace = true
		parserNotes.Set(n, note)
	}
}

// NoteMoved records that an edit has taken n from its place, even if only to put it back.
func NoteMoved(n *html.Node) {
	if note := parserNotes.Get(n); note.inPlace {
		note.inPlace = false
		parserNotes.Set(n, note)
	}
}

// Clone is dom.Clone, but a form of the copy needs a guess only if its original does.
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

// topInPlace returns the highest node that n has always been inside, or else n.
func topInPlace(n *html.Node) *html.Node {
	for n.Parent != nil && parserNotes.Get(n).inPlace {
		n = n.Parent
	}
	return n
}
