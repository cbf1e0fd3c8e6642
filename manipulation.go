package domq

import (
	"slices"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/edit"
	"github.com/go-domq/domq/internal/markup/snippet"
)

// Content is something to insert: [HTML], [Text], or a [*Selection], whose nodes are moved from
// where they are. A nil Content inserts nothing.
type Content interface {
	content() (edit.Content, *Selection)
}

// HTML is markup to be parsed and inserted. It is parsed to suit its place: as SVG inside an svg
// element, and as XML in a document that was parsed as XML.
type HTML string

// Text is text to be inserted as it is: Text("<b>") shows those three characters, and makes no element.
type Text string

func (h HTML) content() (edit.Content, *Selection) {
	return edit.Content{Markup: snippet.Snippet{Markup: string(h)}}, nil
}

func (t Text) content() (edit.Content, *Selection) {
	return edit.Content{Nodes: []*html.Node{dom.NewText(string(t))}}, nil
}

func (s *Selection) content() (edit.Content, *Selection) { return edit.Content{Nodes: s.list()}, s }

// partOf converts c for package edit. If c is a selection, it returns that too.
func partOf(c Content) (edit.Content, *Selection) {
	if isNil(c) {
		return edit.Content{}, nil
	}
	return c.content()
}

// isNil reports whether c is nil, or a nil pointer on which the method content would panic.
func isNil(c Content) bool {
	return c == nil || c == (*Document)(nil) || c == (*HTML)(nil) || c == (*Text)(nil)
}

// Append inserts content as the last children of each selected element, which is called a target.
// Rows for a table go into its tbody.
//
// These rules hold for all methods that insert. A node can be in only one place, so the last target
// gets the content's own nodes and the others get copies. A node that is itself a target stays where
// it is. The call fails if an element would end up inside itself, or text would become markup.
// In XML, an element that is moved gets a declaration for each namespace that it uses and that its
// new place lacks or binds otherwise.
func (s *Selection) Append(content ...Content) *Selection {
	return s.insert("Append", edit.AtEnd, content)
}

// Prepend inserts content as the first children of each element, by the rules of [Selection.Append].
func (s *Selection) Prepend(content ...Content) *Selection {
	return s.insert("Prepend", edit.AtStart, content)
}

// Before inserts content just before each node, as its siblings, by the rules of [Selection.Append].
func (s *Selection) Before(content ...Content) *Selection {
	return s.insert("Before", edit.Before, content)
}

// After inserts content just after each node, as its siblings, by the rules of [Selection.Append].
func (s *Selection) After(content ...Content) *Selection {
	return s.insert("After", edit.After, content)
}

// ReplaceWith puts content in the place of each node, and returns s, whose nodes
// are then detached.
func (s *Selection) ReplaceWith(content ...Content) *Selection {
	return s.insert("ReplaceWith", edit.Instead, content)
}

func (s *Selection) insert(method string, place edit.Place, content []Content) *Selection {
	parts, sources := make([]edit.Content, 0, usualContentCount), make([]*Selection, 0, usualContentCount)
	for _, c := range content {
		part, source := partOf(c)
		parts, sources = append(parts, part), append(sources, source)
	}
	return s.restructure(method, func(e *edit.Edit) {
		s.expect(e, place, sources...)
		e.Insert(place, s.nodes, parts)
	}, sources...)
}

// AppendTo moves the nodes of s to the end of the children of each element of target. The last
// target gets the nodes themselves, and the others get copies. It selects all that it inserted.
func (s *Selection) AppendTo(target *Selection) *Selection {
	return s.insertAt("AppendTo", edit.AtEnd, target)
}

// PrependTo moves the nodes of s to the start of the children of each element of target. The last
// target gets the nodes themselves, and the others get copies. It selects all that it inserted.
func (s *Selection) PrependTo(target *Selection) *Selection {
	return s.insertAt("PrependTo", edit.AtStart, target)
}

// InsertBefore moves the nodes of s to just before each node of target. The last target gets the
// nodes themselves, and the others get copies. It selects all that it inserted.
func (s *Selection) InsertBefore(target *Selection) *Selection {
	return s.insertAt("InsertBefore", edit.Before, target)
}

// InsertAfter moves the nodes of s to just after each node of target. The last target gets the
// nodes themselves, and the others get copies. It selects all that it inserted.
func (s *Selection) InsertAfter(target *Selection) *Selection {
	return s.insertAt("InsertAfter", edit.After, target)
}

// ReplaceAll removes each node of target and puts the nodes of s in its place. The last target is
// replaced by the nodes themselves, and the others by copies. It selects all that it inserted.
func (s *Selection) ReplaceAll(target *Selection) *Selection {
	return s.insertAt("ReplaceAll", edit.Instead, target)
}

func (s *Selection) insertAt(method string, place edit.Place, target *Selection) *Selection {
	var inserted []*html.Node
	done := target.restructure(method, func(e *edit.Edit) {
		target.expect(e, place, s)
		inserted = e.InsertEach(place, target.nodes, s.list())
	}, s)
	if done.err != nil {
		return s.fail(done.Err())
	}
	result := s.derive(inserted).madeBy(method, unwritten)
	if inserted != nil {
		// The chain goes on in the target's document. Some of its nodes may still be in s's:
		// InsertBefore moves nothing to a target that has no parent.
		target.handle.Join(s.handle, inserted)
		result.handle = target.handle.OnBehalfOf(s.handle)
	}
	return result
}

