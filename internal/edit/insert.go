package edit

import (
	"slices"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/markup/snippet"
)

// A Place is where content goes in relation to a target.
type Place int

// The places of jQuery's append, prepend, before, after and replaceWith.
const (
	AtEnd Place = iota
	AtStart
	Before
	After
	Instead
)

func (p Place) isInside() bool { return p == AtEnd || p == AtStart }

// exists reports whether target has such a place.
func (p Place) exists(target *html.Node) bool {
	if p.isInside() {
		return target.Type == html.ElementNode || target.Type == html.DocumentNode
	}
	return target.Parent != nil
}

// parent returns the node that holds this place of target.
func (p Place) parent(target *html.Node) *html.Node {
	if p.isInside() {
		return target
	}
	return target.Parent
}

// Insert puts content at each target: copies, and at the last the originals. It may
// change the elements of content.
func (e *Edit) Insert(place Place, targets []*html.Node, content []Content) {
	if !slices.ContainsFunc(targets, place.exists) {
		return
	}
	if rest := e.take(content, targets); place == Instead {
		targets = rest
	}
	// jQuery would drop the originals if the last target could not take them.
	last := len(targets) - 1
	for last >= 0 && !place.exists(targets[last]) {
		last--
	}
	for i, target := range targets[:last+1] {
		if place.exists(target) && e.err == nil {
			e.put(place, target, e.assemble(content, place, target, i == last))
		}
	}
}

// put inserts detached nodes at one place.
func (e *Edit) put(place Place, target *html.Node, nodes []*html.Node) {
	switch parent, next := target.Parent, target.NextSibling; place {
	case AtEnd:
		e.insert(nodes, container(target, nodes), nil)
	case AtStart:
		parent = container(target, nodes)
		e.insert(nodes, parent, parent.FirstChild)
	case Before:
		e.insert(nodes, parent, target)
	case After:
		e.insert(nodes, parent, next)
	case Instead:
		e.Remove(target)
		e.insert(nodes, parent, next)
	}
	if e.NotePlace != nil && e.err == nil {
		sibling := target
		if place.isInside() {
			sibling = nil
		}
		e.NotePlace(nodes, sibling, place == AtEnd || place == After)
	}
}

// container sends rows meant for a table into its first tbody.
func container(target *html.Node, nodes []*html.Node) *html.Node {
	if dom.Tag(target) == "table" && len(nodes) > 0 && dom.Tag(nodes[0]) == "tr" {
		for child := range dom.Children(target) {
			if dom.Tag(child) == "tbody" {
				return child
			}
		}
	}
	return target
}

// InsertEach is appendTo and its kin. It returns the nodes and all their copies.
func (e *Edit) InsertEach(place Place, targets, nodes []*html.Node) (inserted []*html.Node) {
	for i := range targets {
		batch := nodes
		if i < len(targets)-1 {
			batch = make([]*html.Node, len(nodes))
			for j, n := range nodes {
				batch[j] = e.Clone(n)
			}
		}
		e.Insert(place, targets[i:i+1], []Content{{Nodes: batch}})
		inserted = append(inserted, batch...)
	}
	return inserted
}

// SetText replaces the children of target with text.
func (e *Edit) SetText(target *html.Node, text string) {
	e.Empty(target)
	if text != "" {
		e.attach(dom.NewText(text), target, nil)
	}
}

// SetHTML replaces the children of target with markup.
func (e *Edit) SetHTML(target *html.Node, markup *snippet.Snippet) {
	e.Empty(target)
	e.batch = e.appendParsed(e.startBatch(), markup, target)
	for _, n := range e.batch {
		e.noteOrigin(n, target)
	}
	e.insert(e.batch, target, nil)
}
