package domq

import (
	"fmt"
	"slices"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/edit"
	"github.com/go-domq/domq/internal/markup"
)

// restructure makes one edit of the tree's shape, which is undone if it fails. The sources
// are the selections whose nodes it may take.
func (s *Selection) restructure(method string, change func(*edit.Edit), sources ...*Selection) *Selection {
	nodes := s.Length()
	for _, source := range sources {
		if err := source.Err(); err != nil {
			return s.fail(err)
		}
		nodes += source.Length()
		source.forgetMixedCaches()
	}
	if !s.Exists() {
		return s.same()
	}
	s.noteOrigins(s.nodes)
	receiver := s.from.originOf(s.nodes[len(s.nodes)-1]) // other targets get copies
	e := edit.Borrow(nodes)
	e.Noscript = receiver.noscript
	e.OnArrival = s.from.cache.BaseCheck()
	change(e)
	err, tookContent := e.Finish(), e.TookContent
	e.Release()
	if err != nil {
		return s.fail(fmt.Errorf("domq: %s: %w", method, err))
	}
	for _, source := range sources {
		if tookContent && source.Exists() {
			s.from.cache.Receive(&source.from.cache)
			receiver.publishAddress(source.from)
		}
	}
	s.from.cache.SawMove()
	return s.edited()
}

// editContent changes each node whose children can be replaced.
func (s *Selection) editContent(method string, change func(*edit.Edit, *html.Node)) *Selection {
	return s.restructure(method, func(e *edit.Edit) {
		for _, n := range s.nodes {
			if dom.IsElement(n) || dom.IsStandalone(n) {
				change(e, n)
			}
		}
	})
}

// editEach changes each node of targets.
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
	for _, n := range s.list() {
		if n.Type == html.ElementNode {
			s.from.cache.ChangeAttributes(n, change)
		}
	}
	return s.edited()
}

// edited is the end of every method that changes the nodes.
func (s *Selection) edited() *Selection {
	if s.Exists() {
		s.from.cache.SawEdit()
	}
	return s.same()
}

// checkText returns an error if one of the nodes could not hold one of texts.
func (s *Selection) checkText(texts ...string) error {
	if slices.ContainsFunc(s.list(), dom.IsXML) {
		for _, text := range texts {
			if err := markup.CheckXMLText(text); err != nil {
				return err
			}
		}
	}
	return nil
}
