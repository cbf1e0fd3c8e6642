package sizzle

import (
	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/browser/form"
)

// An Env holds facts about a document that a search cannot read from the nodes. Use its
// methods in place of those of [Selector] to supply them. The zero Env has no target, no
// index and no form state, and gives the same answers as the methods of Selector.
type Env struct {
	// Target is the fragment of the document's URL, without the "#". The element that it
	// names is the one that :target matches.
	Target string
	// Index, if set, speeds up searches below its root.
	Index *Index
	// Forms, if set, is asked for the state of form controls. Otherwise each
	// search works that out from the markup.
	Forms Forms
}

// Forms answers questions about a form control that its own attributes cannot settle. For
// example, a radio button with the checked attribute is not checked if a later button
// of its group has that attribute too.
type Forms interface {
	// Is reports whether a control has a pseudo-class, named without its colon:
	// "checked", "selected", "default", "indeterminate", "valid", "invalid",
	// "in-range" or "out-of-range". It is asked about options, forms and fieldsets too.
	Is(control *html.Node, pseudoClass string) bool
}

// A document is the Forms that package domq supplies. It knows more than forms, and is asked
// only when a selector needs to know, which spares each search the cost of filling in an Env.
type document interface {
	// Forms returns the state of the controls, for one search.
	Forms() *form.State
	// Target returns what Env.Target is for the document that n is in.
	Target(n *html.Node) string
	// WithID returns the elements below context that have id, in any order, or false if it
	// does not know them.
	WithID(id string, context *html.Node) ([]*html.Node, bool)
}

func (e *Env) document() document {
	doc, _ := e.Forms.(document)
	return doc
}

func (e *Env) targetFor(n *html.Node) string {
	if doc := e.document(); doc != nil {
		return doc.Target(n)
	}
	return e.Target
}