// Wrap puts a copy of the wrapper's first element around each node. If that element has children,
// the node goes into the innermost of the first ones: HTML("<p><b></b></p>") turns x into <p><b>x</b></p>.
func (s *Selection) Wrap(wrapper Content) *Selection {
	part, source := partOf(wrapper)
	return s.restructure("Wrap", func(e *edit.Edit) {
		for i := range s.nodes {
			e.WrapAll(s.nodes[i:i+1], &part)
		}
	}, source)
}

// WrapAll puts one copy of the wrapper's first element where the first node is, and moves all the
// nodes into it. If that element has children, they go into the innermost of the first ones.
func (s *Selection) WrapAll(wrapper Content) *Selection {
	part, source := partOf(wrapper)
	return s.restructure("WrapAll", func(e *edit.Edit) { e.WrapAll(s.nodes, &part) }, source)
}

// WrapInner puts a copy of the wrapper's first element around the children of each element:
// HTML("<b>") turns <p>x</p> into <p><b>x</b></p>.
func (s *Selection) WrapInner(wrapper Content) *Selection {
	part, source := partOf(wrapper)
	return s.restructure("WrapInner", func(e *edit.Edit) {
		s.expect(e, edit.AtEnd, source) // an empty element gets the wrapper itself
		for _, n := range s.nodes {
			e.WrapInner(n, &part)
		}
	}, source)
}

// Unwrap replaces the parent of each node, unless it is the body, with its
// children. The filter applies to the parents. To drop the tags of the nodes
// themselves and keep what is in them, use [Selection.ReplaceWithContents].
func (s *Selection) Unwrap(filter ...string) *Selection {
	return s.editEach("Unwrap", s.Parent(filter...), func(e *edit.Edit, parent *html.Node) {
		if dom.Tag(parent) != "body" {
			e.Unwrap(parent)
		}
	})
}

// ReplaceWithContents removes each element and leaves its content in its place: for the b,
// "a <b>c <i>d</i></b>" becomes "a c <i>d</i>". The elements may be nested or empty. It
// returns s, whose elements are then detached and empty. An element with no parent is left
// as it is.
func (s *Selection) ReplaceWithContents() *Selection {
	return s.restructure("ReplaceWithContents", func(e *edit.Edit) {
		// From the outside in, each node moves only once, however deep the elements are nested.
		for _, n := range dom.UniqueSort(slices.Clone(s.nodes)) {
			if dom.IsElement(n) {
				e.Unwrap(n)
			}
		}
	})
}

// Remove takes the nodes out of their tree, or with a filter only those that match it. They stay
// usable, and can be inserted again. It returns s.
//
// An empty filter is no filter, as in jQuery: Remove("") removes all the nodes.
func (s *Selection) Remove(filter ...string) *Selection {
	return s.editEach("Remove", s.filterBy(filter), (*edit.Edit).Remove)
}

// Detach takes the nodes out of their tree, exactly as [Selection.Remove] does. It is here for
// scripts ported from jQuery, where the two differ only in event handlers.
func (s *Selection) Detach(filter ...string) *Selection { return s.Remove(filter...) }

// Empty removes the children of each element.
func (s *Selection) Empty() *Selection {
	return s.editContent("Empty", (*edit.Edit).Empty)
}

// SetText replaces the children of each element with text. It fails where HTML
// cannot escape that text, as for "</script" in a script.
func (s *Selection) SetText(text string) *Selection {
	return s.editContent("SetText", func(e *edit.Edit, n *html.Node) { e.SetText(n, text) })
}

// SetHTML replaces the children of each element with parsed markup.
func (s *Selection) SetHTML(markup string) *Selection {
	inner := snippet.Snippet{Markup: markup, Inner: true}
	return s.editContent("SetHTML", func(e *edit.Edit, n *html.Node) { e.SetHTML(n, &inner) })
}

// SetTagName renames each element, which keeps its attributes, its content and its place
// in selections. It fails if that content would be lost or become markup under the new name.
func (s *Selection) SetTagName(name string) *Selection {
	return s.editEach("SetTagName", s, func(e *edit.Edit, n *html.Node) {
		if dom.IsElement(n) {
			e.Rename(n, name)
		}
	})
}

// Clone selects copies of the nodes with all that is in them. The copies have no parent. Editing
// them, or putting them into another document, does not change the original, so many goroutines may
// clone one template.
//
// Until they are put into another document the copies belong to the original's, and may read it:
// they resolve links, run Add and report errors there. So, as in a browser, keeping the returned
// selection keeps that whole document in memory. A document that the copies were put into does not.
func (s *Selection) Clone() *Selection {
	copies := s.derive(nil)
	if s.Exists() {
		copies.nodes, copies.handle = s.handle.Clone(s.nodes)
	}
	return copies
}
