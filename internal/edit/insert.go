package edit

import (
	"slices"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/snippet"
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

func (p Place) among(targets []*html.Node) []*html.Node {
	return slices.DeleteFunc(slices.Clone(targets), func(n *html.Node) bool { return !p.exists(n) })
}

// Insert puts content at each target: copies, and at the last the originals.
func (e *Edit) Insert(place Place, targets []*html.Node, content ...Content) {
	// jQuery would drop the originals if the last target could not take them.
	usable := place.among(targets)
	if len(usable) == 0 {
		return
	}
	sources, kept := e.take(content, targets)
	if place == Instead {
		usable = slices.DeleteFunc(usable, func(n *html.Node) bool { return kept[n] })
	}
	for i, target := range usable {
		parent := target.Parent
		if place.isInside() {
			parent = target
		}
		e.put(place, target, e.assemble(sources, parent, i == len(usable)-1))
	}
}

func (e *Edit) put(place Place, target, fragment *html.Node) {
	switch parent, next := target.Parent, target.NextSibling; place {
	case AtEnd:
		e.insert(fragment, container(target, fragment), nil)
	case AtStart:
		parent = container(target, fragment)
		e.insert(fragment, parent, parent.FirstChild)
	case Before:
		e.insert(fragment, parent, target)
	case After:
		e.insert(fragment, parent, next)
	case Instead:
		e.Remove(target)
		e.insert(fragment, parent, next)
	}
}

// container sends rows meant for a table into its first tbody.
func container(target, fragment *html.Node) *html.Node {
	if dom.Tag(target) == "table" && dom.Tag(fragment.FirstChild) == "tr" {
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
				batch[j] = Clone(n)
			}
		}
		e.Insert(place, targets[i:i+1], Content{Nodes: batch})
		inserted = append(inserted, batch...)
	}
	return inserted
}

// SetText replaces the children of each target with text.
func (e *Edit) SetText(targets []*html.Node, text string) {
	for _, target := range targets {
		if e.Empty(target); text != "" {
			fragment := dom.NewFragment()
			fragment.AppendChild(dom.NewText(text))
			e.insert(fragment, target, nil)
		}
	}
}

// SetHTML replaces the children of each target with markup.
func (e *Edit) SetHTML(targets []*html.Node, markup string) {
	for _, target := range targets {
		e.Empty(target)
		e.insert(e.parsed(snippet.ParseInner(markup, target, e.Noscript)), target, nil)
	}
}
