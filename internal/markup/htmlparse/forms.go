package htmlparse

import (
	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/browser/form"
	"github.com/go-domq/domq/internal/markup/htmlscan"
)

// A form owns the controls up to its end tag, even those that misnested tags put outside
// it. The standard keeps a "form element pointer" for this. x/net/html has that pointer, but
// leaves no trace of it in the tree. So a form and the controls that follow it are marked
// with the number of </form> tags before them:
//
//	<div><form></div><input></form><input>    becomes    <div><form §0></div><input §0></form><input>
//
// Of several forms with one number, the parser keeps only the first. This file can go if
// x/net/html comes to report the owners.

// A formPointer follows the form element pointer through the source.
type formPointer struct {
	isSet     bool
	endTags   int // how many </form> have come
	templates int // how many are open; the pointer ignores all inside them
}

// startTag reports whether the tag needs a mark.
func (p *formPointer) startTag(t *htmlscan.Token) bool {
	if t.Kind == htmlscan.Template {
		p.templates++
	}
	p.isSet = p.isSet || t.Name == "form" && p.templates == 0
	return p.isSet && p.templates == 0 && takesFormMark(t.Name)
}

func (p *formPointer) endTag(t *htmlscan.Token) {
	switch {
	case t.Kind == htmlscan.Template:
		p.templates = max(p.templates-1, 0)
	case t.Name == "form" && p.templates == 0:
		p.isSet = false
		p.endTags++
	}
}

// takesFormMark includes noscript, whose controls are parsed later, if at all.
func takesFormMark(name string) bool {
	switch name {
	case "form", "button", "input", "select", "textarea", "noscript":
		return true
	}
	return false
}

// A formMark is a form or a control, and the number that it had.
type formMark struct {
	node   *html.Node
	number string
}

// noteOwners tells package form what the marks said.
func (p *Parser) noteOwners(marks []formMark) {
	forms := map[string]*html.Node{}
	for _, m := range marks {
		if m.node.Data == "form" {
			forms[m.number] = m.node
			form.NoteParsed(m.node)
		}
	}
	if p.isInnerHTML { // which in a browser gives a form only the controls inside it
		return
	}
	for _, m := range marks {
		owner := forms[m.number]
		if owner != nil && (form.IsControl(m.node) || m.node.Data == "noscript" && p.Noscript) {
			form.NoteOwner(m.node, owner)
		}
	}
}
