package sizzle

import (
	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/form"
)

// An Env is what a search knows of a tree beyond its nodes. The zero Env knows
// nothing, and is what the methods of [Selector] use.
type Env struct {
	// Target is the fragment of the document's URL, for :target.
	Target string
	// Index, if set, speeds up searches below its root.
	Index *Index
	// Forms, if set, is asked for the state of form controls. Otherwise each
	// search works that out from the markup.
	Forms Forms
}

// Forms knows the state of a document's form controls where that is more than
// each one's own attributes say.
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
