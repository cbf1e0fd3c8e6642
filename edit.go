package domq

import (
	"fmt"
	"slices"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/edit"
	"github.com/go-domq/domq/internal/fresh"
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
	}
	if !s.Exists() {
		return s.same()
	}
	e, watch := edit.Borrow(nodes), s.from.cache.watch
	e.Noscript = s.from.noscript
	if watch.IsStamped(fresh.NewBase) {
		e.OnArrival = s.from.checkForBase
	}
	change(e)
	err, tookContent := e.Finish(), e.TookContent
	e.Release()
	if err != nil {
		return s.fail(fmt.Errorf("domq: %s: %w", method, err))
	}
	for _, source := range sources {
		if tookContent && source.Exists() {
			s.from.receive(source.from)
		}
	}
	watch.Saw(fresh.Move)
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

// editElements applies a change that cannot fail to each element.
func (s *Selection) editElements(change func(*html.Node)) *Selection {
	for _, n := range s.list() {
		if n.Type != html.ElementNode {
			continue
		}
		wasBase := isBase(n)
		change(n)
		if !wasBase && isBase(n) {
			s.from.cache.watch.Saw(fresh.NewBase)
		}
	}
	return s.edited()
}

// edited is the end of every method that changes the nodes.
func (s *Selection) edited() *Selection {
	if s.Exists() {
		s.from.cache.watch.Saw(fresh.AnyEdit)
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
