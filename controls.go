package domq

import (
	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

// Controls selects the inputs, selects, textareas and buttons that the selected forms own,
// in document order. Unlike Find, it has those that stand outside their form: after
// misnested tags such as <table><form><tr>, or with a form attribute.
func (s *Selection) Controls(filter ...string) *Selection {
	var found []*html.Node
	if s.Exists() {
		state := s.from.cache.forms()
		for _, n := range s.nodes {
			if dom.Tag(n) == "form" {
				found = append(found, state.Controls(n)...)
			}
		}
	}
	return s.walked(found, forwards, filter)
}

// Form selects the forms that own the selected controls, in document order. Unlike
// Closest, it finds a form that is not around its control.
func (s *Selection) Form() *Selection {
	var found []*html.Node
	if s.Exists() {
		found = s.step(s.from.cache.forms().Owner)
	}
	return s.walked(found, forwards, nil)
}
