package form

import (
	"slices"
	"sync"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

// A State answers the questions about a control that depend on other controls.
// It works each answer out once, so it is good only until the tree is edited,
// other than through its own methods. The zero State is ready, and any number
// of goroutines may read through it.
type State struct {
	Blanks *Blanks // outlasts the State

	mu       sync.Mutex
	scanned  map[*html.Node]bool         // by root
	controls map[*html.Node][]*html.Node // by form
	groups   map[*html.Node]*radioGroup  // by radio button
	chosen   map[*html.Node]*html.Node   // the option, by single-choice select
}

// A radioGroup lists its buttons that have the checked attribute. Only the last
// is checked.
type radioGroup struct{ marked []*html.Node }

// Is reports whether a control has the pseudo-class of this name.
func (s *State) Is(control *html.Node, pseudoClass string) bool {
	switch pseudoClass {
	case "checked":
		return s.Checked(control)
	case "selected":
		return s.Selected(control)
	}
	return false
}

// Checked is the checked property of an input.
func (s *State) Checked(input *html.Node) bool {
	if !dom.HasAttr(input, "checked") {
		return false
	}
	group := s.group(input)
	return group == nil || group.marked[len(group.marked)-1] == input
}

// SetChecked checks or unchecks an input, unchecking the rest of a radio group.
func (s *State) SetChecked(input *html.Node, on bool) {
	if group := s.group(input); group != nil && (on || s.Checked(input)) {
		for _, other := range group.marked {
			dom.SetFlag(other, "checked", on && other == input)
		}
		if group.marked = nil; on {
			group.marked = []*html.Node{input}
		}
	}
	dom.SetFlag(input, "checked", on)
}

func (s *State) group(input *html.Node) *radioGroup {
	if !isGroupedRadio(input) {
		return nil
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.groups[input] == nil {
		s.scan(dom.Root(input))
	}
	return s.groups[input]
}

func isGroupedRadio(n *html.Node) bool { return Type(n) == "radio" && dom.AttrValue(n, "name") != "" }

// Controls returns the controls that a form owns or a fieldset holds.
func (s *State) Controls(n *html.Node) []*html.Node {
	if dom.Tag(n) == "fieldset" {
		return slices.DeleteFunc(slices.Collect(dom.Elements(n)), func(n *html.Node) bool { return !IsControl(n) })
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.scan(dom.Root(n))
	return s.controls[n]
}

// scan finds the form and the radio group of every control below root.
func (s *State) scan(root *html.Node) {
	if s.scanned[root] {
		return
	}
	if s.scanned == nil {
		s.scanned, s.controls, s.groups = map[*html.Node]bool{}, map[*html.Node][]*html.Node{}, map[*html.Node]*radioGroup{}
	}
	s.scanned[root] = true

	type groupKey struct {
		form *html.Node
		name string
	}
	groups := map[groupKey]*radioGroup{}
	for _, c := range findOwners(root) {
		s.controls[c.form] = append(s.controls[c.form], c.node)
		if !isGroupedRadio(c.node) {
			continue
		}
		key := groupKey{c.form, dom.AttrValue(c.node, "name")}
		if groups[key] == nil {
			groups[key] = new(radioGroup)
		}
		s.groups[c.node] = groups[key]
		if dom.HasAttr(c.node, "checked") {
			groups[key].marked = append(groups[key].marked, c.node)
		}
	}
}
