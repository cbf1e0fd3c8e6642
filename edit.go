package domq

import (
	"fmt"
	"slices"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/browser/form"
	"github.com/go-domq/domq/internal/document"
	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/edit"
	"github.com/go-domq/domq/internal/markup/serialize"
)

// restructure makes one edit of the tree's shape, which is undone if it fails. The sources are the
// selections that were given as content or as a wrapper, whose nodes change may move or copy.
func (s *Selection) restructure(method string, change func(*edit.Edit), sources ...*Selection) *Selection {
	nodes := s.Length()
	for _, source := range sources {
		if err := source.Err(); err != nil {
			return s.fail(err)
		}
		nodes += source.Length()
	}
	if !s.Exists() {
		return s.same()
	}
	e := edit.Borrow(nodes)
	defer e.Release()
	s.handle.Prepare(e, s.nodes[len(s.nodes)-1])
	if input := s.handle.DocumentOf(s.nodes[0]).Source; input != nil {
		e.NotePlace = input.NotePlace
	}
	change(e)
	if err := e.Finish(); err != nil {
		return s.fail(fmt.Errorf("domq: %s: %w", method, err))
	}
	givers := make([]*document.Handle, 0, usualContentCount)
	for _, source := range sources {
		if e.TookContent && source.Exists() {
			givers = append(givers, source.handle)
		}
	}
	s.handle.Restructured(e, givers)
	return s
}

// expect must be called by an edit of s that may move the nodes of sources, before it does so.
// An edit that only copies them does not call it, which spares Wrap a climb to the top of the tree.
func (s *Selection) expect(e *edit.Edit, place edit.Place, sources ...*Selection) {
	for _, source := range sources {
		if source.Exists() {
			s.handle.Expect(e, source.handle, source.nodes, place, s.nodes)
		}
	}
}

// usualContentCount is how many arguments of an insertion need no allocation.
const usualContentCount = 2

// editContent calls change for each node of s whose children can be replaced, in one edit.
func (s *Selection) editContent(method string, change func(*edit.Edit, *html.Node)) *Selection {
	return s.restructure(method, func(e *edit.Edit) {
		for _, n := range s.nodes {
			if dom.IsElement(n) || dom.IsStandalone(n) {
				change(e, n)
			}
		}
	})
}

// editEach calls change for each node of targets, in one edit of s.
func (s *Selection) editEach(method string, targets *Selection, change func(*edit.Edit, *html.Node)) *Selection {
	if targets.Err() != nil {
		return targets
	}
	return s.restructure(method, func(e *edit.Edit) {
		for _, n := range targets.nodes {
			change(e, n)
		}
	})
}

// editElements changes the attributes of each element, which cannot fail.
func (s *Selection) editElements(change func(*html.Node)) *Selection {
	if s.Exists() {
		s.handle.ChangeAttributes(s.nodes, change)
	}
	return s.same()
}

// editControls sets values or properties of form controls, which cannot fail.
func (s *Selection) editControls(change func(*form.State)) *Selection {
	if s.Exists() {
		s.handle.ChangeControls(change)
	}
	return s.same()
}

// checkText returns an error if s has XML nodes, and one of texts has a character that XML forbids.
func (s *Selection) checkText(texts ...string) error {
	if slices.ContainsFunc(s.list(), dom.IsXML) {
		for _, text := range texts {
			if err := serialize.CheckXMLText(text); err != nil {
				return err
			}
		}
	}
	return nil
}
