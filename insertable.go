package domq

import (
	"fmt"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/edit"
	"github.com/go-domq/domq/internal/fresh"
	"github.com/go-domq/domq/internal/snippet"
)

// Content is something to insert: [HTML], [Text], or a [*Selection], whose nodes
// move. A nil Content is nothing.
type Content interface {
	content() (edit.Content, *Selection)
}

// HTML is markup to be parsed: in the target's namespace, and as XML if the target
// was parsed as XML.
type HTML string

// Text is text that stays text, whatever characters it has.
type Text string

func (h HTML) content() (edit.Content, *Selection) {
	return edit.Content{Markup: snippet.Snippet{Markup: string(h)}}, nil
}

func (t Text) content() (edit.Content, *Selection) {
	return edit.Content{Nodes: []*html.Node{dom.NewText(string(t))}}, nil
}

func (s *Selection) content() (edit.Content, *Selection) { return edit.Content{Nodes: s.list()}, s }

// partOf returns c as package edit takes it, and the selection that c is, if any.
func partOf(c Content) (edit.Content, *Selection) {
	if isNil(c) {
		return edit.Content{}, nil
	}
	return c.content()
}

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

// isNil also knows the nil pointers that satisfy Content but cannot be asked.
func isNil(c Content) bool {
	return c == nil || c == (*Document)(nil) || c == (*HTML)(nil) || c == (*Text)(nil)
}
