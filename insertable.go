package domq

import (
	"fmt"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/edit"
	"github.com/go-domq/domq/internal/fresh"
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

func (h HTML) content() (edit.Content, *Selection) { return edit.Content{Markup: string(h)}, nil }

func (t Text) content() (edit.Content, *Selection) {
	return edit.Content{Nodes: []*html.Node{dom.NewText(string(t))}}, nil
}

func (s *Selection) content() (edit.Content, *Selection) { return edit.Content{Nodes: s.list()}, s }

// restructure makes one edit of the tree's shape, which is undone if it fails.
func (s *Selection) restructure(method string, content []Content, change func(*edit.Edit, []edit.Content)) *Selection {
	parts := make([]edit.Content, len(content))
	var givers []*owner
	for i, c := range content {
		var source *Selection
		if !isNil(c) {
			parts[i], source = c.content()
		}
		if err := source.Err(); err != nil {
			return s.fail(err)
		}
		if source.Exists() {
			givers = append(givers, source.from)
		}
	}
	if !s.Exists() {
		return s.same()
	}
	e := edit.Edit{Noscript: s.from.noscript}
	if s.from.cache.watch.IsStamped(fresh.NewBase) {
		e.OnArrival = s.from.checkForBase
	}
	change(&e, parts)
	if err := e.Finish(); err != nil {
		return s.fail(fmt.Errorf("domq: %s: %w", method, err))
	}
	if e.TookContent {
		for _, giver := range givers {
			s.from.receive(giver)
		}
	}
	s.from.cache.watch.Saw(fresh.Move)
	return s.edited()
}

// isNil also knows the nil pointers that satisfy Content but cannot be asked.
func isNil(c Content) bool {
	return c == nil || c == (*Document)(nil) || c == (*HTML)(nil) || c == (*Text)(nil)
}
